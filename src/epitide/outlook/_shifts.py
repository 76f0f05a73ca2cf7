"""How far a season may stray from the calendar, going by recent misses and by other series."""

from dataclasses import dataclass

import numpy as np

from epitide.outlook._calendar import Calendar, student_t, timing_probabilities
from epitide.outlook._seasons import Seasons, codes, distances_km, group_sums, normalised

_SHIFTS = np.arange(-26, 27)

_CALENDAR_WEIGHT_KEPT = 0.8
_MISS_WEIGHT_KEPT = 0.4
_MISS_KM = 1000
# All the neighbours' misses together count as much as this many of the location's own.
_NEIGHBOUR_MISSES = 1
_NO_MISS_WEIGHT = 0.2
# A pandemic season that brought no epidemic to time counts as a miss of this size.
_VANISHED_MISS_WEEKS = 10
_LARGEST_MISS_WEEKS = 15
_DRIFT_SHARE = 0.8
_USUAL_MISS_SD = 1.2
_WIDENING = 0.5

# The onset rule adds noise of its own, so the epidemic's timing varies less than its onset.
_OWN_SHARE_OF_SPREAD = 0.6
_SHARED_SHARE_OF_SPREAD = 0.45
_OWN_SHARE_OF_WIDENING = 0.2
_SHIFT_TAIL_DEGREES = 1
_SAME_LOCATION_WEIGHT = 1.5
_NEIGHBOUR_WEIGHT = 0.7
_NEIGHBOUR_KM = 2000
# Neighbours err together, so all of them count as no more than this many series.
_MOST_NEIGHBOURS = 8


@dataclass(frozen=True)
class Misses:
    """What the calendar's recent misses add to each series' expected onset and to its variance."""

    drift: np.ndarray
    extra_variance: np.ndarray


def recent_misses(targets: Seasons, ended: Seasons, calendar: Calendar) -> Misses:
    """Weigh the latest misses in and near each location, those of pandemic seasons too."""
    missed, miss = _misses(ended)
    is_own = targets.location[:, None] == missed.location
    recency = _MISS_WEIGHT_KEPT ** (targets.season[:, None] - missed.season - 1.0).clip(0)
    recency = recency / group_sums(1, missed.location, missed.season)
    near = ~is_own * recency / (1 + (distances_km(targets, missed) / _MISS_KM) ** 2) ** 2
    near *= _NEIGHBOUR_MISSES / np.maximum(near.sum(axis=1, keepdims=True), _NEIGHBOUR_MISSES)
    weights = is_own * recency + near
    weights /= weights.sum(axis=1, keepdims=True) + _NO_MISS_WEIGHT

    variance = calendar.spread**2
    lasting = np.where(missed.is_pandemic, 0, miss)
    mean = weights @ lasting
    squares = weights @ np.nan_to_num(miss, nan=_VANISHED_MISS_WEEKS) ** 2
    # Misses that scatter are noise, and so is a small one. Only those that agree are a drift.
    doubt = weights @ lasting**2 - mean**2 + calendar.usual_spread**2
    return Misses(
        drift=_DRIFT_SHARE * mean**3 / (mean**2 + doubt),
        extra_variance=_WIDENING * np.maximum(squares - _USUAL_MISS_SD**2 * variance, 0),
    )


def _misses(ended: Seasons) -> tuple[Seasons, np.ndarray]:
    """The seasons that had a calendar, and how much later than it each began."""
    ended = ended[ended.is_pandemic | ~np.isnan(ended.onset)]
    place, year = codes(ended.location), codes(ended.season)
    age = ended.season.max(initial=0) - ended.season
    recency = ended.is_in_training * _CALENDAR_WEIGHT_KEPT**age
    # Each season's terms go one place later, so that the running sums hold earlier seasons only.
    sums = np.zeros((place.max(initial=0) + 1, year.max(initial=0) + 2, 2))
    np.add.at(sums, (place, year + 1), np.c_[recency * np.nan_to_num(ended.onset), recency])
    onsets, weights = sums.cumsum(axis=1)[place, year].T
    is_known = weights > 0
    expected = onsets / np.where(is_known, weights, 1)
    miss = np.clip(ended.onset - expected, -_LARGEST_MISS_WEEKS, _LARGEST_MISS_WEEKS)
    return ended[is_known], miss[is_known]


class SharedShift:
    """A season's timing is the calendar's, plus a shift that neighbours share, plus its own."""

    def __init__(
        self, targets: Seasons, has_history: np.ndarray, calendar: Calendar, misses: Misses
    ) -> None:
        own_extra = _OWN_SHARE_OF_WIDENING * misses.extra_variance
        self._own_spread = np.sqrt((_OWN_SHARE_OF_SPREAD * calendar.spread) ** 2 + own_extra)
        shared_spread = np.sqrt(
            (_SHARED_SHARE_OF_SPREAD * calendar.spread) ** 2 + misses.extra_variance - own_extra
        )
        self._log_prior = np.log(student_t(_SHIFTS / shared_spread[:, None], _SHIFT_TAIL_DEGREES))
        is_own = targets.location[:, None] == targets.location
        near = ~is_own * has_history * np.exp(-distances_km(targets, targets) / _NEIGHBOUR_KM)
        self._near = _NEIGHBOUR_WEIGHT * near
        self._other_systems = _SAME_LOCATION_WEIGHT * is_own * has_history
        np.fill_diagonal(self._other_systems, 0)

    def timing(
        self, centre: np.ndarray, evidence: np.ndarray, is_reporting: np.ndarray
    ) -> tuple[np.ndarray, np.ndarray]:
        """Each series' chances of every timing, and its mean shift, given the others' counts.

        `evidence` is the likelihood of each series' counts at each timing.
        """
        by_shift = timing_probabilities(centre[:, None] + _SHIFTS, self._own_spread[:, None])
        log_likelihood = np.log(np.einsum("sdt,st->sd", by_shift, evidence))
        near = self._near * is_reporting
        near *= _MOST_NEIGHBOURS / np.maximum(near.sum(axis=1, keepdims=True), _MOST_NEIGHBOURS)
        log_chance = self._log_prior + (near + self._other_systems * is_reporting) @ log_likelihood
        chance = normalised(np.exp(log_chance - log_chance.max(axis=1, keepdims=True)))
        return np.einsum("sd,sdt->st", chance, by_shift), chance @ _SHIFTS
