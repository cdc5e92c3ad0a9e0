# What the launchers share. The caller sets $home to the project's folder.
# shellcheck shell=bash disable=SC2154

fail() {
  echo "wattspan: $1" >&2
  exit 1
}

# Sets $java, and $banner to its version.
require_java() {
  java=${JAVA_HOME:+$JAVA_HOME/bin/}java
  local advice="Install Java 17, 21 or 25, and point JAVA_HOME at it."
  command -v "$java" >/dev/null || fail "there is no Java at \"$java\". $advice"
  banner=$("$java" -fullversion 2>&1) || true
  [[ $banner =~ \"(1\.)?([0-9]+) ]] || fail "cannot tell which version \"$java\" is. $advice"
  ((BASH_REMATCH[2] >= 17 && BASH_REMATCH[2] <= 25)) ||
    fail "\"$java\" is Java ${BASH_REMATCH[2]}, which Wattspan does not run on. $advice"

  # In the C locale the JVM cannot open a file whose name is not ASCII.
  case ${LC_ALL:-${LC_CTYPE:-${LANG:-C}}} in C | POSIX) export LC_ALL=C.UTF-8 ;; esac
}

# Runs Maven quietly, and shows its output only if it fails.
maven() {
  command -v mvn >/dev/null || fail "building needs Maven. Install it, or use a release archive."
  local output
  if ! output=$(cd "$home" && mvn -B -q "$@" 2>&1); then
    echo "$output" >&2
    fail "the build failed. Maven's output is above."
  fi
}

is_stale() {
  [[ ! -f $home/target/wattspan.jar || ! -f $home/target/classpath ||
    -n $(find "$home/pom.xml" "$home"/src/main/{java,resources} -newer "$home/target/wattspan.jar" -print -quit) ]]
}

build_when_stale() {
  is_stale || return 0
  mkdir -p "$home/target"
  (
    # Commands that start together build once.
    if command -v flock >/dev/null; then flock 9; fi
    is_stale || exit 0
    echo "Building Wattspan. The first build downloads Spark." >&2
    maven package -Dmaven.test.skip
    touch "$home/target/wattspan.jar"
  ) 9>"$home/target/build.lock"
}

# Only prove needs OR-Tools, whose native library is large.
fetch_ortools() {
  [[ ! -f $home/target/ortools/ortools-java.jar || $home/pom.xml -nt $home/target/ortools ]] || return 0
  local system
  system=$(uname -sm | tr '[:upper:]' '[:lower:]' | tr ' _' '-')
  echo "Fetching OR-Tools." >&2
  rm -f "$home"/target/ortools/*.jar
  maven -Pprove validate "-Dortools.system=${system/arm64/aarch64}"
}
