"""Tunes the change of variable on short pilot runs, before any draw is kept."""

from collections.abc import Callable
from functools import partial

import numpy as np

from epitide.transmission.models.model import Model
from epitide.transmission.panel import Floats
from epitide.transmission.preconditioning.blocks import Blocks
from epitide.transmission.preconditioning.curvature import build_transform, find_mode
from epitide.transmission.preconditioning.transform import Transform, WhiteDensity
from epitide.transmission.sampling import sample
from epitide.transmission.specification import Sampler

# Each pilot run, and at how many of its draws the curvature is then averaged.
_PILOTS = (
    (Sampler(chains=1, warmup=40, draws=20, target_acceptance=0.7, max_tree_depth=5), 3),
    (Sampler(chains=1, warmup=40, draws=50, target_acceptance=0.7, max_tree_depth=5), 8),
)


def tune_transform(model: Model, blocks: Blocks, seed: int) -> Transform:
    """Start at the mode, then recentre on the draws of each pilot run."""
    transform = build_transform(model, blocks, [find_mode(model, blocks)])
    for number, (sampler, curvature_points) in enumerate(_PILOTS, start=1):
        trace = sample(
            partial(WhiteDensity, model, transform),
            partial(draw_start, model, transform),
            partial(_position_recorder, model, transform),
            sampler,
            seed + number,
        )
        transform = build_transform(model, blocks, list(trace.records[0]), curvature_points)
    return transform


def draw_start(model: Model, transform: Transform, rng: np.random.Generator) -> Floats:
    """One sd up or down in every direction, pulled towards the centre if that is implausible."""
    density, white = WhiteDensity(model, transform), rng.choice([-1.0, 1.0], model.size)
    lowest = density.place(np.zeros(model.size)) - 2 * model.size
    while not density.place(white) >= lowest and np.abs(white).max() > 0.01:
        white /= 2
    return white


def _position_recorder(model: Model, transform: Transform) -> Callable[[Floats], Floats]:
    density = WhiteDensity(model, transform)

    def record(white: Floats) -> Floats:
        density.place(white)
        return density.position.copy()

    return record
