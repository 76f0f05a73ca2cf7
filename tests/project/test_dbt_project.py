"""The dbt project as a whole: its unit tests, contracts and comments."""

import os
import re
import subprocess
import sys
from collections import defaultdict

import pytest

from epitide.warehouse.database import table_names
from epitide.warehouse.dbt_invocation import parsed_project
from epitide.warehouse.graph import project_graph
from epitide.warehouse.plan import feature_tables
from epitide.warehouse.suites import project_suites
from tests.support import REPOSITORY, build, make_workspace

FIXED_COLUMNS = {
    "weather_weekly": "location week_start temp_c rh_pct dewpoint_c ah_g_m3",
    "activity_weekly": "pathogen location system season week_start cases annual_pct",
    "seasons": "pathogen location system season cases is_included exclusion_reason "
    "onset_week_start duration_weeks",
    "model_selection": "variant step predictors lag_days span cv_error is_selected",
    "predicted_onsets": "variant location season onset_week_start critical_temp_c critical_rh_pct",
    "onset_skill": "method lead_weeks n mean_error_weeks mean_abs_error_weeks",
    "epidemic_thresholds": "pathogen location system season pre_epidemic medium high very_high",
    "burden_estimates": "region is_national age_group is_age_total outcome care cases cases_lower "
    "cases_upper rate_per_100k",
    "transmission_seasonality": "scenario model quantity median lower_95 upper_95 ess r_hat",
}


@pytest.fixture(scope="module")
def marts():
    return [node.table for node in project_graph().values() if node.table.schema == "marts"]


def test_plain_dbt_builds_a_workspace_without_inputs_and_passes_the_unit_tests(tmp_path):
    workspace = make_workspace(tmp_path)
    build(workspace)
    paths = ["--target-path", tmp_path / "target", "--log-path", tmp_path / "logs"]
    dbt = subprocess.run(
        [sys.executable, "-m", "dbt.cli.main", "build", *paths],
        cwd=REPOSITORY,
        env=os.environ | {"EPITIDE_WORKSPACE": str(workspace.root)},
        capture_output=True,
        text=True,
    )
    assert dbt.returncode == 0, dbt.stdout[-6000:]
    assert "unit tests" in dbt.stdout


def test_every_mart_has_a_contract_a_grain_and_descriptions(marts):
    contracted = {
        node.name
        for node in parsed_project().nodes.values()
        if node.resource_type == "model" and node.config.contract.enforced
    }
    for table in marts:
        assert table.name.removeprefix("marts.") in contracted
        assert table.description.startswith("One row"), table.name
        assert [column.name for column in table.columns if not column.description] == []


def test_every_mart_has_a_tested_key_and_tested_joins(marts):
    tests = defaultdict(list)
    for node in parsed_project().nodes.values():
        if node.resource_type == "test":
            tests[node.attached_node.rpartition(".")[2]].append(node.test_metadata.name)
    # These name places that need have no weather or counts, or name them as a hub does.
    stand_alone = ("locations", "population", "immunisation_basis", "hub_submission")
    for table in marts:
        name, columns = table.name.removeprefix("marts."), {each.name for each in table.columns}
        assert "unique_key" in tests[name], name
        if columns & {"location", "scenario"} and name not in (*stand_alone, "transmission_fits"):
            assert {"relationships", "joins_to"} & set(tests[name]), name
    assert "accepted_values" in tests["season_status"]


@pytest.mark.parametrize("name", ["demo_warehouse", "europe_warehouse"])
def test_keys_joins_and_values_hold(name, request):
    checks = request.getfixturevalue(name).sql(
        "select rule, table_name, status from audit.checks where suite like 'dbt/%'"
    )
    assert ("Every location is in locations", "marts.seasons", "passed") in checks.fetchall()
    assert checks.filter("status != 'passed'").fetchall() == []


def test_staging_reads_nothing_further_on_and_marts_hold_only_marts():
    for node in project_graph().values():
        if node.table.schema == "staging":
            schemas = {parent.partition(".")[0] for parent in node.parents}
            assert schemas <= {"raw", "settings", "reference", "staging"}, node.dbt_name
    for node in parsed_project().nodes.values():
        if node.resource_type == "model":
            assert (node.fqn[1] == "marts") == (node.schema == "marts"), node.name


def test_only_models_of_its_own_analysis_and_stage_read_a_temporary_table(demo_warehouse):
    graph = project_graph()
    features = feature_tables(graph)
    temporary = {name for name, node in graph.items() if node.is_temporary}
    assert temporary and temporary.isdisjoint(table_names(demo_warehouse))
    assert temporary.isdisjoint(table for suite in project_suites() for table in suite.tables)
    for name, node in graph.items():
        for parent in temporary.intersection(node.parents):
            assert (graph[parent].subject, parent in features) == (node.subject, name in features)


def test_the_demos_file_is_under_50_mb(demo_workspace):
    assert demo_workspace.warehouse.stat().st_size < 50e6


def test_descriptions_reach_the_database_as_comments(marts, demo_warehouse):
    stored = demo_warehouse.execute(
        "select schema_name || '.' || table_name, column_name, comment from duckdb_columns() "
        "where schema_name in ('marts', 'audit')"
    ).fetchall()
    assert {table for table, _, _ in stored} >= {table.name for table in marts}
    assert [(table, column) for table, column, comment in stored if not comment] == []


@pytest.mark.parametrize(("mart", "columns"), FIXED_COLUMNS.items())
def test_the_core_marts_have_their_columns_and_rows_in_the_demo(demo_warehouse, mart, columns):
    assert demo_warehouse.table(f"marts.{mart}").select(*columns.split()).limit(1).fetchall()


def test_every_suite_reads_tables_of_the_project_and_ran_in_the_demo(demo_warehouse):
    ran = demo_warehouse.execute("select distinct suite from audit.checks").fetchall()
    for suite in project_suites():
        assert set(suite.tables) <= set(project_graph()), suite.name
        assert (suite.name,) in ran


def test_exposures_name_what_their_consumers_read(marts):
    exposed = {
        exposure.name: {key.rpartition(".")[2] for key in exposure.depends_on.nodes}
        for exposure in parsed_project().exposures.values()
    }
    package = REPOSITORY / "src" / "epitide"
    readers = [*package.glob("report/**/*.py"), *package.glob("findings/*.py")]
    code = "".join(path.read_text(encoding="utf-8") for path in readers)
    named = set(re.findall(r"(?:marts|audit)\.\w+", code))
    models = {name: node for name, node in project_graph().items() if node.kind != "source"}
    assert exposed["report"] == {models[name].dbt_name for name in named & set(models)}
    assert exposed["bi_tools"] == {models[table.name].dbt_name for table in marts}
