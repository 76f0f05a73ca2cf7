"""The growth-rate model of Brauner et al. (2021), with a seasonal factor.

R[t] = R0 · exp(−Σ regional effect[k] · level[k, t]) · Γ(t)/Γ(0)
growth[t] = mean/sd² · (R[t]^(sd²/mean²) − 1), for a gamma generation interval
log infections[t] = initial size + Σ up to t of (growth + noise_scale · noise)
counts = delay ∗ infections

Cases and deaths are two streams, 0 and 1, each with its own infections, noise and delay.

`_equations.py` has the whole model in a form that is easier to read.
"""

from typing import NamedTuple

import numpy as np

from epitide.settings.transmission import BraunerSettings
from epitide.transmission.kernels import priors
from epitide.transmission.kernels.compiler import compiled
from epitide.transmission.kernels.counts import prepare_counts
from epitide.transmission.kernels.elementary import exp, log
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
    convolve,
    dot,
    padded_length,
)
from epitide.transmission.models.delays import negative_binomial_delay
from epitide.transmission.models.model import Model, season_parameters
from epitide.transmission.panel import Floats, Panel
from epitide.transmission.specification import Season


class _Data(NamedTuple):
    forcing: Forcing
    r0_mean: float
    noise_first_day: int
    case_delay_days: int
    death_delay_days: int


class _State(NamedTuple):
    amplitude: Floats
    peak_shift: Floats
    effect: Floats
    effect_spread: Floats
    r0_spread: Floats
    generation_mean: Floats
    generation_sd: Floats
    noise_scale: Floats
    case_delay_mean: Floats
    case_delay_dispersion: Floats
    death_delay_mean: Floats
    death_delay_dispersion: Floats
    case_dispersion: Floats
    death_dispersion: Floats
    effect_deviation: Floats
    r0_deviation: Floats
    log_initial_size: Floats
    noise: Floats
    r0: Floats
    regional_effect: Floats
    reduction: Floats  # of log R, by all interventions
    log_r: Floats
    reproduction: Floats
    forcing: Floats  # daily growth without noise
    case_delay: Floats  # rows: the law, and its derivatives in the mean and the dispersion
    death_delay: Floats
    infections: Floats
    cases: Floats
    deaths: Floats


def brauner_model(panel: Panel, settings: BraunerSettings, season: Season) -> Model:
    """The posterior for `panel`. All regions share their dispersions."""
    days, regions = daily = panel.cases.shape
    effects, one = len(panel.interventions), (1,)
    assert settings.r0_mean is not None
    assert settings.noise_first_day is not None
    noise_days = days - settings.noise_free_last_days - settings.noise_first_day
    one_group = np.zeros(regions, dtype=np.int64)
    return Model(
        global_parameters={
            **season_parameters(season),
            "effect": ((effects,), priors.asymmetric_laplace(settings.effect_rate)),
            "effect_spread": (
                (effects,),
                priors.as_spread(priors.half_t(settings.effect_spread_scale)),
            ),
            "r0_spread": (one, priors.as_spread(priors.half_normal(settings.r0_spread_scale))),
            "generation_mean": (one, priors.positive_normal(*settings.generation_mean)),
            "generation_sd": (one, priors.positive_normal(*settings.generation_sd)),
            "noise_scale": (one, priors.half_t(settings.noise_scale)),
            "case_delay_mean": (one, priors.positive_normal(*settings.case_delay_mean)),
            "case_delay_dispersion": (one, priors.positive_normal(*settings.case_delay_dispersion)),
            "death_delay_mean": (one, priors.positive_normal(*settings.death_delay_mean)),
            "death_delay_dispersion": (
                one,
                priors.positive_normal(*settings.death_delay_dispersion),
            ),
            "case_dispersion": (one, priors.half_normal(settings.dispersion_scale)),
            "death_dispersion": (one, priors.half_normal(settings.dispersion_scale)),
            "effect_deviation": ((effects, regions), priors.normal()),
            "r0_deviation": ((regions,), priors.normal()),
        },
        local_parameters={
            "log_initial_size": ((2, regions), priors.normal(0.0, settings.initial_size_sd)),
            "noise": ((2, noise_days, regions), priors.normal()),
        },
        derived={
            "r0": (regions,),
            "regional_effect": (effects, regions),
            **dict.fromkeys(["reduction", "log_r", "reproduction", "forcing"], daily),
            "case_delay": (3, padded_length(settings.case_delay_days)),
            "death_delay": (3, padded_length(settings.death_delay_days)),
            "infections": (2, days, regions),
            **dict.fromkeys(["cases", "deaths"], daily),
        },
        state_type=_State,
        data=_Data(
            prepare_forcing(panel, season),
            settings.r0_mean,
            settings.noise_first_day,
            settings.case_delay_days,
            settings.death_delay_days,
        ),
        cases=prepare_counts(panel.cases, one_group),
        deaths=prepare_counts(panel.deaths, one_group),
        force=_force,
        force_gradient=_force_gradient,
        expect=_expect,
        expect_gradient=_expect_gradient,
    )


