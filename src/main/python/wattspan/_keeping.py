"""Bringing runs into a results folder, removing them, and writing out what made them."""

import os
import shlex
from typing import Any

import pandas as pd

from wattspan._calls import call
from wattspan._errors import warn
from wattspan._folder import Folder, read_all
from wattspan._keywords import Table, Words
from wattspan._request import Request, paths

_Path = str | os.PathLike[str]


class Keeping:
    _folder: Folder

    def _call(self, name: str, request: Request | None = None, **given: Any) -> Any:
        arguments = {key: str(value) for key, value in given.items() if value is not None}
        return call(name, {"folder": self._folder.path, **arguments}, self._folder.spark, request, True)

    def import_runs(self, runs: Table, variant: str, *, scenario: str | None = None) -> int:
        """Stores another program's results as the runs of a variant, and returns how many were new.

        Args:
            runs: A path or a DataFrame with instance and seed. With job, operation, machine and start_time
                it holds schedules, which must pass the checker. With the two objectives alone it holds
                points, which count in comparisons but never for the front.
            scenario: Which they are of, where an instance has several.
        """
        request = Request()
        file = request.table("runs", runs)
        with self._call("import", request, file=file, variant=variant, scenario=scenario) as (added, _):
            return int(added)

    def merge(self, *others: _Path, jars: Words[_Path] = ()) -> int:
        """Adds the runs and proofs that this folder lacks, from others. Returns how many runs those were."""
        listed = {"others": "\n".join(paths(others)), "jars": "\n".join(paths(jars))}
        with self._call("merge", None, **listed) as (added, _):
            return int(added)

    def drop(
        self,
        *,
        instance: str | None = None,
        scenario: str | None = None,
        variant: str | None = None,
        yes: bool = False,
        jars: Words[_Path] = (),
    ) -> pd.DataFrame:
        """Says which runs would go. With yes=True it removes them, which cannot be undone."""
        named = {"instance": instance, "scenario": scenario, "variant": variant}
        with self._call("drop", None, yes=yes or None, jars="\n".join(paths(jars)), **named) as (_, scratch):
            groups = read_all(scratch)["dropped"]
        if not yes:
            warn(f"nothing has changed. yes=True removes these {groups['runs'].sum():,} runs.")
        return groups

    def export(self, target: _Path) -> list[str]:
        """Writes every sweep with its inputs into a new folder. Returns the commands that run them there."""
        with self._call("export", target=paths(target)[0]) as (commands, _):
            return [shlex.join(["wattspan", *words]) for words in commands]
