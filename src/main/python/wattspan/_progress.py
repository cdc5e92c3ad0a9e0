"""Progress: HTML that needs no widget in a notebook, a line on a terminal, and nothing elsewhere."""

import html
import shutil
import sys
import time
from typing import Any


def _in_notebook() -> bool:
    shell = sys.modules["IPython"].get_ipython() if "IPython" in sys.modules else None
    return hasattr(shell, "kernel")


class Bar:
    def __init__(self, wanted: bool) -> None:
        self._notebook = wanted and _in_notebook()
        self._terminal = wanted and not self._notebook and sys.stderr is not None and sys.stderr.isatty()
        self._handle: Any = None
        self._drawn = False
        self._runs = self._stored = self._done = 0
        self._began = self._latest = time.monotonic()
        self._note = ""
        self._keeps_note = False

    def hear(self, event: dict[str, Any]) -> None:
        if event["event"] == "planned":
            self._runs, self._stored, self._done = event["runs"], event["stored"], 0
            self._began = self._latest = time.monotonic()
            self.note(self._note if self._note.startswith("Round") else "")
        elif event["event"] == "note":
            self.note(event["message"])
        elif self._stored + self._done < self._runs:
            self._done, self._latest = event["done"], time.monotonic()
            self._draw()

    def note(self, message: str, last: bool = False) -> None:
        self._note, self._keeps_note = message, last
        self._draw()

    def close(self) -> None:
        if self._drawn:
            self.note(self._note if self._keeps_note else "")
            if self._terminal and (self._runs or self._note):
                sys.stderr.write("\n")

    def _meter(self, layout: str) -> str:
        from tqdm import tqdm

        done = self._stored + self._done
        left = "{elapsed}" if done == self._runs else "{remaining} left" if self._done else "starting"
        state = (
            f"{{n:,}}/{{total:,}} runs, {left}" if self._stored < self._runs else "all {n:,} runs were stored"
        )
        return tqdm.format_meter(
            done, self._runs, self._latest - self._began, bar_format=layout + state, initial=self._stored
        )

    def _draw(self) -> None:
        if self._terminal:
            meter = self._meter("{percentage:3.0f}%|{bar:20}| ") + "  " if self._runs else ""
            sys.stderr.write(f"\r{(meter + self._note)[: shutil.get_terminal_size().columns - 1]}\033[K")
            sys.stderr.flush()
        elif self._notebook:
            text = ((self._meter("") + ". ") if self._runs else "") + self._note
            bar = f'<progress max="{self._runs}" value="{self._stored + self._done}"></progress> '
            shown = {"text/plain": text, "text/html": (bar if self._runs else "") + html.escape(text)}
            if self._handle is None:
                self._handle = sys.modules["IPython.display"].display(shown, raw=True, display_id=True)
            else:
                self._handle.update(shown, raw=True)
        self._drawn = True
