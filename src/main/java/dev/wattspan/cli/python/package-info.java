/** What the Python package calls. It changes with that package, and is no interface for others. */
package dev.wattspan.cli.python;
