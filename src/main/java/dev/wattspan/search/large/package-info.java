/** The search of a factory-sized shop: strong constructions, improved window by window. */
package dev.wattspan.search.large;
