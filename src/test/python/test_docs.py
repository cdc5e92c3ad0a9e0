"""The notebooks and the samples in the docs run as they are written."""

import os
import re
import subprocess
import sys
from pathlib import Path

import nbformat
import pyspark
import pytest
from conftest import HOME, rows
from jupyter_client import AsyncKernelManager
from nbclient import NotebookClient
from nbclient.util import run_sync

PLOTS = {"first-front": 2, "plant-and-tariff": 4, "sensitivity": 2, "paper": 3, "comparison": 3, "duckdb": 1}


def samples(page, language):
    found = re.findall(rf"(?ms)^```{language}\n(.*?)^```", (HOME / page).read_text(encoding="utf-8"))
    assert found
    return "\n".join(found)


def run(*words, folder, given=None):
    done = subprocess.run(words, cwd=folder, input=given, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    return done.stdout


@pytest.fixture
def elsewhere(tmp_path):
    for name in ("data", "jobs"):
        (tmp_path / name).symlink_to(HOME / name)
    # The samples take Spark's defaults, under which its pages would listen on every address.
    (tmp_path / "spark-defaults.conf").write_text("spark.ui.enabled false\n")
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("SPARK_CONF_DIR", str(tmp_path))
        yield tmp_path


def test_every_notebook_and_sample_is_run_here():
    assert {file.stem for file in HOME.glob("notebooks/*.ipynb")} == set(PLOTS)
    pages = [page.name for page in HOME.glob("docs/*.md") if re.search("```(python|scala)", page.read_text())]
    assert sorted(pages) == ["java.md", "notebooks.md"]


def test_the_readmes_lines_and_the_command_run_from_the_wheel_alone(tmp_path):
    python = Path(os.environ.get("TEST_WHEEL_PYTHON", sys.executable))
    code = samples("README.md", "python") + "print(results.front['makespan'].tolist())"
    assert run(python, "-W", "error::UserWarning", "-c", code, folder=tmp_path) == "[28.0, 29.0, 45.0]\n"
    assert "3 points" in run(python.with_name("wattspan"), "front", "results/shop", folder=tmp_path)


def test_the_python_page(elsewhere):
    run(sys.executable, "-c", samples("docs/notebooks.md", "python"), folder=elsewhere)
    assert len(rows(elsewhere / "results/mine")["runs"]) == 1 + 110


def test_the_spark_shell_sample_gives_the_commands_rows(reference, elsewhere):
    shell = Path(pyspark.__path__[0], "bin/spark-shell")
    given = samples("docs/java.md", "scala")
    said = run(shell, "--jars", HOME / "target/wattspan.jar", folder=elsewhere, given=given)
    assert "error" not in said, said
    assert all(words in said for words in ("6 of 6", "Operation[job=", "makespan 10.5")), said
    assert rows(elsewhere / "results/scala") == reference


@pytest.fixture(scope="module")
def kernel():
    """One for all notebooks, so that Spark starts once."""
    manager = AsyncKernelManager()
    yield manager
    run_sync(manager.shutdown_kernel)()


@pytest.mark.parametrize("name", PLOTS)
def test_a_notebook_draws_its_plots(name, kernel, elsewhere):
    (elsewhere / "notebooks").mkdir()
    notebook = nbformat.read(HOME / f"notebooks/{name}.ipynb", as_version=4)
    stored = HOME / "src/test/resources/format-1"
    afresh = f"%reset -f\n%cd -q {elsewhere}/notebooks\n%env WATTSPAN_RESULTS={stored}"
    notebook.cells.insert(0, nbformat.v4.new_code_cell(afresh))
    NotebookClient(notebook, km=kernel, timeout=300).execute()
    outputs = [output for cell in notebook.cells for output in cell.get("outputs", [])]
    assert sum("image/png" in output.get("data", {}) for output in outputs) == PLOTS[name]
    assert [output["text"] for output in outputs if output.get("name") == "stderr"] == []
    pages = [output.get("data", {}).get("text/html", "") for output in outputs]
    assert name == "duckdb" or any("<progress" in page for page in pages)
