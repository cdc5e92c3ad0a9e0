"""Reads the tables of a results folder, as docs/tables.md lays it out."""

import json
import os
import re
from collections.abc import Iterable
from pathlib import Path
from typing import Any

import pandas as pd
import pyarrow as pa
import pyarrow.parquet as pq

from wattspan._calls import call
from wattspan._errors import BadInput

FORMAT_VERSION = 2
_OF_COMMITS = ("runs", "points", "trace")
_MIGRATED = ".migrated.parquet"
Filters = list[Any] | None


def read(files: Iterable[Path], filters: Filters = None) -> pd.DataFrame:
    tables = []
    for file in files:
        try:
            # Only a filter is worth importing Arrow's query engine for.
            tables.append(pq.read_table(file, filters=filters) if filters else pq.ParquetFile(file).read())
        except (OSError, pa.ArrowException) as fault:
            raise BadInput(f"{file} cannot be read ({fault}). Restore it from a copy.") from None
    frame: pd.DataFrame = (
        pa.concat_tables(tables, promote_options="default").to_pandas() if tables else pd.DataFrame()
    )
    return frame


def read_all(scratch: Path) -> dict[str, pd.DataFrame]:
    """The tables of an answer."""
    return {table.name: read(sorted(table.glob("*.parquet"))) for table in scratch.iterdir()}


class Folder:
    def __init__(self, path: str | os.PathLike[str], spark: Any) -> None:
        self._given = os.fspath(path)
        plain = re.sub(r"^file:(//)?(?=/)", "", self._given)
        self.is_local = not re.match(r"[A-Za-z][A-Za-z0-9+.-]+:/", plain)
        self.path = os.path.abspath(os.path.expanduser(plain)) if self.is_local else plain
        self.spark = spark

    def __str__(self) -> str:
        return self._given

    def manifest(self) -> dict[str, Any]:
        if not self.is_local:
            with call("fetch", {"folder": self.path}, self.spark) as (text, _):
                return dict(json.loads(text))
        # A copy from an object store has numbered revisions, of which the newest counts.
        file = max(
            Path(self.path, "_manifests").glob("[0-9]*.json"), default=Path(self.path, "manifest.json")
        )
        if not file.is_file():
            raise BadInput(f"{self}: there are no results here. Name the folder that a sweep wrote.")
        try:
            manifest = dict(json.loads(file.read_bytes()))
            ours = manifest["format"] == "wattspan-results"
            newer = manifest["format_version"] > FORMAT_VERSION
            ours = ours and (newer or {"sweep", "derived", "instances"} <= set(manifest))
        except (OSError, ValueError, TypeError, KeyError):
            ours = False
        if not ours:
            raise BadInput(f"{file}: this file is damaged, or Wattspan did not write it. Restore it.")
        if newer:
            raise BadInput(
                f"{file}: these results have format version {manifest['format_version']}, and this Wattspan "
                f"reads up to version {FORMAT_VERSION}. Upgrade Wattspan."
            )
        return manifest

    def table(self, name: str, filters: Filters = None) -> pd.DataFrame:
        if self.is_local:
            return read(self.files(name), filters)
        with call("fetch", {"folder": self.path, "table": name}, self.spark) as (_, scratch):
            return read(sorted(scratch.glob("*/*.parquet")), filters)

    def files(self, name: str) -> list[Path]:
        """It is an error if one that was committed is not among them."""
        manifest = self.manifest()
        listed = sorted(
            Path(self.path, name).glob("[!._]*.parquet"), key=lambda file: file.name.endswith(_MIGRATED)
        )
        found = {file.name.replace(_MIGRATED, ".parquet"): file for file in listed}
        committed = manifest.get("packs") if name in _OF_COMMITS else manifest.get("files", {}).get(name)
        for file in committed or []:
            if file not in found:
                if manifest != self.manifest():
                    return self.files(name)
                raise BadInput(
                    f"{Path(self.path, name, file)} is missing, so the table lacks rows that were stored. "
                    "Restore it from a copy."
                )
        return [
            found[file] for file in sorted(found if committed is None or name in _OF_COMMITS else committed)
        ]
