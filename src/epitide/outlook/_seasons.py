"""Series-seasons as arrays, and how near they are to each other."""

from dataclasses import dataclass, fields
from typing import Self

import numpy as np
import pandas as pd

from epitide._distances import great_circle_km

# A season's weeks are preceded by the last of the season before, where an early wave shows.
LEAD_IN_WEEKS = 13
WEEKS = np.arange(1 - LEAD_IN_WEEKS, 54)

_UNKNOWN_DISTANCE_KM = 1500


@dataclass(frozen=True)
class Seasons:
    """One entry per series-season. Weekly arrays have a column for each of `WEEKS`."""

    season_id: np.ndarray
    location: np.ndarray
    series: np.ndarray
    season: np.ndarray
    start: np.ndarray
    end: np.ndarray
    start_week: np.ndarray
    latitude: np.ndarray
    longitude: np.ndarray
    is_in_training: np.ndarray
    is_pandemic: np.ndarray
    is_count: np.ndarray
    total: np.ndarray
    onset: np.ndarray
    duration: np.ndarray
    counts: np.ndarray
    relative_sd: np.ndarray
    tests: np.ndarray
    curve: np.ndarray
    weather: np.ndarray

    @classmethod
    def from_frames(cls, seasons: pd.DataFrame, weeks: pd.DataFrame) -> Self:
        seasons = seasons.sort_values("season_id")
        rows = np.searchsorted(seasons["season_id"], weeks["season_id"])
        columns = weeks["week_of_season"].to_numpy(int) - WEEKS[0]

        def each(name: str) -> np.ndarray:
            return seasons[name].to_numpy(float, na_value=np.nan)

        def weekly(name: str) -> np.ndarray:
            values = np.full((len(seasons), len(WEEKS)), np.nan)
            values[rows, columns] = weeks[name].to_numpy(float, na_value=np.nan)
            return values

        return cls(
            season_id=seasons["season_id"].to_numpy(int),
            location=seasons.groupby("location").ngroup().to_numpy(),
            series=seasons.groupby(["location", "system"]).ngroup().to_numpy(),
            season=seasons["season"].to_numpy(int),
            start=seasons["season_start"].to_numpy("datetime64[D]"),
            end=seasons["season_end"].to_numpy("datetime64[D]"),
            start_week=seasons["season_start_week"].to_numpy(int),
            latitude=each("latitude"),
            longitude=each("longitude"),
            is_in_training=seasons["is_in_training"].to_numpy(bool),
            is_pandemic=seasons["is_pandemic"].to_numpy(bool),
            is_count=(seasons["measure"] == "count").to_numpy(bool),
            total=each("total_cases"),
            onset=each("onset_week_of_season"),
            duration=each("duration_weeks"),
            counts=weekly("cases"),
            relative_sd=np.nan_to_num(weekly("relative_sd")).clip(max=1),
            tests=weekly("tests"),
            curve=weekly("curve_cases"),
            weather=np.stack([weekly("temp_anomaly_c"), weekly("rh_anomaly_pct")], axis=-1),
        )

    def __len__(self) -> int:
        return len(self.season_id)

    def __getitem__(self, rows: np.ndarray) -> Self:
        return type(self)(*(getattr(self, field.name)[rows] for field in fields(self)))


def distances_km(rows: Seasons, columns: Seasons) -> np.ndarray:
    """Great-circle distances. Places without coordinates are all equally far apart."""
    distances = great_circle_km(rows.latitude, rows.longitude, columns.latitude, columns.longitude)
    distances = np.nan_to_num(distances, nan=_UNKNOWN_DISTANCE_KM)
    return np.where(rows.location[:, None] == columns.location, 0, distances)


def normalised(weights: np.ndarray) -> np.ndarray:
    """Weights that sum to 1 along the last axis, or to 0 where there are none."""
    totals = weights.sum(axis=-1, keepdims=True)
    return weights / np.where(totals > 0, totals, 1)


def group_sums(values: np.ndarray | float, *keys: np.ndarray) -> np.ndarray:
    """For each row, the sum of `values` over the rows that have the same keys."""
    _, groups = np.unique(np.column_stack(list(map(codes, keys))), axis=0, return_inverse=True)
    sums = np.zeros((len(groups), *np.shape(values)[1:]))
    np.add.at(sums, groups.ravel(), values)
    return sums[groups.ravel()]


def codes(keys: np.ndarray) -> np.ndarray:
    """Numbers from 0 in the keys' order."""
    return np.unique(keys, return_inverse=True)[1]
