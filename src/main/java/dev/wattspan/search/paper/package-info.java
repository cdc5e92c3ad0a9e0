/** The genetic algorithm of Xie et al. (2020), doi:10.3969/j.issn.1001-4551.2020.02.004. */
package dev.wattspan.search.paper;
