"""Our figures against independent libraries, on the same data."""

import itertools
import subprocess
import sys

import moocore
import numpy as np
import pandas as pd
import pytest
from conftest import HOME, PAPER, command
from SALib.analyze import sobol
from scipy import stats

OBJECTIVES = ["makespan", "total_energy"]


def read(results, table):
    return pd.read_parquet(results / table)


def test_sobol_indices_agree_with_salib(saltelli):
    names = ["population", "mutation_rate", "selection"]
    placed = read(saltelli, "design").merge(read(saltelli, "indicators"), on="run_id")
    placed["row"] = placed["sample"] // (len(names) + 2)
    means = placed.pivot_table(index="row", columns="matrix", values="hypervolume")
    problem = {"num_vars": len(names), "names": names, "bounds": [[0, 1]] * len(names)}
    theirs = sobol.analyze(
        problem,
        means[["A", *names, "B"]].to_numpy().ravel(),
        calc_second_order=False,
        num_resamples=2000,
        seed=1,
    )
    ours = read(saltelli, "sensitivity").set_index("factor").loc[names]
    for column, key in [("first_order", "S1"), ("total_order", "ST")]:
        np.testing.assert_allclose(ours[column], theirs[key], atol=2e-6)
        # SALib resamples these 64 rows, and we draw other designs, so the widths agree only roughly.
        # CalibrationTest holds ours to their coverage.
        widths = (ours[f"{column}_high"] - ours[column]) / theirs[f"{key}_conf"]
        assert widths.between(0.3, 1.5).all(), widths


def test_indicators_agree_with_moocore(grid):
    points = read(grid, "points").groupby("run_id")
    fronts = read(grid, "front").groupby("scenario")
    indicators = read(grid, "indicators")
    assert len(indicators) == 180
    for run in indicators.itertuples():
        ideal = np.array([run.ideal_makespan, run.ideal_energy])
        span = np.array([run.nadir_makespan, run.nadir_energy]) - ideal
        own = (points.get_group(run.run_id)[OBJECTIVES].to_numpy() - ideal) / span
        front = (fronts.get_group(run.scenario)[OBJECTIVES].to_numpy() - ideal) / span
        reference = (np.array([run.reference_makespan, run.reference_energy]) - ideal) / span
        assert run.hypervolume == pytest.approx(moocore.hypervolume(own, ref=reference), abs=1e-9)
        assert run.igd_plus == pytest.approx(moocore.igd_plus(own, ref=front), abs=1e-9)
        assert run.epsilon == pytest.approx(moocore.epsilon_additive(own, ref=front), abs=1e-9)


def test_attainment_agrees_with_moocore(grid):
    attainment = read(grid, "attainment").groupby(["configuration", "level"])
    assert len(attainment) == 18 * 3
    for configuration, points in read(grid, "points").sort_values("run_id").groupby("configuration"):
        sets = pd.factorize(points["run_id"])[0]
        for level, percentile in [("best", 10), ("median", 50), ("worst", 100)]:
            theirs = moocore.eaf(points[OBJECTIVES].to_numpy(), sets, percentiles=[percentile])
            ours = attainment.get_group((configuration, level))[OBJECTIVES].to_numpy()
            assert sorted(map(tuple, ours)) == sorted(map(tuple, theirs[:, :2]))


def test_rank_tests_agree_with_scipy(grid):
    values = read(grid, "runs").pivot_table(
        index=["alpha", "idle", "seed"], columns="population", values="total_energy"
    )
    values.columns = values.columns.astype(str)
    ours = read(grid, "comparisons").sort_values("rank").set_index("value")
    assert list(ours.index) == list(values.rank(axis=1).mean().sort_values().index)
    assert set(ours["units"]) == {60}

    def p_value(first, second):
        units = [values, values.groupby("seed").mean()]
        differences = [(each[first] - each[second]).round(9) for each in units]
        changed = [each[each != 0] for each in differences]
        exact = stats.PermutationMethod(n_resamples=100_000, rng=1)
        return max(
            stats.wilcoxon(each, method=exact if len(each) <= 50 else "asymptotic").pvalue for each in changed
        )

    tests = {pair: p_value(*pair) for pair in itertools.combinations(ours.index, 2)}
    ordered = sorted(tests, key=lambda pair: tests[pair])
    scaled = [min(1, (len(ordered) - rank) * tests[pair]) for rank, pair in enumerate(ordered)]
    holm = dict(zip(ordered, np.maximum.accumulate(scaled), strict=True))
    for value in ours.index[1:]:
        pair = (ours.index[0], value)
        assert ours.loc[value, "p_value"] == pytest.approx(tests[pair], rel=1e-6)
        assert ours.loc[value, "p_holm"] == pytest.approx(holm[pair], rel=1e-6)
        wins = (1 + np.sign(values[value] - values[pair[0]])) / 2
        assert ours.loc[value, "effect_size"] == pytest.approx(wins.mean(), rel=1e-6)


def test_schedules_pass_the_independent_checker(grid, tmp_path):
    checker = HOME.parent / "shared/oracles/check.py"
    if not checker.exists():
        pytest.skip(f"there is no {checker}")
    for scenario in read(grid, "scenarios").itertuples():
        schedules = tmp_path / "schedules.csv"
        schedules.write_text(
            command("schedule", grid, "--all", "--scenario", scenario.scenario, "--format", "csv")
        )
        transport = ["--transport", HOME / "data/xie2020-transport.csv", "--transport-power", "0.6"]
        done = subprocess.run(
            [sys.executable, checker, PAPER, schedules, "--idle", scenario.idle, *transport], check=False
        )
        assert done.returncode == 0
