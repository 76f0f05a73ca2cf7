"""Both models as plain equations, to be read. No fit uses them: they are far too slow.

Each function gives the log joint density of the counts and of `p`, which holds the parameters on
their natural scale. Arrays of counts are day × region. The tests hold the compiled kernels in
`brauner.py` and `sharma.py` to these, to nine digits.
"""

from typing import Any

import numpy as np
from scipy import stats

from epitide.settings.transmission import BraunerSettings, SharmaSettings
from epitide.transmission.models.delays import gamma_delay
from epitide.transmission.panel import Floats, Panel
from epitide.transmission.specification import Season


def brauner(panel: Panel, settings: BraunerSettings, season: Season, p: Any) -> float:
    """Brauner et al. (2021): R sets a daily growth rate, and noise is added to that."""
    days, regions = panel.cases.shape
    noisy_days = slice(settings.noise_first_day, days - settings.noise_free_last_days)
    mean, sd = p.generation_mean[0], p.generation_sd[0]
    streams = [
        (panel.cases, settings.case_delay_days, p.case_delay_mean, p.case_delay_dispersion),
        (panel.deaths, settings.death_delay_days, p.death_delay_mean, p.death_delay_dispersion),
    ]
    dispersions = p.case_dispersion[0], p.death_dispersion[0]

    total = 0.0
    for region in range(regions):
        r0 = settings.r0_mean + p.r0_spread[0] * p.r0_deviation[region]
        effects = p.effect + p.effect_spread * p.effect_deviation[:, region]
        r = r0 * seasonal_factor(panel, season, p) * np.exp(-effects @ panel.levels[:, :, region])
        # The growth rate that gives R, under a gamma generation interval.
        growth = mean / sd**2 * (r ** (sd**2 / mean**2) - 1)

        # Cases and deaths each have their own infections, noise and delay.
        for stream, (counts, delay_days, delay_mean, delay_dispersion) in enumerate(streams):
            noise = np.zeros(days)
            noise[noisy_days] = p.noise[stream, :, region]
            log_size = p.log_initial_size[stream, region]
            infections = np.exp(log_size + np.cumsum(growth + p.noise_scale[0] * noise))
            delay = negative_binomial(delay_mean[0], delay_dispersion[0]).pmf(range(delay_days))
            expected = np.convolve(infections, delay / delay.sum())[:days]
            total += log_likelihood(counts[:, region], expected, dispersions[stream])

    priors = [
        *shared_priors(settings, season, p),
        (p.effect_spread, half_t(settings.effect_spread_scale)),
        (p.effect_deviation, stats.norm().logpdf),
        (p.r0_spread, stats.halfnorm(scale=settings.r0_spread_scale).logpdf),
        (p.r0_deviation, stats.norm().logpdf),
        (p.generation_mean, stats.norm(*settings.generation_mean).logpdf),
        (p.generation_sd, stats.norm(*settings.generation_sd).logpdf),
        (p.case_delay_mean, stats.norm(*settings.case_delay_mean).logpdf),
        (p.case_delay_dispersion, stats.norm(*settings.case_delay_dispersion).logpdf),
        (p.death_delay_mean, stats.norm(*settings.death_delay_mean).logpdf),
        (p.death_delay_dispersion, stats.norm(*settings.death_delay_dispersion).logpdf),
        (p.log_initial_size, stats.norm(0, settings.initial_size_sd).logpdf),
        (p.noise_scale, half_t(settings.noise_scale)),
        (p.noise, stats.norm().logpdf),
    ]
    return total + sum(log_density(values).sum() for values, log_density in priors)


