"""The formulas that exist in both SQL and Python give the same answers.

The onset rule's pair is in tests/outlook/test_forecast.py, and that of immunisation timing in
tests/outlook/test_pipeline.py.
"""

from types import SimpleNamespace

import duckdb
import numpy as np
import pandas as pd
import pytest

from epitide._distances import great_circle_km
from epitide.sources._surveillance.periods import first_days
from epitide.sources.cells.weeks import numbered_week, start_of_week
from epitide.transmission.models._equations import seasonal_factor
from epitide.transmission.specification import Season
from tests.surveillance.test_macros import render


@pytest.mark.parametrize("system", ["iso", "mmwr"])
def test_week_starts(system):
    rows = duckdb.sql(
        render(f"""
        select day, {{{{ start_of_week('day', "'{system}'") }}}} as first_day,
            {{{{ week_year('first_day') }}}}, {{{{ week_number('first_day') }}}}
        from (select date '1995-01-01' + range::integer as day from range(15000))
        """)
    ).fetchall()
    for day, first_day, year, week in rows:
        assert start_of_week(day, system) == numbered_week(year, week, system) == first_day
    days = pd.to_datetime(pd.Series([row[0] for row in rows]))
    assert first_days(days, system).dt.date.tolist() == [row[1] for row in rows]


def test_distances():
    rng = np.random.default_rng(1)
    places = pd.DataFrame(
        {"latitude": rng.uniform(-89, 89, 200), "longitude": rng.uniform(-180, 180, 200)}
    )
    places = pd.concat([places, places + 0.1], ignore_index=True).reset_index()
    exact = great_circle_km(*[places["latitude"], places["longitude"]] * 2)
    here, there = np.nonzero(exact > 1)
    pairs = pd.DataFrame({"here": here, "there": there})  # noqa: F841 (read by DuckDB)
    in_sql = duckdb.sql(
        render("""
        select {{ distance_km('a', 'b') }} from pairs
        join places as a on here = a.index join places as b on there = b.index
        order by here, there
        """)
    ).fetchnumpy()
    assert len(here) > 1000
    assert np.abs(next(iter(in_sql.values())) / exact[here, there] - 1).max() < 1e-7


def test_the_seasonal_cosine():
    """The kernels are held to `seasonal_factor` in tests/transmission/test_gradients.py."""
    sql = "select 1 + 0.3 * {{ seasonal_wave('range', '-12.5') }} from range(1, 366) order by range"
    in_sql = np.ravel(duckdb.sql(render(sql)).fetchall())
    panel = SimpleNamespace(day_of_year=np.arange(1, 366))
    values = SimpleNamespace(amplitude=np.array([0.3]), peak_shift=np.array([-13.5]))
    in_python = seasonal_factor(panel, Season(0.95, 1.0), values)
    assert in_python == pytest.approx(in_sql / in_sql[0], rel=1e-12)
