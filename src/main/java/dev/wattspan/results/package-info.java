/** A results folder: its tables, their Parquet files, its manifest and its lock. */
package dev.wattspan.results;
