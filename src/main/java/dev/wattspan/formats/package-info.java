/** Users' files to and from the {@code shop} package. */
package dev.wattspan.formats;
