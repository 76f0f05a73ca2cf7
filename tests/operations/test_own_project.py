"""A workspace's own dbt models and Great Expectations suites."""

import re

import pandas as pd
import pytest

from epitide import pipeline
from epitide.errors import EpitideError
from tests.operations.small_workspace import checksum, rows, write_counts
from tests.support import REPOSITORY, build

TOTALS = "select location, sum(cases) as cases from {{ ref('seasons') }} group by location"
TESTED = """
models:
  - name: totals
    description: One row per location.
    columns:
      - {name: location, data_tests: [unique]}
      - {name: cases, description: All cases.}
"""
SUITE = """
table: {table}
checks:
  - rule: Cases stay under {most}
    severity: {severity}
    expect: column_values_to_be_between
    with: {{column: cases, max_value: {most}}}
"""


def put(workspace, name, text, encoding="utf-8"):
    path = workspace.root / name
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(text, encoding=encoding)
    return path


def suite(table, most=10_000, severity="critical"):
    return SUITE.format(table=table, most=most, severity=severity)


def test_they_are_built_tested_exported_kept_up_to_date_and_removed(workspace, monkeypatch):
    put(workspace, "models/totals.sql", TOTALS, "utf-8-sig")
    put(workspace, "models/schema.yml", TESTED, "utf-16")
    put(workspace, "seeds/boards.csv", "location,board\nNorthland,=North\n")
    view = "{{ config(materialized='view', schema='marts') }} select * from {{ ref('totals') }}"
    put(workspace, "models/marts/forecasts.sql", view + " natural join {{ ref('boards') }}")
    put(workspace, "expectations/raw/low.yml", suite("raw.surveillance", 50, "warning"))
    put(workspace, "expectations/raw/mine.yml", suite("custom.totals"))
    ours = checksum(workspace.exports / "forecasts.csv")

    summary = build(workspace)
    assert summary.models_built == 2
    ((total,),) = rows(workspace, "select sum(cases) from marts.seasons")
    assert rows(workspace, "from custom.forecasts") == [("Northland", total, "=North")]
    assert pd.read_parquet(workspace.exports / "totals.parquet")["cases"].tolist() == [total]
    assert "'=North" in (workspace.exports / "custom.forecasts.csv").read_text("utf-8-sig")
    assert checksum(workspace.exports / "forecasts.csv") == ours
    comments = "select comment from duckdb_tables() where table_name = 'totals'"
    assert rows(workspace, comments) == [("One row per location.",)]
    checks = "select suite, stage, status from audit.checks where is_current and 'custom' in suite"
    assert set(rows(workspace, checks)) == {
        ("custom/raw/low.yml", "raw", "failed"),
        ("custom/raw/mine.yml", "raw", "passed"),
        ("dbt/custom/unique_totals_location", "results", "passed"),
    }
    assert any("expectations/raw/low.yml" in each.explain() for each in summary.failed_checks)
    assert build(workspace).models_built == 0

    write_counts(workspace, "south.csv", "Southland")
    monkeypatch.setattr(pipeline, "code_fingerprint", lambda: "the next release")
    build(workspace)
    assert len(pd.read_csv(workspace.exports / "totals.csv")) == 2

    for path in [*workspace.root.glob("models/**/*.*"), *workspace.root.glob("expectations/*/*")]:
        path.unlink()
    build(workspace)
    assert rows(workspace, "from duckdb_tables() where schema_name = 'custom'") == []
    assert rows(workspace, checks) == []
    assert not list(workspace.exports.glob("totals.*"))


@pytest.mark.parametrize(
    ("name", "text", "cause"),
    [
        ("models/bad.sql", "select casse from {{ ref('seasons') }}", "casse"),
        ("models/bad.sql", "select * from {{ ref('seasns') }}", "seasns"),
        ("models/bad.sql", "select * from {{ ref('seasons' }}", "line 1"),
        ("models/bad.yml", "models: [a", "yntax"),
        ("tests/bad.sql", "select * from {{ ref('totals') }}", "Bad"),
        ("expectations/bad.yml", suite("marts.seasons"), "has no stage"),
        ("expectations/raw/bad.yml", "table: [a", "not valid YAML"),
        ("expectations/raw/bad.yml", suite("raw.surveillance", severity="grave"), "severity"),
        ("expectations/raw/bad.yml", suite("raw.surveillance", 50), "stay under 50"),
        ("expectations/results/bad.yml", suite("marts.seasns"), "seasns"),
        ("expectations/results/bad.yml", suite("marts.locations"), "cases"),
        ("expectations/results/bad.yml", suite("marts.seasons").replace("_be_", "_b_"), "_b_"),
        (
            "expectations/results/bad.yml",
            "{table: marts.burden_notes, checks: [{rule: Has rows, severity: critical, "
            "expect: table_row_count_to_be_between, with: {min_value: 1}}]}",
            "Has rows",
        ),
    ],
)
def test_a_mistake_names_the_users_file_and_publishes_nothing(workspace, name, text, cause):
    if name.startswith(("models", "tests")):
        put(workspace, "models/totals.sql", TOTALS)
    put(workspace, name, text)
    before = checksum(workspace.warehouse)
    with pytest.raises(EpitideError) as raised:
        build(workspace)
    assert name in str(raised.value) and cause in str(raised.value)
    assert checksum(workspace.warehouse) == before
    assert not (workspace.exports / "totals.csv").exists()


def test_what_the_marts_withhold_does_not_leave_through_a_model(workspace):
    workspace.settings_file.write_text("[privacy]\nsmallest_count = 5\n")
    ages = "location,week_start,age_group,cases\n" + "".join(
        f"Town,2018-01-{day:02},{age},{cases}\n"
        for day, counts in ((1, (2, 30)), (8, (20, 30)))
        for age, cases in zip(("0-4", "5+"), counts, strict=True)
    )
    put(workspace, "inputs/surveillance/ages.csv", ages)
    young = "select week_start, cases from {{ ref('activity_by_age') }} where age_group = '0-4'"
    put(workspace, "models/young.sql", "{{ config(materialized='ephemeral') }}" + young)
    put(workspace, "models/copied.sql", "select * from {{ ref('young') }} -- as it is")
    put(workspace, "models/again.sql", "select * from {{ ref('copied') }}")
    put(workspace, "models/patients.sql", 'select * from "raw" . Burden_Cases')
    put(workspace, "models/of_patients.sql", "select count(*) as n from {{ ref('patients') }}")

    warnings = build(workspace, "seasonality").warnings
    assert rows(workspace, "select cases from custom.again order by week_start") == [(2,), (20,)]
    assert pd.read_csv(workspace.exports / "again.csv")["cases"].fillna(-1).tolist() == [-1, 20]
    assert not list(workspace.exports.glob("*patients*"))
    assert sum("is built but not exported" in warning for warning in warnings) == 2


def test_the_manuals_examples_work(workspace):
    page = (REPOSITORY / "docs/extending.md").read_text(encoding="utf-8")
    files = re.findall(r"`((?:models|expectations)/[\w/]+\.\w+)`:\n\n```\w+\n(.*?)```", page, re.S)
    assert len(files) == 3
    for name, text in files:
        put(workspace, name, text)
    build(workspace)
    assert rows(workspace, "select location from custom.latest_onsets") == [("Northland",)]
    assert len(rows(workspace, "from audit.checks where suite ~ '.*custom.*'")) == 2
