"""Forecasts of a season's onset and peak, each from nothing but what was dated before it.

docs/methods/outlook.md describes the model.
"""

from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
import pyarrow as pa

from epitide._kept import Kept
from epitide._source_digest import source_digest
from epitide.jobs import JobMap, serial_map
from epitide.outlook._calendar import Calendar, fit_calendar
from epitide.outlook._curves import fit_curves
from epitide.outlook._seasons import LEAD_IN_WEEKS, WEEKS, Seasons
from epitide.outlook._shifts import SharedShift, recent_misses
from epitide.outlook._simulation import Simulator
from epitide.outlook._tracker import Tracker
from epitide.settings.surveillance import SurveillanceSettings

# Percentages and rates are forecast as counts of this size a season, or with no earlier season
# as counts whose first is this large.
_NOMINAL_TOTAL = 2000
_NOMINAL_FIRST_COUNT = 5

_REQUEST_COLUMNS = ["season_id", "forecast_date", "doubted_weeks"]
_COLUMN_TYPES = {
    "season_id": "int32",
    "forecast_date": "datetime64[s]",
    "probabilities": "object",
    "probability_too_few_cases": "float64",
    "calendar_week": "float64",
    "weather_delay_weeks": "float64",
    "neighbour_delay_weeks": "float64",
    "own_seasons": "int32",
    "other_locations": "int32",
    "reported_weeks": "int32",
    "peak_probabilities": "object",
    "drift_weeks": "float64",
}


@dataclass(frozen=True)
class _Cohort:
    """The series whose season starts on one day, the seasons before, and the forecasts wanted."""

    targets: Seasons
    earlier: Seasons
    requests: pd.DataFrame


def forecast_onsets(
    seasons: pd.DataFrame,
    weeks: pd.DataFrame,
    requests: pd.DataFrame,
    rules: SurveillanceSettings,
    seed: int,
    job_map: JobMap = serial_map,
    folder: Path | None = None,
) -> pd.DataFrame:
    """One row for each `season_id` and `forecast_date` in `requests`.

    `seasons` and `weeks` have the columns of `int_outlook__seasons` and `int_outlook__weeks`.
    A date may be up to 13 weeks before its season. A request's `doubted_weeks`, if it has any, are
    the weeks of the season whose zeros are not believed. In the result, `probabilities` and
    `peak_probabilities` hold the chance of onset and of the peak in each week of the season, from
    week 1. Series learn only from those of the same `pool`. Without that column, `measure`,
    `is_pandemic` and `tests`, they are all counts in one pool, with no pandemic and no known tests.
    A week's `relative_sd` is the standard deviation of its corrected count, as a share of it.
    Forecasts are kept in any `folder`, and made again only if their data or code change.
    """
    seasons = _with_defaults(seasons, pool=1, measure="count", is_pandemic=False)
    weeks = _with_defaults(weeks, tests=np.nan, relative_sd=0)
    requests = _with_defaults(requests, doubted_weeks=None)
    cohorts = []
    for _, pool in seasons.groupby("pool"):
        own_weeks, wanted = (
            rows[rows["season_id"].isin(pool["season_id"])] for rows in (weeks, requests)
        )
        if len(wanted):
            cohorts += _cohorts(Seasons.from_frames(pool, own_weeks), wanted)
    forecast = partial(_forecast_cohort, rules=rules, seed=seed)
    if folder:
        code = repr((source_digest(Path(__file__)), np.__version__, rules, seed))
        kept = Kept(folder, code, job_map)
        tables = kept.map(forecast, cohorts)
        kept.remove_unused()
    else:
        tables = job_map(forecast, cohorts)
    # Parquet has no dates in seconds, so kept and new tables differ in that type.
    whole = pa.concat_tables(tables or [_as_table([])], promote_options="permissive")
    return whole.to_pandas().astype(_COLUMN_TYPES)


def _as_table(rows: list[tuple]) -> pa.Table:
    frame = pd.DataFrame(rows, columns=list(_COLUMN_TYPES)).astype(_COLUMN_TYPES)
    return pa.Table.from_pandas(frame, preserve_index=False)


def _with_defaults(frame: pd.DataFrame, **defaults: Any) -> pd.DataFrame:
    return frame.assign(**{name: value for name, value in defaults.items() if name not in frame})


