"""Local quadratic regression with tricube weights, as R's `loess(surface = "direct")`.

Where R gives up, these functions still answer. A predictor with no trimmed spread is scaled by its
plain standard deviation, a neighbourhood holds at least one row, and if all of its rows lie on its
edge, so that none has weight, the fit is their mean.
"""

import math
import os
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor
from functools import cache
from itertools import combinations_with_replacement

import numpy as np
from numpy.typing import ArrayLike

from epitide.seasonality import _loess_kernel as kernel
from epitide.seasonality._loess_solver import solve_all
from epitide.seasonality._loess_vectors import NARROW, WIDE

__all__ = ["held_out_predictions", "predict"]

# Directions, and singular values, this much smaller than the largest are rounding noise.
_RANK_TOLERANCE = 1e-10
# Distances this close to the radius are ties with it that rounding has split.
_TIE_TOLERANCE = 1e-9
_TARGETS_PER_TASK = 512


def held_out_predictions(
    x: ArrayLike, y: ArrayLike, folds: ArrayLike, spans: ArrayLike, *, threads: int | None = None
) -> np.ndarray:
    """Predict each row from the rows of all other folds, and return an array of rows by spans.

    `x` is rows by predictors (or one predictor as a vector), `folds` has any label for each row,
    and each span is the share of training rows in a neighbourhood. `threads` defaults to every
    core and does not affect the result.
    """
    x, y, spans = _checked(x, y, spans)
    if np.shape(folds) != y.shape:
        raise ValueError(f"folds needs one label for each of {len(y)} rows, not {np.shape(folds)}")
    labels, folds = np.unique(np.asarray(folds), return_inverse=True)
    if len(labels) < 2:
        raise ValueError(f"folds needs at least two different labels, not {len(labels)}")

    smoother = _Smoother(x, y, folds, spans)
    fitted = np.empty((len(smoother.points), len(spans)))

    def fit_fold(fold: int) -> None:
        held_out = np.flatnonzero(smoother.point_folds == fold)
        fitted[held_out] = smoother.fit(smoother.points[held_out], smoother.designs[held_out], fold)

    _run(fit_fold, range(len(labels)), threads)
    return fitted[smoother.point_of_row]


def predict(
    x: ArrayLike, y: ArrayLike, targets: ArrayLike, span: float, *, threads: int | None = None
) -> np.ndarray:
    """Fit all rows and predict at each row of `targets`, outside the range of `x` as well."""
    x, y, spans = _checked(x, y, [span])
    targets = _as_matrix(targets, "targets")
    if targets.shape[1] != x.shape[1]:
        raise ValueError(f"targets needs the {x.shape[1]} columns of x, not {targets.shape[1]}")

    smoother = _Smoother(x, y, np.zeros(len(y), np.intp), spans)
    ascending = np.argsort(targets[:, 0])
    fitted = np.empty(len(targets))

    def fit_batch(start: int) -> None:
        batch = ascending[start : start + _TARGETS_PER_TASK]
        fitted[batch] = smoother.fit(targets[batch], smoother.design(targets[batch]))[:, 0]

    _run(fit_batch, range(0, len(targets), _TARGETS_PER_TASK), threads)
    return fitted


class _Smoother:
    """Training rows, prepared once for every fold. Equal rows of one fold become one point."""

    def __init__(self, x: np.ndarray, y: np.ndarray, folds: np.ndarray, spans: np.ndarray) -> None:
        self._x, self._y, self._folds = x, y, folds
        self._spans, self._span_order = np.unique(spans, return_inverse=True)
        ascending = np.ascontiguousarray(x.T.argsort())
        self._sorted = np.take_along_axis(x.T, ascending, axis=1), folds[ascending]
        self._centre, self._axes, self._empty_axes = _whitening(x)

        order = np.lexsort((folds, *x.T[::-1]))
        is_first = np.r_[True, np.diff(np.column_stack([x, folds])[order], axis=0).any(axis=1)]
        self.point_of_row = np.empty(len(y), np.intp)
        self.point_of_row[order] = np.cumsum(is_first) - 1
        self.points, self.point_folds = x[order[is_first]], folds[order[is_first]]
        self.designs = self.design(self.points)
        self._columns = np.ascontiguousarray(self.points.T)
        self._counts = np.bincount(self.point_of_row).astype(np.int32)

        self._layout, factors = _equation_layout(self._axes.shape[1])
        products = self.designs[:, factors[:, 0]] * self.designs[:, factors[:, 1]]
        responses = self.designs * np.bincount(self.point_of_row, weights=y)[:, None]
        self._terms = _padded(
            np.hstack([products * self._counts[:, None], responses]),
            NARROW if x.shape[1] == 1 else WIDE,
        )

    def design(self, points: np.ndarray) -> np.ndarray:
        """NaN, which leads to the rank-aware fit, for a point off the line or plane of the rows."""
        offsets = points - self._centre
        designs = _quadratic(np.einsum("ij,jk->ik", offsets, self._axes))
        designs[(np.abs(offsets @ self._empty_axes) > _RANK_TOLERANCE).any(axis=1)] = np.nan
        return designs

    def fit(self, targets: np.ndarray, designs: np.ndarray, held_out: int = -1) -> np.ndarray:
        """Fits as targets by spans, without one fold. Targets ascend in their first column."""
        in_training = self._folds != held_out
        sizes = np.count_nonzero(in_training) * self._spans + 1e-5
        ranks = np.maximum(sizes.astype(np.int64), 1)
        is_used = self.point_folds != held_out
        if self._x.shape[1] == 1:
            scale, training = np.ones(1), np.flatnonzero(is_used).astype(np.uint32)
            problem = (self._columns, self._counts, self._terms, training, ranks)
            sums = kernel.sums_on_line(*problem, targets)
        else:
            scale = kernel.spreads(*self._sorted, held_out)
            counts = self._counts * is_used
            sums = kernel.sums_in_space(self._columns, counts, self._terms, ranks, targets, scale)
        fitted = solve_all(*sums, self._layout, designs)

        for target, span in zip(*np.nonzero(~np.isfinite(fitted)), strict=True):
            offsets = (self._x[in_training] - targets[target]) / scale
            fitted[target, span] = _rank_aware_fit(offsets, self._y[in_training], ranks[span])
        return fitted[:, self._span_order]


