"""The package's ways in."""

import os
import re
from pathlib import PurePath
from typing import Any, Unpack

from wattspan._calls import call
from wattspan._errors import BadInput, warn
from wattspan._folder import Folder, read_all
from wattspan._fronts import Solution
from wattspan._keywords import RunKeys, Shops, SweepKeys, TuneKeys, spelt_out
from wattspan._request import Request
from wattspan._results import Results
from wattspan._tuning import Tuning


@spelt_out(SweepKeys)
def sweep(
    shop: Shops,
    *,
    out: str | os.PathLike[str] | None = None,
    spark: Any = None,
    progress: bool = True,
    **keys: Unpack[SweepKeys],
) -> Results:
    """Runs what a folder lacks of a sweep, and returns its results.

    Each parameter and model setting takes a value, a list or a `Range`. With none of them, one shop gets
    the default sweep. An interrupt keeps what is done, and the same call does the rest.

    Args:
        shop: The operations, as a path or a DataFrame of pandas, Polars or Spark; or a sweep file. For
            several shops, a list of those or of dicts such as {"file": routes, "name": "north"}.
        out: The results folder. By default it is results/ and the shop's name.
        spark: Your own SparkSession, to run on its cluster. By default Spark runs on this machine.
        progress: Whether to show a bar, in a notebook or on a terminal.
    """
    request = Request.of(shop, keys)
    folder = Folder(_default_folder(request) if out is None else out, spark)
    with call("sweep", {"folder": folder.path}, spark, request, progress) as (summary, _):
        manifest = folder.manifest()
    results = Results(folder, manifest["sweep"]["instances"])
    if summary["failed"]:
        warn(
            f"{summary['failed']:,} of {summary['planned']:,} runs failed, and the same call tries them "
            f"again. They are in results.failures. One cause: {results.failures['cause'].iloc[0]}"
        )
    if set(manifest["instances"]) - set(manifest["sweep"]["instances"]):
        warn(
            f"{folder} also holds results of other shops, or of an earlier version of this one. sql() and "
            "table() have their rows too, and compare() those of other names. All else is of this sweep. "
            "A new folder keeps them apart."
        )
    return results


@spelt_out(TuneKeys)
def tune(
    shop: Shops,
    *,
    runs: int,
    metric: str | None = None,
    seed: int | None = None,
    out: str | os.PathLike[str] | None = None,
    spark: Any = None,
    progress: bool = True,
    **keys: Unpack[TuneKeys],
) -> Tuning:
    """Races the parameters that are given as a list or a `Range`, and confirms the winner.

    An interrupt keeps what is done, and the same call does the rest.

    Args:
        shop: As for `sweep`: a shop, a list of shops or a sweep file.
        runs: The most runs in all, with those that confirm the winner.
        metric: A figure of the runs, or an indicator. By default it is the hypervolume.
        seed: Fixes every random draw. By default it is 1.
        out: The results folder. By default it is results/, the shop's name and "-tuning".
        spark: Your own SparkSession, to run on its cluster.
        progress: Whether to show a bar, in a notebook or on a terminal.
    """
    request = Request.of(shop, keys)
    folder = Folder(f"{_default_folder(request)}-tuning" if out is None else out, spark)
    asked = {"folder": folder.path, "runs": runs, "metric": metric, "seed": seed}
    arguments = {name: str(value) for name, value in asked.items() if value is not None}
    with call("tune", arguments, spark, request, progress) as (found, tables):
        best = read_all(tables)["best"]
    variant = found["variant"]
    options = variant.get("options", {})
    options |= {name: value == "true" for name, value in options.items() if value in ("true", "false")}
    return Tuning(best, variant, found["confirmed"], found["text"], Results(folder))


def _default_folder(request: Request) -> str:
    first = request.keys | (request.shops[0] if request.shops else {})
    name = first.get("name") or PurePath(first.get("file", "")).stem
    return "results/" + (re.sub(r"[^\w.-]+", "-", str(name)).strip("-.") or "shop")


@spelt_out(RunKeys)
def solve(shop: Shops, *, seed: int = 1, **keys: Unpack[RunKeys]) -> Solution:
    """Does one run on one thread, with no Spark and no folder, and returns its non-dominated points.

    Each parameter and model setting takes one value. Alpha is 0.5 by default.

    Args:
        shop: The operations, as a path or a DataFrame of pandas, Polars or Spark.
        seed: Fixes every random draw.
    """
    if "seeds" in keys:
        raise BadInput("solve does one run, so it takes no seeds. Give one seed, or use sweep.")
    with call("solve", {}, request=Request.of(shop, {"seeds": [seed], **keys})) as (best, tables):
        return Solution(read_all(tables), best)


def open(folder: str | os.PathLike[str], *, spark: Any = None) -> Results:
    """Opens stored results. On this machine's disk, their tables, schedules and plots need no Java.

    Args:
        folder: A results folder, or its Hadoop URI.
        spark: Your own SparkSession, for queries and for the settings of its file systems.
    """
    opened = Folder(folder, spark)
    opened.manifest()
    return Results(opened)
