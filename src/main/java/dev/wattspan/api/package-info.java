/**
 * The supported Java surface, for spark-shell and JVM notebooks. All other packages are internal.
 */
package dev.wattspan.api;
