# Tunes with irace for TunersBenchmark, which answers each line "run ..." with that run's objective.
suppressMessages(library(irace))
given <- as.integer(commandArgs(trailingOnly = TRUE))
answers <- file("stdin", "r")

words <- function(configuration) paste0(names(configuration), "=", unlist(configuration), collapse = " ")

run <- function(experiment, scenario) {
  cat("run", experiment$instance, experiment$seed, words(experiment$configuration), "\n")
  flush(stdout())
  list(cost = as.numeric(readLines(answers, 1)))
}

parameters <- readParameters(text = '
population     "" i,log (10, 200)
crossover_rate "" r     (0, 1)
mutation_rate  "" r     (0, 1)
elitism        "" i     (0, 8)
selection      "" c     (roulette, tournament)
scaling        "" c     (generation, instance)
')
scenario <- list(
  seed = given[1], maxExperiments = given[2], instances = seq_len(given[3]) - 1,
  targetRunner = run, logFile = "", quiet = TRUE
)
cat("best", words(removeConfigurationsMetaData(irace(scenario, parameters)[1, ])), "\n")
