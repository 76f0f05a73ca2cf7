"""Only what changed is built, and the result is that of a build from scratch."""

import shutil

import pytest

from epitide.workspace import Workspace
from tests.operations.small_workspace import mart_checksums, rows
from tests.support import build

NEW_WEEK = "location,system,week_start,cases\nNLD,non_sentinel,2019-12-16,{cases}\n"


def built_by(workspace, summary):
    sql = f"select name from audit.fingerprints where run_id = '{summary.run_id}'"
    return {name for (name,) in rows(workspace, sql)}


@pytest.fixture
def demo(demo_workspace, tmp_path):
    return Workspace(shutil.copytree(demo_workspace.root, tmp_path / "demo"))


def test_a_run_with_nothing_new_builds_checks_and_exports_nothing(demo):
    outputs = [demo.report, *demo.exports.iterdir()]
    before = [path.stat().st_mtime_ns for path in outputs]
    checks = rows(demo, "select count(*), count(*) filter (is_current) from audit.checks")

    summary = build(demo)

    assert summary.models_built == 0
    assert built_by(demo, summary) == set()
    assert [path.stat().st_mtime_ns for path in outputs] == before
    assert rows(demo, "select count(*), count(*) filter (is_current) from audit.checks") == checks
    assert set(summary.findings) == {"seasonality", "burden", "transmission", "outlook"}


def test_only_keeps_the_other_analyses_and_says_which_are_behind(demo):
    before = mart_checksums(demo)
    settings = demo.settings_file.read_text(encoding="utf-8")
    demo.settings_file.write_text("random_seed = 99\n" + settings, encoding="utf-8")

    summary = build(demo, only="burden")

    after = mart_checksums(demo)
    changed = {name for name in before if before[name] != after[name]}
    assert "burden_estimates.csv" in changed
    assert all(name.startswith("burden") for name in changed)
    assert any("out of date" in note and "transmission" in note for note in summary.notes)


def test_a_new_week_is_built_alone_and_equals_a_one_thread_build_from_scratch(demo, tmp_path):
    (demo.inputs / "surveillance" / "late.csv").write_text(NEW_WEEK.format(cases=77))

    summary = build(demo)

    read = rows(demo, f"select input_file from audit.loads where run_id = '{summary.run_id}'")
    assert read == [("surveillance/late.csv",)]
    built = built_by(demo, summary)
    assert "marts.activity_weekly" in built
    untouched = ("burden", "transmission", "int_weather__station_days", "weather_model")
    # The counts can show the season of a study with gaps. This one has none, so nothing follows.
    assert {name for name in built if any(word in name for word in untouched)} == {
        f"intermediate.int_burden__{name}"
        for name in ("season_months", "season_factors", "record_notes")
    }
    twice = "select suite, rule from audit.checks where is_current group by all having count(*) > 1"
    assert rows(demo, twice) == []

    scratch = Workspace(tmp_path / "scratch")
    shutil.copytree(demo.inputs, scratch.inputs)
    settings = demo.settings_file.read_text(encoding="utf-8")
    scratch.settings_file.write_text(settings + "\n[compute]\nthreads = 1\n", encoding="utf-8")
    build(scratch)
    assert mart_checksums(scratch) == mart_checksums(demo)


def test_removing_an_analysis_inputs_empties_its_marts_and_retires_its_checks(demo):
    shutil.rmtree(demo.inputs / "transmission")

    summary = build(demo)

    assert "transmission" not in summary.findings
    assert rows(demo, "select count(*) from marts.transmission_seasonality") == [(0,)]
    sql = "select count(*) from audit.checks where is_current and table_name like '%transmission%'"
    assert rows(demo, sql) == [(0,)]
