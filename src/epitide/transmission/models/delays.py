"""Delay distributions on whole days."""

from collections.abc import Callable
from functools import cache

import numpy as np
from scipy.integrate import quad_vec
from scipy.special import gammainc, gammaincinv

from epitide.transmission.kernels.compiler import internal
from epitide.transmission.kernels.series import dot, padded_length
from epitide.transmission.panel import Floats

_MeanAndSd = tuple[float, float]


def gamma_delay(days: int, law: _MeanAndSd, added_law: _MeanAndSd | None = None) -> Floats:
    """A gamma law, or the sum of two, rounded to days 1 to `days` − 1 and padded with zeros."""
    return _gamma_delay(days, tuple(law), None if added_law is None else tuple(added_law)).copy()


@cache
def _gamma_delay(days: int, law: _MeanAndSd, added_law: _MeanAndSd | None) -> Floats:
    """The integral takes longer than the rest of a model's set-up, and most fits share it."""
    distribution = _gamma_distribution(law)
    edges = np.arange(1.5, days, dtype=np.float64)
    if added_law is None:
        below = distribution(edges)
    else:
        shape, scale = _shape_and_scale(added_law)
        below, _ = quad_vec(
            lambda p: distribution(edges - scale * gammaincinv(shape, p)), 0, 1, epsabs=1e-9
        )
    kernel = np.zeros(padded_length(days))
    kernel[1:days] = np.diff(below, prepend=0.0) / below[-1]
    return kernel


@internal
def negative_binomial_delay(days: int, mean: float, dispersion: float, out: Floats) -> None:
    """Rows of `out`: the law cut to days 0 to `days` − 1, and its derivative in each parameter."""
    mass, by_mean, by_dispersion = out[0], out[1], out[2]
    mass[0], by_mean[0], by_dispersion[0] = 1.0, 0.0, 0.0
    total, inverse = 1.0, 1 / (mean + dispersion)
    for day in range(1, days):
        mass[day] = mass[day - 1] * (day - 1 + dispersion) / day * mean * inverse
        by_mean[day] = by_mean[day - 1] + 1 / mean - inverse
        by_dispersion[day] = by_dispersion[day - 1] + 1 / (day - 1 + dispersion) - inverse
        total += mass[day]
    # So far these are derivatives of the log mass before it is normalised.
    mean_shift, dispersion_shift = dot(mass, by_mean) / total, dot(mass, by_dispersion) / total
    for day in range(days):
        mass[day] /= total
        by_mean[day] = mass[day] * (by_mean[day] - mean_shift)
        by_dispersion[day] = mass[day] * (by_dispersion[day] - dispersion_shift)


def _shape_and_scale(law: _MeanAndSd) -> tuple[float, float]:
    mean, sd = law
    return (mean / sd) ** 2, sd**2 / mean


def _gamma_distribution(law: _MeanAndSd) -> Callable[[Floats], Floats]:
    shape, scale = _shape_and_scale(law)
    return lambda days: gammainc(shape, np.maximum(days, 0) / scale)
