/** One run: a scenario, parameters and a seed give an outcome. Nothing here uses Spark. */
package dev.wattspan.search;
