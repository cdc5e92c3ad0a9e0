/** Files on the local disk or on any Hadoop file system. */
package dev.wattspan.io;
