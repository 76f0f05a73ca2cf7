"""The commands, as a user types them."""

import csv
import io
import json
import re
import subprocess
import sys

import httpx
import pytest

from epitide.cli import main
from epitide.workspace import Workspace
from tests.operations.small_workspace import checksum, locations, rows, write_counts
from tests.operations.test_own_project import TOTALS, put
from tests.support import EPITIDE, build, run_command


def test_init_then_run_ends_with_findings_and_keeps_library_logs_off_the_terminal(tmp_path):
    workspace = Workspace(tmp_path / "my données")
    assert run_command("init", workspace.root).returncode == 0
    write_counts(workspace)

    run = run_command("run", cwd=workspace.root)

    assert (run.returncode, run.stderr) == (0, "")
    assert "Skipped burden: it needs" in run.stdout
    assert run.stdout.index("\nSeasonality\n") < run.stdout.index("\nOutputs\n")
    assert "Flow run" not in run.stdout
    assert "Finished in state Completed" in (workspace.logs / "epitide.log").read_text()
    assert locations(workspace) == {"Northland"}
    assert workspace.report.exists()
    stages = rows(workspace, "select distinct stage from audit.checks where status = 'passed'")
    assert set(stages) == {("raw",), ("features",), ("results",)}


def test_init_keeps_what_is_there(tmp_path, capsys):
    (tmp_path / "epitide.toml").write_text("random_seed = 5\n")
    assert main(["init", str(tmp_path)]) == 0
    assert main(["init", str(tmp_path), "--preset", "us-rsv"]) == 1
    assert "would overwrite" in capsys.readouterr().err
    assert (tmp_path / "epitide.toml").read_text() == "random_seed = 5\n"


def test_the_demo_refuses_a_folder_that_holds_other_files(tmp_path, capsys):
    (tmp_path / "real.csv").write_text("mine")
    assert main(["demo", str(tmp_path)]) == 1
    assert "not empty" in capsys.readouterr().err
    assert [path.name for path in tmp_path.iterdir()] == ["real.csv"]


def test_run_outside_a_workspace_says_how_to_make_one(tmp_path, capsys):
    assert main(["run", str(tmp_path)]) == 1
    assert "epitide init" in capsys.readouterr().err
    assert not any(tmp_path.iterdir())


@pytest.fixture
def query(small_workspace, capsys):
    def run(*arguments):
        status = main(["query", "-w", str(small_workspace.root), *arguments])
        return status, capsys.readouterr()

    return run


def test_query_prints_a_table_csv_and_json(query):
    sql = "select '=1+1' as name, -1.5 as value, null as gap, date '2020-01-06' as week"
    assert query(sql)[1].out.splitlines()[2].split() == ["=1+1", "-1.5", "NULL", "2020-01-06"]
    assert list(csv.reader(io.StringIO(query(sql, "--format", "csv")[1].out))) == [
        ["name", "value", "gap", "week"],
        ["'=1+1", "-1.5", "", "2020-01-06"],
    ]
    assert json.loads(query(sql, "--format", "json")[1].out) == [
        {"name": "=1+1", "value": -1.5, "gap": None, "week": "2020-01-06"}
    ]


@pytest.mark.parametrize(
    "sql",
    [
        "show tables from marts",
        "describe marts.seasons",
        "pivot marts.seasons on season using sum(cases) group by location",
    ],
)
def test_query_takes_duckdbs_other_ways_of_reading(query, sql):
    status, printed = query(sql)
    assert status == 0
    assert len(printed.out.splitlines()) > 2


def test_query_writes_nothing(query, small_workspace, tmp_path):
    before = checksum(small_workspace.warehouse)
    copy = f"copy marts.seasons to '{tmp_path / 'out.csv'}'"
    for sql in ("drop table marts.seasons", copy, f"select 1; {copy}"):
        status, printed = query(sql)
        assert status == 1
        assert "read-only" in printed.err
    assert checksum(small_workspace.warehouse) == before
    assert not any(tmp_path.iterdir())


def test_a_wrong_query_gets_duckdbs_advice_and_no_traceback(query):
    status, printed = query("select * from marts.season")
    assert status == 1
    assert "seasons" in printed.err
    assert "Traceback" not in printed.err


def test_help_and_query_import_no_slow_library(small_workspace):
    script = (
        "import sys; from epitide.cli import main;"
        f"main(['query', '-w', {str(small_workspace.root)!r}, 'select 1']);"
        "slow = {'pandas', 'numpy', 'pydantic', 'prefect', 'dbt', 'great_expectations'};"
        "print(sorted(slow & set(sys.modules)))"
    )
    printed = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True)
    assert printed.stdout.splitlines()[-1] == "[]"


def test_docs_serves_the_lineage_the_dictionary_and_the_consumers(workspace):
    put(workspace, "models/totals.sql", TOTALS)
    checks = "[{rule: Named, severity: warning, expect: column_values_to_be_in_set, with: %s}]"
    checks %= "{column: location, value_set: [a]}"
    query = "select '<img src=x onerror=f()>' as location"
    suite = f'{{table: marts.seasons, query: "{query}", checks: {checks}}}'
    put(workspace, "expectations/results/named.yml", suite)
    build(workspace)
    before = checksum(workspace.warehouse)
    command = [*EPITIDE, "docs", str(workspace.root), "--port", "0"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as server:
        try:
            (address,) = (word for word in server.stdout.readline().split() if "://" in word)
            assert address.startswith("http://127.0.0.1:")
            with httpx.Client(base_url=address, trust_env=False) as client:
                assert "dbt Docs" in client.get("index.html").text
                manifest = client.get("manifest.json").json()
                catalog = client.get("catalog.json").json()
                index = client.get("checks/").text
                links = set(re.findall(r"validations/[\w./-]+\.html", index))
                (ours,) = (client.get(f"checks/{to}").text for to in links if "named" in to)
            assert server.stdout.readline().endswith("checks/\n")
            hosts = server.stdout.readline()
        finally:
            server.terminate()
    assert len(links) > 5 and "raw_surveillance" in index
    assert "img src=x onerror" in ours and "<img" not in ours + index
    loaded = re.findall(r'<(?:script|link)[^>]*"https://(.*?)/', ours + index)
    assert loaded and all(host in hosts for host in loaded)
    assert manifest["parent_map"]["model.workspace.totals"] == ["model.epitide.seasons"]
    assert manifest["parent_map"]["model.epitide.seasons"]
    assert "model.epitide.seasons" in manifest["parent_map"]["exposure.epitide.report"]
    assert catalog["nodes"]["model.epitide.seasons"]["columns"]["onset_week_start"]["comment"]
    assert checksum(workspace.warehouse) == before
