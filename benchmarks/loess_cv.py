"""The full LOESS model selection against R's `loess`, one core against one core.

    python -m benchmarks.loess_cv [--r-sample N] [--skip-growth]

R is timed on N candidates of each step, with every fold and span, and scaled to the step's number
of candidates. The real panel is read from the folder that EPITIDE_SHARED names.
"""

import argparse
import os
import shutil
import subprocess
import tempfile
import time
import tracemalloc
from collections import defaultdict
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from pathlib import Path

import numpy as np
import pandas as pd

from benchmarks._support import DATA
from epitide.demo.climate import Climate, dew_point, simulate_weather
from epitide.seasonality._screening import screened_predictions, select_by_screening
from epitide.seasonality.loess import held_out_predictions
from epitide.seasonality.selection import VARIABLE_UNITS, Candidate, Score, Selection, select_model
from epitide.settings.seasonality import SeasonalitySettings

HERE = Path(__file__).resolve().parent
SPANS, LAGS = SeasonalitySettings().spans, SeasonalitySettings().lags_days


@dataclass(frozen=True)
class Panel:
    name: str
    variables: list[str]
    predictors: Callable[[Candidate], np.ndarray]
    y: np.ndarray
    folds: np.ndarray

    def cross_validate(self, candidate: Candidate, threads: int = 1, screen: bool = False) -> Score:
        predict = screened_predictions if screen else partial(held_out_predictions, threads=threads)
        predictions = predict(self.predictors(candidate), self.y, self.folds, SPANS)
        errors = np.square(predictions - self.y[:, None]).sum(axis=0)
        return Score(candidate, SPANS[errors.argmin()], errors.min(), screen)


def real_panel(path: Path) -> Panel:
    rows = pd.read_csv(path).query("season < 2018")

    def predictors(candidate: Candidate) -> np.ndarray:
        suffix = f"{'_c' * candidate.is_centred}_{candidate.lag_days}"
        return rows[[name[:4] + suffix for name in candidate.variables]].to_numpy()

    folds = rows.groupby(["location", "season"]).ngroup().to_numpy()
    return Panel("Europe", list(VARIABLE_UNITS)[:4], predictors, rows["ap"].to_numpy(), folds)


