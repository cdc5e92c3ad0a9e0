"""The HTML report, inside a notebook."""

import html
from dataclasses import dataclass, field


@dataclass(frozen=True)
class Report:
    """A notebook shows it inline.

    Attributes:
        path: Its file, which opens offline in any browser.
        html: The whole page.
    """

    path: str
    html: str = field(repr=False)

    def _repr_html_(self) -> str:
        return (
            '<iframe title="Wattspan report" sandbox="allow-scripts allow-downloads" '
            f'style="width: 100%; height: 900px; border: 0" srcdoc="{html.escape(self.html)}"></iframe>'
        )
