/** Runs users' classes, which implement the interfaces of the API, as parts of the search. */
package dev.wattspan.plugin;
