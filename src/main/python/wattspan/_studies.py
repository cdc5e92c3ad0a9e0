"""Plots of how the search went, and of what matters to it."""

import json
import re
from dataclasses import dataclass
from typing import Any

import matplotlib as mpl
import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.ticker import LogLocator, MaxNLocator, NullFormatter

from wattspan._errors import BadInput
from wattspan._keywords import SweepKeys
from wattspan._plots import BLUE, COLOURS, ORANGE, canvas, colour_among, legend_below, plain, shortened, title
from wattspan._scenario import Scenario

_MOST_LINES = 12
_MOST_BANDS = 4
_MOST_RUNS_A_LINE = 500


@dataclass(frozen=True)
class Configurations:
    """Those that a plot has room for, evenly spaced among all, and a sample of their runs."""

    labels: dict[str, str]
    runs: pd.DataFrame
    count: int

    @classmethod
    def of(cls, runs: pd.DataFrame, settings: dict[str, Any]) -> "Configurations":
        for name, value in settings.items():
            if name not in runs:
                raise BadInput(f'unknown setting "{name}". Name a column of the runs, such as alpha.')
            kept = runs[runs[name].isin(value if pd.api.types.is_list_like(value) else [value])]
            if kept.empty:
                valid = ", ".join(map(str, runs[name].drop_duplicates().sort_values().head(16)))
                raise BadInput(f"no run has {name} {value}. They have: {valid}.")
            runs = kept
        every = _with_options(runs.drop_duplicates("configuration"))
        varied = _telling(every)
        every = every.sort_values([*varied, "configuration"])
        shown = every.iloc[np.unique(np.linspace(0, len(every) - 1, _MOST_LINES).round().astype(int))]
        labels = {
            row["configuration"]: ", ".join(
                row[name]
                if name == "variant"
                else f"{re.sub(r'^(max_|options.)', '', name)} {_short(row[name])}"
                for name in varied
                if pd.notna(row[name])
            )
            for row in shown.to_dict("records")
        }
        sample = runs[runs["configuration"].isin(labels)].sort_values("seed")
        return cls(labels, sample.groupby("configuration").head(_MOST_RUNS_A_LINE), len(every))

    def lines(self, traced: bool = False) -> list[tuple[str, str, Any]]:
        """With `traced` it leaves out other programs' runs, of which only the outcome is known."""
        labels = list(self.labels.values())
        colours: Any = mpl.colormaps["viridis"](
            np.linspace(0.2 if len(labels) == 1 else 0, 0.88, len(labels))
        )
        if "variant" in self.runs and self.runs["variant"].notna().all() and len(labels) <= len(COLOURS):
            colours = [colour_among(label, labels) for label in labels]
        imported = set(self.runs.loc[self.runs["algorithm"] == "imported", "configuration"])
        return [
            (key, shortened(label or "median"), colour)
            for (key, label), colour in zip(self.labels.items(), colours, strict=True)
            if not (traced and key in imported)
        ]

    def finish(self, ax: Axes, what: str, x: str, y: str) -> Axes:
        legend_below(ax)
        part = (
            f" ({len(self.labels)} of {self.count:,} configurations)" if len(self.labels) < self.count else ""
        )
        return title(ax, what + part, x, y)


def _with_options(configurations: pd.DataFrame) -> pd.DataFrame:
    """Each option of users' classes gets a column of its own."""
    texts = configurations.reindex(columns=["options"])["options"]
    options = pd.DataFrame(
        [json.loads(text) if isinstance(text, str) else {} for text in texts], dtype=object
    )
    rest = configurations.drop(columns="options", errors="ignore").reset_index(drop=True)
    return rest.join(options.add_prefix("options."))


def _telling(configurations: pd.DataFrame) -> list[str]:
    """The settings that tell configurations apart. One that only follows from those before it is left out."""
    options = [name for name in configurations.columns if name.startswith("options.")]
    settings = ("variant", "algorithm", *SweepKeys.__annotations__, *options, "max_evaluations", "round")
    chosen: list[str] = []
    for name in settings:
        if name in configurations and name not in (*chosen, "auxiliary_energy", "evaluations"):
            groups = len(configurations.drop_duplicates(chosen)) if chosen else 1
            if len(configurations.drop_duplicates([*chosen, name])) > groups:
                chosen.append(name)
    return chosen


def _short(value: object) -> str:
    return f"{value:g}" if isinstance(value, float) else str(value)


def convergence(
    given: Axes | None, scenario: Scenario, shown: Configurations, trace: pd.DataFrame, of: str
) -> Axes:
    ax = canvas(given, 9)
    for key, label, colour in shown.lines(traced=True):
        own = trace[trace["run_id"].isin(shown.runs.loc[shown.runs["configuration"] == key, "run_id"])]
        # A run that has ended keeps its last best.
        best = own.pivot_table(index="generation", columns="run_id", values=f"best_{of}").ffill()
        ax.plot(best.index, best.median(axis=1), ".-", color=colour, label=plain(label))
        if len(shown.labels) <= _MOST_BANDS:
            low, high = best.quantile(0.25, axis=1), best.quantile(0.75, axis=1)
            ax.fill_between(best.index, low, high, color=colour, alpha=0.15, lw=0)
    ax.set_xlim(right=max(1, ax.get_xlim()[1]))
    ax.xaxis.set_major_locator(MaxNLocator(integer=True))
    y = {"objective": "Objective", "makespan": scenario.time_title(), "energy": scenario.energy_title()}[of]
    return shown.finish(ax, f"Best so far in {scenario.label}", "Generation", y)


