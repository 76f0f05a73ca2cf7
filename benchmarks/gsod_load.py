"""Loads simulated GSOD files, against a bare DuckDB `read_csv` of the same files.

The default is the size of the paper's data: 10 million station-days in 30,000 files, which
need about 6 GB of temporary disk. Each measurement runs in a new process, for its peak memory.
"""

import argparse
import tempfile
from collections.abc import Iterator
from pathlib import Path

import duckdb
import numpy as np
import pandas as pd

from benchmarks._support import Cost, in_new_process, stopwatch
from epitide.demo.gsod import Station, write_gsod
from epitide.pipeline import STEPS, open_run
from epitide.presets import PRESETS
from epitide.settings import parse_settings
from epitide.sources.downloads.reference import seed_rows
from epitide.warehouse.database import connect_published
from epitide.warehouse.graph import project_graph
from epitide.workspace import Workspace

_DAYS = pd.date_range("2010-01-01", "2019-12-31")
_YEARS = 10
_SHARE_REPORTED = 0.913


def _stations(count: int) -> Iterator[tuple[Station, pd.DataFrame]]:
    rng = np.random.default_rng(1)
    codes = parse_settings(PRESETS["europe-rsv"]).downloads.countries
    countries = [row for row in seed_rows("weather_countries") if row["iso3"] in codes]
    usual_c = 10 - 9 * np.cos(2 * np.pi * _DAYS.day_of_year.to_numpy() / 365)
    for number in range(count):
        country = countries[number % len(countries)]
        position = float(country["city_latitude"]), float(country["city_longitude"])
        temp_c = usual_c + rng.normal(0, 3, len(_DAYS))
        days = pd.DataFrame(
            {
                "date": _DAYS,
                "temp_c": temp_c,
                "dewpoint_c": temp_c - rng.gamma(4, 1, len(_DAYS)),
                "wind_m_s": rng.gamma(4, 1, len(_DAYS)),
                "precip_mm": rng.gamma(0.3, 6, len(_DAYS)),
            }
        )
        is_reported = rng.random(len(_DAYS)) < _SHARE_REPORTED
        yield Station(number, country["iso3"], *position), days[is_reported]


def _bare_read(workspace: Workspace, database: str) -> Cost:
    cost = stopwatch()
    with duckdb.connect(database) as connection:
        connection.execute("set enable_progress_bar = false")
        pattern = str(workspace.inputs / "weather" / "*" / "*.csv")
        connection.execute("create table days as from read_csv(?)", [pattern])
    return cost()


def _run(workspace: Workspace) -> dict[str, Cost]:
    """The cost from the start of a run to the end of each step."""
    costs = {}
    cost = stopwatch()
    with open_run(workspace, ["seasonality"]) as run:
        run.start()
        for name, step in STEPS.items():
            step(run)
            costs[name] = cost()
    return costs


def _measure(folder: Path, file_count: int) -> None:
    workspace = Workspace(folder)
    write_gsod(workspace.inputs / "weather", _stations(file_count // _YEARS))
    workspace.settings_file.write_text("simulated = true\n")
    late_file = next((workspace.inputs / "weather" / "2019").iterdir())
    late_file.rename(folder / "late.csv")

    bare = in_new_process(_bare_read, workspace, str(folder / "bare.duckdb"))
    first = in_new_process(_run, workspace)
    (folder / "late.csv").rename(late_file)
    second = in_new_process(_run, workspace)
    with connect_published(workspace) as connection:
        rows, files_read = connection.execute(
            "select (select count(*) from raw.weather), count(*) from audit.loads "
            "where run_id = (select arg_max(run_id, started_at) from audit.runs)"
        ).fetchall()[0]
    costs = {
        "Bare `read_csv` into a database file": bare,
        "Load": first["load"],
        "Load and raw checks": first["check-raw"],
        "Whole run: load, models, all checks, exports": first["publish"],
        f"Load after one new file ({files_read} read)": second["load"],
        "Whole run after one new file": second["publish"],
    }
    for label, cost in costs.items():
        print(
            f"| {file_count:,} | {rows:,} | {label} | {cost.seconds:.1f} | {cost.cpu_seconds:.1f} "
            f"| {cost.seconds / bare.seconds:.2f} | {cost.peak_gb:.2f} |",
            flush=True,
        )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--files", type=int, nargs="+", default=[3_000, 30_000])
    sizes = parser.parse_args().files
    project_graph()  # Parsing the dbt project is paid once for each installation.
    print("| Files | Station-days | Step | Seconds | CPU seconds | Times the bare read | Peak GB |")
    print("|---:|---:|---|---:|---:|---:|---:|")
    for file_count in sizes:
        with tempfile.TemporaryDirectory() as folder:
            _measure(Path(folder), file_count)


if __name__ == "__main__":
    main()
