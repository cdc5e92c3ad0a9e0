"""Fresh results, made by the launcher, for the checks that need Python."""

import os
import subprocess
from pathlib import Path

import matplotlib
import pandas as pd
import pytest

import wattspan

HOME = Path(__file__).resolve().parents[3]
PAPER = HOME / "data/xie2020.csv"

# These JVMs are too short-lived for the optimising compiler to pay.
os.environ |= {"WATTSPAN_OPTS": "-XX:TieredStopAtLevel=1", "SPARK_LOCAL_IP": "127.0.0.1"}
os.environ["SPARK_SUBMIT_OPTS"] = os.environ["WATTSPAN_OPTS"]
matplotlib.use("agg")


def command(*arguments):
    done = subprocess.run([HOME / "bin/wattspan", *arguments], capture_output=True, text=True, check=False)
    assert done.returncode == 0, done.stderr
    return done.stdout


def sweep(folder, text):
    (folder / "sweep.yaml").write_text(text, encoding="utf-8")
    wattspan.sweep(folder / "sweep.yaml", out=folder / "results")
    return folder / "results"


def rows(folder):
    """All that a sweep stored, but for its timings."""
    tables = {
        table.parent.name: pd.read_parquet(table.parent) for table in Path(folder).glob("[a-z]*/*.parquet")
    }
    return {
        name: sorted(
            table.drop(columns=["elapsed_seconds", "mean_seconds"], errors="ignore")
            .to_csv(index=False)
            .splitlines()
        )
        for name, table in tables.items()
    }


@pytest.fixture(scope="session")
def reference(tmp_path_factory):
    """The command's rows for the sweep of docs/java.md."""
    folder = tmp_path_factory.mktemp("reference")
    text = f"instances: ['{PAPER}']\nseeds: 2\nparameters: {{alpha: [0, 0.5, 1], generations: 1}}"
    (folder / "sweep.yaml").write_text(text, encoding="utf-8")
    command("sweep", folder / "sweep.yaml", "--out", folder / "results", "--no-report")
    assert len(rows(folder / "results")["runs"]) == 7
    return rows(folder / "results")


@pytest.fixture(scope="session")
def grid(tmp_path_factory):
    results = sweep(
        tmp_path_factory.mktemp("grid"),
        f"""
        instances: [{{file: '{PAPER}', transport: '{HOME}/data/xie2020-transport.csv'}}]
        seeds: 10
        parameters: {{algorithm: paper, alpha: [0, 0.5, 1], population: [20, 30, 60]}}
        model: {{idle: [between, switch-off], transport_power: 0.6}}
        """,
    )
    wattspan.open(results).compare("population", "total_energy")
    return results


@pytest.fixture(scope="session")
def saltelli(tmp_path_factory):
    return sweep(
        tmp_path_factory.mktemp("saltelli"),
        f"""
        instances: ['{PAPER}']
        design: saltelli
        samples: 64
        seeds: 2
        parameters:
          algorithm: paper
          population: {{from: 20, to: 100}}
          mutation_rate: {{from: 0.001, to: 0.1, log: true}}
          selection: [roulette, tournament]
        """,
    )


@pytest.fixture(scope="session")
def plant(tmp_path_factory):
    results = tmp_path_factory.mktemp("plant") / "results"
    wattspan.sweep(HOME / "jobs/plant.yaml", out=results)
    return results


@pytest.fixture(scope="session")
def tariff(tmp_path_factory):
    """The example's report, with its cheapest schedule for the user's own plan."""
    folder = tmp_path_factory.mktemp("tariff")
    wattspan.sweep(HOME / "jobs/tariff.yaml", out=folder / "results")
    command("schedule", folder / "results", "--alpha", "1", "--out", folder / "plan.csv")
    command("report", folder / "results", "--schedule", folder / "plan.csv")
    return folder / "results"


@pytest.fixture(scope="session")
def study_folder(tmp_path_factory):
    """Three variants, one with a long and odd name, on five versions of the paper's shop."""
    shop = pd.read_csv(PAPER)
    shops = [
        {"file": shop[shop["job"] != job], "name": f"s{i}"}
        for i, job in enumerate(shop["job"].unique()[:5], 1)
    ]
    variants = {
        "published": {"algorithm": "paper"},
        "<b>$\\alpha_1$ & more mutation, as an earlier study had it": {
            "algorithm": "paper",
            "mutation_rate": 0.5,
        },
        "nsga2": {"algorithm": "nsga2", "population": 20},
    }
    folder = tmp_path_factory.mktemp("study") / "results"
    wattspan.sweep(shops, variants=variants, alpha=0.5, evaluations=1000, seeds=12, out=folder)
    return folder


@pytest.fixture
def study(study_folder):
    return wattspan.open(study_folder)
