"""A paper's figures of a comparison."""

import numpy as np
import pandas as pd
from matplotlib.axes import Axes

from wattspan._errors import BadInput
from wattspan._plots import canvas, colour_among, legend_below, plain, shortened, title

_MOST_INSTANCES = 12


def cliques(ranks: list[float], difference: float) -> list[tuple[int, int]]:
    """The longest stretches of rising ranks that span no more than the critical difference."""
    reach = [max(i for i, other in enumerate(ranks) if other - rank <= difference) for rank in ranks]
    return [(first, last) for first, last in enumerate(reach) if last > first and last not in reach[:first]]


def ranks(given: Axes | None, rows: pd.DataFrame) -> Axes:
    """As Demšar (2006) draws it, with the best rank on the left."""
    best = rows.iloc[0]
    if pd.isna(best["critical_difference"]):
        raise BadInput(
            "a critical-difference diagram needs three or more values that compare, each tried on five or "
            "more instances or seeds. compare() tests fewer."
        )
    rows = rows.sort_values("mean_rank")
    means, count, difference = list(rows["mean_rank"]), len(rows), best["critical_difference"]
    groups = cliques(means, difference)
    half, first_name = (count + 1) // 2, -0.5 - 0.3 * len(groups)
    ax = canvas(given, 8, 1.7 + 0.3 * half + 0.12 * len(groups))
    margin = 0.03 * count
    for place, (value, mean) in enumerate(zip(rows["value"], means, strict=True)):
        is_left = place < half
        y = first_name - 0.6 * (place if is_left else count - 1 - place)
        edge = 1 - margin if is_left else count + margin
        ax.plot([mean, mean, edge], [0, y, y], color="black", lw=0.9, clip_on=False)
        name = f"{plain(shortened(value))} ({mean:.2f})"
        side = {"xytext": (-3 if is_left else 3, 0), "ha": "right" if is_left else "left"}
        ax.annotate(name, (edge, y), textcoords="offset points", va="center", annotation_clip=False, **side)  # type: ignore[arg-type]
    for place, (first, last) in enumerate(groups):
        ax.plot([means[first], means[last]], [-0.3 - 0.3 * place] * 2, color="black", lw=3.5, clip_on=False)
    ax.set(xlim=(1, count), ylim=(first_name - 0.6 * half, 0), yticks=[], xticks=range(1, count + 1))
    ax.xaxis.tick_top()
    ax.spines[["left", "bottom", "right"]].set_visible(False)
    ax.spines["top"].set_visible(True)
    heading = f"Mean rank by {best['metric']}, over {best['ranked_over']}"
    return title(
        ax, heading, f"Friedman's p = {best['friedman_p']:.2g}; critical difference {difference:.2f}", ""
    )


def boxes(given: Axes | None, rows: pd.DataFrame, instance: str | None) -> Axes:
    names = list(rows["instance"].unique())
    if instance is not None:
        names = [name for name in names if name == instance or name.startswith(f"{instance}, ")]
    if not 0 < len(names) <= _MOST_INSTANCES:
        some = ", ".join(rows["instance"].unique()[:_MOST_INSTANCES])
        raise BadInput(f"box plots take 1 to {_MOST_INSTANCES} instances. Choose one with instance=: {some}.")
    values = list(rows["value"].unique())
    ax = canvas(given, 9)
    width = 0.8 / len(values)
    columns = {
        "least": "whislo",
        "lower_quartile": "q1",
        "median": "med",
        "upper_quartile": "q3",
        "most": "whishi",
    }
    for place, value in enumerate(values):
        own = rows[rows["value"] == value].set_index("instance").loc[names]
        ax.bxp(
            own[list(columns)].rename(columns=columns).to_dict("records"),
            positions=np.arange(len(names)) - 0.4 + width * (place + 0.5),
            widths=0.85 * width,
            patch_artist=True,
            showfliers=False,
            manage_ticks=False,
            boxprops={"facecolor": (colour_among(value, values), 0.7)},
            medianprops={"color": "black"},
            label=plain(shortened(value)),
        )
    ax.set_xticks(range(len(names)), [plain(shortened(name)) for name in names])
    ax.set_xlim(-0.5, len(names) - 0.5)
    if sum(map(len, names)) > 70:
        ax.tick_params("x", labelrotation=30, labelrotation_mode="xtick")
    legend_below(ax)
    return title(ax, "Range, quartiles and median over the seeds", "", rows["metric"].iloc[0])
