"""The compiled core of LOESS: every span from one pass over the training rows.

The tricube weight is 1 - 3 (d/h)³ + 3 (d/h)⁶ - (d/h)⁹. Sums of each row's *terms* (the entries
it adds to the normal equations) times d⁰, d³, d⁶ and d⁹ therefore give the equations for any
radius h. Rows are taken in *rings*, a ring being the rows between one span's radius and the next.

Nothing here reorders arithmetic, so results do not depend on the threads.
"""

import math

import numpy as np
from numba import njit

from epitide._kernel_cache import cached_njit
from epitide.seasonality._loess_vectors import NARROW, WIDE, add_narrow, add_wide

# A float's leading bits grow with its logarithm, so they sort cubed distances into buckets. These
# cover 2⁻¹² to 2¹² standard units. More points get more buckets to each doubling, because those of
# a bucket that a radius cuts are fetched one by one.
_DOUBLINGS, _FIRST_EXPONENT = 24, 1023 - 12
_POINTS_PER_BUCKET, _FEWEST_BITS, _MOST_BITS = 8, 5, 10
# Targets take each chunk of points in turn, so that its terms are fetched from memory only once.
_TARGETS_TOGETHER = 18
_CHUNK_BYTES = 192 * 1024

_compiled = cached_njit(nogil=True, error_model="numpy", no_cfunc_wrapper=True)
# Called from other kernels only: without a Python wrapper it compiles faster.
_internal = njit(error_model="numpy", no_cfunc_wrapper=True, no_cpython_wrapper=True)


@_internal
def _move_forward(
    rows: np.ndarray, keys: np.ndarray, counts: np.ndarray, start: int, stop: int, below: int
) -> tuple[int, int]:
    """Put first the points whose keys are under a limit. Gives where they end, and their rows."""
    end, moved = np.uint64(start), 0
    for place in range(np.uint64(start), np.uint64(stop)):
        row, key = rows[place], keys[place]
        rows[place], keys[place] = rows[end], keys[end]
        rows[end], keys[end] = row, key
        end += np.uint64(key < below)
        moved += counts[row] * (key < below)
    return int(np.int64(end)), moved


@_internal
def _select(
    rows: np.ndarray, keys: np.ndarray, counts: np.ndarray, start: int, stop: int, rank: int
) -> tuple[int, int]:
    """Quickselect: the first place with the key of the row of a rank, and the rows before it."""
    before = 0
    while stop - start > 1:
        pivot = keys[(start + stop) >> 1]
        middle, lower = _move_forward(rows, keys, counts, start, stop, pivot)
        if before + lower >= rank:
            stop = middle
        elif middle > start:
            start, before = middle, before + lower
        else:
            # The pivot is the least key, so only taking out its ties makes headway.
            end, equal = _move_forward(rows, keys, counts, start, stop, pivot + 1)
            if before + equal >= rank or end == stop:
                break
            start, before = end, before + equal
    return start, before


@_compiled
def spreads(columns: np.ndarray, folds: np.ndarray, held_out: int) -> np.ndarray:
    """Each predictor's 10% trimmed standard deviation, or else its plain one, or else 1.

    Each row of `columns` ascends, and `folds` has the fold of each of its values.
    """
    found, values = np.empty(len(columns)), np.empty(columns.shape[1])
    for axis in range(len(columns)):
        size = np.uint64(0)
        for place in range(len(values)):
            values[size] = columns[axis, place]
            size += np.uint64(folds[axis, place] != held_out)
        rows, found[axis] = np.int64(size), 1.0
        for trim in (math.ceil(0.1 * rows), 0):
            kept = values[trim : rows - trim]
            if len(kept) > 1 and kept[0] < kept[-1]:
                total = squares = 0.0
                for place in range(len(kept)):
                    total += kept[place]
                for place in range(len(kept)):
                    squares += (kept[place] - total / len(kept)) ** 2
                found[axis] = math.sqrt(squares / (len(kept) - 1))
                break
    return found


@_internal
def _measure(points: np.ndarray, target: np.ndarray, scale: np.ndarray, cubes: np.ndarray) -> None:
    """Fill in each point's cubed distance from the target."""
    for axis in range(len(scale)):
        centre, unit, is_last = target[axis], 1.0 / scale[axis], axis == len(scale) - 1
        for row in range(len(cubes)):
            offset = (points[axis, row] - centre) * unit
            square = (cubes[row] if axis else 0.0) + offset * offset
            cubes[row] = square * np.sqrt(square) if is_last else square