def simulated_panel(folds: int) -> Panel:
    """As in the paper, 13 series-seasons of 52 weeks to every 10 location-seasons."""
    rng = np.random.default_rng(1)
    dates = pd.date_range("2014-08-18", periods=7 * 58)
    seasons = []
    for _ in range(folds):
        climate = Climate("", 50, *rng.uniform([-8, 5, 5, 60, 6], [26, 16, 12, 82, 14]))
        temp, rh, wind, precip = simulate_weather(climate, dates, rng).to_numpy().T
        # A rule of thumb is enough to make absolute humidity as collinear as the real one.
        dewpoint, ah = dew_point(temp, rh), 0.05 * rh * np.exp(temp / 16)
        seasons.append(np.column_stack([temp, rh, dewpoint, ah, wind, precip]))
    raw = np.reshape(seasons, (folds, 58, 7, 6)).mean(axis=2)
    centred = raw - raw[:, 6:].mean(axis=1, keepdims=True)
    series = np.r_[np.arange(folds), np.arange(3 * folds // 10)]

    def predictors(candidate: Candidate) -> np.ndarray:
        first = 6 - candidate.lag_days // 7
        weeks = (centred if candidate.is_centred else raw)[series, first : first + 52]
        columns = [list(VARIABLE_UNITS).index(name) for name in candidate.variables]
        return weeks[..., columns].reshape(-1, len(columns))

    drive = predictors(Candidate(("temp", "rh"), True, 14)) @ [-0.2, 0.05]
    y = rng.gamma(2, np.exp(drive) / 2)
    return Panel("Simulated", list(VARIABLE_UNITS), predictors, y, np.repeat(series, 52))


def time_selection(panel: Panel) -> dict[int, dict[Candidate, float]]:
    """CPU seconds for each candidate of a whole selection, by step."""
    seconds: dict[int, dict[Candidate, float]] = defaultdict(dict)

    def timed(candidate: Candidate) -> Score:
        start = time.process_time()
        score = panel.cross_validate(candidate)
        seconds[len(candidate.variables)][candidate] = time.process_time() - start
        return score

    select_model(lambda candidates: list(map(timed, candidates)), panel.variables, LAGS)
    return seconds


def time_r(panel: Panel, candidate: Candidate) -> float:
    rows = pd.DataFrame(panel.predictors(candidate), columns=candidate.predictors)
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "rows.csv")
        rows.assign(y=panel.y, fold=panel.folds).to_csv(path, index=False)
        command = ["Rscript", str(HERE / "loess_cv.R"), str(path), *map(str, SPANS)]
        one_core = os.environ | {"OMP_NUM_THREADS": "1", "OPENBLAS_NUM_THREADS": "1"}
        return float(subprocess.check_output(command, env=one_core))


def compare_with_r(panel: Panel, r_sample: int) -> None:
    label = f"{panel.name}, {len(panel.y):,} rows, {len(set(panel.folds))} folds"
    steps = {}
    for step, seconds in time_selection(panel).items():
        # Evenly spaced through the step, so that nobody picks R's candidates.
        sample = [part[len(part) // 2] for part in np.array_split(list(seconds), r_sample)]
        in_r = np.mean([time_r(panel, candidate) for candidate in sample]) * len(seconds)
        steps[str(step)] = np.array([len(seconds), len(sample), sum(seconds.values()), in_r])
    steps["**all**"] = np.sum(list(steps.values()), axis=0)
    for name, (tried, sampled, ours, in_r) in steps.items():
        print(
            f"| {label} | {name} | {tried:.0f} | {sampled:.0f} | {ours:.1f} | {in_r:,.0f} "
            f"| {in_r / ours:.0f}× |",
            flush=True,
        )


def measure(panel: Panel, candidate: Candidate) -> tuple[float, float]:
    """CPU seconds and peak megabytes. Tracing sees Numba's arrays as well as NumPy's."""
    tracemalloc.start()
    start = time.process_time()
    panel.cross_validate(candidate)
    seconds, peak = time.process_time() - start, tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    if seconds < 2:  # Tracing weighs on a short run, which is cheap to repeat.
        start = time.process_time()
        panel.cross_validate(candidate)
        seconds = time.process_time() - start
    return seconds, peak / 1e6


def report_growth(candidates: list[Candidate], paper_sized: Panel) -> None:
    tenfold = simulated_panel(1000)
    print(f"\nOne candidate at {len(paper_sized.y):,} and at {len(tenfold.y):,} rows:\n")
    print("| Predictors | CPU s | at 10× | Growth | Peak MB | at 10× | Growth |")
    print("|---|---|---|---|---|---|---|")
    for candidate in candidates:
        pairs = zip(measure(paper_sized, candidate), measure(tenfold, candidate), strict=True)
        cells = " | ".join(f"{one:.3g} | {ten:.3g} | {ten / one:.0f}×" for one, ten in pairs)
        print(f"| {len(candidate.variables)} | {cells} |", flush=True)


def select(panel: Panel, screen: bool) -> tuple[Selection, float]:
    """A whole selection, and its CPU seconds."""

    def scores(candidates: list[Candidate], screen: bool = False) -> list[Score]:
        return [panel.cross_validate(each, screen=screen) for each in candidates]

    choose = partial(select_model, variables=panel.variables, lags_days=LAGS)
    start = time.process_time()
    if screen:
        selection = select_by_screening(choose, partial(scores, screen=True), scores)
    else:
        selection = choose(scores)
    return selection, time.process_time() - start


def report_screening(paper_sized: Panel) -> None:
    (exact, seconds), (screened, _) = (select(paper_sized, screen) for screen in (False, True))
    is_same = (exact.final, exact.secondary) == (screened.final, screened.secondary)
    pairs = zip(screened.scores, exact.scores, strict=True)
    gap = max(abs(ours.cv_error / true.cv_error - 1) for ours, true in pairs)
    print(f"\nAt the paper's size the screen chooses the same: {is_same}. Widest gap: {gap:.1e}.")
    tenfold, ten_seconds = select(simulated_panel(1000), screen=True)
    rescored = sum(not score.is_approximate for score in tenfold.scores)
    print(
        f"The whole selection takes {seconds:.1f} CPU s, and {ten_seconds:.0f} at ten times the "
        f"rows ({ten_seconds / seconds:.0f}×), where {rescored} candidates were scored exactly."
    )


def report_threads(panel: Panel, candidate: Candidate) -> None:
    cores, seconds = os.cpu_count() or 1, []
    for threads in (1, cores):
        start = time.perf_counter()
        for _ in range(5):
            panel.cross_validate(candidate, threads)
        seconds.append(time.perf_counter() - start)
    print(f"\n{cores} threads are {seconds[0] / seconds[1]:.1f}× as fast as one, by the clock.")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--r-sample", type=int, default=1, choices=range(1, 15), metavar="N")
    parser.add_argument("--skip-growth", action="store_true")
    options = parser.parse_args()
    if not shutil.which("Rscript"):
        parser.error("Rscript was not found. On Debian, install r-base-core.")

    candidates = [Candidate(("temp", "rh", "ah")[:size], True, 14) for size in (1, 2, 3)]
    paper_sized = simulated_panel(100)
    for candidate in candidates:  # Compiles the kernels, or loads them from the cache.
        paper_sized.cross_validate(candidate)

    real = DATA / "europe/panel.csv.gz"
    if not real.exists():
        print(f"No real panel at {real}: only the simulated one is timed.\n")
    print("| Panel | Step | Candidates | Timed in R | Epitide, CPU s | R, CPU s | Speed-up |")
    print("|---|---|---|---|---|---|---|")
    for panel in [real_panel(real), paper_sized] if real.exists() else [paper_sized]:
        compare_with_r(panel, options.r_sample)
    report_threads(paper_sized, candidates[1])
    if not options.skip_growth:
        # Three predictors use the same kernel as two, and would add minutes.
        report_growth(candidates[:2], paper_sized)
        report_screening(paper_sized)


if __name__ == "__main__":
    main()
