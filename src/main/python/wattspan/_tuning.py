"""What a tuning found."""

import html
from dataclasses import dataclass
from typing import Any

import pandas as pd

from wattspan._results import Results


@dataclass(frozen=True, repr=False)
class Tuning:
    """What `tune` found.

    Attributes:
        best: The best settings, a row each, the winner first.
        variant: The winner, ready for `variants=` or for the keywords of `sweep`.
        confirmed: Whether it clearly beat the defaults on fresh seeds, and on any held-out shops.
        text: Says how that went.
        results: The folder, whose latest sweep is the confirmation.
    """

    best: pd.DataFrame
    variant: dict[str, Any]
    confirmed: bool
    text: str
    results: Results

    def __repr__(self) -> str:
        return f"{self.best.to_string(index=False)}\n\n{self.text}"

    def _repr_html_(self) -> str:
        return f"{self.best.to_html(index=False)}<p>{html.escape(self.text)}</p>"
