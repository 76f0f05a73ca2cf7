"""The outlook on real European and South African files, and in the demo."""

import shutil

import pytest

from epitide.outlook.immunisation import immunisation_tables
from epitide.settings.outlook import OutlookSettings
from tests.support import build, make_workspace, query


@pytest.fixture(scope="module")
def southern(tmp_path_factory, shared):
    """FluNet from 2013 to 2018 with South Africa's burden, and no weather."""
    settings = "[seasonality]\nfirst_season = 2013\nlast_season = 2018\nbacktest_seasons = 1\n"
    workspace = make_workspace(tmp_path_factory.mktemp("southern"), settings)
    for subject, pattern in {
        "surveillance": "surveillance/flunet/VIW_FNT_2023-02-14.csv.gz",
        "burden": "burden/za_rsv_sari_by_province.csv",
        "population": "population/statssa/Provincial*",
    }.items():
        [file] = (shared / "data").glob(pattern)
        shutil.copyfile(file, workspace.inputs / subject / file.name)
    build(workspace)
    return workspace


def test_in_europe_the_outlook_beats_the_locations_median(europe_warehouse):
    rows = europe_warehouse.sql("""
        select method, lead_weeks, mean_abs_error_weeks from marts.onset_skill
        where first_season = 2015 and last_season = 2018 and n >= 40
    """).fetchall()
    error = {(method, lead): weeks for method, lead, weeks in rows}
    assert error["outlook", None] <= error["location_median", None]
    assert error["outlook", 2] <= 0.75 * error["location_median", 2]


def test_in_europe_the_intervals_cover_85_to_95_percent_over_all_leads(europe_warehouse):
    [(coverage,)] = europe_warehouse.sql(
        "select avg(coverage_90_pct) from marts.onset_skill where method = 'outlook'"
    ).fetchall()
    assert 85 <= coverage <= 95


def test_a_complete_season_has_its_observed_onset(europe_warehouse):
    rows = europe_warehouse.sql("""
        select outlook.basis, outlook.onset_week_start = seasons.onset_week_start,
            outlook.onset_lower_90 = outlook.onset_upper_90, outlook.probability_started
        from marts.onset_forecasts as outlook
        join marts.seasons using (location, system, season)
        where seasons.is_included
    """).fetchall()
    assert len(rows) > 30
    assert set(rows) == {("observed", True, True, 1)}


def test_thresholds_from_flunets_own_file_equal_those_of_r(southern, shared):
    pairs = query(
        southern,
        f"""select ours.pre_epidemic / r.pre_epidemic, ours.post_epidemic / r.post_epidemic,
            ours.medium / r.medium, ours.high / r.high, ours.very_high / r.very_high
        from marts.epidemic_thresholds as ours
        join '{shared}/data/europe/r_mem_thresholds.csv' as r
            on ours.location = r.location and replace(ours.system, '_', '') = r.system
        where season = 2019""",
    )
    assert pairs.to_numpy().ravel().tolist() == pytest.approx([1] * 15, rel=1e-9)


def test_south_africas_birth_months_add_up_to_its_infant_burden(southern):
    risks = query(southern, "from marts.birth_month_risk where is_national")
    [burden] = query(
        southern,
        """select cases from marts.burden_estimates where is_national and age_group = 'under 1'
        and outcome = 'severe' and care = 'attended'""",
    ).cases
    assert set(risks.location) == {"ZAF"}
    assert risks.admissions.sum() == pytest.approx(burden, rel=1e-6)
    # The season peaks in April, and admission is likeliest in the first months of life.
    assert risks.birth_month[risks.relative_risk.idxmax()] in (2, 3)


def test_in_south_africa_seasonal_doses_go_further_than_year_round_ones(southern):
    best = query(
        southern, "from marts.immunisation_timing where is_best_start and not is_year_round"
    )
    assert best.region.nunique() == 10
    assert (best.doses_per_admission_averted < best.year_round_doses_per_admission).all()
    assert best.admissions_averted.between(
        best.admissions_averted_lower, best.admissions_averted_upper
    ).all()


def test_the_demo_has_a_season_in_progress(demo_warehouse):
    status = demo_warehouse.sql("from marts.season_status").df()
    assert set(status.onset_basis) == {"forecast"}
    assert {"pre_epidemic", "epidemic"} <= set(status.phase)
    assert status.probability_started.min() < 0.2 and status.probability_started.max() > 0.5
    assert "rising" in set(status.trend) and status.positivity_pct.notna().any()


def test_the_demo_joins_its_burden_to_its_seasons(demo_warehouse):
    [(start,)] = demo_warehouse.sql("""
        select start_month from marts.immunisation_timing
        where is_national and programme = 'antibody' and length_months = 6 and is_best_start
    """).fetchall()
    assert start in (8, 9, 10, 11)


def test_the_sql_equals_the_arithmetic_on_arrays(southern):
    rates = query(
        southern,
        """select region, replicate, admissions as rate_per_100k,
            unnest(generate_series(first_month, least(last_month, 35))) as age_months,
            population / (last_month - first_month + 1) as population
        from intermediate.int_burden__child_rates where region = 'National'""",
    )
    shares = query(
        southern,
        "select 'National' as region, * from intermediate.int_outlook__monthly_shares "
        "where location = 'ZAF'",
    )
    expected = immunisation_tables(rates, shares, OutlookSettings())["timing"]
    found = query(
        southern,
        """from marts.immunisation_timing
        join marts.immunisation_basis using (region) where region = 'National'""",
    ).merge(expected, on=["programme", "start_month", "length_months"])
    assert len(found) == 3 * 144
    for end in ("", "_lower", "_upper"):
        per_birth = found[f"admissions_averted{end}"] / found.births
        assert list(per_birth) == pytest.approx(list(found[f"averted{end}"]))
