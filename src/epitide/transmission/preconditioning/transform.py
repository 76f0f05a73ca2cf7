"""The change of variable from what the sampler moves (`white`) to a model's position.

The shared parameters are an affine image of their white entries, and regional deviations follow
them (see `deviations`). Each block then gets, for the drivers that these imply, the mean and spread
that a Gaussian likelihood would give it. Along a direction in which that likelihood has precision
λ, noise of scale σ has

    precision 1 + σ²λ   and   mean σβ / (1 + σ²λ),   with β linear in the drivers,

so the noise is centred where the data speak and non-centred where they do not. The drivers
themselves are exact, not linearised. The map is triangular, and the part of the blocks' Jacobian
that varies is Π (1 + σ²λ)^−½.
"""

import math
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from epitide.transmission.kernels._linking import Call, evaluate
from epitide.transmission.kernels.compiler import compiled
from epitide.transmission.kernels.elementary import log
from epitide.transmission.kernels.series import add_multiple, dot
from epitide.transmission.models.model import Density, Model
from epitide.transmission.panel import Floats
from epitide.transmission.preconditioning.deviations import (
    Deviations,
    place_deviations,
    pull_deviations,
)

Places = NDArray[np.uint32]


class Transform(NamedTuple):
    """A frozen change of variable. From `anchors` on, arrays have a first axis of blocks."""

    centre: Floats
    global_root: Floats  # a root of the covariance of the shared parameters
    global_size: int
    deviations: Deviations
    scale_place: int  # of log σ
    anchors: Places
    noise: Places
    drivers: Places
    driver_centre: Floats
    # How far β, then the anchors, fall per unit of each driver. Single precision halves the
    # memory traffic and leaves the map exact, since any coefficients would do.
    coupling: NDArray[np.float32]
    directions: Floats  # orthonormal rows; noise outside them stays non-centred
    information: Floats  # λ
    beta_centre: Floats
    noise_rest: Floats  # the centre's noise outside the directions
    scaled_noise_centre: Floats
    anchor_by_noise: Floats
    anchor_root: Floats


class WhiteDensity:
    """A model's log density in the white variables, up to a constant. Use one per thread."""

    def __init__(self, model: Model, transform: Transform) -> None:
        density = self.density = Density(model)
        position = self.position = density.position
        white, d_white = self._white, self._d_white = np.zeros(model.size), np.zeros(model.size)
        # Each direction's β and white coordinate, kept for the gradient.
        memo = np.zeros((2, *transform.information.shape))
        regions, size = transform.deviations.places.shape
        deviations = transform.deviations, white, position, np.zeros((regions, size + 2, size))
        self._place: list[Call] = [
            (_place_globals, transform, white, position),
            *[(place_deviations, *deviations)] * bool(size),
            *density._set_globals,
            (_place_blocks, transform, white, density.flat_state, position, memo),
            *density._set_locals,
        ]
        self._pull: list[Call] = [
            *density._differentiate_locals,
            (_pull_blocks, transform, position, memo, density.gradient, density.flat_d, d_white),
            *density._differentiate_globals,
            *[(pull_deviations, *deviations, density.gradient)] * bool(size),
            (_pull_globals, transform, density.gradient, d_white),
        ]

    def place(self, white: Floats) -> float:
        """Set `position` and the model's state; return the log density."""
        self._white[:] = white
        return evaluate(self._place)

    def __call__(self, white: Floats) -> tuple[float, Floats]:
        """The log density and its gradient."""
        return self.place(white) + evaluate(self._pull), self._d_white.copy()


@compiled
def _place_globals(t: Transform, white: Floats, position: Floats) -> None:
    for i in range(t.global_size):
        position[i] = t.centre[i] + white[i]
    for i in range(len(t.global_root)):
        position[i] = t.centre[i] + dot(t.global_root[i], white)


@compiled
def _pull_globals(t: Transform, d_position: Floats, d_white: Floats) -> None:
    for i in range(t.global_size):
        d_white[i] = d_position[i] if i >= len(t.global_root) else 0.0
    for i in range(len(t.global_root)):
        add_multiple(d_white, d_position[i], t.global_root[i])


