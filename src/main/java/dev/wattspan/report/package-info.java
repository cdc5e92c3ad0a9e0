/**
 * The HTML report and the SVG figures. The page's own files are under {@code dev/wattspan/report}.
 */
package dev.wattspan.report;
