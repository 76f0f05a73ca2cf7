"""The worked example, against figures that were computed apart from Epitide."""

import pandas as pd
import pytest

from epitide.warehouse.database import connect_published
from tests.burden import worked_example
from tests.burden.results import national, notes, values
from tests.support import build, make_workspace, run_command

FEW = "replicates = 40\nreplicates_per_input = 0\n"


@pytest.fixture(scope="module")
def published(tmp_path_factory):
    """One real run, from a workbook, with columns that identify the patients."""
    workspace = make_workspace(tmp_path_factory.mktemp("worked_example"))
    tables = worked_example.tables()
    tables["cases"] = tables["cases"].assign(name="Secret Name", birth_date="2010-07-23")
    with pd.ExcelWriter(workspace.inputs / "burden" / "study.xlsx") as workbook:
        for name, table in tables.items():
            table.to_excel(workbook, sheet_name=name, index=False)
    done = run_command("run", workspace.root)
    assert done.returncode == 0, done.stdout + done.stderr
    with connect_published(workspace) as connection:
        yield connection, " ".join(done.stdout.split())


def test_epitide_run_gives_every_national_figure(published):
    connection, terminal = published
    ages = (*worked_example.AGES, "under 5")
    for (outcome, care), expected in worked_example.NATIONAL.items():
        found = [
            national(connection, outcome, care, age, column)
            for column in ("cases", "rate_per_100k")
            for age in ages
        ]
        assert found == pytest.approx(expected, rel=1e-5), (outcome, care)
    assert "14,078 severe RSV illnesses" in terminal
    assert values(connection, "select rule from audit.checks where status = 'failed'") == []


def test_every_factor_can_be_queried(published):
    factors = published[0].sql("from marts.burden_factors where region = 'C' order by first_month")
    expected = {
        "base_sari_per_100k": (6607.14, 1053.57),
        "risk_adjustment": (1.204, 1.204),
        "seeking_ratio": (0.820896, 0.820896),
        "not_seeking_ratio": (1.36364, 1.36364),
        "admitted_share": (0.454545, 0.454545),
        "base_unattended_sari_per_100k": (7928.57, 1264.29),
        "sari_odds_ratio": (23.0588, 5.22559),
        "sari_attributable_fraction": (0.956633, 0.808634),
        "ili_attributable_fraction": (0.884354, 0.687285),
        "ili_age_share": (0.285714, 0.714286),
        "sari_age_share": (0.610561, 0.389439),
        "base_ili_per_100k": (61836.7, 38648.0),
        "base_unattended_ili_per_100k": (185510, 115944),
    }
    frame = factors.df()
    for column, pair in expected.items():
        assert list(frame[column]) == pytest.approx(pair, rel=1e-5), column


def test_provinces_have_their_own_figures(published):
    cases = values(
        published[0],
        "select cases from marts.burden_estimates where not is_national and outcome = 'severe' "
        "and care = 'not_attended' and age_group = '12-59 m' order by region",
    )
    assert cases == pytest.approx([568.957, 284.478, 700.593], rel=1e-5)


def test_the_printed_table_has_numbers_and_rates_with_intervals(published):
    cases, rate = published[0].sql(
        "select total_cases, attended_rate_per_100k from marts.burden_tables "
        "where is_national and severity = 'severe' and age_group = 'under 1'"
    ).fetchall()[0]  # fmt: skip
    assert cases.startswith("11,462 (")
    assert rate.startswith("2,014.4 (")


def test_totals_are_percentiles_of_sums_within_replicates(published):
    connection = published[0]
    expected = values(
        connection,
        "select quantile_cont(cases, [0.025, 0.975]) from ("
        "select sum(rate_per_100k * population / 1e5) as cases from marts.burden_replicates "
        "where not is_national and replicate > 0 group by replicate)",
    )[0]
    found = national(connection, "severe", "attended", column="cases_lower, cases_upper")
    assert found == pytest.approx(expected, rel=1e-9)
    assert values(connection, "select max(replicate) from marts.burden_replicates") == [1000]


def test_an_inputs_width_alone_is_that_of_its_own_sampling_error(published):
    rows = published[0].sql(
        "select input, share_pct, width_alone_cases from marts.burden_uncertainty where is_national"
        " and outcome = 'severe' and care = 'attended' and age_group = '0-11 m'"
    )
    parts = rows.df().set_index("input")
    assert parts["share_pct"].sum() == pytest.approx(100)
    assert set(parts.index) == {
        *("admission_counts", "sari_testing", "attributable_fraction", "utilisation_survey")
    }
    # Poisson counts of 300 and 200, weighted 1.75 and 2, make up 925 admissions.
    relative_error = (300 * 1.75**2 + 200 * 2**2) ** 0.5 / 925
    expected = 3.92 * relative_error * 4633.13
    assert parts.loc["admission_counts", "width_alone_cases"] == pytest.approx(expected, rel=0.15)


