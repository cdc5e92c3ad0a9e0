"""Fronts in matplotlib, and what all the plots share."""

import numpy as np
import pandas as pd
from matplotlib.axes import Axes

from wattspan._scenario import Scenario

# Paul Tol's muted scheme, as in the report. Colour-blind readers can tell these apart.
COLOURS = ["#332288", "#88CCEE", "#117733", "#DDCC77", "#882255", "#44AA99", "#CC6677", "#999933", "#AA4499"]
BLUE = "#0072B2"
ORANGE = "#E69F00"


def canvas(ax: Axes | None, width: float = 8, height: float = 4.5) -> Axes:
    if ax is not None:
        return ax
    import matplotlib.pyplot as plt

    _, made = plt.subplots(figsize=(width, height), layout="constrained")
    made.spines[["top", "right"]].set_visible(False)
    return made


def plain(text: object) -> str:
    """A name with dollar signs is no formula, and one that begins with an underscore is not hidden."""
    shown = str(text).replace("$", r"\$")
    return f" {shown}" if shown.startswith("_") else shown


def shortened(text: str, most: int = 48) -> str:
    """Names often differ only at their ends, so a long one loses its middle."""
    return text if len(text) <= most else f"{text[: most // 2]}…{text[1 - most // 2 :]}"


def colour_among(name: str, names: list[str]) -> str:
    """By the alphabet, so that a variant has one colour in all figures."""
    return COLOURS[sorted(names).index(name) % len(COLOURS)]


def legend_below(ax: Axes) -> None:
    """Beside the plot, long labels would squeeze it."""
    labels = ax.get_legend_handles_labels()[1]
    columns = max(1, min(len(labels), 100 // (6 + max(map(len, labels), default=0))))
    ax.legend(frameon=False, fontsize="small", loc="upper center", bbox_to_anchor=(0.5, -0.14), ncols=columns)


def title(ax: Axes, text: str, x: str, y: str) -> Axes:
    ax.set_title(plain(text), loc="left", fontsize="medium", wrap=True)
    ax.set(xlabel=plain(x), ylabel=plain(y))
    return ax


def fronts(given: Axes | None, scenarios: list[Scenario], bounds: pd.DataFrame) -> Axes:
    ax = canvas(given)
    first = scenarios[0]
    alone = len(scenarios) == 1
    for scenario, colour in zip(scenarios, [BLUE] if alone else COLOURS, strict=False):
        points = scenario.points
        label = "front" if alone else plain(scenario.label)
        ax.step(points[first.time], points[first.energy], "o-", where="post", ms=4, color=colour, label=label)
    if alone:
        knee = first.points.iloc[first.knee()]
        ax.annotate("knee", (knee[first.time], knee[first.energy]), (6, 6), textcoords="offset points")
        if len(bounds):
            _band(ax, first, bounds)
            proven = first.points[first.points["proven"].eq(True)]
            if len(proven):
                ax.plot(
                    proven[first.time], proven[first.energy], "o", ms=9, mfc="none", c="black", label="proven"
                )
    ax.legend(frameon=False)
    return title(
        ax, f"Front of {first.label}" if alone else "Fronts", first.time_title(), first.energy_title()
    )


def _band(ax: Axes, scenario: Scenario, bounds: pd.DataFrame) -> None:
    steps = bounds.sort_values(scenario.time)
    times, least = steps[scenario.time].to_numpy(), steps["energy_bound"].to_numpy()
    ends, energies = scenario.points[scenario.time].to_numpy(), scenario.points[scenario.energy].to_numpy()
    # A bound holds back to the step before it, but no schedule ends within the last tick before a point.
    lower = np.append(np.where(np.isin(times[1:], ends), least[:-1], least[1:]), least[-1])
    upper = energies[np.maximum(0, np.searchsorted(ends, times, side="right") - 1)]
    ax.fill_between(
        times,
        lower,
        np.maximum(lower, upper),
        step="post",
        color=BLUE,
        alpha=0.14,
        lw=0,
        label="not ruled out",
    )
    ax.step(times, lower, "--", where="post", color="#52606D", lw=1, label="lower bound")
