"""Loads the RSV hub's time-series.parquet, against DuckDB's own copy of it into a table."""

import argparse
import shutil
import tempfile
import time
from collections.abc import Callable
from contextlib import closing
from pathlib import Path

import duckdb

from benchmarks._support import DATA
from epitide.settings import load_settings
from epitide.warehouse.database import connect_for_writing
from epitide.warehouse.dbt_invocation import invoke_dbt
from epitide.warehouse.dictionary import create_source_tables
from epitide.warehouse.load import load_inputs
from epitide.warehouse.settings_tables import store_settings
from epitide.workspace import Workspace

_FIGURES = """
    select
        (select sum(cases) from intermediate.int_surveillance__weekly where location = 'USA'),
        (select count(distinct published_at) from raw.surveillance where system = 'nhsn')
"""


def _timed(label: str, step: Callable[[], object]) -> float:
    start = time.perf_counter()
    step()
    seconds = time.perf_counter() - start
    print(f"{label}: {seconds:.1f} s")
    return seconds


def _copy(path: Path, database: Path) -> None:
    with duckdb.connect(database) as connection:
        connection.execute("create table copied as from read_parquet(?)", [str(path)])


def _stage(workspace: Workspace) -> None:
    arguments = ["build", "--exclude-resource-type", "unit_test", "--indirect-selection", "empty"]
    arguments += ["--select", "+int_surveillance__weekly"]
    outcome = invoke_dbt(arguments, workspace, workspace.warehouse)
    if not outcome.success:
        raise SystemExit(f"Staging failed: {outcome.exception or outcome.result}")


def main() -> None:
    """Print the times and what was loaded."""
    parser = argparse.ArgumentParser(description=__doc__)
    default = DATA / "recent/rsv_hub/time-series.parquet"
    parser.add_argument("file", nargs="?", type=Path, default=default)
    path = parser.parse_args().file
    with tempfile.TemporaryDirectory() as folder:
        workspace = Workspace(Path(folder))
        (workspace.inputs / "surveillance").mkdir(parents=True)
        workspace.state.mkdir()
        workspace.settings_file.touch()
        shutil.copy(path, workspace.inputs / "surveillance")
        settings = load_settings(workspace)
        copy = _timed("DuckDB's copy", lambda: _copy(path, Path(folder) / "copy.duckdb"))
        with closing(connect_for_writing(workspace.warehouse, settings.compute)) as connection:
            create_source_tables(connection)
            store_settings(connection, settings)
            load = _timed("Load", lambda: load_inputs(connection, workspace, settings, "benchmark"))
            print(f"  {load / copy:.0f} times the copy; the limit is {max(5 * copy, 10):.0f} s")
            _timed("Staging, with dbt's start-up", lambda: _stage(workspace))
            _timed("Staging again", lambda: _stage(workspace))
            ((admissions, releases),) = connection.execute(_FIGURES).fetchall()
        print(f"{admissions:,.0f} national admissions, from the newest of {releases} releases")


if __name__ == "__main__":
    main()
