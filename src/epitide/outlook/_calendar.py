"""When onset is expected before any of the season's counts are known."""

from dataclasses import dataclass

import numpy as np

from epitide.outlook._seasons import WEEKS, Seasons, distances_km, group_sums, normalised

_WEIGHT_KEPT_PER_SEASON = 0.8
_OTHER_SYSTEM_WEIGHT = 0.7
_NEIGHBOUR_KM = 500
_KM_PER_WEEK_OF_DOUBT = 500
_TAIL_DEGREES = 4
# An onset this many standard deviations from the others has half the weight.
_FREAK_SD = 4
_ANY_WEEK_PROBABILITY = 0.03
# Short histories are padded with this many seasons of the spread seen nearby.
_BORROWED_SEASONS = 1.5
_WEATHER_WEEKS = 8
# Before any evidence: the standard deviation of the delay per °C and per point of humidity.
_WEATHER_EFFECT_SD = np.array([0.3, 0.1])

# What stands in for earlier seasons when there are none.
_DEFAULT_ONSET = 18
_DEFAULT_ONSET_SD = 10
_DEFAULT_DURATION = 12
_DEFAULT_SD_PER_EPIDEMIC_WEEK = 0.18


@dataclass(frozen=True)
class Calendar:
    """Each series' expected onset week, its spread, and the weather's effect week by week."""

    centre: np.ndarray
    spread: np.ndarray
    usual_spread: np.ndarray
    weather_delay: np.ndarray
    own_seasons: np.ndarray
    other_locations: np.ndarray


def fit_calendar(targets: Seasons, past: Seasons) -> Calendar:
    """Blend each location's earlier onsets with its neighbours', each by its precision."""
    is_own = targets.location[:, None] == past.location
    is_neighbour = ~is_own & (targets.start_week[:, None] == past.start_week)
    distance = distances_km(targets, past)
    age = targets.season[:, None] - past.season
    # Ages count from the location's latest season, so that an old history still outweighs others.
    age = age - np.min(age, axis=1, where=is_own, initial=age.max(initial=0))[:, None]
    recency = normalised(_WEIGHT_KEPT_PER_SEASON ** age.astype(float))

    own = is_own * recency
    own = normalised(
        own * np.where(targets.series[:, None] == past.series, 1, _OTHER_SYSTEM_WEIGHT)
    )
    near = normalised(is_neighbour * recency / (1 + (distance / _NEIGHBOUR_KM) ** 2) ** 2)
    per_season = 1 / group_sums(1, past.location, past.season)
    own_seasons = np.rint(is_own @ per_season).astype(int)
    has_own, has_near = own_seasons > 0, is_neighbour.any(axis=1)

    duration = np.select(
        [has_own, has_near], [own @ past.duration, near @ past.duration], _DEFAULT_DURATION
    )
    usual_variance = duration**2 * _relative_variance(past, near, per_season)
    own_centre = _robust_mean(past.onset, own, usual_variance)
    squares = own_seasons * (own * (past.onset - own_centre[:, None]) ** 2).sum(axis=1)
    own_variance = (_BORROWED_SEASONS * usual_variance + squares) / (
        _BORROWED_SEASONS + np.maximum(own_seasons - 1, 0)
    )

    near_centre = np.where(has_near, near @ past.onset, _DEFAULT_ONSET)
    near_variance = np.where(
        has_near,
        (near * (past.onset - near_centre[:, None]) ** 2).sum(axis=1)
        + ((near * distance).sum(axis=1) / _KM_PER_WEEK_OF_DOUBT) ** 2
        + usual_variance,
        _DEFAULT_ONSET_SD**2,
    )

    own_precision = own_seasons / own_variance
    own_share = own_precision / (own_precision + 1 / near_variance)
    centre = own_share * own_centre + (1 - own_share) * near_centre
    variance = np.where(has_own, own_variance + (1 - own_share) * near_variance, near_variance)
    per_location = 1 / group_sums(1, past.location)
    return Calendar(
        centre=centre,
        spread=np.sqrt(variance),
        usual_spread=np.sqrt(usual_variance),
        weather_delay=np.cumsum(_weather_by_week(targets, centre) @ _weather_effects(past), axis=1),
        own_seasons=own_seasons,
        other_locations=np.rint(is_neighbour @ per_location).astype(int),
    )


def timing_probabilities(centre: np.ndarray, spread: np.ndarray) -> np.ndarray:
    """A Student-t distribution over `WEEKS` for each series, which rules no week out."""
    density = student_t((WEEKS - centre[..., None]) / spread[..., None], _TAIL_DEGREES)
    return (1 - _ANY_WEEK_PROBABILITY) * density + _ANY_WEEK_PROBABILITY / len(WEEKS)


def student_t(distances: np.ndarray, degrees: float) -> np.ndarray:
    """Chances that sum to 1 over the last axis, which holds distances in units of the scale."""
    return normalised((1 + distances**2 / degrees) ** (-(degrees + 1) / 2))


def _location_means(past: Seasons, values: np.ndarray) -> np.ndarray:
    return (group_sums(values, past.location).T / group_sums(1, past.location)).T


def _relative_variance(past: Seasons, near: np.ndarray, per_season: np.ndarray) -> np.ndarray:
    """How much onset varies nearby from year to year, relative to the epidemic's duration."""
    seasons = group_sums(per_season, past.location)
    residuals = past.onset - _location_means(past, past.onset)
    relative = residuals / _location_means(past, past.duration)
    # The neighbours count as several seasons, and the default as one.
    weights = 2 * _BORROWED_SEASONS * near
    return (weights @ relative**2 + _DEFAULT_SD_PER_EPIDEMIC_WEEK**2) / (
        weights @ (1 - 1 / seasons) + 1
    )


def _robust_mean(onsets: np.ndarray, weights: np.ndarray, variance: np.ndarray) -> np.ndarray:
    """A weighted mean in which one freak season counts for little."""
    centre = weights @ onsets
    for _ in range(10):
        outlying = (onsets - centre[:, None]) ** 2 / variance[:, None]
        centre = normalised(weights / (_FREAK_SD**2 + outlying)) @ onsets
    return centre


def _weather_by_week(seasons: Seasons, usual_onset: np.ndarray) -> np.ndarray:
    """Each week's part in the mean anomaly before the usual onset. Unknown weeks are normal."""
    weeks_before = np.rint(usual_onset)[:, None] - WEEKS
    is_in_window = (weeks_before >= 1) & (weeks_before <= _WEATHER_WEEKS)
    return np.nan_to_num(seasons.weather) * is_in_window[..., None] / _WEATHER_WEEKS


def _weather_effects(past: Seasons) -> np.ndarray:
    """Weeks of delay per unit of each anomaly, by ridge regression within locations."""
    usual_onset = _location_means(past, past.onset)
    anomalies = _weather_by_week(past, usual_onset).sum(axis=1)
    anomalies = anomalies - _location_means(past, anomalies)
    noise = _DEFAULT_SD_PER_EPIDEMIC_WEEK * _location_means(past, past.duration)
    # Locations share their weather and their early years, so a whole season is one observation.
    has_weather = anomalies.any(axis=1)
    sharing = np.maximum(group_sums(has_weather, past.season), 1)
    weighted = anomalies.T / (noise**2 * sharing)
    return np.linalg.solve(
        weighted @ anomalies + np.diag(_WEATHER_EFFECT_SD**-2),
        weighted @ (past.onset - usual_onset),
    )
