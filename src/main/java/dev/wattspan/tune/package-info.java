/** Finds good parameters by iterated racing, and confirms them. */
package dev.wattspan.tune;
