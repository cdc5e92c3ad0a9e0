"""What opening results adds to importing pandas, and what a second sweep saves."""

import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import wattspan

SHOP = Path(__file__).resolve().parents[3] / "data/xie2020.csv"
ROUNDS = 9


def seconds_of(code: str, *arguments: str) -> float:
    began = time.perf_counter()
    subprocess.run([sys.executable, "-c", code, *arguments], check=True)
    return time.perf_counter() - began


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        sweeps = []
        for seed in (1, 2):
            began = time.perf_counter()
            wattspan.sweep(SHOP, algorithm="paper", seeds=[seed], out=f"{folder}/{seed}", progress=False)
            sweeps.append(time.perf_counter() - began)
        wattspan.stop()
        opening = "import sys, wattspan; wattspan.open(sys.argv[1]).front"
        rounds = [(seconds_of("import pandas"), seconds_of(opening, f"{folder}/1")) for _ in range(ROUNDS)]
    bare, ours = (statistics.median(side) for side in zip(*rounds, strict=True))
    print(f"import pandas: {bare:.2f} s; with open(...).front: {ours:.2f} s; ratio {ours / bare:.2f}")
    print(f"first sweep: {sweeps[0]:.1f} s; second: {sweeps[1]:.1f} s; ratio {sweeps[1] / sweeps[0]:.2f}")


if __name__ == "__main__":
    main()
