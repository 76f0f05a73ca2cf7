"""Every real surveillance file in one workspace."""

import shutil
from datetime import date

import pandas as pd
import pytest

from tests.support import make_workspace
from tests.surveillance.observe import load, rows


@pytest.fixture(scope="module")
def workspace(tmp_path_factory, shared):
    workspace = make_workspace(tmp_path_factory.mktemp("real"))
    for path in (shared / "data/surveillance").glob("*/*"):
        shutil.copy(path, workspace.inputs / "surveillance")
    load(workspace, "+seasons +revisions +season_levels")
    return workspace


def season(workspace, location, system, year, columns):
    sql = f"select {columns} from marts.seasons where location = ? and system = ? and season = ?"
    return rows(workspace, sql, location, system, year)[0]


@pytest.mark.parametrize(
    ("location", "year", "cases"),
    [
        ("FRA", 2014, 3856 + 4142),
        ("ESP", 2014, 812 + 1580),
        ("IRL", 2016, 1213 + 60),
        ("NLD", 2016, 2020 + 22),
        ("POL", 2016, 15 + 75),
    ],
)
def test_a_season_whose_label_flips_is_whole(workspace, location, year, cases):
    assert season(workspace, location, "non_sentinel", year, "cases, longest_hole_weeks") == (
        cases,
        0,
    )
    sql = "from marts.seasons where location = ? and season = ? and system = 'unspecified'"
    assert not rows(workspace, sql, location, year)


def test_history_before_the_labels_of_2013_stays_with_its_series(workspace):
    sql = """
        select list(season order by season) from marts.seasons
        where location = 'SVN' and system = 'non_sentinel' and is_included and season < 2019
    """
    assert rows(workspace, sql) == [(list(range(2010, 2019)),)]


def test_an_unlabelled_system_beside_a_labelled_one_is_not_added_to_it(workspace):
    assert season(workspace, "ESP", "non_sentinel", 2017, "cases") == (3963,)
    assert season(workspace, "ESP", "unspecified", 2017, "cases") == (353,)


def test_years_of_zeros_are_not_reported(workspace):
    sql = """
        select distinct exclusion_reason, cases from marts.seasons
        where location in ('AUT', 'NOR', 'ITA') and system = 'non_sentinel'
            and season between 2013 and 2018
    """
    assert rows(workspace, sql) == [("not reported", None)]


@pytest.mark.parametrize(
    ("location", "year"),
    [
        ("DEU", 2012),  # 31, 26, 23, then zeros until the autumn
        ("RUS", 2019),  # zeros until January, then 127
        ("ESP", 2015),  # no rows until January, then 291
        ("X09", 2014),  # no rows after December
    ],
)
def test_half_an_epidemic_is_not_timed(workspace, location, year):
    reason, onset = season(
        workspace, location, "non_sentinel", year, "exclusion_reason, onset_week"
    )
    assert reason.startswith("hole in the epidemic")
    assert onset is None


def test_a_lone_zero_at_the_peak_does_not_split_the_epidemic(workspace):
    # The Netherlands reported 121, 0 and 161 in January 2013.
    columns = "longest_hole_weeks, offset_week_start > date '2013-01-21'"
    assert season(workspace, "NLD", "non_sentinel", 2012, columns) == (1, True)


def test_three_publishers_of_one_series_count_once_and_false_zeros_lose(workspace):
    cases = [season(workspace, "DEU", "sentinel", year, "cases")[0] for year in range(2014, 2019)]
    assert cases == [336, 223, 430, 254, 367]


def test_seasons_agree_with_the_reference_panel(workspace, shared):
    panel = pd.read_csv(shared / "data/europe/panel.csv.gz")
    labels = {"nonsentinel": "non_sentinel", "notdefined": "unspecified"}
    panel["system"] = panel["system"].replace(labels)
    # Only Spain has an unlabelled series beside its labelled ones; the rest are history.
    is_history = (panel["system"] == "unspecified") & (panel["season"] < 2014)
    panel.loc[is_history, "system"] = "non_sentinel"
    sql = "select location, system, week_start::varchar, annual_pct from marts.activity_weekly"
    ours = pd.DataFrame(
        rows(workspace, sql), columns=["location", "system", "week_start", "annual_pct"]
    )
    both = panel.merge(ours, on=["location", "system", "week_start"])
    differing = both[~((both["annual_pct"] - both["ap"]).abs() < 1e-5)]
    assert len(both) == len(panel)
    assert set(zip(differing["location"], differing["season"], strict=True)) == {
        ("DEU", 2012),  # false zeros from the peak on
        ("SWE", 2013),  # stops at 40% of its peak
        ("NLD", 2012),  # one false zero
        ("NLD", 2016),  # gains unlabelled weeks
        ("X09", 2013),  # gains an unlabelled week
    }