def sharma(panel: Panel, settings: SharmaSettings, season: Season, p: Any) -> float:
    """Sharma et al. (2021): infections renew themselves, and R also follows a random walk."""
    days, regions = panel.cases.shape
    seeding = settings.seeding_days
    generation = gamma_delay(settings.generation_days, settings.generation_interval)
    to_case = gamma_delay(settings.case_delay_days, settings.incubation, settings.onset_to_case)
    to_death = gamma_delay(settings.death_delay_days, settings.incubation, settings.onset_to_death)

    total = 0.0
    for region in range(regions):
        # The walk stands still for two step lengths, then takes a step at the start of each one.
        steps_taken = [max(day // settings.walk_step_days - 1, 0) for day in range(days)]
        walk = np.array([p.noise_scale[0] * p.step[:n, region].sum() for n in steps_taken])
        reduction = p.effect @ panel.levels[:, :, region]
        r = p.r0[region] * seasonal_factor(panel, season, p) * np.exp(walk - reduction)

        renewed = [np.exp(p.log_seed[region])] * seeding
        for day in range(days):
            earlier = zip(generation[1:], reversed(renewed), strict=False)
            renewed.append(r[day] * sum(weight * count for weight, count in earlier))
        # This noise reaches the counts, but causes no further infections.
        noisy = renewed[seeding:] + settings.infection_noise_sd * p.infection_noise[:, region]
        infections = np.concatenate([renewed[:seeding], np.logaddexp(0, noisy)])

        cases = np.convolve(infections, to_case)[seeding:][:days]
        deaths = p.deaths_per_case[region] * np.convolve(infections, to_death)[seeding:][:days]
        country = sorted(set(panel.countries)).index(panel.countries[region])
        total += log_likelihood(panel.cases[:, region], cases, p.case_dispersion[country])
        total += log_likelihood(panel.deaths[:, region], deaths, p.death_dispersion[country])

    r0_mean, r0_sd = settings.r0_mean or 0, settings.r0_sd
    lowest, highest = settings.deaths_per_case
    priors = [
        *shared_priors(settings, season, p),
        (p.r0, stats.truncnorm((0.1 - r0_mean) / r0_sd, np.inf, r0_mean, r0_sd).logpdf),
        (p.log_seed, stats.norm(0, settings.initial_size_sd).logpdf),
        (p.deaths_per_case, stats.uniform(lowest, highest - lowest).logpdf),
        (p.noise_scale, stats.halfnorm(scale=settings.noise_scale).logpdf),
        (p.step, stats.norm().logpdf),
        (p.infection_noise, stats.norm().logpdf),
    ]
    return total + sum(log_density(values).sum() for values, log_density in priors)


def seasonal_factor(panel: Panel, season: Season, p: Any) -> Floats:
    """Γ(t) / Γ(0). A parameter that the scenario holds fixed is an empty array, whose sum is 0."""
    peak_day = season.peak_day + p.peak_shift.sum()
    factor = 1 + p.amplitude.sum() * np.cos(2 * np.pi * (panel.day_of_year - peak_day) / 365)
    return factor / factor[0]


def shared_priors(settings: BraunerSettings | SharmaSettings, season: Season, p: Any) -> list[Any]:
    limit = season.amplitude_limit
    return [
        (p.amplitude, stats.uniform(-limit, 2 * limit).logpdf),
        (p.peak_shift, stats.norm(0, season.peak_day_sd).logpdf),
        # An intervention lowers R with probability 0.8.
        (p.effect, stats.laplace_asymmetric(0.5, scale=1 / settings.effect_rate).logpdf),
        (p.case_dispersion, stats.halfnorm(scale=settings.dispersion_scale).logpdf),
        (p.death_dispersion, stats.halfnorm(scale=settings.dispersion_scale).logpdf),
    ]


def log_likelihood(counts: Floats, expected: Floats, dispersion: float) -> float:
    """Of the counts that are not masked."""
    is_seen = ~np.isnan(counts)
    return negative_binomial(expected[is_seen], dispersion).logpmf(counts[is_seen]).sum()


def negative_binomial(mean: Any, dispersion: float) -> Any:
    """Its variance is mean + mean² / dispersion."""
    return stats.nbinom(dispersion, dispersion / (dispersion + mean))


def half_t(scale: float) -> Any:
    return lambda values: np.log(2) + stats.t(3, scale=scale).logpdf(values)
