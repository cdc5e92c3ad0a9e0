"""The comparisons of a results folder, as tables and as figures."""

from __future__ import annotations

from collections.abc import Iterable
from typing import TYPE_CHECKING, Any, Literal

import pandas as pd

from wattspan import _frames
from wattspan._calls import call
from wattspan._folder import Folder, read_all

if TYPE_CHECKING:
    from matplotlib.axes import Axes


class Comparing:
    _folder: Folder

    def _compared(
        self, by: str, metric: str | None, values: Iterable[Any] | None, against: Any, **more: str
    ) -> tuple[str, dict[str, pd.DataFrame]]:
        chosen = [values] if isinstance(values, str) else values if values is not None else []
        arguments = {
            "folder": self._folder.path,
            "by": by,
            "metric": metric or "",
            "values": "\n".join(_frames.text(value) for value in chosen),
            "against": "" if against is None else _frames.text(against),
        }
        with call("compare", arguments | more, self._folder.spark, progress=True) as (text, scratch):
            return text, read_all(scratch)

    def compare(
        self,
        by: str = "variant",
        metric: str | None = None,
        *,
        per_instance: bool = False,
        values: Iterable[Any] | None = None,
        against: Any = None,
    ) -> pd.DataFrame:
        """Ranks the variants, or the values of a parameter, and tests each against the best.

        Args:
            metric: A figure of the runs, or hypervolume, igd_plus or epsilon.
            per_instance: Gives a row for each instance and value instead.
            values: Only these. By default, all that form whole blocks.
            against: The value to test the others against, in place of the best.
        """
        _, tables = self._compared(by, metric, values, against, per_instance="yes" if per_instance else "")
        return tables["per_instance" if per_instance else "comparisons"]

    def paper_table(
        self,
        by: str = "variant",
        metric: str | None = None,
        *,
        format: Literal["latex", "markdown"] = "latex",
        values: Iterable[Any] | None = None,
        against: Any = None,
    ) -> str:
        """Instances by values, with mean, deviation and marks of significance, as `compare` finds them."""
        return self._compared(by, metric, values, against, markup=format)[0]

    def plot_ranks(
        self,
        by: str = "variant",
        metric: str | None = None,
        ax: Axes | None = None,
        *,
        values: Iterable[Any] | None = None,
    ) -> Axes:
        """Draws the critical-difference diagram. A bar joins values that are not clearly different."""
        from wattspan import _comparison_plots

        return _comparison_plots.ranks(ax, self.compare(by, metric, values=values))

    def plot_boxes(
        self,
        by: str = "variant",
        metric: str | None = None,
        ax: Axes | None = None,
        *,
        values: Iterable[Any] | None = None,
        instance: str | None = None,
    ) -> Axes:
        """Draws each value's range, quartiles and median over the seeds, for every instance or for one."""
        from wattspan import _comparison_plots

        rows = self.compare(by, metric, per_instance=True, values=values)
        return _comparison_plots.boxes(ax, rows, instance)
