"""After each fault the published warehouse is whole, and the next run needs no help."""

import shutil
import subprocess
import sys
from pathlib import Path

import duckdb
import pytest

from epitide.cli import main
from epitide.errors import EpitideError
from epitide.pipeline import STEPS, open_run
from epitide.warehouse.database import write_ahead_log
from tests.operations.doomed_runs import ONLY, kill_run, run_on_full_disk
from tests.operations.small_workspace import checksum, locations, rows, write_counts
from tests.support import build, run_command

STAGES = [
    "Reading input files",
    "Checking raw",
    "Building features",
    "Checking features",
    "Building results",
    "Checking results",
    "Exporting marts",
    "Before the swap",
]
ERVISS_HEADER = (
    "survtype,countryname,yearweek,pathogen,pathogentype,pathogensubtype,indicator,age,value\n"
)


def publish_erviss_week(workspace, week):
    """A publisher's rolling file, which replaces the last one and lacks its weeks."""
    row = f"non-sentinel,Austria,2018-W{week},RSV,RSV,RSV,detections,total,{week}\n"
    (workspace.inputs / "surveillance" / "erviss.csv").write_text(ERVISS_HEADER + row)


def test_a_run_killed_in_each_stage_loses_nothing(workspace):
    before = checksum(workspace.warehouse)
    # Each run also shows that the one before it left nothing in the way.
    for week, stage in enumerate(STAGES, start=10):
        publish_erviss_week(workspace, week)
        kill_run(workspace, stage)
        assert checksum(workspace.warehouse) == before, stage

    publish_erviss_week(workspace, 18)
    kill_run(workspace, "After the swap")
    weeks = rows(workspace, "select cases from raw.surveillance where location = 'AUT'")
    # The first run died before it had loaded its file; every later vintage was loaded.
    assert {cases for (cases,) in weeks} >= set(range(11, 19))
    assert rows(workspace, "select count(*) from audit.runs where status = 'interrupted'") == [(8,)]

    assert "AUT" not in (workspace.exports / "seasons.csv").read_text(encoding="utf-8")
    summary = build(workspace, ONLY)
    assert summary.models_built == 0
    assert "AUT" in (workspace.exports / "seasons.csv").read_text(encoding="utf-8")


def test_the_run_after_a_killed_one_says_what_happened(workspace):
    kill_run(workspace, "Reading input files")
    assert any("was interrupted" in note for note in build(workspace).notes)
    assert not any("was interrupted" in note for note in build(workspace).notes)


def test_a_full_disk_is_named_and_the_build_gives_its_space_back(workspace):
    before = checksum(workspace.warehouse)
    write_counts(workspace, "south.csv", "Southland")
    size = workspace.warehouse.stat().st_size
    # No room to copy the warehouse, and then no room for the copy to grow.
    for room in (size // 2, size):
        assert "is full. The published warehouse is whole." in run_on_full_disk(workspace, room)
        assert checksum(workspace.warehouse) == before
        assert not workspace.build.parent.exists()
    build(workspace, ONLY)
    assert locations(workspace) == {"Northland", "Southland"}


def test_a_stale_write_ahead_log_is_never_replayed(workspace, capsys):
    careless_client = (
        "import duckdb, os, sys; connection = duckdb.connect(sys.argv[1]);"
        "connection.execute('delete from marts.seasons'); os._exit(0)"
    )
    subprocess.run([sys.executable, "-c", careless_client, workspace.warehouse], check=True)
    assert write_ahead_log(workspace.warehouse).exists()
    assert main(["query", "-w", str(workspace.root), "from marts.seasons"]) == 1
    assert "warehouse.duckdb.wal" in capsys.readouterr().err

    summary = build(workspace)

    assert any("opened the warehouse for writing" in warning for warning in summary.warnings)
    assert locations(workspace) == {"Northland"}
    assert list((workspace.state / "set-aside").glob("*.wal"))


def test_a_second_run_is_turned_away_while_the_first_goes_on(workspace):
    with open_run(workspace) as first:
        first.start()
        second = run_command("run", workspace.root)
        for step in STEPS.values():
            step(first)
    assert second.returncode == 1
    assert "Another run is building" in second.stderr
    assert rows(workspace, "select max(run_id) from audit.runs") == [(first.record.run_id,)]


def test_a_failed_critical_check_stops_the_run_and_is_on_record_afterwards(workspace, capsys):
    before = checksum(workspace.warehouse)
    bad = workspace.inputs / "locations.csv"
    bad.write_text("location,parent\nNorthland,Upland\nUpland,Northland\n")

    with pytest.raises(EpitideError) as failure:
        build(workspace)

    message = str(failure.value)
    assert "critical check failed" in message
    assert 'intermediate.int_locations__places: "No location is its own parent' in message
    assert "fails for 2 of 2 rows" in message
    assert "location=Northland" in message
    assert checksum(workspace.warehouse) == before
    sql = "select count(*) from audit.checks where status = 'failed' and severity = 'critical'"
    assert main(["query", "-w", str(workspace.root), "--failed", "-f", "csv", sql]) == 0
    assert int(capsys.readouterr().out.split()[-1]) > 0

    bad.unlink()
    build(workspace)
    statuses = rows(workspace, "select status from audit.runs order by run_id")
    assert statuses == [("succeeded",), ("failed",), ("succeeded",)]
    assert rows(workspace, sql) != [(0,)]
    assert rows(workspace, f"{sql} and is_current") == [(0,)]


def test_a_refused_swap_keeps_the_new_build_and_the_exports(workspace, monkeypatch):
    before = checksum(workspace.warehouse)
    shutil.rmtree(workspace.exports)
    rename = Path.replace

    def as_on_windows(source, target):
        if target == workspace.warehouse:
            raise PermissionError("The file is being used by another process")
        return rename(source, target)

    with monkeypatch.context() as patch:
        patch.setattr(Path, "replace", as_on_windows)
        with pytest.raises(EpitideError, match=r"warehouse_new\.duckdb.*Close that program"):
            build(workspace)

    waiting = workspace.root / "warehouse_new.duckdb"
    assert checksum(workspace.warehouse) == before
    assert (workspace.exports / "seasons.parquet").exists()
    with duckdb.connect(waiting, read_only=True) as connection:
        assert connection.execute("select count(*) from audit.runs").fetchall() == [(2,)]
    build(workspace)
    assert not waiting.exists()


def test_a_damaged_warehouse_is_not_overwritten(workspace):
    workspace.warehouse.write_bytes(b"not a database" * 1000)
    with pytest.raises(EpitideError, match="damaged"):
        build(workspace)
    assert workspace.warehouse.read_bytes().startswith(b"not a database")
