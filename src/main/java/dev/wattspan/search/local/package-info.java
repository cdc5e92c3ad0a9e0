/** Local searches, each of which improves one schedule or one choice of machines. */
package dev.wattspan.search.local;
