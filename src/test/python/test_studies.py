"""Comparing, tuning and keeping a study, with its statistics against SciPy's."""

import shlex
import subprocess

import numpy as np
import pandas as pd
import pytest
from conftest import HOME, PAPER, rows
from matplotlib.colors import to_rgb
from scipy import stats

import wattspan


def scores(study):
    runs = study.runs.merge(study.table("indicators")[["run_id", "hypervolume"]], on="run_id")
    return runs.pivot_table(index=["instance", "seed"], columns="variant", values="hypervolume")


def test_friedman_and_nemenyi_agree_with_scipy(study):
    means = scores(study).groupby("instance").mean()
    ours = study.compare().set_index("value")
    count, blocks = len(means.columns), len(means)
    assert set(ours["ranked_over"]) == {"5 instances"}
    ranks = means.rank(axis=1, ascending=False).mean()
    np.testing.assert_allclose(ours["mean_rank"], ranks[ours.index], rtol=1e-6)
    np.testing.assert_allclose(
        ours["friedman_p"], stats.friedmanchisquare(*means.T.to_numpy()).pvalue, rtol=1e-5
    )
    spread = stats.studentized_range.ppf(0.95, count, np.inf) * np.sqrt(count * (count + 1) / 12 / blocks)
    np.testing.assert_allclose(ours["critical_difference"], spread, rtol=1e-5)


def test_the_table_of_instances_agrees_with_scipy(study):
    values = scores(study)
    ours = study.compare(per_instance=True, against="published")
    assert len(ours) == 15
    for cell in ours.itertuples():
        own, baseline = values.loc[cell.instance, cell.value], values.loc[cell.instance, "published"]
        figures = [
            cell.mean,
            cell.deviation,
            cell.least,
            cell.lower_quartile,
            cell.median,
            cell.upper_quartile,
            cell.most,
        ]
        np.testing.assert_allclose(figures, own.describe().iloc[1:], rtol=1e-5, atol=1e-9)
        if cell.value != "published":
            theirs = stats.mannwhitneyu(own, baseline, method="asymptotic").pvalue
            assert cell.p_value == pytest.approx(theirs, rel=1e-5)


def test_plots_name_the_variants_and_keep_their_width(study):
    for ax in (study.plot_boxes(), study.plot_quality(instance="s1"), study.plot_convergence(instance="s1")):
        ax.figure.canvas.draw()
        labels = [text.get_text() for text in ax.get_legend().get_texts()]
        assert len(labels) == 3
        assert "published" in labels
        assert ax.get_position().width > 0.7
    lines = {line.get_label(): to_rgb(line.get_color()) for line in study.plot_quality(instance="s1").lines}
    boxes = {box.get_label(): box.get_facecolor()[:3] for box in study.plot_boxes().patches}
    assert all(lines[name] == boxes[name] for name in ("published", "nsga2"))
    ranks = study.compare().set_index("value")["mean_rank"]
    assert f"published ({ranks['published']:.2f})" in [text.get_text() for text in study.plot_ranks().texts]


def test_a_tuning_is_confirmed_by_the_sign_test(tmp_path):
    mutation = wattspan.Range(0, 1)
    tuning = wattspan.tune(
        PAPER,
        algorithm=["paper", "nsga2"],
        evaluations=3000,
        mutation_rate=mutation,
        runs=300,
        metric="hypervolume",
        out=tmp_path,
    )
    assert tuning.variant["algorithm"] == "nsga2"
    assert float(tuning.variant["mutation_rate"]) == tuning.best["mutation_rate"][0]
    assert len(tuning.results.runs) <= 300
    pairs = -scores(tuning.results)
    wins, losses = (pairs["tuned"] < pairs["default"]).sum(), (pairs["tuned"] > pairs["default"]).sum()
    p = stats.binomtest(wins, wins + losses).pvalue
    assert f"in {wins} of {len(pairs)} pairs of runs and lost {losses} " in tuning.text
    assert float(tuning.text.split("p = ")[1].split(")")[0]) == pytest.approx(p, rel=0.05)
    assert tuning.confirmed


def test_an_export_of_dataframes_gives_the_same_rows_elsewhere(tmp_path):
    shop = {"file": pd.read_csv(PAPER), "name": "mine"}
    results = wattspan.sweep(
        [shop], algorithm="nsga2", alpha=0.5, evaluations=500, seeds=3, out=tmp_path / "here"
    )
    theirs = pd.DataFrame(
        {"instance": "mine", "seed": [1, 2], "makespan": [60, 70], "total_energy": [900, 800]}
    )
    assert results.import_runs(theirs, "theirs") == 2

    for line in results.export(tmp_path / "export"):
        words = shlex.split(line)[1:]
        subprocess.run([HOME / "bin/wattspan", *words], cwd=tmp_path / "export", check=True)
    (again,) = [manifest.parent for manifest in tmp_path.glob("export/**/manifest.json")]
    for table in ("runs", "points", "trace", "front", "schedules", "indicators"):
        assert rows(again)[table] == rows(tmp_path / "here")[table]

    with pytest.warns(wattspan.WattspanWarning, match="nothing has changed"):
        assert results.drop(variant="theirs")["runs"].sum() == 2
    results.drop(variant="theirs", yes=True)
    assert len(results.runs) == 3
    assert results.merge(again) == 2
