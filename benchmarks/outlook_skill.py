"""The figures of docs/validation/outlook.md, from real files through the real pipeline.

    python -m benchmarks.outlook_skill [--keep FOLDER]

The files are read from the folder that EPITIDE_SHARED names.
"""

import argparse
import tempfile
from pathlib import Path

from duckdb import DuckDBPyConnection

from benchmarks._support import lay_out, print_table
from epitide.pipeline import run_pipeline
from epitide.warehouse.database import connect_published

SETTINGS = "[seasonality]\nbacktest_seasons = 30\n"
FILES = {
    "surveillance": [
        "surveillance/flunet/VIW_FNT_2023-02-14.csv.gz",
        "surveillance/erviss/202[56]*",
        "surveillance/erviss/2024-01-19_nonSentinel*",
        "surveillance/cdc/nrevss*",
        "surveillance/cdc/rsvnet*2026*",
        "recent/erviss/2026*",
        "recent/series/*.tsv.gz",
    ],
    "burden": ["burden/za_rsv_sari_by_province.csv"],
    "population": ["population/statssa/Provincial*"],
}

# These cases played no part in choosing the constants.
KEPT_ASIDE = "(md5(location)[1] in ('0', '1', '2', '3') or season >= 2024)"
# WHO's European Region includes Israel.
IN_EUROPE = "(latitude > 35 and longitude between -25 and 45 or location in ('RUS', 'ISR'))"
IN_US = "location like 'USA%'"
ELSEWHERE = f"not coalesce({IN_EUROPE} or {IN_US}, false)"
# From 2020 CDC's counts are centred means, which hold two later weeks.
SMOOTHED = f"({IN_US} and system = 'pcr' and season >= 2020)"
RECENT = f"has_history and season between 2021 and 2024 and not {SMOOTHED}"
TARGETS = {
    "Europe 2015-2018": f"has_history and {IN_EUROPE} and season between 2015 and 2018",
    "United States 2011-2019": f"has_history and {IN_US} and season < 2020",
    "Everywhere 2021-2024": RECENT,
}
GROUPS = TARGETS | {
    "All with an earlier season": f"has_history and not {SMOOTHED}",
    "Europe 2021": f"{RECENT} and {IN_EUROPE} and season = 2021",
    "Europe 2022": f"{RECENT} and {IN_EUROPE} and season = 2022",
    "Europe 2023-2024": f"{RECENT} and {IN_EUROPE} and season >= 2023",
    "US admission rates 2021-2024": f"{RECENT} and {IN_US}",
    "US smoothed counts 2021-2024": f"has_history and {SMOOTHED} and season between 2021 and 2024",
    "Everywhere 2020": f"has_history and season = 2020 and not {SMOOTHED}",
    "Other northern to 2019": f"skill_group like 'northern%' and {ELSEWHERE} and season < 2020",
    "Other northern 2021-2022": f"skill_group like 'northern%' and {ELSEWHERE} and {RECENT}",
    "Southern to 2019": "skill_group like 'southern%' and season < 2020",
    "Southern 2021-2022": f"skill_group like 'southern%' and {RECENT}",
    "Tropics to 2019": "skill_group = 'tropical' and season < 2020",
    "Tropics 2021-2022": f"skill_group = 'tropical' and {RECENT}",
    "A location's first season": "not has_history",
}
SPLIT = {
    f"{name}, {part}": f"{where} and {condition}"
    for name, where in TARGETS.items()
    for part, condition in {"design": f"not {KEPT_ASIDE}", "kept aside": KEPT_ASIDE}.items()
}
LEADS = {"Before season": "occasion = 'before_season'"} | {
    f"Lead {lead}": f"lead_weeks = {lead}" for lead in (8, 4, 2, 1)
}
FIXED_WEEKS = {
    f"Week {week}": f"occasion = 'fixed_week' and forecast_week_of_season = {week}"
    for week in (5, 9, 13, 17, 21)
}
CASES = "marts.outlook_backtest inner join marts.locations using (location)"
ERROR_AND_COVERAGE = (
    "format('{:.2f} ({:.0f}%)', avg(abs(error_weeks)), 100 * avg(is_within_90::integer))"
)
PEAK_ERROR_AND_COVERAGE = ERROR_AND_COVERAGE.replace("error_", "peak_error_").replace(
    "is_", "is_peak_"
)
INTERVAL_SCORE = "format('{:.1f}', avg(interval_score_weeks))"