@compiled
def _force(data: _Data, s: _State) -> None:
    days, regions = s.forcing.shape
    for k in range(s.effect.size):
        for region in range(regions):
            deviation = s.effect_spread[k] * s.effect_deviation[k, region]
            s.regional_effect[k, region] = s.effect[k] + deviation
    sum_interventions(data.forcing, s.regional_effect, s.reduction)
    season = log_season(data.forcing, s.amplitude, s.peak_shift)
    for region in range(regions):
        s.r0[region] = data.r0_mean + s.r0_spread[0] * s.r0_deviation[region]
        log_r0 = log(s.r0[region])  # NaN, hence no density, unless R0 is positive
        for day in range(days):
            s.log_r[day, region] = log_r0 + season[0, day] - s.reduction[day, region]

    mean, sd = s.generation_mean[0], s.generation_sd[0]
    rate, power = mean / (sd * sd), (sd * sd) / (mean * mean)
    log_r, r, growth = s.log_r.ravel(), s.reproduction.ravel(), s.forcing.ravel()
    for cell in range(growth.size):
        r[cell] = exp(log_r[cell])
        growth[cell] = rate * (exp(power * log_r[cell]) - 1)


@compiled
def _force_gradient(data: _Data, s: _State, d: _State) -> None:
    mean, sd = s.generation_mean[0], s.generation_sd[0]
    rate, power = mean / (sd * sd), (sd * sd) / (mean * mean)
    growth, d_growth, d_log_r = s.forcing.ravel(), d.forcing.ravel(), d.log_r.ravel()
    for cell in range(growth.size):
        d_log_r[cell] = d_growth[cell] * power * (growth[cell] + rate)
    d_log_rate, d_log_power = dot(d_growth, growth), dot(d_log_r, s.log_r.ravel())
    d.generation_mean[0] += (d_log_rate - 2 * d_log_power) / mean
    d.generation_sd[0] += 2 * (d_log_power - d_log_rate) / sd

    season = log_season(data.forcing, s.amplitude, s.peak_shift)
    add_season_gradient(season, d.log_r, d.amplitude, d.peak_shift)
    add_intervention_gradient(data.forcing, d.log_r, d.regional_effect)
    for region in range(s.r0.size):
        d_r0 = d.log_r[0, region] / s.r0[region]  # by now the sum over all days
        d.r0_deviation[region] += d_r0 * s.r0_spread[0]
        d.r0_spread[0] += d_r0 * s.r0_deviation[region]
        for k in range(s.effect.size):
            d_effect = d.regional_effect[k, region]
            d.effect[k] += d_effect
            d.effect_spread[k] += d_effect * s.effect_deviation[k, region]
            d.effect_deviation[k, region] += d_effect * s.effect_spread[k]


@compiled
def _expect(data: _Data, s: _State) -> None:
    growth, regions = s.forcing.ravel(), s.r0.size
    for stream in range(2):
        curve, noise = s.infections[stream].ravel(), s.noise[stream].ravel()
        noisy_days = curve[data.noise_first_day * regions :]
        for cell in range(curve.size):
            curve[cell] = growth[cell]
        for cell in range(noise.size):
            noisy_days[cell] += s.noise_scale[0] * noise[cell]
        for region in range(regions):
            curve[region] += s.log_initial_size[stream, region]
        accumulate(s.infections[stream])
        for cell in range(curve.size):
            curve[cell] = exp(curve[cell])

    negative_binomial_delay(
        data.case_delay_days, s.case_delay_mean[0], s.case_delay_dispersion[0], s.case_delay
    )
    negative_binomial_delay(
        data.death_delay_days, s.death_delay_mean[0], s.death_delay_dispersion[0], s.death_delay
    )
    convolve(s.infections[0], s.case_delay[0], s.cases)
    convolve(s.infections[1], s.death_delay[0], s.deaths)


@compiled
def _expect_gradient(data: _Data, s: _State, d: _State) -> None:
    d_growth, regions = d.forcing.ravel(), s.r0.size
    for stream in range(2):
        delay, d_counts = (s.death_delay, d.deaths) if stream else (s.case_delay, d.cases)
        d_mean = d.death_delay_mean if stream else d.case_delay_mean
        d_dispersion = d.death_delay_dispersion if stream else d.case_delay_dispersion
        curve, d_curve = s.infections[stream].ravel(), d.infections[stream].ravel()
        for lag in range(delay.shape[1]):
            d_mass = dot(d_counts.ravel()[lag * regions :], curve)
            d_mean[0] += d_mass * delay[1, lag]
            d_dispersion[0] += d_mass * delay[2, lag]

        add_correlation(d_counts, delay[0], d.infections[stream])
        for cell in range(curve.size):
            d_curve[cell] *= curve[cell]
        accumulate_backwards(d.infections[stream])
        for cell in range(curve.size):
            d_growth[cell] += d_curve[cell]
        for region in range(regions):
            d.log_initial_size[stream, region] = d_curve[region]
        noise, d_noise = s.noise[stream].ravel(), d.noise[stream].ravel()
        d_noisy_days = d_curve[data.noise_first_day * regions :]
        for cell in range(noise.size):
            d_noise[cell] = d_noisy_days[cell] * s.noise_scale[0]
        d.noise_scale[0] += dot(noise, d_noisy_days)
