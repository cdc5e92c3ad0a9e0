/** The pages of flat Parquet columns, for the loops that touch every cell. */
package dev.wattspan.results.parquet;
