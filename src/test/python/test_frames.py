"""A DataFrame is the shop that its file would be. A scenario's id comes from the shop's content."""

import datetime as dt
import inspect
import re
from decimal import Decimal

import numpy as np
import pandas as pd
import polars as pl
import pytest
from conftest import HOME, PAPER, command

import wattspan

pytestmark = pytest.mark.filterwarnings("ignore::wattspan.WattspanWarning")
LONG = pd.DataFrame(
    [("A", 1, "M1", 1.125), ("A", 1, "M2", 2.375), ("A", 2, "M2", 0.1), ("B", 1, "M1", 3.0)],
    columns=["job", "operation", "machine", "time"],
)
STEPS = LONG.groupby(["job", "operation"], as_index=False)


def solved(shop, **keys):
    return wattspan.solve(shop, algorithm="paper", generations=3, **keys)


def scenario(shop, **keys):
    return solved(shop, **keys).front["scenario"][0]


@pytest.mark.parametrize(
    "shop",
    [
        pytest.param(LONG, id="plain"),
        pytest.param(LONG.set_index(["job", "operation"]), id="index"),
        pytest.param(LONG.set_index("job", drop=False), id="index that is a column too"),
        pytest.param(LONG.set_axis([7, 3, 9, 4]), id="filtered rows"),
        pytest.param(LONG.astype({"time": "float32", "operation": float, "job": "category"}), id="types"),
        pytest.param(LONG.convert_dtypes(dtype_backend="pyarrow"), id="arrow"),
        pytest.param(LONG.assign(time=[Decimal(f"{time:.4f}") for time in LONG["time"]]), id="decimals"),
        pytest.param(LONG.pivot(index=["job", "operation"], columns="machine", values="time"), id="pivot"),
        pytest.param(LONG.pivot(index=["job", "operation"], columns="machine"), id="two header rows"),
        pytest.param(STEPS.agg(list), id="lists"),
        pytest.param(pl.from_pandas(STEPS.agg(list)), id="lists of polars"),
        pytest.param(
            STEPS.apply(lambda rows: pd.Series({"machines": dict(rows[["machine", "time"]].values)})),
            id="dicts",
        ),
        pytest.param(pl.from_pandas(LONG).cast({"time": pl.Float32}), id="polars"),
        pytest.param(pl.from_pandas(LONG).lazy(), id="lazy"),
    ],
)
def test_each_form_is_the_same_shop(shop, tmp_path):
    LONG.to_csv(tmp_path / "shop.csv", index=False)
    assert scenario(shop) == scenario(tmp_path / "shop.csv")


@pytest.mark.parametrize("seed", range(12))
def test_any_names_and_times_come_back_as_they_were(seed):
    random = np.random.default_rng(seed)
    names = random.permutation(
        ["a;b", 'say "x"', "1,5 t", "=1+1", "$x^2$", "<b>", "Größe", "车床", "a|b", "NA x"]
    )
    times = random.integers(1, 10**4, 4) / 10.0 ** random.integers(0, 5)
    shop = pd.DataFrame({"job": names[:4], "operation": 1, "machine": names[4:8], "time": times})
    operations = solved(shop).best.operations.set_index("job").loc[shop["job"]]
    assert list(operations["machine"]) == list(shop["machine"])
    assert (operations["end_time"] - operations["start_time"]).tolist() == pytest.approx(times)


def test_a_plants_sheets_as_frames_are_its_workbook():
    sheets = pd.read_excel(HOME / "data/shop.xlsx", sheet_name=None)
    tables = {name.lower(): sheet for name, sheet in sheets.items()}
    parts = {name: tables[name] for name in ("machines", "transport") if name in tables}
    assert scenario(tables["operations"], **parts) == scenario(HOME / "data/shop.xlsx")


def test_dates_keep_their_zone_and_durations_their_length():
    shop = pd.DataFrame(
        {"job": ["A"], "operation": [1], "machine": ["M1"], "time": [pd.Timedelta("25h 30min")]}
    )
    jobs = pd.DataFrame({"job": ["A"], "release": pd.to_datetime(["2026-03-28 09:00"], utc=True)})
    start = pd.Timestamp("2026-03-28 06:00", tz="Europe/Berlin")
    solution = solved(shop, jobs=jobs, start=start)
    end = pd.Timestamp("2026-03-29 12:30")
    operation = solution.schedule(max_makespan=end).operations.iloc[0]
    # 09:00 UTC is 10:00 there, and the clocks go forward that night.
    assert (operation["start_clock"], operation["end_clock"]) == (pd.Timestamp("2026-03-28 10:00"), end)
    with pytest.raises(wattspan.BadInput, match="no front point"):
        solution.schedule(max_makespan=end - pd.Timedelta("1min"))


