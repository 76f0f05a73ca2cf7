"""Fills the caches that a first demo needs, in processes that use the cores it leaves idle.

Numba compiles one kernel at a time in a process, and only when it is first called. The run never
waits for these processes: whatever they have not finished, it makes for itself.
"""

import gc
import sys
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from subprocess import DEVNULL, Popen


def _weather_model() -> None:
    import numpy as np

    from epitide.report._scripts import chart_scripts
    from epitide.seasonality.loess import held_out_predictions

    x = np.random.default_rng(0).normal(size=(40, 2))
    for predictors in (x[:, :1], x):
        held_out_predictions(predictors, x[:, 0], np.arange(40) % 2, [1], threads=1)
    chart_scripts()


def _transmission() -> None:
    import numpy as np

    from epitide.settings.transmission import BraunerSettings, SharmaSettings
    from epitide.transmission.models.brauner import brauner_model
    from epitide.transmission.models.sharma import sharma_model
    from epitide.transmission.panel import Panel
    from epitide.transmission.preconditioning.blocks import brauner_blocks, sharma_blocks
    from epitide.transmission.preconditioning.curvature import build_transform
    from epitide.transmission.preconditioning.transform import WhiteDensity
    from epitide.transmission.specification import Season

    dates, places = np.arange(60).astype("datetime64[D]"), ("A", "B")
    counts = np.full((len(dates), len(places)), 100.0)
    panel = Panel(dates, places, places, ("any",), np.zeros((1, *counts.shape)), counts, counts)
    brauner = brauner_model(panel, BraunerSettings(r0_mean=1, noise_first_day=10), Season(0.5, 1))
    sharma = sharma_model(panel, SharmaSettings(r0_mean=1), Season(0.5, 1))
    for model, blocks in ((brauner, brauner_blocks(brauner)), (sharma, sharma_blocks(sharma))):
        WhiteDensity(model, build_transform(model, blocks, [blocks.start]))(np.zeros(model.size))


_PARTS = {"weather_model": _weather_model, "transmission": _transmission}


@contextmanager
def warming_up() -> Iterator[None]:
    """Work on the caches for no longer than the block lasts."""
    with ExitStack() as stack:
        for part in _PARTS:
            command = [sys.executable, "-P", "-m", __name__, part]
            process = Popen(command, stdin=DEVNULL, stdout=DEVNULL, stderr=DEVNULL)
            stack.callback(stack.enter_context(process).kill)
        yield


if __name__ == "__main__":
    gc.disable()
    _PARTS[sys.argv[1]]()
    gc.freeze()
