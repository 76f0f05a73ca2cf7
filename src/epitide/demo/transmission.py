"""A simulated epidemic in invented regions, with a known seasonal amplitude.

It shares no code with the models that are fitted to it: infections are random, and each region
answers its own wave with interventions.
"""

import numpy as np
import pandas as pd
from scipy.stats import gamma

from epitide.demo.simulation import Simulation
from epitide.workspace import Workspace

_AMPLITUDE = 0.25
_FIRST_DAY = "2021-08-01"
_REGIONS = ("Alder", "Birch", "Cedar", "Hazel", "Larch", "Maple", "Rowan", "Willow")
# Each intervention's effect on log R, and the daily infections at which it tends to begin.
_INTERVENTIONS = {
    "Masks indoors": (0.12, 150),
    "Gatherings limited": (0.22, 400),
    "Venues closed": (0.35, 1000),
}
_LEAST_DAYS_IN_FORCE = 21
_WALK_STEP_SD = 0.01
_DEATHS_PER_CASE = 0.015
_DISPERSION = 25
_RUN_IN_DAYS = 64


def simulate(workspace: Workspace, rng: np.random.Generator) -> Simulation:
    """Write one tidy file of daily counts and interventions."""
    epidemic = simulate_epidemic(rng, _AMPLITUDE, regions=4)
    epidemic.to_csv(workspace.inputs / "transmission" / "simulated_epidemic.csv", index=False)
    return Simulation(
        settings='[transmission]\nscenarios = ["non_seasonal"]\n',
        truth={
            "amplitude": _AMPLITUDE,
            "peak_day": 1,
            "peak_to_trough": 2 * _AMPLITUDE / (1 + _AMPLITUDE),
            "reductions": {name: -np.expm1(-size) for name, (size, _) in _INTERVENTIONS.items()},
        },
    )


def simulate_epidemic(
    rng: np.random.Generator, amplitude: float, regions: int = 6, days: int = 210
) -> pd.DataFrame:
    """A table in the tidy layout, from 1 August, of an epidemic that peaks on 1 January."""
    dates = pd.date_range(_FIRST_DAY, periods=days)
    season = 1 + amplitude * np.cos(2 * np.pi * (dates.day_of_year.to_numpy() - 1) / 365)
    return pd.concat(
        _simulate_region(rng, season / season[0]).assign(region=name, date=dates)
        for name in _REGIONS[:regions]
    )[["region", "date", "cases", "deaths", *_INTERVENTIONS]]


def _simulate_region(rng: np.random.Generator, season: np.ndarray) -> pd.DataFrame:
    days = len(season)
    effects, typical_thresholds = np.array(list(_INTERVENTIONS.values())).T
    thresholds = typical_thresholds * rng.lognormal(0, 0.5, len(effects))
    walk = np.repeat(rng.normal(0, _WALK_STEP_SD, days // 7 + 1).cumsum(), 7)[:days]
    unchecked_r = rng.normal(1.25, 0.05) * season * np.exp(walk)
    generation = _delay(4.83, 1.73)

    infections = np.zeros(_RUN_IN_DAYS + days)
    infections[:_RUN_IN_DAYS] = rng.uniform(30, 80) * np.exp(0.04 * np.arange(-_RUN_IN_DAYS, 0))
    in_force = np.zeros((days, len(effects)), dtype=int)
    for day in range(days):
        past = infections[day : day + _RUN_IN_DAYS][::-1]
        lately = in_force[max(day - _LEAST_DAYS_IN_FORCE, 0) : day]
        is_new = lately[-1:].any(axis=0) & ~lately.all(axis=0)
        # Authorities see infections ten days late, and lift a measure at half its threshold.
        level = np.where(lately[-1:].any(axis=0), thresholds / 2, thresholds)
        in_force[day] = is_new | (past[10:17].mean() > level)
        r = unchecked_r[day] * np.exp(-effects @ in_force[day])
        infections[_RUN_IN_DAYS + day] = rng.poisson(r * generation[1:] @ past[:-1])

    def report(share: float, delay: np.ndarray) -> np.ndarray:
        mean = share * np.convolve(infections, delay)[_RUN_IN_DAYS : _RUN_IN_DAYS + days]
        return rng.negative_binomial(_DISPERSION, _DISPERSION / (_DISPERSION + mean))

    return pd.DataFrame(in_force, columns=list(_INTERVENTIONS)).assign(
        cases=report(1.0, _delay(10.8, 6.0)), deaths=report(_DEATHS_PER_CASE, _delay(23.0, 12.0))
    )


def _delay(mean: float, sd: float) -> np.ndarray:
    mass = gamma.pdf(np.arange(_RUN_IN_DAYS), (mean / sd) ** 2, scale=sd**2 / mean)
    return mass / mass.sum()
