"""Solves the normal equations of many local fits side by side, by LDLᵀ factorisations.

A fit whose equations have lost too many digits comes back as NaN, for the caller to solve from
the rows themselves. The last axis of each working array has a place for each fit of a batch, so
that the innermost loops are long enough to vectorise.
"""

import numpy as np

from epitide.seasonality._loess_kernel import _compiled, _internal

# A pivot this small beside the sums that it came from has fewer than eight good digits.
_SMALLEST_PIVOT = 1e-8
# Design columns are at most 1, so one whose mean square is this small holds only rounding.
_NOISE = 1e-24
# Rounding errors magnified this much still leave a fit about eight good digits.
_LARGEST_GAIN = 1e7
_BATCH = 64


@_compiled
def solve_all(
    sums: np.ndarray, edges: np.ndarray, layout: np.ndarray, designs: np.ndarray
) -> np.ndarray:
    """Fits, as targets by ranks. `layout` gives each term's places in the equations."""
    size, spans = layout.shape[1], edges.shape[1]
    fitted = np.empty(edges.shape)
    # Rows: the matrix, the right-hand side, the target's design, the matrix's unweighted diagonal.
    work = np.zeros((size + 3, size, _BATCH))
    weighted, totals = np.empty(sums.shape[3]), np.empty((4, _BATCH))
    for first in range(0, edges.size, _BATCH):
        count = min(_BATCH, edges.size - first)
        for fit in range(count):
            target, span = divmod(first + fit, spans)
            own, inverse = sums[target, span], 1.0 / edges[target, span]
            for term in range(len(weighted)):
                tail = 3.0 * own[2, term] - inverse * own[3, term]
                weighted[term] = own[0, term] - inverse * (3.0 * own[1, term] - inverse * tail)
            for j in range(size):
                for i in range(j, size + 1):
                    work[i, j, fit] = weighted[layout[i, j]]
                work[size + 1, j, fit] = designs[target, j]
                work[size + 2, j, fit] = own[0, layout[j, j]]
            totals[1, fit] = abs(own[0, layout[size, 0]]) / own[0, 0]
        _solve_batch(work, totals)
        for fit in range(count):
            value, mean = totals[0, fit], totals[1, fit]
            is_sound = totals[2, fit] * totals[3, fit] <= (_LARGEST_GAIN * (abs(value) + mean)) ** 2
            fitted[divmod(first + fit, spans)] = value if is_sound else np.nan
    return fitted


@_internal
def _solve_batch(work: np.ndarray, totals: np.ndarray) -> None:
    """Put the fits in row 0 of `totals`, and in rows 2 and 3 the gains that rounding meets."""
    size = work.shape[1]
    for fit in range(_BATCH):
        totals[0, fit] = totals[2, fit] = totals[3, fit] = 0.0
    for k in range(size):
        for fit in range(_BATCH):
            least = _SMALLEST_PIVOT * work[size + 2, k, fit] + _NOISE * work[size + 2, 0, fit]
            work[k, k, fit] = 1.0 / work[k, k, fit] if work[k, k, fit] > least else np.nan
        for j in range(k + 1, size):
            for i in range(j, size + 2):
                for fit in range(_BATCH):
                    work[i, j, fit] -= work[j, k, fit] * work[k, k, fit] * work[i, k, fit]
        for fit in range(_BATCH):
            totals[0, fit] += work[size, k, fit] * work[size + 1, k, fit] * work[k, k, fit]

    # Rounding in the sums reaches the fit through both solutions: the response's and the target's.
    for side in range(2):
        solution = work[size + side]
        for k in range(size - 1, -1, -1):
            for j in range(k + 1, size):
                for fit in range(_BATCH):
                    solution[k, fit] -= work[j, k, fit] * solution[j, fit]
            for fit in range(_BATCH):
                solution[k, fit] *= work[k, k, fit]
                totals[2 + side, fit] += solution[k, fit] ** 2 * work[size + 2, k, fit]
