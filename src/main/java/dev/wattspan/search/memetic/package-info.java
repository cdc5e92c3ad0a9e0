/** A genetic algorithm whose children are improved by local search and timed optimally. */
package dev.wattspan.search.memetic;
