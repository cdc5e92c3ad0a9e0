/** The general engine: a schedule with explicit starts, and one class for each rule of the shop. */
package dev.wattspan.search.engine;