@pytest.mark.parametrize("kind", [list, tuple, set, np.array])
def test_a_collection_of_names_is_a_choice_of_machines(kind):
    eligible = [["Saw", "Mill 2, east"], ["Mill 2, east"], ["A/B"]]
    shop = pd.DataFrame({"job": ["J", "K", "L"], "operation": 1, "machine": eligible, "time": 5})
    assert scenario(shop.assign(machine=list(map(kind, eligible)))) == scenario(shop.explode("machine"))


def test_typed_cells_keep_their_values_whatever_is_said_of_text():
    power = pd.DataFrame({"machine": ["M1", "M2"], "power": [1.125, 2.375]})
    assert scenario(LONG, machines=power, decimal="comma") == scenario(LONG, machines=power)
    typed = pd.DataFrame({"job": ["A"], "operation": 1, "machine": "M1", "time": "1:30"})
    jobs = pd.DataFrame({"job": ["A"], "release": [pd.Timedelta("2min")]})
    assert solved(typed, jobs=jobs, clock="mm:ss").best.makespan == 210
    with pytest.raises(wattspan.BadInput, match="clock time"):
        solved(typed, jobs=jobs)


def test_a_square_of_numbered_machines_keeps_its_index():
    shop = pd.DataFrame({"job": "A", "operation": [1, 2], "machine": [2, 1], "time": 1})
    transport = pd.DataFrame([[0, 5], [7, 0]], index=[1, 2], columns=[1, 2])
    assert solved(shop, transport=transport).best.makespan == 9


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ({"operation": [1, None, 2, 1]}, "another machine for the operation above"),
        ({"job": ["A", None, "A", "B"]}, "belongs to the job above"),
        ({"due": [5, 5, 5, None]}, 'no due date, such as "B"'),
        ({}, "no power figures"),
    ],
)
def test_what_a_null_is_taken_for_is_said(change, words):
    with pytest.warns(wattspan.WattspanWarning, match=words):
        solved(LONG.assign(**change))


def test_a_series_of_prices_is_a_tariff():
    shop = pd.DataFrame(
        {"job": ["A"], "operation": [1], "machine": ["M1"], "time (h)": [1], "power (kW)": [10]}
    )
    prices = pd.Series(
        [300, 50.5, 200, 400], pd.date_range("2026-03-02", periods=4, freq="h"), name="price (EUR/MWh)"
    )
    best = wattspan.solve(shop, tariff=prices, start=dt.datetime(2026, 3, 2), alpha=1, time_cap=4).best
    assert (best.makespan, best.point["energy_cost"]) == (2, 0.505)


@pytest.mark.parametrize(
    ("shop", "keys", "message"),
    [
        (LONG.assign(time=[1, 2, "soon", 4]), {}, "<shop>, line 4 (row 2, counted from 0)"),
        (LONG.rename(columns={"time": "xq"}).assign(yy=[4, 5, 6, 7]), {}, 'column={"time": "xq"}'),
        (LONG.head(0), {}, "<shop>: this DataFrame is empty"),
        ({"job": ["A"]}, {}, "shop must be a path or a DataFrame"),
        (LONG, {"machines": 3}, "machines must be a path or a DataFrame"),
        ("nowhere.csv", {}, "nowhere.csv. Check the path."),
        (PAPER, {"alpah": 1}, 'unknown keyword "alpah". Did you mean "alpha"?'),
        (PAPER, {"alpha": 2}, "alpha 2 is outside 0..1"),
        (PAPER, {"idle": 'x"]}\n\\ \x85'}, "unknown idle"),
        (PAPER, {"alpha": 1, "parameters": {"alpha": 0}}, "alpha is given twice"),
        (HOME / "jobs/front.yaml", {"idle": "horizon"}, "this is a sweep file"),
    ],
)
def test_bad_input_says_where_and_leaves_nothing(shop, keys, message, tmp_path):
    for run in (
        wattspan.solve,
        lambda *given, **named: wattspan.sweep(*given, out=tmp_path / "out", **named),
    ):
        with pytest.raises(wattspan.BadInput, match=re.escape(message)) as refusal:
            run(shop, **keys)
        assert not re.search(r"code, line|java\.|Exception| --[a-z]", str(refusal.value))
    assert not (tmp_path / "out").exists()


def test_a_readers_warning_is_at_the_callers_line():
    with pytest.warns(wattspan.WattspanWarning, match="idle") as caught:
        solved(LONG.assign(power=2))
    assert caught[0].filename == __file__


def test_the_keywords_are_the_commands_flags():
    flags = {
        flag.replace("-", "_") for flag in re.findall(r"(?m)^ {6}--([a-z-]+)", command("solve", "--help"))
    }
    keywords = set(inspect.signature(wattspan.solve).parameters)
    # The flag --option is given once for each of the keyword's options.
    assert flags - keywords == {"schedules", "conf", "format", "option"}
    assert keywords - flags == {"shop", "name", "parameters", "model", "options"}
    assert all(
        f"    {name}: " in wattspan.sweep.__doc__ for name in inspect.signature(wattspan.sweep).parameters
    )
