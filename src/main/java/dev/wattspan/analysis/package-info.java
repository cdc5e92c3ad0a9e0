/** What is computed from stored runs. The queries are resources under {@code dev/wattspan/sql}. */
package dev.wattspan.analysis;
