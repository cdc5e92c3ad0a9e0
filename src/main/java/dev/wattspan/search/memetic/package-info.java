/** The default algorithm: a population, and a portfolio of the methods that make its children. */
package dev.wattspan.search.memetic;