def test_us_seasons_are_cdcs_surveillance_years(workspace, shared):
    published = pd.read_csv(shared / "data/surveillance/cdc/nrevss_52kb-ccu2_2010-2020.csv.gz")
    atlanta = published[(published["HHS region "] == 4) & (published.iloc[:, 0] == "PCR")]
    sql = """
        select cases, is_included and not is_epidemic_cut, week_system from marts.seasons
        where location = 'USA-HHS04' and system = 'pcr' and season < 2020 order by season
    """
    totals = atlanta.groupby("Surveillance Year")["RSV Detections"].sum()
    # CDC gave MMWR 2015-W26 to the next year, so those two can differ by that week.
    assert rows(workspace, sql) == [
        (pytest.approx(total, abs=10 if year in (1415, 1516) else 0), True, "mmwr")
        for year, total in totals.items()
    ]


def test_the_nation_is_its_own_series_from_the_newest_posting(workspace, shared):
    path = shared / "data/surveillance/cdc/nrevss_3cxc-4k8q_weekly_positivity.parquet"
    newest = pd.read_parquet(path).query("level == 'National' and posted > '07/29'")
    sql = """
        select sum(cases), max(week_start) from intermediate.int_surveillance__weekly
        where location = 'USA' and pathogen = 'rsv'
    """
    total = newest["pcr_detections"].astype(float).sum()
    assert rows(workspace, sql) == [(pytest.approx(total), date(2026, 7, 19))]


@pytest.mark.parametrize(
    ("name", "revised"), [("VIW_FNT_2023-02-14", 85), ("2024-01-19_non", 35), ("2026-01-23", 40)]
)
def test_revisions_are_recorded_against_the_file_that_made_them(workspace, name, revised):
    sql = """
        select count(*) from audit.revisions
        where file_id in (select file_id from audit.loads where contains(source_file, ?))
            and pathogen = 'rsv' and cases != previous_cases and is_applied
    """
    assert rows(workspace, sql, name) == [(revised,)]


def test_a_year_of_nothing_tested_does_not_erase_counts(workspace):
    # From 2025 on, ERVISS shows Latvia's autumn of 2023 as 0 detections in 0 tests.
    assert season(workspace, "LVA", "sentinel", 2023, "cases") == (16,)


def test_denmarks_jump_of_2015_is_reported_once(workspace):
    sql = """
        select season from audit.season_levels
        where location = 'DNK' and system = 'non_sentinel' and is_jump
    """
    assert rows(workspace, sql) == [(2015,)]


def test_hardly_a_series_with_one_season_is_cut(workspace):
    sql = """
        select count(*), count_if(is_epidemic_cut) from marts.seasonal_patterns
        inner join audit.season_boundaries using (pathogen, location) where pattern = 'one_season'
    """
    [(series, cut)] = rows(workspace, sql)
    assert series > 50 and cut <= 0.02 * series


def test_tropical_patterns_are_those_of_the_literature(workspace):
    sql = "select distinct location, pattern from marts.seasonal_patterns where seasons_used > 1"
    found = rows(workspace, sql)
    for location, pattern in {
        **dict.fromkeys(["PAN", "GTM", "ECU"], "one_season"),
        **dict.fromkeys(["HKG", "COL"], "year_round"),
    }.items():
        assert [each for place, each in found if place == location] == [pattern]
    sql = """
        select max(onset_week_of_season) - min(onset_week_of_season) from marts.seasons
        where location = 'PAN' and is_in_training
    """
    assert rows(workspace, sql)[0][0] < 20