RELIABILITY = f"""
    select
        format('{{}}-{{}}%', 20 * band, 20 * band + 20) as "Forecast chance",
        count(*) as "Forecasts",
        format('{{:.0f}}%', 100 * avg(probability_started)) as "Mean chance",
        format('{{:.0f}}%', 100 * avg((observed_week_of_season < forecast_week_of_season)::int))
            as "Had started"
    from (select *, least(floor(5 * probability_started), 4)::int as band from {CASES})
    where method = 'outlook' and occasion = 'fixed_week' and has_history
    group by band order by band
"""
PROGRAMMES = """
    select programme as "Programme", length_months as "Months",
        if(is_year_round, '', monthname(make_date(2000, start_month, 1))) as "Best start",
        format('{:,.0f} ({:,.0f} to {:,.0f})', admissions_averted, admissions_averted_lower,
            admissions_averted_upper) as "Admissions averted a year",
        format('{:.0f} ({:.0f} to {:.0f})', doses_per_admission_averted, doses_per_admission_lower,
            doses_per_admission_upper) as "Doses for each"
    from marts.immunisation_timing
    where is_national and is_best_start and length_months in (4, 6, 12)
        and not (is_year_round and assumed_catch_up_months > 0)
    order by programme, length_months
"""
RISKS = """
    select monthname(make_date(2000, birth_month, 1)) as "Born in",
        format('{:,.0f}', admissions_per_100k) as "Admissions per 100,000"
    from marts.birth_month_risk where is_national
    qualify relative_risk in (min(relative_risk) over (), max(relative_risk) over ())
    order by birth_month
"""


def print_scores(
    connection: DuckDBPyConnection,
    title: str,
    groups: dict[str, str],
    score: str,
    occasions: dict[str, str],
) -> None:
    baseline = f"method = 'location_median' and {LEADS['Before season']}"
    columns = [baseline, *(f"method = 'outlook' and {when}" for when in occasions.values())]
    rows = []
    for group, where in groups.items():
        found = [
            connection.sql(
                f"select count(*), {score} from {CASES} where {where} and {column}"
            ).fetchall()[0]
            for column in columns
        ]
        rows.append([group, found[-1][0], *(value for _, value in found)])
    print_table(title, ["Cases", "n", "Location's median", *occasions], rows)


def print_all(connection: DuckDBPyConnection) -> None:
    early_and_late = {name: LEADS[name] for name in ("Before season", "Lead 2")}
    some = early_and_late | {name: FIXED_WEEKS[name] for name in ("Week 9", "Week 17")}
    print_scores(connection, "The targets", SPLIT, ERROR_AND_COVERAGE, some)
    print_scores(connection, "By weeks before onset", GROUPS, ERROR_AND_COVERAGE, LEADS)
    print_scores(connection, "By week of season", GROUPS, ERROR_AND_COVERAGE, FIXED_WEEKS)
    print_scores(connection, "The peak", GROUPS, PEAK_ERROR_AND_COVERAGE, some)
    print_scores(connection, "Interval score", GROUPS, INTERVAL_SCORE, early_and_late)
    for title, sql in {
        "Have the main weeks begun?": RELIABILITY,
        "South Africa: risk in the first year": RISKS,
        "South Africa: programmes": PROGRAMMES,
    }.items():
        result = connection.sql(sql)
        print_table(title, result.columns, result.fetchall())


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--keep", type=Path, help="build the workspace here, and keep it")
    keep = parser.parse_args().keep
    with tempfile.TemporaryDirectory() as scratch:
        workspace = lay_out(keep or Path(scratch), FILES, SETTINGS)
        run_pipeline(workspace)
        with connect_published(workspace) as connection:
            print_all(connection)


if __name__ == "__main__":
    main()