def test_names_and_birth_dates_are_never_stored(published):
    connection = published[0]
    for table in values(connection, "select schema_name || '.' || table_name from duckdb_tables"):
        leaks = f"select count(*) from {table} as t where t::varchar ~ '.*(Secret|2010-07-23).*'"
        assert values(connection, leaks) == [0], table


@pytest.mark.parametrize(
    ("setting", "outcome", "care", "cases"),
    [
        ('risk_adjustment = "product"', "severe", "attended", 5636.39),
        ("adjust_admissions_for_care_seeking = false", "severe", "attended", 6121.39),
        ("use_attributable_fraction = false", "severe", "attended", 6157.30),
        ("exclude_referred_consultations = true", "ili", "attended", 37163.6),
    ],
)
def test_a_whole_run_gives_each_option_row(tmp_path, setting, outcome, care, cases):
    workspace = make_workspace(tmp_path, f"[burden]\n{FEW}{setting}")
    for name, table in worked_example.tables().items():
        table.to_csv(workspace.inputs / "burden" / f"{name}.csv", index=False)
    build(workspace)
    with connect_published(workspace) as connection:
        assert national(connection, outcome, care) == pytest.approx(cases, rel=1e-5)


@pytest.mark.parametrize(
    ("setting", "outcome", "care", "cases"),
    [
        ("restore_unenrolled_days = false", "severe", "attended", 5695.79 * 5 / 7),
        # H / h in place of H / h - H, with h = 100 / 220.
        ("subtract_attended = false", "severe", "not_attended", 8382.60 * 2.2 / 1.2),
    ],
)
def test_one_option_changed(chain, study, setting, outcome, care, cases):
    assert national(chain(study, FEW + setting), outcome, care) == pytest.approx(cases, rel=1e-5)


def test_the_other_readings_of_the_method_change_their_own_factors(chain, study):
    connection = chain(
        study,
        FEW + 'sentinel_share_among = "episodes"\nbase_weights = "equal"\n'
        'eligible_includes_referred = false\ndefault_relative_risks = "jackson_2013"',
    )
    factors = connection.sql("from marts.burden_factors where region = 'C' and first_month = 0")
    row = factors.df().iloc[0]
    assert row["base_admissions"] == pytest.approx(1.4 * (300 * 100 / 40 + 200 * 120 / 35))
    assert row["seeking_ratio"] == pytest.approx(0.55 / 0.655)
    assert (row["referred_share"], row["ili_age_share"]) == pytest.approx((40 / 2040, 0.295))
    excess = [-0.0025 * 3.15, 0.175 * 0.57, 0.08 * 0.96, 0.01 * 3.47, 0.025 * 2.18, 0.08 * 1.34]
    assert row["risk_adjustment"] == pytest.approx(1 + sum(excess))


def test_survey_counts_a_coarse_census_and_outside_patients_change_nothing(chain, study):
    keys = ["catchment_id", "syndrome", "highest_care"]
    study["utilisation_survey"] = study["utilisation_survey"].value_counts(keys).reset_index()
    provinces = study["province_population"]
    under_five = provinces.groupby(["province", "year"], as_index=False)["population"].sum()
    infants = provinces[provinces["age_group"] == "0-11 m"].assign(age_group="<1")
    everyone = pd.concat([infants, under_five.assign(age_group="0-4 years")])
    nation = everyone.groupby(["year", "age_group"], as_index=False)["population"].sum()
    study["province_population"] = pd.concat([everyone, nation.assign(province="Kenya")])
    untested = study["cases"].head(9).assign(rsv_result="", outpatient_before_admission="unknown")
    referred = study["cases"].tail(9).assign(referred_same_day="Yes", rsv_result="Positive")
    extra = pd.concat([untested.assign(lives_in_catchment="No"), referred])
    study["cases"] = pd.concat([study["cases"], extra.assign(case_id=extra["case_id"] + 9000)])

    connection = chain(study)

    assert national(connection, "ari", "total") == pytest.approx(317234, rel=1e-5)
    assert national(connection, "severe", "total", column="cases, country") == (
        pytest.approx(14078.4, rel=1e-5),
        "KEN",
    )
    assert set(notes(connection)) == {"blanks_as_unknown"}


def test_threads_and_row_order_do_not_change_a_bit(chain, study):
    first = chain(study, "replicates = 200")
    shuffled = {name: table.sample(frac=1, random_state=1) for name, table in study.items()}
    second = chain(shuffled, "replicates = 200", threads=4)
    for mart in ("burden_estimates", "burden_uncertainty", "burden_replicates"):
        sql = f"from marts.{mart}"
        assert first.sql(sql).fetchall() == second.sql(sql).fetchall()
