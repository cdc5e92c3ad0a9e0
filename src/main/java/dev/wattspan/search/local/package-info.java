/** Accelerators that improve the machines' orders, each for the features that it declares. */
package dev.wattspan.search.local;
