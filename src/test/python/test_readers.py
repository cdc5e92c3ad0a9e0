"""Notebooks and other tools read the results as they are."""

import duckdb
import nbformat
import pandas as pd
import polars as pl
import pyarrow as pa
import pytest
from conftest import HOME
from nbclient import NotebookClient
from pyspark.sql import SparkSession


def content(table):
    types = [
        (field.name, str(field.type).replace("large_", "").replace("_view", "")) for field in table.schema
    ]
    return types, sorted(map(repr, table.to_pylist()))


def test_four_tools_read_the_same_rows_and_types(grid, saltelli, monkeypatch):
    monkeypatch.setenv("SPARK_LOCAL_IP", "127.0.0.1")
    spark = SparkSession.builder.master("local[1]").config("spark.ui.enabled", "false").getOrCreate()
    tables = {
        file.parent.name: file.parent
        for results in (saltelli, grid)
        for file in results.glob("[a-z]*/*.parquet")
    }
    assert len(tables) == 13
    try:
        for folder in tables.values():
            expected = content(spark.read.parquet(str(folder)).toArrow())
            assert expected[1], folder
            assert content(pa.Table.from_pandas(pd.read_parquet(folder, dtype_backend="pyarrow"))) == expected
            assert content(pl.read_parquet(folder).to_arrow()) == expected
            assert content(pa.table(duckdb.read_parquet(str(folder / "*.parquet")))) == expected
    finally:
        spark.stop()


@pytest.mark.parametrize("name", ["duckdb", "pyspark"])
def test_notebook_draws_its_four_plots(name, saltelli, monkeypatch):
    monkeypatch.setenv("WATTSPAN_RESULTS", str(saltelli))
    notebook = nbformat.read(HOME / f"notebooks/{name}.ipynb", as_version=4)
    NotebookClient(notebook, timeout=300, resources={"metadata": {"path": HOME / "notebooks"}}).execute()
    outputs = [output for cell in notebook.cells for output in cell.get("outputs", [])]
    assert sum("image/png" in output.get("data", {}) for output in outputs) == 4
