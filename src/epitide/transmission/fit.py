"""Fits one model to one panel."""

from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np
from threadpoolctl import threadpool_limits

from epitide.errors import EpitideError
from epitide.settings.transmission import BraunerSettings
from epitide.transmission.daily import DailyDraws
from epitide.transmission.kernels._linking import Linked
from epitide.transmission.models.brauner import brauner_model
from epitide.transmission.models.model import Model
from epitide.transmission.models.sharma import sharma_model
from epitide.transmission.panel import Floats, Panel
from epitide.transmission.preconditioning.blocks import Blocks, brauner_blocks, sharma_blocks
from epitide.transmission.preconditioning.pilot import draw_start, tune_transform
from epitide.transmission.preconditioning.transform import WhiteDensity
from epitide.transmission.sampling import diagnose, sample
from epitide.transmission.specification import Fit, Specification

_BY_REGION = ("effect_deviation", "r0_deviation", "infection_noise")


def build_model(specification: Specification) -> tuple[Model, Blocks]:
    """The posterior that a specification describes, and how it splits into blocks."""
    panel, settings, season = specification.panel, specification.settings, specification.season
    if isinstance(settings, BraunerSettings):
        model = brauner_model(panel, settings, season)
        return model, brauner_blocks(model)
    model = sharma_model(panel, settings, season)
    return model, sharma_blocks(model)


def run_fit(specification: Specification) -> Fit:
    """Precondition the posterior, sample it and diagnose the draws."""
    # Threaded linear algebra rounds by the number of threads, and NUTS amplifies any difference.
    with threadpool_limits(1, "blas"):
        try:
            return _fit(specification)
        except (np.linalg.LinAlgError, RuntimeError) as error:  # the latter is nutpie's
            raise EpitideError(
                f"A transmission model could not be brought near these counts ({error}). Check "
                "that r0_mean under [transmission.brauner] and [transmission.sharma] suits the "
                "epidemic, or narrow the window with first_date and last_date."
            ) from error


def _fit(specification: Specification) -> Fit:
    model, blocks = build_model(specification)
    transform = tune_transform(model, blocks, specification.seed)
    daily = DailyDraws(model, specification)

    def make_recorder() -> Callable[[Floats], Floats]:
        white_density, offer = WhiteDensity(model, transform), daily.collector()
        place = Linked(white_density._place, white_density._white, white_density._d_white)

        def record(white: Floats) -> Floats:
            place(white)
            state = white_density.density.state
            offer(state)
            return np.concatenate(list(_shared_values(model, state).values()))

        return record

    trace = sample(
        partial(WhiteDensity, model, transform),
        partial(draw_start, model, transform),
        make_recorder,
        specification.sampler,
        specification.seed,
    )
    names = [
        (name, label)
        for name, values in _shared_values(model, model.index).items()
        for label in _labels(name, values.size, specification.panel)
    ]
    summaries = daily.summarise()
    return Fit(
        parameters=np.array([name for name, _ in names]),
        labels=np.array([label for _, label in names]),
        draws=trace.records,
        diagnostics=np.array([diagnose(draws) for draws in np.moveaxis(trace.records, 2, 0)]),
        divergences=trace.divergences,
        leapfrog_steps=trace.leapfrog_steps,
        daily_names=np.array(list(summaries), dtype=str),
        daily=np.array(list(summaries.values())),
    )


def _shared_values(model: Model, state: Any) -> dict[str, Floats]:
    """The parameters that all regions share, and the summaries that need their own diagnostics."""
    values = {
        name: getattr(state, name) for name in model.global_parameters if name not in _BY_REGION
    }
    values["peak_day"] = model.data.forcing.peak_day + values.pop("peak_shift")
    if state.effect.size:
        values["total_effect"] = state.effect.sum(keepdims=True)
    if "walk" in model.derived:
        values["walk_mean_square"] = np.mean(state.walk.ravel() ** 2, keepdims=True)
    return values


def _labels(name: str, size: int, panel: Panel) -> list[str]:
    if name in ("effect", "effect_spread"):
        return list(panel.interventions)
    return sorted(set(panel.countries)) if size > 1 else [""] * size
