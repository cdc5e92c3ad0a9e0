/** The shop, its schedules and the energy model, in exact decimals. */
package dev.wattspan.shop;
