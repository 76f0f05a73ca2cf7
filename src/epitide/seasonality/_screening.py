"""Selection among many rows: screen every candidate on a grid, and score the close ones exactly.

The screen gives a row the weight of its cell's centre, so one set of sums serves a whole cell, and
the held-out fold's own part is subtracted from it. The equations still hold each row's exact
terms, and the fit is evaluated at the row itself. Time grows in proportion to the rows.
"""

from collections.abc import Callable, Sequence
from dataclasses import replace

import numpy as np

from epitide.seasonality import _loess_kernel as kernel
from epitide.seasonality._loess_solver import solve_all
from epitide.seasonality._loess_vectors import WIDE
from epitide.seasonality.loess import _checked, _padded, _Smoother
from epitide.seasonality.selection import Candidate, Score, Selection

Scorer = Callable[[list[Candidate]], list[Score]]

_MOST_CELLS = {1: 500, 2: 2500, 3: 4000}
# A screened error is taken to be this close to the exact one. benchmarks/loess_cv.py measures it.
TOLERANCE = 0.001


def screened_predictions(
    x: np.ndarray, y: np.ndarray, folds: np.ndarray, spans: Sequence[float]
) -> np.ndarray:
    """Nearly `loess.held_out_predictions`, where each fold is a small part of the rows."""
    x, y, shares = _checked(x, y, spans)
    smoother = _Smoother(x, y, folds, shares)
    scale = kernel.spreads(*smoother._sorted, -1)
    terms = _padded(smoother._terms, WIDE)
    cells = _cells(smoother.points / scale)

    def by_cell(columns: np.ndarray) -> np.ndarray:
        return np.column_stack([np.bincount(cells, column) for column in columns.T])

    counts = np.bincount(cells, smoother._counts)
    centres = by_cell(smoother.points * smoother._counts[:, None]) / counts[:, None]
    ranks = np.maximum((len(y) * smoother._spans).astype(np.int64), 1)
    cell_terms = _padded(by_cell(terms), WIDE)
    columns = np.ascontiguousarray(centres.T)
    sums, edges = kernel.sums_in_space(
        columns, counts.astype(np.int32), cell_terms, ranks, centres, scale
    )

    fitted = np.empty((len(cells), len(ranks)))
    by_fold = np.argsort(smoother.point_folds, kind="stable")
    for held_out in np.split(by_fold, np.flatnonzero(np.diff(smoother.point_folds[by_fold])) + 1):
        own = cells[held_out]
        others = sums[own]
        kernel.without_fold(others, edges[own], centres[own], scale, terms[held_out])
        designs = smoother.designs[held_out]
        fitted[held_out] = solve_all(others, edges[own], smoother._layout, designs)
    # Among tied values, as in rainless weeks, there may be no equations to solve.
    cell_means = (cell_terms[:, smoother._layout[-1, 0]] / counts)[cells, None]
    fitted = np.where(np.isfinite(fitted), fitted, cell_means)
    return fitted[smoother.point_of_row][:, smoother._span_order]


def _cells(points: np.ndarray) -> np.ndarray:
    """Each point's cell, in about the finest grid that has few enough occupied ones."""
    most, width = _MOST_CELLS[points.shape[1]], 0.01
    while True:
        places = np.floor((points - points.min(axis=0)) / width)
        keys = places @ np.cumprod([1, *(places.max(axis=0)[:-1] + 1)])
        occupied, cells = np.unique(keys, return_inverse=True)
        if len(occupied) <= most:
            return cells
        width *= max((len(occupied) / most) ** (1 / points.shape[1]), 1.1)


def select_by_screening(
    select: Callable[[Scorer], Selection], screen: Scorer, score_exactly: Scorer
) -> Selection:
    """Select on screened errors, and make exact each one that could change the choice."""
    known: dict[Candidate, Score] = {}

    def score(candidates: list[Candidate]) -> list[Score]:
        new = [each for each in candidates if each not in known]
        known.update(zip(new, screen(new), strict=True))
        return [known[each] for each in candidates]

    while True:
        selection = select(score)
        doubtful = [
            each.candidate
            for each in selection.scores
            if each.is_approximate and _could_decide(each, selection, select)
        ]
        # The chosen models' spans must be exact too, once it is known which they are.
        chosen = [each for each in (selection.final, selection.secondary) if each]
        doubtful = doubtful or [each.candidate for each in chosen if each.is_approximate]
        if not doubtful:
            return selection
        known.update(zip(doubtful, score_exactly(doubtful), strict=True))


def _could_decide(
    doubted: Score, selection: Selection, select: Callable[[Scorer], Selection]
) -> bool:
    """Its rival's error may be off as well, the other way."""
    scores = {each.candidate: each for each in selection.scores}

    def choice_with(factor: float) -> list[Candidate | None] | None:
        moved = scores | {doubted.candidate: replace(doubted, cv_error=doubted.cv_error * factor)}
        try:
            result = select(lambda candidates: [moved[each] for each in candidates])
        except KeyError:
            return None  # It would lead to other candidates.
        return [each.candidate if each else None for each in (result.final, result.secondary)]

    return any(choice_with(1 + sign * 2 * TOLERANCE) != choice_with(1) for sign in (-1, 1))
