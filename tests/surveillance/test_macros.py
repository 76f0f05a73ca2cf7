"""The calendar and onset macros, run in DuckDB against independent answers."""

from datetime import date, timedelta
from fractions import Fraction
from itertools import groupby

import duckdb
import jinja2
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.support import REPOSITORY

MONDAY = date(2015, 9, 28)


def render(sql, share_pct=75):
    names = ("exact_sum", "calendar", "epidemic_timing", "weather", "posterior")
    macros = "".join((REPOSITORY / f"macros/{name}.sql").read_text("utf-8") for name in names)
    settings_table = f"(select {share_pct}::double as epidemic_share_pct)"
    return jinja2.Template(macros + sql).render(source=lambda *_: settings_table)


def test_iso_weeks_agree_with_python_on_every_day():
    rows = duckdb.sql(
        render("""
        select day, {{ start_of_week('day', "'iso'") }} as monday,
            {{ week_year('monday') }}, {{ week_number('monday') }}
        from (select date '1995-01-01' + range::integer as day from range(15000))
        """)
    ).fetchall()
    for day, monday, year, week in rows:
        assert (year, week) == day.isocalendar()[:2]
        assert monday == date.fromisocalendar(year, week, 1)


def test_mmwr_weeks_agree_with_cdcs_week_codes(shared):
    published = pd.read_csv(shared / "data/surveillance/cdc/nrevss_52kb-ccu2_2010-2020.csv.gz")
    ours = duckdb.sql(
        render("""
        select strptime("Week ending Date", '%d%b%Y')::date as saturday,
            {{ start_of_week('saturday', "'mmwr'") }} as sunday,
            {{ week_year('sunday') }} % 100 * 100 + {{ week_number('sunday') }} as code
        from published
        """)
    ).df()
    assert 1453 in ours["code"].tolist()
    assert ours["code"].tolist() == published["Week ending Code "].tolist()


@pytest.mark.parametrize(
    ("week_system", "start_week", "long_seasons"),
    [
        ("iso", 40, [2009, 2015, 2020]),
        ("iso", 1, [2009, 2015, 2020]),
        ("mmwr", 27, [2008, 2014, 2020]),
    ],
)
def test_seasons_tile_the_calendar(week_system, start_week, long_seasons):
    seasons = duckdb.sql(
        render(f"""
        with weeks as (
            select {{{{ season_start(2006, {start_week}, "'{week_system}'") }}}}
                + 7 * range::integer as week_start,
                {{{{ season_of('week_start', {start_week}) }}}} as season,
                {{{{ season_start('season', {start_week}, "'{week_system}'") }}}} as first_day
            from range(1000)
        )
        select season, list({{{{ week_of_season('week_start', 'first_day') }}}} order by week_start)
        from weeks where season < 2024 group by season order by season
        """)
    ).fetchall()
    assert seasons == [
        (season, list(range(1, 54 if season in long_seasons else 53)))
        for season in range(2006, 2024)
    ]


def timing_in_sql(curves, share_pct=75):
    """Onset, offset, peak and duration of each curve, which the macro sees as percentages."""
    weeks = pd.DataFrame(  # noqa: F841 (read by DuckDB)
        [
            (number, MONDAY + timedelta(weeks=week), 100 * cases / max(sum(curve), 1))
            for number, curve in enumerate(curves)
            for week, cases in enumerate(curve)
        ],
        columns=["curve", "week_start", "pct"],
    )
    rows = duckdb.sql(render("{{ epidemic_timing('weeks', ['curve'], 'pct') }}", share_pct))
    return {
        number: (*((day - MONDAY).days // 7 for day in days), duration)
        for number, *days, duration in rows.fetchall()
    }


def timing_by_hand(curve, share_pct):
    falling = sorted(range(len(curve)), key=lambda week: -curve[week])
    chosen = []
    while Fraction(sum(curve[week] for week in chosen), sum(curve)) < Fraction(share_pct, 100):
        chosen.append(falling[len(chosen)])
    runs = [list(run) for is_in, run in groupby(range(len(curve)), chosen.__contains__) if is_in]
    longest = max(runs, key=len)
    return longest[0], longest[-1], falling[0], len(chosen)


def test_onset_rule_on_worked_examples():
    assert timing_in_sql(
        [
            [5, 10, 30, 25, 20, 10],  # 30 + 25 + 20 is exactly 75
            [5, 11, 30, 24, 20, 10],  # 74 falls short, so the crossing week joins
            [40, 1, 15, 15, 15, 14],  # the peak stands apart from the longest run
            [20, 20, 5, 20, 20, 15],  # two runs of two: the first counts
            [0, 0, 0],
        ]
    ) == {0: (2, 4, 2, 3), 1: (1, 4, 2, 4), 2: (2, 4, 0, 4), 3: (0, 1, 0, 4)}


@settings(max_examples=25)
@given(
    st.lists(st.lists(st.integers(0, 9), min_size=1, max_size=53).filter(any), min_size=8),
    st.sampled_from([50, 75, 100]),
)
def test_onset_rule_matches_exact_arithmetic(curves, share_pct):
    expected = {number: timing_by_hand(curve, share_pct) for number, curve in enumerate(curves)}
    assert timing_in_sql(curves, share_pct) == expected
