/** From a sweep file to its n-th run, computed from n. Nothing here uses Spark. */
package dev.wattspan.plan;
