/** The commands that add to a results folder, remove from it and export it. */
package dev.wattspan.cli.folders;
