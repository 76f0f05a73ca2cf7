"""Kernels against the plain equations, gradients against finite differences,
and the change of variable against its Jacobian.
"""

from dataclasses import replace

import numpy as np
import pytest

from epitide.settings.transmission import BraunerSettings
from epitide.transmission.fit import build_model
from epitide.transmission.models import _equations
from epitide.transmission.models.model import Density
from epitide.transmission.preconditioning.curvature import build_transform, find_mode
from epitide.transmission.preconditioning.transform import WhiteDensity
from tests.transmission.epidemics import (
    FIXED_PEAK,
    INFERRED_PEAK,
    NO_SEASON,
    SETTINGS,
    a_few_places,
    central_differences,
    simulated_panel,
    specify,
)

# Lengths that need padding, and every day count away from its default.
ODD_SETTINGS = {
    "brauner": {"case_delay_days": 19, "death_delay_days": 90, "noise_first_day": 7},
    "sharma": {
        "case_delay_days": 19,
        "generation_days": 10,
        "seeding_days": 15,
        "walk_step_days": 5,
    },
}


@pytest.fixture(
    scope="module",
    params=[(model, case) for model in SETTINGS for case in ("paper", "odd", "bare")],
    ids="-".join,
)
def specification(request):
    name, case = request.param
    panel = simulated_panel(days=50)
    # Real-valued levels, so that every effect meets the likelihood.
    levels = np.random.default_rng(0).random(panel.levels.shape).round(1)
    specification = specify(name, replace(panel, levels=levels), FIXED_PEAK)
    if case == "odd":
        settings = SETTINGS[name].model_copy(update=ODD_SETTINGS[name])
        specification = replace(specification, season=INFERRED_PEAK, settings=settings)
    if case == "bare":
        bare = replace(panel, interventions=(), levels=levels[:0], deaths=panel.deaths * np.nan)
        specification = replace(specification, season=NO_SEASON, panel=bare)
    return specification


@pytest.fixture(scope="module")
def posterior(specification):
    model, blocks = build_model(specification)
    return model, build_transform(model, blocks, [find_mode(model, blocks)])


def white_point(model, seed):
    return np.random.default_rng(seed).normal(0, 0.5, model.size)


@pytest.mark.parametrize("seed", [1, 2, 3])
def test_the_kernels_compute_the_plain_equations(specification, posterior, seed):
    white = WhiteDensity(*posterior)
    white.place(2 * white_point(posterior[0], seed))
    density = Density(posterior[0])
    on_natural_scale = density(white.position)[0] - np.log(density.slope).sum()
    settings = specification.settings
    equations = _equations.brauner if type(settings) is BraunerSettings else _equations.sharma
    expected = equations(specification.panel, settings, specification.season, density.state)
    assert on_natural_scale == pytest.approx(expected, rel=1e-9)


def test_the_models_gradient_matches_finite_differences(posterior):
    model, transform = posterior
    white, density, places = WhiteDensity(model, transform), Density(model), a_few_places(model)
    white.place(white_point(model, 1))
    expected = central_differences(lambda x: density(x)[0], white.position, places, step=1e-5)
    assert density(white.position)[1][places] == pytest.approx(expected, rel=1e-5, abs=1e-4)


def test_the_preconditioned_gradient_matches_finite_differences(posterior):
    model, transform = posterior
    white, point, places = (
        WhiteDensity(model, transform),
        white_point(model, 2),
        a_few_places(model),
    )
    expected = central_differences(white.place, point, places)
    assert white(point)[1][places] == pytest.approx(expected, rel=1e-5, abs=2e-5)


def test_the_preconditioned_density_is_the_models_times_the_jacobian(posterior):
    model, transform = posterior
    white, density = WhiteDensity(model, transform), Density(model)

    def position(point):
        white.place(point)
        return white.position

    def terms(point):
        jacobian = central_differences(position, point, range(model.size))
        return white.place(point) - density(white.position)[0], np.linalg.slogdet(jacobian)[1]

    claimed, numerical = np.transpose([terms(2 * white_point(model, seed)) for seed in (3, 4, 5)])
    assert np.ptp(numerical) > 0.05
    # A constant factor is left out of the density.
    assert np.diff(claimed) == pytest.approx(np.diff(numerical), abs=1e-5)


def test_an_overflow_leaves_no_trace_in_the_next_evaluation(posterior):
    white, point = WhiteDensity(*posterior), white_point(posterior[0], 6)
    value, gradient = white(point)
    assert not np.isfinite(white(np.full_like(point, np.nan))[0])
    white(1e4 * point)
    again = white(point)
    assert again[0] == value
    assert np.array_equal(again[1], gradient)
