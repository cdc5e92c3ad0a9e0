/** Brings runs into a results folder, removes them, and writes out what made them. */
package dev.wattspan.folders;
