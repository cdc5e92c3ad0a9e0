"""The wattspan command, which is the jar's on the Spark of the pyspark package."""

import os
import sys

from wattspan import _java
from wattspan._errors import Failure


def main() -> None:
    terminal = sys.stderr.isatty() and os.environ.get("TERM", "dumb") != "dumb"
    try:
        command = _java.command(
            "dev.wattspan.cli.Main",
            "-Dwattspan.command=wattspan",
            f"-Dwattspan.screen={sys.stdout.isatty()}",
            f"-Dwattspan.terminal={terminal}",
        )
    except Failure as fault:
        sys.exit(f"wattspan: {fault}")
    os.execve(command[0], command + sys.argv[1:], _java.environment())


if __name__ == "__main__":
    main()
