"""The real `epitide` command, beside the last release and its bare start-up of Prefect.

Every run is a new process, and the two versions take turns. The demo comes first, and fills each
version's caches for the rest. The transmission fits are of the two published data sets.
"""

import argparse
import sys
import tempfile
from pathlib import Path

from benchmarks._support import EPITIDE, lay_out, measure, print_table, released
from benchmarks.transmission import FILES

EUROPE_WEATHER = {"weather": ["europe/weather_daily.csv.gz"]}
EUROPE_SETTINGS = "[seasonality]\nfirst_season = 2010\nlast_season = 2018\n"
FLUNET = "surveillance/flunet/VIW_FNT_2023-02-14.csv.gz"
_NEW_WEEK = "location,system,week_start,cases\nNLD,non_sentinel,2023-02-20,40\n"
_START_UP = "Prefect's start-up: an empty flow"
_EMPTY_FLOW = """
import gc
from epitide.orchestration import prefect_server
gc.set_threshold(200_000, 20, 20)
with prefect_server():
    from prefect import flow
    flow(lambda: None)()
"""


def _commands(folder: Path) -> dict[str, list[object]]:
    europe = lay_out(
        folder / "europe", EUROPE_WEATHER | {"surveillance": [FLUNET]}, EUROPE_SETTINGS
    ).root
    fits = lay_out(folder / "fits", FILES)
    return {
        "The demo, with nothing yet compiled or cached": [*EPITIDE, "demo", folder / "demo"],
        _START_UP: [sys.executable, "-c", _EMPTY_FLOW],
        "Europe, from scratch": [*EPITIDE, "run", europe],
        "Europe, nothing changed": [*EPITIDE, "run", europe],
        "Europe, one new week": [*EPITIDE, "run", europe],
        "Both transmission fits": [*EPITIDE, "run", fits.root, "--only=transmission"],
    }


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--skip-fits", action="store_true", help="they take the most time")
    count = -1 if parser.parse_args().skip_fits else None
    with tempfile.TemporaryDirectory() as name:
        old, new = Path(name, "old"), Path(name, "new")
        variables = {old: released(old), new: {"EPITIDE_CACHE_DIR": str(new / "cache")}}
        commands = {folder: _commands(folder) for folder in variables}
        costs = {}
        for label in list(commands[new])[:count]:
            for folder in variables if "new week" in label else ():
                (folder / "europe/inputs/surveillance/week.csv").write_text(_NEW_WEEK, "utf-8")
            costs[label] = [measure(commands[each][label], variables[each]) for each in variables]
        sizes = [(each / "demo/warehouse.duckdb").stat().st_size / 1e6 for each in variables]

    unit = costs[_START_UP][0].seconds
    print_table(
        "The demo's file takes {:.0f} MB in the release, and {:.0f} MB now.".format(*sizes),
        ["Run", "Release, s", "Now, s", "Share", "Start-ups", "Peak memory, GB"],
        (
            [
                label,
                *(f"{cost.seconds:.1f}" for cost in (before, now)),
                f"{now.seconds / before.seconds:.2f}",
                f"{now.seconds / unit:.1f}",
                f"{now.peak_gb:.2f}",
            ]
            for label, (before, now) in costs.items()
        ),
    )


if __name__ == "__main__":
    main()