@_internal
def _group(
    cubes: np.ndarray,
    counts: np.ndarray,
    ranks: np.ndarray,
    chunk: int,
    ordered: np.ndarray,
    ordered_cubes: np.ndarray,
    starts: np.ndarray,
    inside: np.ndarray,
) -> None:
    """Put the points into groups, of which each span has two: its whole buckets, and its cut one.

    Chunk c of group g is ordered[starts[c, g] : starts[c + 1, g]]. In a cut bucket, the points
    within the span's radius then go before the place `inside`, which holds the one at the radius.
    """
    fine = _FEWEST_BITS
    while fine < _MOST_BITS and len(cubes) > _POINTS_PER_BUCKET * (_DOUBLINGS << fine):
        fine += 1
    unused, lowest = _DOUBLINGS << fine, _FIRST_EXPONENT << fine
    bits, buckets = cubes.view(np.int64), np.empty(len(cubes), np.uint16)
    for point in range(len(cubes)):
        bucket = min(max((bits[point] >> (52 - fine)) - lowest, 0), unused - 1)
        buckets[point] = bucket if counts[point] else unused
    # Rows are tallied in the high half of a number and points in the low, in one addition.
    tallies = np.zeros(unused + 1, np.int64)
    for point in range(len(cubes)):
        tallies[buckets[point]] += (np.int64(counts[point]) << 32) + 1

    groups = np.full(unused + 1, 2 * len(ranks), np.uint16)
    slots, rows_before = np.zeros(2 * len(ranks) + 1, np.uint32), np.empty(len(ranks), np.int64)
    bucket = before = 0
    for span in range(len(ranks)):
        while (before + tallies[bucket]) >> 32 < ranks[span] and before >> 32 < ranks[span]:
            groups[bucket] = 2 * span
            before += tallies[bucket]
            bucket += 1
        slots[2 * span + 1], rows_before[span] = before & 0xFFFFFFFF, before >> 32
        # Close spans can cut the same bucket. The later ones then have no groups of their own.
        if before >> 32 < ranks[span]:
            groups[bucket] = 2 * span + 1
            before += tallies[bucket]
            bucket += 1
        slots[2 * span + 2] = before & 0xFFFFFFFF

    for number in range(len(starts)):
        for group in range(len(slots)):
            starts[number, group] = slots[group]
        end = min((number + 1) * chunk, len(cubes))
        for point in range(np.uint64(number * chunk), np.uint64(end)):
            own = groups[buckets[point]]
            slot = slots[own]
            ordered[slot], ordered_cubes[slot] = point, cubes[point]
            slots[own] = slot + 1

    # Positive floats are in the order of their bits.
    keys, place, passed = ordered_cubes.view(np.int64), 0, 0
    for span in range(len(ranks)):
        first, stop = starts[0, 2 * span + 1], starts[0, 2 * span + 2]
        if first < stop:
            place, passed = first, rows_before[span]
        place, more = _select(ordered, keys, counts, place, stop, ranks[span] - passed)
        inside[span], passed = place, passed + more


