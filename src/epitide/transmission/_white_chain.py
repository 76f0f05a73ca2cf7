"""A chain on a density that is nearly standard normal, with steps twice as long as usual.

In 20,000 dimensions, the leapfrog's error on the normal part alone keeps its steps short. With
step ε and the gradient times k, the leapfrog conserves p² + k (1 − k ε² / 4) q² exactly. So for
the k that makes that factor 1, the normal part has no error at all. Any force gives a valid
sampler, as long as the density that weighs the points is the true one.

k depends on ε, so nutpie's own tuning cannot be used. The warm-up here is a few short stretches,
after each of which the scales and the step are set again.
"""

import math
from collections.abc import Callable, Iterator
from typing import Any

import numpy as np
from scipy.special import ndtri

from epitide.transmission._nuts import run_nuts
from epitide.transmission.kernels._linking import Linked
from epitide.transmission.kernels.compiler import compiled
from epitide.transmission.panel import Floats
from epitide.transmission.specification import Sampler

_WARMUP_STRETCHES = 5
_DRAWS_BEHIND_UNIT_SCALES = 10
# nutpie keeps two copies of each draw until its stretch ends.
_LONGEST_STRETCH = 100
_MOST_HALVINGS = 2
# A trajectory turns after π, and has 2ⁿ − 1 steps. These are the shortest that need no more.
_THRIFTY_STEPS = [1.05 * math.pi / (2**depth - 1) for depth in (3, 4, 5)]


class WhiteChain:
    """`density` is a `WhiteDensity` of the chain's own."""

    def __init__(self, density: Any, start: Floats, sampler: Sampler, seed: int) -> None:
        self._density, self._point, self._sampler = density, start, sampler
        self._rng = np.random.default_rng(seed)
        self._scales, self._step = np.ones(start.size), _THRIFTY_STEPS[1]
        self._halvings_left = _MOST_HALVINGS
        self._factor = np.zeros(1)
        scaled, force = np.zeros(start.size), np.zeros(start.size)
        self._is_first = np.zeros(1)
        calls = [
            (_multiply, density._white, scaled, self._scales),
            *density._place,
            *density._pull,
            (_set_force, force, density._d_white, self._scales, self._factor, self._is_first),
        ]
        self._code = Linked(calls, scaled, force)

    def run(self, on_draw: Callable[[Floats], None]) -> Iterator[dict[str, np.ndarray]]:
        """Offer every draw, and yield the statistics of those after the warm-up."""
        seen: list[tuple[Floats, Floats]] = []

        def learn(point: Floats) -> None:
            seen.append((point, self._density(point)[1]))
            on_draw(point)

        stretches = np.array_split(range(self._sampler.warmup), _WARMUP_STRETCHES)
        for number, stretch in enumerate(filter(len, stretches)):
            statistics = self._advance(len(stretch), learn)
            self._step *= self._step_factor(statistics) ** (1 if number < 3 else 0.5)
            self._step = min(self._step, _THRIFTY_STEPS[0])
            if number == 0:
                seen.clear()  # These are still on their way from the start.
            else:
                self._rescale(*map(np.array, zip(*seen, strict=True)))
        # A step just short of a thrifty one would double the work, for a little more acceptance.
        if self._sampler.target_acceptance <= 0.8 and not statistics["diverging"].any():
            self._step = max([self._step, *(s for s in _THRIFTY_STEPS if s < 1.35 * self._step)])
        draws = self._sampler.draws
        for stretch in np.array_split(range(draws), math.ceil(draws / _LONGEST_STRETCH)):
            yield self._advance_smoothly(len(stretch), on_draw)

    def _advance_smoothly(
        self, draws: int, on_draw: Callable[[Floats], None]
    ) -> dict[str, np.ndarray]:
        """A short warm-up can miss a narrow part. A stretch that diverges there is drawn again."""
        start, points = self._point, list[Floats]()
        statistics = self._advance(draws, points.append)
        while statistics["diverging"].any() and self._halvings_left:
            self._halvings_left -= 1
            self._point, self._step, points = start, self._step / 2, []
            statistics = self._advance(draws, points.append)
        for point in points:
            on_draw(point)
        return statistics

    def _advance(self, draws: int, on_draw: Callable[[Floats], None]) -> dict[str, np.ndarray]:
        def keep(scaled: Floats) -> None:
            self._point = scaled * self._scales
            on_draw(self._point)

        self._factor[0] = 2 / (1 + math.sqrt(1 - self._step**2))
        self._is_first[0] = 1
        return run_nuts(
            self._code.address,
            self._point / self._scales,
            keep,
            # nutpie insists on one tuning draw, from which it can learn nothing.
            draws=draws - 1,
            tune=1,
            seed=int(self._rng.integers(2**32)),
            maxdepth=self._sampler.max_tree_depth,
            step_size_adapt_method=repr(self._step),
            step_size_jitter=None,
        )

    def _step_factor(self, statistics: dict[str, np.ndarray]) -> float:
        """An error of sd s, which grows as ε², is accepted with chance 2 Φ(−s / 2)."""
        accepted = np.clip(np.nan_to_num(statistics["mean_tree_accept"]).mean(), 1e-9, 0.999)
        factor = math.sqrt(ndtri(self._sampler.target_acceptance / 2) / ndtri(accepted / 2))
        return min(factor, 0.6 if statistics["diverging"].any() else 2.0)

    def _rescale(self, points: Floats, gradients: Floats) -> None:
        """For a normal variable the ratio gives its sd. Few draws move a scale only a little."""
        weight = _DRAWS_BEHIND_UNIT_SCALES / len(points)
        self._scales[:] = ((points.var(axis=0) + weight) / (gradients.var(axis=0) + weight)) ** 0.25


@compiled
def _multiply(out: Floats, left: Floats, right: Floats) -> None:
    for index in range(out.size):
        out[index] = left[index] * right[index]


@compiled
def _set_force(
    force: Floats, gradient: Floats, scales: Floats, factor: Floats, is_first: Floats
) -> None:
    """nutpie takes its metric from a stretch's first gradient, and ones give the identity."""
    for index in range(force.size):
        force[index] = 1.0 if is_first[0] else factor[0] * scales[index] * gradient[index]
    is_first[0] = 0.0
