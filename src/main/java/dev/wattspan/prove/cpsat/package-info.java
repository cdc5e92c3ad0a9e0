/** All that names OR-Tools. Only a class loader that has its jars loads these classes. */
package dev.wattspan.prove.cpsat;