def _cohorts(seasons: Seasons, requests: pd.DataFrame) -> list[_Cohort]:
    requests = requests.drop_duplicates(["season_id", "forecast_date"])
    requests = requests.sort_values(["season_id", "forecast_date"])
    start = seasons.start[np.searchsorted(seasons.season_id, requests["season_id"])]
    week = (requests["forecast_date"].to_numpy("datetime64[D]") - start).astype(int) // 7 + 1
    if (week < WEEKS[0]).any() or (week > WEEKS[-1]).any():
        raise ValueError(
            f"A forecast date lies from {LEAD_IN_WEEKS} weeks before its season to its end."
        )
    fit_date = start - np.where(week < 1, 7 * LEAD_IN_WEEKS, 0)

    cohorts = []
    for _, rows in sorted(requests.groupby([start, fit_date]).indices.items()):
        earlier = seasons[seasons.end < fit_date[rows[0]]]
        is_wanted = np.isin(seasons.season_id, requests["season_id"].iloc[rows])
        is_telling = np.isin(seasons.series, earlier.series[earlier.is_in_training])
        targets = seasons[(seasons.start == start[rows[0]]) & (is_wanted | is_telling)]
        if not targets.is_count.all():
            targets, earlier = _as_counts(targets, earlier)
        # How the targets turned out is not even sent to the job.
        unknown = np.full(len(targets), np.nan)
        targets = replace(targets, total=unknown, onset=unknown, duration=unknown, curve=unknown)
        cohorts.append(_Cohort(targets, earlier, requests.iloc[rows].assign(week=week[rows])))
    return cohorts


def _as_counts(targets: Seasons, earlier: Seasons) -> tuple[Seasons, Seasons]:
    """Percentages or rates on a scale that depends neither on their unit nor on later weeks."""
    sized = earlier[earlier.total > 0]
    totals = pd.Series(sized.total).groupby(sized.series).mean()
    is_positive = targets.counts > 0
    first = targets.counts[np.arange(len(targets)), is_positive.argmax(axis=1)]
    scales = (_NOMINAL_TOTAL / totals).combine_first(
        pd.Series(_NOMINAL_FIRST_COUNT / np.where(first > 0, first, 1), targets.series)
    )

    def scaled(seasons: Seasons) -> Seasons:
        scale = scales.reindex(seasons.series).to_numpy()
        # Rounded, so that the last bit of a division cannot settle a tie.
        return replace(
            seasons,
            total=(seasons.total * scale).round(6),
            counts=(seasons.counts * scale[:, None]).round(6),
            curve=(seasons.curve * scale[:, None]).round(6),
        )

    return scaled(targets), scaled(earlier)


def _forecast_cohort(cohort: _Cohort, rules: SurveillanceSettings, seed: int) -> pa.Table:
    targets, earlier = cohort.targets, cohort.earlier
    past = earlier[earlier.is_in_training]
    calendar = fit_calendar(targets, past)
    misses = recent_misses(targets, earlier, calendar)
    curves = fit_curves(targets, past, earlier[earlier.total > 0], rules.epidemic_share_pct / 100)
    shift = SharedShift(targets, np.isin(targets.series, past.series), calendar, misses)
    tracker, simulator = Tracker(curves), Simulator(seed, rules)
    known = np.full_like(targets.counts, np.nan)
    season_weeks = ((targets.end - targets.start).astype(int) + 1) // 7

    forecasts = []
    seen = 0
    for week, requests in cohort.requests.groupby("week"):
        while WEEKS[seen] < week:
            known[:, seen] = targets.counts[:, seen]
            tracker.observe(WEEKS[seen], known[:, seen], targets.relative_sd[:, seen])
            seen += 1
        weather_delay = _weather_delay(calendar, seen)
        centre = calendar.centre + misses.drift - curves.onset_lag + weather_delay
        is_reporting = ~np.isnan(known).all(axis=1)
        timing, neighbour_delay = shift.timing(centre, tracker.evidence(), is_reporting)
        weights = tracker.weights(timing)
        for season_id, date, doubted in requests[_REQUEST_COLUMNS].to_numpy():
            row = int(np.searchsorted(targets.season_id, season_id))
            in_season = (row, slice(LEAD_IN_WEEKS, LEAD_IN_WEEKS + season_weeks[row]))
            counts = known[in_season].copy()
            reported_weeks = np.count_nonzero(~np.isnan(counts))
            if np.ndim(doubted):
                counts[np.asarray(doubted, int) - 1] = np.nan
            onsets, peaks, too_few = simulator.probabilities(
                tracker, row, weights[row], counts, targets.relative_sd[in_season]
            )
            forecasts.append(
                (
                    season_id,
                    date,
                    onsets,
                    too_few if targets.is_count[row] else 0,
                    calendar.centre[row],
                    weather_delay[row],
                    neighbour_delay[row],
                    calendar.own_seasons[row],
                    calendar.other_locations[row],
                    reported_weeks,
                    peaks,
                    misses.drift[row],
                )
            )
    return _as_table(forecasts)


def _weather_delay(calendar: Calendar, weeks_seen: int) -> np.ndarray:
    if weeks_seen == 0:
        return np.zeros_like(calendar.centre)
    return calendar.weather_delay[:, weeks_seen - 1]
