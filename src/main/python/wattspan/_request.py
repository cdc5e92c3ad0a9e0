"""Turns keywords into what the jar takes: texts, lists and maps of them, and tables by name."""

import bisect
import datetime as dt
import os
import re
from collections.abc import Iterable, Mapping
from typing import Any

import numpy as np

from wattspan import _frames
from wattspan._errors import BadInput
from wattspan._keywords import TABLES, Range
from wattspan._schedule import Schedule


class Request:
    def __init__(self) -> None:
        self.shops: list[dict[str, Any]] = []
        self.keys: dict[str, Any] = {}
        self.tables: dict[str, _frames.Csv] = {}

    @classmethod
    def of(cls, shop: object, keywords: Mapping[str, Any]) -> "Request":
        request = cls()
        keys = dict(keywords)
        for section in ("parameters", "model"):
            nested = keys.pop(section, None) or {}
            if not isinstance(nested, Mapping):
                raise BadInput(f"{section}= takes a dict. Its keys may also be given as keywords.")
            if twice := [key for key in nested if keys.get(key) is not None]:
                raise BadInput(f"{twice[0]} is given twice, as a keyword and in {section}=. Keep one.")
            keys |= nested
        request.shops = request._shops(shop)
        held_out, jars = keys.pop("held_out", None), keys.pop("jars", None)
        request.keys = request._keyed(keys)
        if held_out is not None:
            request.keys["held_out"] = request._shops(held_out)
        if jars is not None:
            request.keys["jars"] = paths(jars)
        return request

    def _shops(self, shops: object) -> list[dict[str, Any]]:
        return [
            self._keyed(item if isinstance(item, Mapping) and "file" in item else {"file": item})
            for item in (shops if isinstance(shops, list | tuple) else [shops])
        ]

    def _keyed(self, keys: Any) -> dict[str, Any]:
        given = {key: value for key, value in keys.items() if value is not None or key == "file"}
        start = given.get("start")
        zone = (
            getattr(start.tzinfo, "key", getattr(start.tzinfo, "zone", None))
            if isinstance(start, dt.datetime)
            else None
        )
        if zone:
            given.setdefault("zone", zone)
        return {
            str(key): self.table(key, value)
            if key in ("file", "reading", "start_from", "reference", *TABLES)
            else _setting(key, value)
            for key, value in given.items()
        }

    def table(self, key: str, value: Any, label: str = "") -> Any:
        """A path as it is, or the name that stands for a DataFrame."""
        role = label or ("shop" if key == "file" else key)
        if isinstance(value, Schedule):
            value = value.operations
        if isinstance(value, str | os.PathLike):
            return os.path.expanduser(os.fspath(value))
        if key == "tariff" and isinstance(value, list | tuple):
            return [self.table(role, item, f"tariff-{i}") for i, item in enumerate(value, 1)]
        if key == "tariff" and isinstance(value, Mapping) and not any(map(_is_column, value.values())):
            return [
                self.table(role, item, re.sub(r"[^\w-]+", "-", str(name))) for name, item in value.items()
            ]
        if not _frames.is_frame(value):
            raise BadInput(
                f"{role} must be a path or a DataFrame of pandas, Polars or Spark, and this is of type "
                f"{type(value).__name__}. pandas.DataFrame(...) makes one from rows or columns."
            )
        name, copies = role, 1
        while name in self.tables:
            copies += 1
            name = f"{role}-{copies}"
        self.tables[name] = _frames.as_csv(value, name)
        return f"<{name}>"

    def explain(self, message: str) -> str:
        """Adds a row's position in its DataFrame to the line that a reader names."""

        def place(found: re.Match[str]) -> str:
            lines = self.tables[found[1]].lines if found[1] in self.tables else []
            row = bisect.bisect(lines, int(found[2])) - 1
            return found[0] if row < 0 else f"{found[0]} (row {row}, counted from 0)"

        if message.startswith("unknown column field"):
            message += ' The field comes first, as in column={"time": "Std minutes"}.'
        return re.sub(r"<([\w-]+)>, line (\d+)", place, message)


def paths(given: Any) -> list[str]:
    """One path or several."""
    several = [given] if isinstance(given, str | os.PathLike) else given
    return [os.path.expanduser(os.fspath(path)) for path in several]


def _is_column(value: object) -> bool:
    return not (isinstance(value, str | os.PathLike) or _frames.is_frame(value))


def _setting(key: str, value: Any) -> Any:
    if isinstance(value, np.ndarray) and value.ndim == 0:
        return _setting(key, value[()])
    if isinstance(value, Range):
        ends = {"from": value.low, "to": value.high, "step": value.step, "log": value.log or None}
        return _setting(key, ends)
    if isinstance(value, Mapping):
        return {str(name): _setting(key, item) for name, item in value.items() if item is not None}
    if isinstance(value, bool | np.bool_):
        return str(value).lower()
    if isinstance(value, float | np.floating):
        # Arithmetic gives values such as 0.30000000000000004, which nobody means.
        return _frames.text(float(f"{float(str(value)):.12g}"))
    if isinstance(value, dt.timedelta) and key in ("seconds", "start"):
        return (
            _setting(key, value.total_seconds()) if key == "seconds" else f"{value / dt.timedelta(1):g} days"
        )
    if isinstance(value, set | frozenset):
        return sorted((_setting(key, item) for item in value), key=str)
    if isinstance(value, Iterable) and not isinstance(value, str | bytes):
        return [_setting(key, item) for item in value]
    return _frames.text(value)
