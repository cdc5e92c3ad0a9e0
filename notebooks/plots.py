"""What both notebooks share: the project's front query, and plots of pandas frames."""

import zipfile
from pathlib import Path

import matplotlib.pyplot as plt
import pandas as pd

HOME = Path(__file__).resolve().parent.parent
QUERY = "dev/wattspan/sql/front.sql"
COLOURS = ["#0072B2", "#E69F00", "#009E73", "#CC79A7", "#56B4E9", "#D55E00", "#F0E442", "#999999"]

# A name with dollar signs is a name, not a formula.
plt.rcParams["text.parse_math"] = False


def front_query() -> str:
    """The query that a sweep runs, from a checkout or from a release's jar."""
    source = HOME / "src/main/resources" / QUERY
    if source.exists():
        return source.read_text(encoding="utf-8")
    with zipfile.ZipFile(HOME / "lib/wattspan.jar") as jar:
        return jar.read(QUERY).decode()


def front(points: pd.DataFrame, runs: pd.DataFrame) -> None:
    """A scenario's front, over its runs' best schedules."""
    _, axes = plt.subplots(figsize=(8, 4.5))
    ordered = points.sort_values("makespan")
    axes.scatter(runs["makespan"], runs["total_energy"], s=8, color="#BBBBBB", label="runs")
    axes.step(ordered["makespan"], ordered["total_energy"], "o-", where="post", label="front")
    axes.set(xlabel="makespan", ylabel="total energy")
    axes.legend()
    plt.show()


def gantt(schedule: pd.DataFrame) -> None:
    """One front point's rows of `schedules`."""
    machines = sorted(schedule["machine"].unique(), key=lambda name: (len(name), name))
    _, axes = plt.subplots(figsize=(10, 1 + 0.45 * len(machines)))
    for index, (job, rows) in enumerate(schedule.groupby("job", sort=False)):
        bars = axes.barh(
            rows["machine"].map(machines.index),
            rows["end_time"] - rows["start_time"],
            left=rows["start_time"],
            color=COLOURS[index % len(COLOURS)],
            edgecolor="white",
        )
        axes.bar_label(bars, [str(job)] * len(rows), label_type="center", fontsize=8)
    axes.set_yticks(range(len(machines)), machines)
    axes.invert_yaxis()
    axes.set_xlabel("time")
    plt.show()


def shares(sensitivity: pd.DataFrame) -> None:
    """One metric's rows of `sensitivity`, with their 95% intervals."""
    _, axes = plt.subplots(figsize=(8, 1 + 0.5 * len(sensitivity)))
    places = pd.Series(range(len(sensitivity)), index=sensitivity.index)
    for order, shift, colour in [("first_order", -0.2, COLOURS[0]), ("total_order", 0.2, COLOURS[1])]:
        axes.barh(places + shift, sensitivity[order], height=0.4, color=colour, label=order)
        axes.hlines(places + shift, sensitivity[f"{order}_low"], sensitivity[f"{order}_high"], "black")
    axes.set_yticks(places, list(sensitivity["factor"]))
    axes.invert_yaxis()
    axes.set_xlabel(f"share of the variance of {sensitivity['metric'].iloc[0]}")
    axes.legend()
    plt.show()


def main_effects(effects: pd.DataFrame) -> None:
    """One metric's rows of `effects`: its mean at each value of each factor."""
    factors = effects[effects["other_factor"].isna()].groupby("factor", sort=False)
    _, panels = plt.subplots(1, len(factors), figsize=(3.2 * len(factors), 3.5), sharey=True, squeeze=False)
    for axes, (factor, rows) in zip(panels[0], factors, strict=True):
        ordered = rows.sort_values("position")
        axes.plot(ordered["value"], ordered["mean"], "o-")
        axes.fill_between(ordered["value"], ordered["mean_low"], ordered["mean_high"], alpha=0.25)
        axes.tick_params(axis="x", labelrotation=90)
        axes.set_title(str(factor))
    panels[0][0].set_ylabel(f"mean {effects['metric'].iloc[0]}")
    plt.show()
