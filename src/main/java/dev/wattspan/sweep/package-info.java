/**
 * Fans a plan out over Spark, commits what comes back, and resumes. Tasks write journals, which
 * {@link dev.wattspan.sweep.Ledger} turns into a few Parquet files; docs/design.md has the
 * protocol.
 */
package dev.wattspan.sweep;
