"""Finds Java, Spark's jars and our own, and makes the command that starts a JVM on them."""

import importlib.util
import os
import re
import shutil
import subprocess
from pathlib import Path

from wattspan._errors import Failure

VERSIONS = range(17, 26)
# Its Hadoop calls a method that later versions refuse.
_LAST_FOR_SPARK_3 = 22
ADVICE = (
    'Install Java 17, 21 or 25, as with "apt install openjdk-17-jre-headless", "brew install openjdk@17" or '
    '"conda install -c conda-forge openjdk=17". Then put it on the PATH, or point JAVA_HOME at it.'
)
_PACKAGE = Path(__file__).resolve().parent
# An editable install takes these from its checkout.
_HOME = _PACKAGE / "_jvm" if (_PACKAGE / "_jvm").is_dir() else _PACKAGE.parents[3]
JAR = _HOME / "target/wattspan.jar"


def java() -> tuple[str, int]:
    home = os.environ.get("JAVA_HOME")
    name = os.path.join(home, "bin", "java") if home else "java"
    found = shutil.which(name)
    if found is None:
        raise Failure(f'there is no Java at "{name}". {ADVICE}')
    banner = subprocess.run(
        [found, "-fullversion"], capture_output=True, errors="replace", check=False
    ).stderr
    version = re.search(r'"(?:1\.)?(\d+)', banner)
    if version is None:
        raise Failure(f'cannot tell which version "{found}" is. {ADVICE}')
    if int(version[1]) not in VERSIONS:
        raise Failure(f'"{found}" is Java {version[1]}, which Wattspan does not run on. {ADVICE}')
    return os.path.abspath(found), int(version[1])


def _spark_jars() -> Path:
    """Those of the pyspark package, which is not imported, or else of a Spark installation."""
    package = importlib.util.find_spec("pyspark")
    homes = [*(package and package.submodule_search_locations or []), os.environ.get("SPARK_HOME")]
    for home in homes:
        if home and any(Path(home, "jars").glob("spark-sql_*.jar")):
            return Path(home, "jars")
    raise Failure(
        'Spark\'s jars are not here. Run "pip install pyspark", or point SPARK_HOME at Spark 3.5 or 4.'
    )


def environment() -> dict[str, str]:
    """In the C locale the JVM cannot open a file whose name is not ASCII."""
    locale = os.environ.get("LC_ALL") or os.environ.get("LC_CTYPE") or os.environ.get("LANG") or "C"
    return {**os.environ, **({"LC_ALL": "C.UTF-8"} if locale in ("C", "POSIX") else {})}


def command(main: str, *properties: str) -> list[str]:
    program, version = java()
    spark = _spark_jars()
    if version > _LAST_FOR_SPARK_3 and any(spark.glob("spark-sql_*-3.*.jar")):
        raise Failure(
            f"PySpark 3 does not run on Java {version}. Use Java 17 or 21, or upgrade to PySpark 4."
        )
    given = os.environ.get("WATTSPAN_OPTS", "").split()
    inherited = [
        os.environ.get(name, "") for name in ("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS")
    ]
    # The JVM refuses two collectors.
    collector = [] if re.search(r"\+Use\w*GC", " ".join(given + inherited)) else ["-XX:+UseParallelGC"]
    more = os.environ.get("WATTSPAN_CLASSPATH", "").split(os.pathsep) + [
        os.environ.get("HADOOP_CONF_DIR", "")
    ]
    return [
        program,
        f"@{_HOME}/conf/jvm.options",
        f"@{_HOME}/conf/launcher.options",
        *collector,
        f"-Dlog4j2.configurationFile={(_HOME / 'conf/log4j2.properties').as_uri()}",
        *properties,
        *given,
        "-cp",
        os.pathsep.join([str(JAR), f"{spark}/*", *(os.path.abspath(path) for path in more if path)]),
        main,
    ]
