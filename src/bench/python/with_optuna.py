"""Tunes with Optuna for TunersBenchmark, which answers each line "run ..." with that run's objective."""

import random
import statistics
import sys
import warnings
from collections.abc import Mapping

import optuna

SEEDS_AN_INSTANCE = 2


def words(parameters: Mapping[str, object]) -> str:
    return " ".join(
        f"{name}={value:.4f}" if isinstance(value, float) else f"{name}={value}"
        for name, value in parameters.items()
    )


def tune(seed: int, runs: int, instances: int) -> Mapping[str, object]:
    """With TPE, and with the pruner that Optuna has for a mean over several problems."""
    draws = random.Random(seed)
    problems = list(
        enumerate(
            (each % instances, draws.randrange(10**6, 10**9)) for each in range(SEEDS_AN_INSTANCE * instances)
        )
    )
    study = optuna.create_study(
        sampler=optuna.samplers.TPESampler(seed=seed), pruner=optuna.pruners.WilcoxonPruner(p_threshold=0.1)
    )
    whole = []
    while runs >= len(problems):
        trial = study.ask()
        trial.suggest_int("population", 10, 200, log=True)
        trial.suggest_float("crossover_rate", 0, 1)
        trial.suggest_float("mutation_rate", 0, 1)
        trial.suggest_int("elitism", 0, 8)
        trial.suggest_categorical("selection", ["roulette", "tournament"])
        trial.suggest_categorical("scaling", ["generation", "instance"])
        values = []
        for step, (instance, run_seed) in draws.sample(problems, len(problems)):
            print("run", instance, run_seed, words(trial.params), flush=True)
            values.append(float(input()))
            trial.report(values[-1], step)
            if trial.should_prune():
                break
        runs -= len(values)
        study.tell(trial, statistics.mean(values))
        if len(values) == len(problems):
            whole.append((statistics.mean(values), trial.params))
    return min(whole, key=lambda each: each[0])[1]


if __name__ == "__main__":
    warnings.simplefilter("ignore")
    optuna.logging.set_verbosity(optuna.logging.ERROR)
    print("best", words(tune(*map(int, sys.argv[1:]))))
