"""What a model provides, and its log density on the sampled scale."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from epitide.transmission.kernels._linking import Call, evaluate
from epitide.transmission.kernels.compiler import compiled
from epitide.transmission.kernels.counts import Counts, log_likelihood
from epitide.transmission.kernels.priors import Prior, log_prior, normal, uniform
from epitide.transmission.panel import Floats, Integers
from epitide.transmission.specification import Season

Shape = tuple[int, ...]
Parameters = dict[str, tuple[Shape, Prior]]


@dataclass(frozen=True)
class Model:
    """A posterior, as tables of priors and four kernels over a named tuple of arrays.

    The tuple, of type `state_type`, holds every parameter on its natural scale and every derived
    array. A second one of the same type, `d`, holds the log density's gradient in each. `force`
    derives `forcing` from the global parameters; `expect` goes on to the expected counts.
    """

    global_parameters: Parameters
    local_parameters: Parameters  # initial sizes and noise, region by region
    derived: dict[str, Shape]
    state_type: type
    data: Any
    cases: Counts
    deaths: Counts
    force: Callable[..., None]
    force_gradient: Callable[..., None]
    expect: Callable[..., None]
    expect_gradient: Callable[..., None]

    @cached_property
    def parameters(self) -> Parameters:
        """All parameters, in the order of a position vector."""
        return self.global_parameters | self.local_parameters

    @cached_property
    def global_size(self) -> int:
        """How many entries at the start of a position are global."""
        return sum(math.prod(shape) for shape, _ in self.global_parameters.values())

    @cached_property
    def size(self) -> int:
        """The number of free parameters."""
        return sum(math.prod(shape) for shape, _ in self.parameters.values())

    @cached_property
    def bounds(self) -> Integers:
        """Where each parameter, then each derived array, starts and ends in a flat state."""
        return np.cumsum([0, *map(math.prod, self._shapes.values())])

    @cached_property
    def index(self) -> Any:
        """A state that holds each entry's place in the flat state."""
        return self.view(np.arange(self.bounds[-1]))

    def view(self, flat: np.ndarray) -> Any:
        """A flat state as named arrays that share its memory."""
        parts = zip(self._shapes.items(), np.split(flat, self.bounds[1:-1]), strict=True)
        return self.state_type(**{name: part.reshape(shape) for (name, shape), part in parts})

    def position(self, **values: Floats | float) -> Floats:
        """The position with these natural values, and 0 on the sampled scale elsewhere."""
        position = np.zeros(self.size)
        for name, value in values.items():
            position[getattr(self.index, name)] = self.parameters[name][1].unbounded(value)
        return position

    @property
    def _shapes(self) -> dict[str, Shape]:
        return {name: shape for name, (shape, _) in self.parameters.items()} | self.derived


def season_parameters(season: Season) -> Parameters:
    """The amplitude and the peak's shift from its prior mean; each is empty when held at 0."""
    limit, sd = season.amplitude_limit, season.peak_day_sd
    return {
        "amplitude": ((1,), uniform(-limit, limit)) if limit else ((0,), normal()),
        "peak_shift": ((1,), normal(0.0, sd)) if limit and sd else ((0,), normal()),
    }


class Density:
    """Evaluates a model's log density in working arrays of its own, so use one per thread.

    The steps are separate so that a change of variable can use the forcing when it places the
    local parameters, and add to its gradient on the way back.
    """

    def __init__(self, model: Model) -> None:
        self.model = model
        self.flat_state, self.flat_d = np.zeros(model.bounds[-1]), np.zeros(model.bounds[-1])
        self.state, self.d = model.view(self.flat_state), model.view(self.flat_d)
        self.slope, self.gradient = np.zeros(model.size), np.zeros(model.size)
        priors = np.array([prior for _, prior in model.parameters.values()], dtype=float)
        split = len(model.global_parameters)
        self.position = np.zeros(model.size)
        state, d, size = self.state, self.d, model.size
        arrays = self.position, self.flat_state, self.slope, self.gradient
        chain_rule = _add_product, self.gradient, self.flat_d, self.slope
        self._set_globals: list[Call] = [
            (log_prior, priors[:split], model.bounds[: split + 1], *arrays),
            (model.force, model.data, state),
        ]
        self._set_locals: list[Call] = [
            (log_prior, priors[split:], model.bounds[split : len(priors) + 1], *arrays),
            (model.expect, model.data, state),
            (_clear, self.flat_d),
            (
                log_likelihood,
                model.cases,
                state.cases,
                state.case_dispersion,
                d.cases,
                d.case_dispersion,
            ),
            (
                log_likelihood,
                model.deaths,
                state.deaths,
                state.death_dispersion,
                d.deaths,
                d.death_dispersion,
            ),
        ]
        self._differentiate_locals: list[Call] = [
            (model.expect_gradient, model.data, state, d),
            (*chain_rule, model.global_size, size),
        ]
        self._differentiate_globals: list[Call] = [
            (model.force_gradient, model.data, state, d),
            (*chain_rule, 0, model.global_size),
        ]

    def __call__(self, position: Floats) -> tuple[float, Floats]:
        """The log density and its gradient."""
        value = self.set_globals(position) + self.set_locals(position)
        self.differentiate_locals()
        self.differentiate_globals()
        return value, self.gradient.copy()

    def set_globals(self, position: Floats) -> float:
        """Derive the forcing; return the global parameters' log prior."""
        self.position[:] = position
        return evaluate(self._set_globals)

    def set_locals(self, position: Floats) -> float:
        """Derive the expected counts; return the local log prior plus the log likelihood."""
        self.position[:] = position
        return evaluate(self._set_locals)

    def differentiate_locals(self) -> None:
        """Complete the local part of `gradient`, and `d.forcing`."""
        evaluate(self._differentiate_locals)

    def differentiate_globals(self) -> None:
        """Complete the global part of `gradient`."""
        evaluate(self._differentiate_globals)


@compiled
def _clear(values: Floats) -> None:
    for index in range(values.size):
        values[index] = 0.0


@compiled
def _add_product(out: Floats, left: Floats, right: Floats, start: int, stop: int) -> None:
    for index in range(np.uint64(start), np.uint64(stop)):
        out[index] += left[index] * right[index]
