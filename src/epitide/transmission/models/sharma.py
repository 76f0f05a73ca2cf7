"""The renewal model of Sharma et al. (2021), with a seasonal factor.

R[t] = R0 · exp(walk[t] − Σ effect[k] · level[k, t]) · Γ(t)/Γ(0)
renewed[t] = R[t] · Σ generation[n] · renewed[t − n]
infections[t] = softplus(renewed[t] + sd · infection_noise[t])
cases = case delay ∗ infections,  deaths = deaths_per_case · death delay ∗ infections

`_equations.py` has the whole model in a form that is easier to read.
"""

import math
from typing import NamedTuple

import numpy as np

from epitide.settings.transmission import SharmaSettings
from epitide.transmission.kernels import priors
from epitide.transmission.kernels.compiler import compiled
from epitide.transmission.kernels.counts import prepare_counts
from epitide.transmission.kernels.elementary import exp, softplus
from epitide.transmission.kernels.forcing import (
    Forcing,
    add_intervention_gradient,
    add_season_gradient,
    log_season,
    prepare_forcing,
    sum_interventions,
)
from epitide.transmission.kernels.series import (
    accumulate,
    accumulate_backwards,
    add_correlation,
    add_taps,
    convolve,
)
from epitide.transmission.models.delays import gamma_delay
from epitide.transmission.models.model import Model, season_parameters
from epitide.transmission.panel import Floats, Panel
from epitide.transmission.specification import Season

_LOWEST_R0 = 0.1


class _Data(NamedTuple):
    forcing: Forcing
    generation: Floats
    case_delay: Floats
    death_delay: Floats
    seeding_days: int
    step_days: int
    infection_noise_sd: float


class _State(NamedTuple):
    amplitude: Floats
    peak_shift: Floats
    effect: Floats
    noise_scale: Floats
    case_dispersion: Floats
    death_dispersion: Floats
    infection_noise: Floats
    r0: Floats
    log_seed: Floats
    deaths_per_case: Floats
    step: Floats
    reduction: Floats  # of log R, by all interventions
    forcing: Floats  # log R without R0 and the walk
    walk: Floats
    reproduction: Floats
    renewed: Floats  # starts a generation kernel's length before the window
    infections: Floats  # starts with the seeding days
    softplus_slope: Floats
    cases: Floats
    deaths: Floats