def _rank_aware_fit(offsets: np.ndarray, y: np.ndarray, rank: int) -> float:
    """One fit the slow way, as R does it: the pseudoinverse of the design with unit columns."""
    distances = np.sqrt(np.square(offsets).sum(axis=1))
    radius = np.partition(distances, rank - 1)[rank - 1]
    inside = distances < radius * (1 - _TIE_TOLERANCE)
    if not inside.any():
        return float(y[distances <= radius * (1 + _TIE_TOLERANCE)].mean())
    root_weights = (1 - (distances[inside] / radius) ** 3) ** 1.5
    design = _quadratic(offsets[inside] / radius) * root_weights[:, None]
    norms = np.linalg.norm(design, axis=0)
    norms[norms == 0] = 1
    solution = np.linalg.lstsq(design / norms, y[inside] * root_weights, rcond=_RANK_TOLERANCE)[0]
    return float(solution[0] / norms[0])


def _whitening(x: np.ndarray) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """A centre, axes along which the predictors are uncorrelated, and axes along which none vary.

    A full quadratic is the same function in any linear coordinates, but in these its equations
    stay well conditioned even when one predictor nearly follows from the others.
    """
    units = np.ptp(x, axis=0)
    units = np.where(units > 0, units, np.abs(x[0]) + 1)
    standard = (x - x.mean(axis=0)) / units
    rotation = np.linalg.svd(np.linalg.qr(standard, mode="r"))[2]
    # Medians resist outliers. Taken along the new axes, they stay on the plane of collinear rows.
    centre = x.mean(axis=0) + np.median(standard @ rotation.T, axis=0) @ rotation * units
    axes = rotation.T / units[:, None]
    extent = np.abs((x - centre) @ axes).max(axis=0)
    is_used = extent > _RANK_TOLERANCE
    return centre, axes[:, is_used] / extent[is_used], axes[:, ~is_used]


def _quadratic(points: np.ndarray) -> np.ndarray:
    """Columns for the constant, each predictor, and each product of two."""
    linear = [np.ones(len(points)), *points.T]
    return np.column_stack([a * b for a, b in combinations_with_replacement(linear, 2)])


@cache
def _equation_layout(dimensions: int) -> tuple[np.ndarray, np.ndarray]:
    """Which term fills each cell of the normal equations, and the design columns that make it.

    Many cells are equal (x · xy is x² · y). The layout's last row is the right-hand side.
    """
    columns = list(combinations_with_replacement(range(dimensions + 1), 2))
    terms: dict[tuple[int, ...], int] = {}
    cells = [[terms.setdefault(tuple(sorted(a + b)), len(terms)) for b in columns] for a in columns]
    factors = [(columns.index(term[:2]), columns.index(term[2:])) for term in terms]  # type: ignore[arg-type]
    right_side = list(range(len(terms), len(terms) + len(columns)))
    return np.array([*cells, right_side], np.uint32), np.array(factors)


def _padded(terms: np.ndarray, multiple: int) -> np.ndarray:
    """A copy whose rows are a multiple of the vector width and start on cache lines."""
    rows, width = len(terms), math.ceil(terms.shape[1] / multiple) * multiple
    memory = np.zeros(rows * width + 8)
    start = -memory.ctypes.data % 64 // 8
    padded = memory[start : start + rows * width].reshape(rows, width)
    padded[:, : terms.shape[1]] = terms
    return padded


def _run(task: Callable[[int], None], items: Sequence[int], threads: int | None) -> None:
    if threads == 1:
        for item in items:
            task(item)
    else:
        with ThreadPoolExecutor(os.cpu_count() if threads is None else threads) as pool:
            list(pool.map(task, items))


def _checked(x: ArrayLike, y: ArrayLike, spans: ArrayLike) -> tuple[np.ndarray, ...]:
    x, y, spans = _as_matrix(x, "x"), np.asarray(y, float), np.asarray(spans, float)
    if len(x) == 0:
        raise ValueError("x has no rows")
    if y.shape != (len(x),):
        raise ValueError(f"y needs one value for each of the {len(x)} rows of x, not {y.shape}")
    if not np.isfinite(y).all():
        raise ValueError("y has missing or infinite values: drop those rows first")
    if spans.ndim != 1 or len(spans) == 0 or not ((spans > 0) & (spans <= 1)).all():
        raise ValueError(f"spans must be a list of numbers above 0 and at most 1, not {spans}")
    return x, y, spans


def _as_matrix(values: ArrayLike, name: str) -> np.ndarray:
    matrix = np.asarray(values, float)
    if matrix.ndim == 1:
        matrix = matrix[:, None]
    if matrix.ndim != 2 or matrix.shape[1] == 0:
        raise ValueError(f"{name} must be rows by predictors, not of shape {matrix.shape}")
    if not np.isfinite(matrix).all():
        raise ValueError(f"{name} has missing or infinite values: drop those rows first")
    return np.ascontiguousarray(matrix)
