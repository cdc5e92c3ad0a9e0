/** Annealing on explicit starts. It needs nothing but the engine, so it takes every rule. */
package dev.wattspan.search.reinsertion;