def quality(
    given: Axes | None, scenario: Scenario, shown: Configurations, trace: pd.DataFrame, over: str
) -> Axes:
    if "hypervolume" not in trace or trace["hypervolume"].isna().all():
        raise BadInput(
            "an earlier release stored these runs, with no quality in their trace. Sweep into a new folder."
        )
    ax = canvas(given, 9)
    column = "elapsed_seconds" if over == "seconds" else over
    for key, label, colour in shown.lines(traced=True):
        own = trace[trace["run_id"].isin(shown.runs.loc[shown.runs["configuration"] == key, "run_id"])]
        runs = [
            steps.sort_values("generation") for _, steps in own.dropna(subset="hypervolume").groupby("run_id")
        ]
        if runs:
            # From where all runs have begun. One that has ended keeps its last value.
            first = max(1e-6, *(steps[column].iloc[0] for steps in runs))
            places = np.geomspace(first, max(first, own[column].max()), 80)
            volumes = [
                steps["hypervolume"].to_numpy()[np.searchsorted(steps[column], places, side="right") - 1]
                for steps in runs
            ]
            low, median, high = np.quantile(volumes, [0.25, 0.5, 0.75], axis=0)
            ax.plot(places, median, color=colour, label=plain(label))
            if len(shown.labels) <= _MOST_BANDS:
                ax.fill_between(places, low, high, color=colour, alpha=0.15, lw=0)
    ax.set_xscale("log")
    least, most = ax.get_xlim()
    ax.xaxis.set_major_locator(LogLocator(subs=(1, 2, 5) if most < 300 * least else (1,)))
    ax.xaxis.set_major_formatter("{x:g}")
    ax.xaxis.set_minor_formatter(NullFormatter())
    return shown.finish(
        ax, f"Quality over a run in {scenario.label}", over.capitalize(), "Hypervolume so far"
    )


def attainment(given: Axes | None, scenario: Scenario, shown: Configurations, rows: pd.DataFrame) -> Axes:
    if rows.empty:
        raise BadInput("no attainment is stored, since the sweep has not finished. Run it again.")
    ax = canvas(given, 9)
    time, energy = scenario.time, scenario.energy
    last = max(rows[time].max(), scenario.points[time].max())
    for key, label, colour in shown.lines():
        own = rows[rows["configuration"] == key]
        times = np.unique([*own[time], last])
        levels = own.pivot_table(index=time, columns="level", values=energy).reindex(times).ffill()
        levels = levels.reindex(columns=["best", "median", "worst"])
        ax.step(times, levels["median"], where="post", color=colour, label=plain(label))
        if len(shown.labels) <= _MOST_BANDS:
            worst = levels["worst"].fillna(own[energy].max())
            ax.fill_between(times, levels["best"], worst, step="post", color=colour, alpha=0.15, lw=0)
    ax.plot(scenario.points[time], scenario.points[energy], "k.", label="front")
    return shown.finish(
        ax, f"What one run reaches in {scenario.label}", scenario.time_title(), scenario.energy_title()
    )


def shares(given: Axes | None, rows: pd.DataFrame) -> Axes:
    ax = canvas(given, 8, 1.6 + 0.45 * len(rows))
    for order, shift, colour in [("first", -0.2, BLUE), ("total", 0.2, ORANGE)]:
        known = rows.dropna(subset=f"{order}_order")
        if len(known):
            places = known.index + shift
            label = "alone" if order == "first" else "with its interactions"
            ax.barh(places, known[f"{order}_order"], height=0.4, color=colour, label=label)
            ax.hlines(places, known[f"{order}_order_low"], known[f"{order}_order_high"], "black", lw=1)
    ax.set_yticks(range(len(rows)), [plain(factor) for factor in rows["factor"]])
    if not rows["first_order"].fillna(0).any():
        ax.text(0.5, 0.5, "All runs gave the same figure.", ha="center", transform=ax.transAxes)
        ax.set_xlim(0, 1)
    ax.set_ylim(len(rows) - 0.5, -0.5)
    ax.legend(frameon=False, loc="lower right")
    return title(ax, f"What matters to {rows['metric'].iloc[0]}", "Share of the variance", "")


def effect(given: Axes | None, effects: pd.DataFrame, factor: str) -> Axes:
    rows = effects[(effects["factor"] == factor) & effects["other_factor"].isna()].sort_values("position")
    if rows.empty:
        raise BadInput(f'unknown factor "{factor}". Valid: {", ".join(effects["factor"].unique())}.')
    ax = canvas(given)
    places = range(len(rows))
    ax.plot(places, rows["mean"], "o-", color=BLUE)
    ax.vlines(places, rows["mean_low"], rows["mean_high"], BLUE)
    labels = [plain(value) for value in rows["value"]]
    slanted = sum(map(len, labels)) > 50
    ax.set_xticks(places, labels, rotation=40 * slanted, ha="right" if slanted else "center")
    return title(ax, f"The effect of {factor}", factor, f"Mean {rows['metric'].iloc[0]}")
