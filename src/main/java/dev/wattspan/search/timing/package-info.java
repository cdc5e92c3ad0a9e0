/** Start times for a schedule whose machines and machine orders are fixed. */
package dev.wattspan.search.timing;
