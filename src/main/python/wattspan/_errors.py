"""What the package raises and warns with."""

import inspect
import warnings


class _Told(Exception):
    def _render_traceback_(self) -> list[str]:
        """IPython shows the message alone, since the frames inside the package say nothing of the cause."""
        return [f"\033[31mwattspan.{type(self).__name__}\033[0m: {self}"]


class BadInput(_Told, ValueError):
    """Input that you can mend. The message gives the place, the fault and a likely fix."""

    __module__ = "wattspan"


class Failure(_Told, RuntimeError):
    """Anything else that went wrong, such as a missing Java or a lost cluster."""

    __module__ = "wattspan"


class WattspanWarning(UserWarning):
    """What a reader had to assume, a setting that does nothing, or results that are not whole."""

    __module__ = "wattspan"


def warn(message: str) -> None:
    """Warns at the caller's line outside the package."""
    level = 1
    frame = inspect.currentframe()
    while frame is not None and frame.f_globals.get("__name__", "").startswith(("wattspan.", "contextlib")):
        frame = frame.f_back
        level += 1
    warnings.warn(message, WattspanWarning, stacklevel=level)
