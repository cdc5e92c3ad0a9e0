"""Puts the jar and the JVM's settings into the wheel, and builds the jar first where it is stale."""

import subprocess
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface

CARRIED = ["target/wattspan.jar", "conf/jvm.options", "conf/launcher.options", "conf/log4j2.properties"]
BUILD = "set -e; home=$PWD; source bin/common.sh; require_java; build_when_stale"


class CarryJar(BuildHookInterface[Any]):
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        if subprocess.run(["bash", "-c", BUILD], cwd=self.root, check=False).returncode != 0:
            raise SystemExit(
                "Building Wattspan from its source needs a JDK and Maven. A wheel needs only Java."
            )
        if version != "editable":
            for file in CARRIED:
                build_data["force_include"][str(Path(self.root, file))] = f"wattspan/_jvm/{file}"