def sharma_model(panel: Panel, settings: SharmaSettings, season: Season) -> Model:
    """The posterior for `panel`. Regions of one country share their dispersions."""
    days, regions = daily = panel.cases.shape
    countries, country = np.unique(panel.countries, return_inverse=True)
    steps = max(days // settings.walk_step_days - 1, 1)
    data = _Data(
        prepare_forcing(panel, season),
        gamma_delay(settings.generation_days, settings.generation_interval),
        gamma_delay(settings.case_delay_days, settings.incubation, settings.onset_to_case),
        gamma_delay(settings.death_delay_days, settings.incubation, settings.onset_to_death),
        settings.seeding_days,
        settings.walk_step_days,
        settings.infection_noise_sd,
    )
    assert settings.r0_mean is not None
    r0_prior = priors.truncated_normal(settings.r0_mean, settings.r0_sd, _LOWEST_R0)
    return Model(
        global_parameters={
            **season_parameters(season),
            "effect": (
                (len(panel.interventions),),
                priors.asymmetric_laplace(settings.effect_rate),
            ),
            "noise_scale": ((1,), priors.half_normal(settings.noise_scale)),
            "case_dispersion": (countries.shape, priors.half_normal(settings.dispersion_scale)),
            "death_dispersion": (countries.shape, priors.half_normal(settings.dispersion_scale)),
            "infection_noise": (daily, priors.normal()),
        },
        local_parameters={
            "r0": ((regions,), r0_prior),
            "log_seed": ((regions,), priors.normal(0.0, settings.initial_size_sd)),
            "deaths_per_case": ((regions,), priors.uniform(*settings.deaths_per_case)),
            "step": ((steps, regions), priors.normal()),
        },
        derived={
            **dict.fromkeys(["reduction", "forcing", "walk", "reproduction"], daily),
            "renewed": (data.generation.size + days, regions),
            "infections": (data.seeding_days + days, regions),
            **dict.fromkeys(["softplus_slope", "cases", "deaths"], daily),
        },
        state_type=_State,
        data=data,
        cases=prepare_counts(panel.cases, country),
        deaths=prepare_counts(panel.deaths, country),
        force=_force,
        force_gradient=_force_gradient,
        expect=_expect,
        expect_gradient=_expect_gradient,
    )


@compiled
def _force(data: _Data, s: _State) -> None:
    season = log_season(data.forcing, s.amplitude, s.peak_shift)
    sum_interventions(data.forcing, s.effect.reshape(s.effect.size, 1), s.reduction)
    for day in range(s.forcing.shape[0]):
        for region in range(s.forcing.shape[1]):
            s.forcing[day, region] = season[0, day] - s.reduction[day, region]


@compiled
def _force_gradient(data: _Data, s: _State, d: _State) -> None:
    season = log_season(data.forcing, s.amplitude, s.peak_shift)
    add_season_gradient(season, d.forcing, d.amplitude, d.peak_shift)
    add_intervention_gradient(data.forcing, d.forcing, d.effect.reshape(d.effect.size, 1))


@compiled
def _expect(data: _Data, s: _State) -> None:
    days, regions = s.cases.shape
    lead = data.generation.size

    # The walk is 0 for two step lengths, then moves at the start of each further one.
    s.walk.fill(0.0)
    for day in range(2 * data.step_days, days, data.step_days):
        for region in range(regions):
            s.walk[day, region] = s.noise_scale[0] * s.step[day // data.step_days - 2, region]
    accumulate(s.walk)
    for day in range(days):
        for region in range(regions):
            factor = exp(s.walk[day, region] + s.forcing[day, region])
            s.reproduction[day, region] = s.r0[region] * factor

    # The generation kernel weighs today by 0, which would keep a NaN from an earlier call alive.
    s.renewed.fill(0.0)
    for region in range(regions):
        seed = math.exp(s.log_seed[region])
        for day in range(data.seeding_days):
            s.infections[day, region] = seed
        for day in range(max(lead - data.seeding_days, 0), lead):
            s.renewed[day, region] = seed

    renewed, pressure = s.renewed.ravel(), np.zeros(regions)
    for day in range(days):
        add_taps(pressure, renewed, data.generation[::-1], (day + 1) * regions, regions)
        today, infections = s.renewed[lead + day], s.infections[data.seeding_days + day]
        for region in range(regions):
            today[region], pressure[region] = s.reproduction[day, region] * pressure[region], 0.0
        for region in range(regions):
            noisy = today[region] + data.infection_noise_sd * s.infection_noise[day, region]
            infections[region], s.softplus_slope[day, region] = softplus(noisy)

    convolve(s.infections, data.case_delay, s.cases)
    convolve(s.infections, data.death_delay, s.deaths)
    for day in range(days):
        for region in range(regions):
            s.deaths[day, region] *= s.deaths_per_case[region]


@compiled
def _expect_gradient(data: _Data, s: _State, d: _State) -> None:
    days, regions = s.cases.shape
    lead = data.generation.size

    for day in range(days):
        for region in range(regions):
            share = s.deaths_per_case[region]
            d.deaths_per_case[region] += d.deaths[day, region] * s.deaths[day, region] / share
            d.deaths[day, region] *= share
    add_correlation(d.cases, data.case_delay, d.infections)
    add_correlation(d.deaths, data.death_delay, d.infections)

    # The gradient in each day's infection pressure, which earlier days' infections feed.
    d_pressure = np.zeros((2 * lead + days, regions))
    for day in range(days - 1, -min(data.seeding_days, lead) - 1, -1):
        d_today, today = d.renewed[lead + day], s.renewed[lead + day]
        add_taps(d_today, d_pressure.ravel(), data.generation, (lead + day) * regions, regions)
        if day < 0:
            for region in range(regions):
                d.log_seed[region] += d_today[region] * today[region]
            continue
        d_infections, d_pressure_today = (
            d.infections[data.seeding_days + day],
            d_pressure[lead + day],
        )
        for region in range(regions):
            d_noisy = d_infections[region] * s.softplus_slope[day, region]
            d.infection_noise[day, region] = d_noisy * data.infection_noise_sd
            d_today[region] += d_noisy
        for region in range(regions):
            d_pressure_today[region] = d_today[region] * s.reproduction[day, region]
            d.forcing[day, region] = d.walk[day, region] = d_today[region] * today[region]

    accumulate_backwards(d.walk)
    for region in range(regions):
        d.r0[region] = d.walk[0, region] / s.r0[region]
        for day in range(data.seeding_days):
            d.log_seed[region] += d.infections[day, region] * s.infections[day, region]
    for day in range(2 * data.step_days, days, data.step_days):
        step = day // data.step_days - 2
        for region in range(regions):
            d.step[step, region] = d.walk[day, region] * s.noise_scale[0]
            d.noise_scale[0] += d.walk[day, region] * s.step[step, region]
