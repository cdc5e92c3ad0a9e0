/** Methods that build a schedule from nothing: a choice of machines, and then an order. */
package dev.wattspan.search.construction;
