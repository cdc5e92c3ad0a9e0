/** Proves the points of a stored front, or raises their bounds, by exact solves in Spark tasks. */
package dev.wattspan.prove;
