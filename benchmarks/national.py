"""A simulated national system of 50 locations and of 500: 3 viruses, 15 seasons, 100 releases."""

import tempfile
from pathlib import Path

import numpy as np
import pandas as pd

from benchmarks._support import EPITIDE, Cost, lay_out, measure, print_table

_PEAK_WEEKS = {"rsv": 12, "influenza": 17, "sars-cov-2": 9}
_WEEKS = pd.date_range("2010-10-04", periods=14 * 52 + 20, freq="7D")
_RELEASES, _WEEKS_RESTATED = 100, 5
_SETTINGS = 'simulated = true\n[surveillance]\npathogens = ["influenza", "sars-cov-2"]\n'


def simulate(locations: int) -> pd.DataFrame:
    """The first release has every week. The others restate the newest, as late reports come."""
    rng = np.random.default_rng(1)
    series = pd.MultiIndex.from_product([_PEAK_WEEKS, range(locations)]).to_frame(index=False)
    years = np.arange(len(_WEEKS)) / 52.18
    delays = rng.normal(0, 2, (len(series), 15))[:, years.astype(int)]
    peaks = series[0].map(_PEAK_WEEKS).to_numpy()[:, None] + delays
    shape = 0.01 + np.exp(5 * (np.cos(2 * np.pi * (years - peaks / 52.18)) - 1))
    final = rng.poisson(rng.lognormal(4.5, 0.5, (len(series), 1)) * shape)
    releases: list[pd.DataFrame] = []
    for end in range(len(_WEEKS) - _RELEASES + 1, len(_WEEKS) + 1):
        weeks = np.arange(end - _WEEKS_RESTATED if releases else 0, end)
        columns = {
            "pathogen": series[0].repeat(len(weeks)),
            "location": ("District " + series[1].astype(str)).repeat(len(weeks)),
            "week_start": np.tile(_WEEKS[weeks], len(series)),
            "cases": (final[:, weeks] * (1 - 0.3 ** (end - weeks))).round().astype(int).ravel(),
            "as_of": _WEEKS[end - 1] + pd.Timedelta(days=11),
        }
        releases.append(pd.DataFrame(columns))
    return pd.concat(releases)


def _run(root: Path, locations: int) -> tuple[int, Cost, float]:
    workspace, counts = lay_out(root, {"surveillance": []}, _SETTINGS), simulate(locations)
    counts.to_parquet(workspace.inputs / "surveillance/simulated.parquet", index=False)
    cost = measure([*EPITIDE, "run", root])
    return len(counts), cost, workspace.warehouse.stat().st_size / 1e6


def main() -> None:
    with tempfile.TemporaryDirectory() as name:
        runs = {count: _run(Path(name, str(count)), count) for count in (50, 500)}
    figures = {
        n: [rows, cost.seconds, 1000 * cost.peak_gb, mb] for n, (rows, cost, mb) in runs.items()
    }
    ratios = [f"{ten / one:.1f}" for one, ten in zip(*figures.values(), strict=True)]
    print_table(
        "From scratch",
        ["Locations", "Input rows", "Seconds", "Peak memory, MB", "Warehouse, MB"],
        [*([n, *(f"{v:,.0f}" for v in row)] for n, row in figures.items()), ["Ratio", *ratios]],
    )


if __name__ == "__main__":
    main()
