"""Asks the JVM, and passes on its progress, its warnings and an interrupt."""

import contextlib
import json
import os
import re
import tempfile
import threading
from collections.abc import Iterator, Mapping
from pathlib import Path
from queue import Queue
from typing import Any

from wattspan._engines import Engine, Event, engine
from wattspan._errors import BadInput, Failure, warn
from wattspan._progress import Bar
from wattspan._request import Request

_one_at_a_time = threading.Lock()


@contextlib.contextmanager
def call(
    name: str,
    arguments: Mapping[str, str],
    spark: Any = None,
    request: Request | None = None,
    progress: bool = False,
) -> Iterator[tuple[Any, Path]]:
    """Gives the answer, and a folder with its tables that lasts as long as the block."""
    request = request or Request()
    with tempfile.TemporaryDirectory(prefix="wattspan-") as scratch:
        question = {
            "call": name,
            "here": os.getcwd(),
            "scratch": scratch,
            "arguments": arguments,
            "debug": "WATTSPAN_DEBUG" in os.environ,
            "shops": request.shops,
            "keys": request.keys,
            "tables": {name: table.text for name, table in request.tables.items()},
        }
        with _one_at_a_time, contextlib.closing(Bar(progress)) as bar:
            end = _ask(engine(spark), json.dumps(question), bar, request)
        if "error" in end:
            message = request.explain(re.sub(r"(?<=\w )--out\b", "out=", end["error"]))
            raise BadInput(message) if end.get("bad_input") else Failure(message)
        yield end["answer"], Path(scratch)


def _ask(where: Engine, question: str, bar: Bar, request: Request) -> Event:
    events: Queue[Event] | None = None
    event: Event = {}
    try:
        events = where.start(question)
        while (event := events.get())["event"] != "end":
            if event["event"] == "warning":
                warn(request.explain(event["message"]))
            else:
                bar.hear(event)
        return event
    except BaseException:
        if event.get("event") != "end":
            _cancel(where, events, bar)
        raise


def _cancel(where: Engine, events: Queue[Event] | None, bar: Bar) -> None:
    """Waits until the folder is free. A second interrupt does not."""
    try:
        where.cancel()
        bar.note("Stopping.")
        while events is not None and events.get()["event"] != "end":
            pass
        bar.note("Stopped. What is done is kept, and the same call does the rest.", last=True)
    except BaseException:
        where.abandon()
        raise
    if events is None:
        where.abandon()