@compiled
def _place_blocks(
    t: Transform, white: Floats, state: Floats, position: Floats, memo: Floats
) -> float:
    """Write the anchors and noise into `position`; return the log Jacobian."""
    blocks, rank, length = t.directions.shape
    sigma, log_jacobian = math.exp(position[t.scale_place]), 0.0
    shift, white_noise, noise = np.empty(t.drivers.shape[1]), np.empty(length), np.empty(length)
    for b in range(blocks):
        for i in range(shift.size):
            shift[i] = state[t.drivers[b, i]] - t.driver_centre[b, i]
        for i in range(length):
            white_noise[i] = white[t.noise[b, i]]
            noise[i] = t.noise_rest[b, i] + white_noise[i]

        for j in range(rank):
            beta = memo[0, b, j] = t.beta_centre[b, j] - dot(t.coupling[b, j], shift)
            along = memo[1, b, j] = dot(t.directions[b, j], white_noise)
            variance = 1 / (1 + sigma * sigma * t.information[b, j])
            coordinate = sigma * beta * variance + along * math.sqrt(variance)
            add_multiple(noise, coordinate - along, t.directions[b, j])
        for j in range(rank):
            log_jacobian -= log(1 + sigma * sigma * t.information[b, j]) / 2
        for i in range(length):
            position[t.noise[b, i]] = noise[i]
            noise[i] = sigma * noise[i] - t.scaled_noise_centre[b, i]

        for a, place in enumerate(t.anchors[b]):
            fall = dot(t.coupling[b, rank + a], shift) + dot(t.anchor_by_noise[b, a], noise)
            position[place] = t.centre[place] - fall
            for other, other_place in enumerate(t.anchors[b]):
                position[place] += t.anchor_root[b, a, other] * white[other_place]
    return log_jacobian


@compiled
def _pull_blocks(
    t: Transform,
    position: Floats,
    memo: Floats,
    d_position: Floats,
    d_state: Floats,
    d_white: Floats,
) -> None:
    """The adjoint of `_place_blocks`: fills the blocks' `d_white` and adds to the rest."""
    blocks, rank, length = t.directions.shape
    sigma, d_sigma = math.exp(position[t.scale_place]), 0.0
    d_shift, d_noise = np.zeros(t.drivers.shape[1]), np.empty(length)
    d_scaled, d_white_noise = np.zeros(length), np.empty(length)
    for b in range(blocks):
        for a, place in enumerate(t.anchors[b]):
            add_multiple(d_shift, -d_position[place], t.coupling[b, rank + a])
            add_multiple(d_scaled, -d_position[place], t.anchor_by_noise[b, a])
            d_white[place] = 0.0
            for other, other_place in enumerate(t.anchors[b]):
                d_white[place] += t.anchor_root[b, other, a] * d_position[other_place]

        for i in range(length):
            d_noise[i] = d_white_noise[i] = d_position[t.noise[b, i]] + sigma * d_scaled[i]
            d_sigma += d_scaled[i] * position[t.noise[b, i]]
            d_scaled[i] = 0.0
        for j in range(rank):
            beta, along, information = memo[0, b, j], memo[1, b, j], t.information[b, j]
            variance = 1 / (1 + sigma * sigma * information)
            sd, d_coordinate = math.sqrt(variance), dot(t.directions[b, j], d_noise)
            add_multiple(d_white_noise, d_coordinate * (sd - 1), t.directions[b, j])
            add_multiple(d_shift, -d_coordinate * sigma * variance, t.coupling[b, j])
            log_sd_slope = -sigma * information * variance
            mean_slope = beta * variance * (2 * variance - 1)
            d_sigma += log_sd_slope + d_coordinate * (mean_slope + along * sd * log_sd_slope)

        for i in range(length):
            d_white[t.noise[b, i]] = d_white_noise[i]
        for i in range(d_shift.size):
            d_state[t.drivers[b, i]] += d_shift[i]
            d_shift[i] = 0.0
    d_state[t.scale_place] += d_sigma
