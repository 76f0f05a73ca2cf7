"""The three-step choice of a weather model, after Li et al. 2022 (Eurosurveillance 27(16))."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from itertools import combinations

__all__ = ["VARIABLE_UNITS", "Candidate", "Score", "Selection", "select_model"]

# The order is that in which predictors are named, and it settles ties.
VARIABLE_UNITS = {
    "temp": "c",
    "rh": "pct",
    "dewpoint": "c",
    "ah": "g_m3",
    "wind": "m_s",
    "precip": "mm",
}


@dataclass(frozen=True)
class Candidate:
    """One to three weather variables, all in the same form and at the same lag."""

    variables: tuple[str, ...]
    is_centred: bool
    lag_days: int

    @property
    def predictors(self) -> list[str]:
        """Names such as `temp` or `temp_centred`."""
        return [name + "_centred" * self.is_centred for name in self.variables]

    @property
    def columns(self) -> list[str]:
        """The predictors' feature columns, such as `temp_c` or `temp_centred_c`."""
        units = [VARIABLE_UNITS[name] for name in self.variables]
        return [f"{name}_{unit}" for name, unit in zip(self.predictors, units, strict=True)]


@dataclass(frozen=True)
class Score:
    """A candidate's least cross-validated error, and the span that gave it."""

    candidate: Candidate
    span: float
    cv_error: float
    # Whether both come from the quick screen of a large selection.
    is_approximate: bool = False


@dataclass(frozen=True)
class Selection:
    """Every score in the order tried, the final model, and the runner-up pair if there is one."""

    scores: list[Score]
    final: Score
    secondary: Score | None


def select_model(
    score: Callable[[list[Candidate]], list[Score]],
    variables: Sequence[str],
    lags_days: Sequence[int],
    kept_variables: int = 4,
    margin_pct: float = 1.0,
) -> Selection:
    """Try single variables, then pairs of the best, then the best pair with a third.

    `score` is called once for each step. A step's best model replaces the choice so far if its
    error is lower by `margin_pct`.
    """
    variables = sorted(variables, key=list(VARIABLE_UNITS).index)

    def at_every_lag(groups: Iterable[Iterable[str]], is_centred: bool) -> list[Candidate]:
        names = [tuple(sorted(group, key=variables.index)) for group in groups]
        return [Candidate(group, is_centred, lag) for group in names for lag in lags_days]

    alone = [(name,) for name in variables]
    singles = score(at_every_lag(alone, False) + at_every_lag(alone, True))
    is_centred = _centring_wins(singles)
    ranked = _best_of_each(
        single for single in singles if single.candidate.is_centred == is_centred
    )
    kept = [single.candidate.variables[0] for single in ranked[:kept_variables]]

    pairs = score(at_every_lag(combinations(kept, 2), is_centred)) if len(kept) > 1 else []
    best_pairs = _best_of_each(pairs)
    triples = []
    if len(kept) > 2:
        pair = best_pairs[0].candidate.variables
        triples = score(at_every_lag([(*pair, v) for v in kept if v not in pair], is_centred))

    final = _best_of_each(singles)[0]
    for larger in best_pairs[:1] + _best_of_each(triples)[:1]:
        if larger.cv_error < final.cv_error * (1 - margin_pct / 100):
            final = larger
    return Selection(singles + pairs + triples, final, best_pairs[1] if best_pairs[1:] else None)


def _best_of_each(scores: Iterable[Score]) -> list[Score]:
    """Each set of predictors at its best lag, the least error first."""
    best: dict[tuple[str, ...], Score] = {}
    for score in sorted(scores, key=lambda score: score.cv_error):
        best.setdefault(tuple(score.candidate.predictors), score)
    return list(best.values())


def _centring_wins(singles: list[Score]) -> bool:
    """Whether centred is the better form for most variables or, on a tie, for the best one."""
    is_centred_by_variable: dict[tuple[str, ...], bool] = {}
    for score in _best_of_each(singles):
        is_centred_by_variable.setdefault(score.candidate.variables, score.candidate.is_centred)
    votes = list(is_centred_by_variable.values())
    return votes[0] if 2 * sum(votes) == len(votes) else 2 * sum(votes) > len(votes)
