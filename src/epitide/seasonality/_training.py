"""The rows on which every candidate of one selection is compared."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import partial

import numpy as np
import pandas as pd

from epitide.seasonality import loess
from epitide.seasonality._screening import screened_predictions
from epitide.seasonality.selection import VARIABLE_UNITS, Candidate, Score
from epitide.settings.seasonality import SeasonalitySettings

SERIES_SEASON = ["location", "system", "season"]


@dataclass(frozen=True)
class TrainingSet:
    """Series-weeks that have every usable variable, in both forms, at every lag."""

    weeks: pd.DataFrame
    features: dict[tuple[str, int], np.ndarray]
    folds: np.ndarray
    series_seasons: int
    variables: list[str]
    # The percentage of series-seasons with weather that have each variable.
    coverage_pct: dict[str, float]
    # Series-seasons that have some weather, but too little to be trained on.
    left_out: pd.DataFrame

    @property
    def location_seasons(self) -> int:
        return len(np.unique(self.folds))

    @property
    def response(self) -> np.ndarray:
        return self.weeks["annual_pct"].to_numpy(float)

    def predictors(self, candidate: Candidate) -> np.ndarray:
        return np.column_stack([self.features[c, candidate.lag_days] for c in candidate.columns])

    def without(self, locations: Sequence[object]) -> "TrainingSet":
        """The same set less every row of these locations."""
        is_kept = ~self.weeks["location"].isin(locations).to_numpy()
        return replace(
            self,
            weeks=self.weeks[is_kept],
            features={key: values[is_kept] for key, values in self.features.items()},
            folds=self.folds[is_kept],
            series_seasons=self.weeks[is_kept].groupby(SERIES_SEASON).ngroups,
        )

    def error(self, predictions: np.ndarray) -> np.ndarray:
        """For each column, the mean over series-seasons of their summed squared errors."""
        return np.square(predictions - self.response[:, None]).sum(axis=0) / self.series_seasons


def training_set(panel: pd.DataFrame, settings: SeasonalitySettings) -> TrainingSet:
    """Choose the variables and rows, from a panel with one row per series-week and lag."""
    lags = settings.lags_days
    panel = panel.sort_values([*SERIES_SEASON, "week_start", "lag_days"])
    weeks = panel.iloc[:: len(lags)][[*SERIES_SEASON, "annual_pct"]].reset_index(drop=True)
    season_of_week = weeks.groupby(SERIES_SEASON).ngroup().to_numpy(int)

    def in_covered_season(has_weather: np.ndarray) -> np.ndarray:
        share = np.bincount(season_of_week, has_weather) / np.bincount(season_of_week)
        return (100 * share >= settings.min_week_coverage_pct)[season_of_week]

    def count_seasons(rows: np.ndarray) -> int:
        return len(np.unique(season_of_week[rows]))

    values, is_known = {}, {}
    for name in VARIABLE_UNITS:
        forms = [Candidate((name,), is_centred, 0).columns[0] for is_centred in (False, True)]
        for column in forms:
            values[column] = panel[column].to_numpy(float, na_value=np.nan).reshape(-1, len(lags))
        is_known[name] = np.isfinite(values[forms[0]] + values[forms[1]]).all(axis=1)

    has_any = np.any(list(is_known.values()), axis=0)
    with_weather = max(count_seasons(in_covered_season(has_any)), 1)
    coverage_pct = {
        name: 100 * count_seasons(in_covered_season(known)) / with_weather
        for name, known in is_known.items()
    }
    variables = [v for v, pct in coverage_pct.items() if pct >= settings.min_variable_coverage_pct]
    has_all = np.all([is_known[name] for name in variables or is_known], axis=0)
    is_covered = in_covered_season(has_all)
    is_used = has_all & is_covered
    return TrainingSet(
        weeks=weeks[is_used],
        features={
            (column, lag): by_lag[is_used, index]
            for column, by_lag in values.items()
            for index, lag in enumerate(lags)
        },
        folds=weeks[is_used].groupby(["location", "season"]).ngroup().to_numpy(int),
        series_seasons=count_seasons(is_used),
        variables=variables,
        coverage_pct=coverage_pct,
        left_out=weeks.loc[has_any & ~is_covered, SERIES_SEASON].drop_duplicates(),
    )


def cross_validate(
    training: TrainingSet, spans: Sequence[float], candidate: Candidate, is_screen: bool = False
) -> Score:
    """Score a candidate at its best span, holding out one location-season at a time."""
    predict = screened_predictions if is_screen else partial(loess.held_out_predictions, threads=1)
    errors = training.error(
        predict(training.predictors(candidate), training.response, training.folds, spans)
    )
    best = int(errors.argmin())
    return Score(candidate, spans[best], float(errors[best]), is_approximate=is_screen)