@_compiled
def sums_in_space(
    points: np.ndarray,
    counts: np.ndarray,
    terms: np.ndarray,
    ranks: np.ndarray,
    targets: np.ndarray,
    scale: np.ndarray,
) -> tuple[np.ndarray, np.ndarray]:
    """For each target and rank, the sums within its radius, and that radius cubed.

    `points` is predictors by distinct points; each stands for `counts` rows and adds `terms` to
    the equations. A point with a count of 0 is left out. A radius is the distance to the row of
    each of the ascending `ranks`.
    """
    size, spans, width = len(counts), len(ranks), terms.shape[1]
    sums, edges = np.zeros((len(targets), spans, 4, width)), np.empty((len(targets), spans))
    chunk = _CHUNK_BYTES // (8 * width)
    chunks = -(-size // chunk)
    cubes, ordered_cubes = np.empty(size), np.empty((_TARGETS_TOGETHER, size))
    ordered = np.empty((_TARGETS_TOGETHER, size), np.uint32)
    starts = np.empty((_TARGETS_TOGETHER, chunks + 1, 2 * spans + 1), np.int64)
    inside = np.empty(spans, np.int64)

    for first in range(0, len(targets), _TARGETS_TOGETHER):
        together = min(_TARGETS_TOGETHER, len(targets) - first)
        for each in range(together):
            rows, own, rings = ordered[each], ordered_cubes[each], sums[first + each]
            _measure(points, targets[first + each], scale, cubes)
            _group(cubes, counts, ranks, chunk, rows, own, starts[each], inside)
            for span in range(spans):
                # A cut bucket lies partly within its span, and the rest within the next.
                start, stop = starts[each, 0, 2 * span], starts[each, 0, 2 * span + 1]
                edge, earlier = inside[span], inside[span - 1] if span else 0
                for column in range(0, width, WIDE):
                    add_wide(rings[span], terms, column, rows, own, earlier, min(start, edge))
                    add_wide(rings[span], terms, column, rows, own, stop, edge)
                edges[first + each, span] = own[edge]

        for number in range(chunks):
            for each in range(together):
                rows, own, rings = ordered[each], ordered_cubes[each], sums[first + each]
                for span in range(spans):
                    start, stop = starts[each, number, 2 * span], starts[each, number + 1, 2 * span]
                    for column in range(0, width if stop > start else 0, WIDE):
                        add_wide(rings[span], terms, column, rows, own, start, stop)
        for each in range(together):
            _accumulate(sums[first + each])
    return sums, edges


@_internal
def _accumulate(rings: np.ndarray) -> None:
    """From the sums of each ring to those of all up to it."""
    for span in range(1, len(rings)):
        for power in range(4):
            for column in range(rings.shape[2]):
                rings[span, power, column] += rings[span - 1, power, column]


@_compiled
def without_fold(
    sums: np.ndarray,
    edges: np.ndarray,
    centres: np.ndarray,
    scale: np.ndarray,
    terms: np.ndarray,
) -> None:
    """Take out of each of a fold's sums what the fold's own points added, from their `centres`."""
    cubes, rows = np.empty(len(terms)), np.arange(len(terms)).astype(np.uint32)
    rings, columns = np.empty(sums.shape[1:]), np.ascontiguousarray(centres.T)
    for target in range(len(terms)):
        _measure(columns, centres[target], scale, cubes)
        rings[:] = 0.0
        for row in range(len(terms)):
            span = 0
            while span < len(rings) and cubes[row] >= edges[target, span]:
                span += 1
            for column in range(0, terms.shape[1] if span < len(rings) else 0, WIDE):
                add_wide(rings[span], terms, column, rows, cubes, row, row + 1)
        _accumulate(rings)
        flat, own = sums[target].ravel(), rings.ravel()
        for index in range(len(flat)):
            flat[index] -= own[index]


@_compiled
def sums_on_line(
    points: np.ndarray,
    counts: np.ndarray,
    terms: np.ndarray,
    training: np.ndarray,
    ranks: np.ndarray,
    targets: np.ndarray,
) -> tuple[np.ndarray, np.ndarray]:
    """As `sums_in_space`, for one predictor's `training` points. All ascend: a ring is two runs."""
    sums = np.zeros((len(targets), len(ranks), 4, NARROW))
    edges = np.empty((len(targets), len(ranks)))
    cubes, line = np.empty(len(training)), np.empty(len(training))
    # The training rows in order, with repeats, and the point that each belongs to.
    values = np.empty(counts.sum())
    owners = np.empty(len(values), np.int64)
    rows = 0
    for position in range(len(training)):
        line[position] = points[0, training[position]]
        for _ in range(counts[training[position]]):
            values[rows], owners[rows] = points[0, training[position]], position
            rows += 1

    # The nearest rows are a window, which only ever slides up as the targets ascend.
    windows = np.zeros(len(ranks), np.int64)
    for target in range(len(targets)):
        centre = targets[target, 0]
        for point in range(len(cubes)):
            distance = abs(line[point] - centre)
            cubes[point] = distance * distance * distance
        low = high = 0
        for span in range(len(ranks)):
            first, rank = windows[span], ranks[span]
            while first + rank < rows and values[first + rank] - centre < centre - values[first]:
                first += 1
            windows[span], last = first, first + rank - 1
            if span == 0:
                low = high = owners[first]
            ring = sums[target, span]
            add_narrow(ring, terms, 0, training, cubes, owners[first], low)
            add_narrow(ring, terms, 0, training, cubes, high, owners[last] + 1)
            low, high = min(low, owners[first]), max(high, owners[last] + 1)
            radius = max(centre - values[first], values[last] - centre)
            edges[target, span] = radius * radius * radius
        _accumulate(sums[target])
    return sums, edges
