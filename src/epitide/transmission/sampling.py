"""Runs nutpie's NUTS on a log density, keeping only what is asked of each draw."""

import warnings
from collections.abc import Callable
from concurrent.futures import CancelledError, ThreadPoolExecutor
from dataclasses import dataclass
from threading import Event

import numpy as np

from epitide.transmission._nuts import run_nuts
from epitide.transmission._white_chain import WhiteChain
from epitide.transmission.panel import Floats
from epitide.transmission.preconditioning.transform import WhiteDensity
from epitide.transmission.specification import Sampler

with warnings.catch_warnings():
    warnings.filterwarnings("ignore", r"\s*ArviZ is undergoing", FutureWarning)
    import arviz

LogDensity = Callable[[Floats], tuple[float, Floats]]
# Called once for each chain; its result is given each of that chain's draws, warm-up included.
MakeRecorder = Callable[[], Callable[[Floats], Floats]]
# The quantiles of tail ESS (Vehtari et al. 2021). ArviZ 1 has no default for them.
_TAILS = (0.05, 0.95)


@dataclass(frozen=True)
class Trace:
    """The kept draws."""

    records: Floats  # chain × draw × whatever the recorder returned
    divergences: int
    leapfrog_steps: int


def sample(
    make_density: Callable[[], LogDensity],
    make_start: Callable[[np.random.Generator], Floats],
    make_recorder: MakeRecorder,
    sampler: Sampler,
    seed: int,
) -> Trace:
    """Sample with one thread per chain. A chain's draws depend on the seed and its number alone."""
    is_abandoned = Event()

    def run_chain(chain_seed: int) -> tuple[Floats, int, int]:
        density, record, records = make_density(), make_recorder(), []
        start = make_start(np.random.default_rng(chain_seed))

        def on_draw(point: Floats) -> None:
            if is_abandoned.is_set():
                raise CancelledError
            records.append(np.array(record(point)))

        if isinstance(density, WhiteDensity):
            stretches = list(WhiteChain(density, start, sampler, chain_seed).run(on_draw))
        else:
            stretches = [_with_nutpies_tuning(density, start, on_draw, sampler, chain_seed)]
        divergences, steps = (
            int(sum(each[name].sum() for each in stretches)) for name in ("diverging", "n_steps")
        )
        return np.array(records[sampler.warmup :]), divergences, steps

    seeds = np.random.SeedSequence(seed).generate_state(sampler.chains).tolist()
    with ThreadPoolExecutor(sampler.chains, thread_name_prefix="epitide-chain") as pool:
        try:
            records, divergences, steps = zip(*pool.map(run_chain, seeds), strict=True)
        finally:
            is_abandoned.set()
    return Trace(np.stack(records), sum(divergences), sum(steps))


def _with_nutpies_tuning(
    density: LogDensity,
    start: Floats,
    on_draw: Callable[[Floats], None],
    sampler: Sampler,
    seed: int,
) -> dict[str, np.ndarray]:
    statistics = run_nuts(
        density,
        start,
        on_draw,
        draws=sampler.draws,
        tune=sampler.warmup,
        seed=seed,
        target_accept=sampler.target_acceptance,
        maxdepth=sampler.max_tree_depth,
    )
    return {name: values[sampler.warmup :] for name, values in statistics.items()}


def diagnose(draws: Floats) -> tuple[float, float, float]:
    """Bulk ESS, tail ESS and rank-normalised split R-hat of chain × draw values."""
    return (
        float(arviz.ess(draws, method="bulk")),
        float(arviz.ess(draws, method="tail", prob=_TAILS)),
        float(arviz.rhat(draws)),
    )
