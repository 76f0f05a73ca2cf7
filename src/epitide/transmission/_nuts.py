"""A stretch of draws by nutpie's NUTS, on a C function and with no Python between the steps."""

import ctypes
import warnings
from collections.abc import Callable
from dataclasses import fields
from types import SimpleNamespace
from typing import Any

import numpy as np
from numpy.ctypeslib import as_array

from epitide.transmission.panel import Floats

with warnings.catch_warnings():
    warnings.filterwarnings("ignore", r"\s*ArviZ is undergoing", FutureWarning)
    import nutpie
    from nutpie.compile_pymc import CompiledPyMCModel

_SIZE, _ARRAY = ctypes.c_size_t, ctypes.POINTER(ctypes.c_double)
_Density = ctypes.CFUNCTYPE(ctypes.c_int, _SIZE, _ARRAY, _ARRAY, _ARRAY, ctypes.c_void_p)
_OnDraw = ctypes.CFUNCTYPE(ctypes.c_int, _SIZE, _SIZE, _ARRAY, _ARRAY, ctypes.c_void_p)
_FATAL = -1


def run_nuts(
    density: int | Callable[[Floats], tuple[float, Floats]],
    start: Floats,
    on_draw: Callable[[Floats], None],
    **options: Any,
) -> dict[str, np.ndarray]:
    """Run one chain, and give each draw's statistics. `density` may be a C function's address."""
    errors: list[Exception] = []

    def guarded(action: Callable[..., int | None]) -> Callable[..., int]:
        def call(*arguments: Any) -> int:
            try:
                return action(*arguments) or 0
            except Exception as error:
                errors.append(error)
                return _FATAL

        return call

    def step(size: int, point: Any, gradient: Any, value: Any, _: int) -> int:
        assert callable(density)
        value[0], as_array(gradient, (size,))[:] = density(as_array(point, (size,)))
        return int(not np.isfinite(value[0] + as_array(gradient, (size,)).sum()))

    in_python = _Density(guarded(step))
    drawn = _OnDraw(guarded(lambda size, _, draw, *__: on_draw(as_array(draw, (size,)).copy())))
    # nutpie takes C functions only by the route that it keeps for PyMC's models.
    parts: dict[str, Any] = dict.fromkeys(field.name for field in fields(CompiledPyMCModel)) | {
        "compiled_logp_func": _at(in_python if callable(density) else density),
        "compiled_expand_func": _at(drawn),
        "initial_point_func": lambda _: start.copy(),
        "user_data": np.zeros(1),
        "n_expanded": 1,
        "shape_info": (["unused"], None, [(1,)]),
        "_n_dim": start.size,
    }
    running = nutpie.sample(
        CompiledPyMCModel(**parts),
        chains=1,
        cores=1,
        progress_bar=False,
        blocking=False,
        return_raw_trace=True,
        **options,
    )
    try:
        _, (statistics,) = running.wait().get_arrow_trace()
    finally:
        if errors:
            raise errors[0]
    names = ("diverging", "n_steps", "mean_tree_accept")
    return {name: np.asarray(statistics.column(name).to_numpy()) for name in names}


def _at(function: Any) -> SimpleNamespace:
    return SimpleNamespace(address=ctypes.cast(function, ctypes.c_void_p).value)
