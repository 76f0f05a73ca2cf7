"""Times the transmission analysis on the published data, and sets ESS per second beside plain NUTS.

The plain sampler gets the same compiled gradient, a start in the typical set and a short run. That
is far too short for it to converge, so its figure is a generous one.
"""

import argparse
import tempfile
import time
from collections.abc import Callable
from functools import partial
from pathlib import Path

import numpy as np

from benchmarks._support import EPITIDE, lay_out, measure
from epitide.settings.transmission import BraunerSettings, SharmaSettings
from epitide.transmission.analysis import make_panel
from epitide.transmission.fit import build_model
from epitide.transmission.models.model import Density
from epitide.transmission.panel import Floats
from epitide.transmission.preconditioning.pilot import draw_start, tune_transform
from epitide.transmission.preconditioning.transform import WhiteDensity
from epitide.transmission.sampling import diagnose, sample
from epitide.transmission.specification import Sampler, Season, Specification
from epitide.warehouse.database import connect_published
from epitide.workspace import Workspace

FILES = {
    "transmission": [
        "transmission/modelBrauner_dataBraunerTE.csv",
        "transmission/modelSharma_dataSharma.csv",
        "transmission/nuts3_new_variant_fraction.csv",
    ]
}
_SETTINGS: dict[str, BraunerSettings | SharmaSettings] = {
    "brauner": BraunerSettings(r0_mean=3.3, noise_first_day=30),
    "sharma": SharmaSettings(r0_mean=1.35),
}
_PRECONDITIONED = Sampler(2, warmup=50, draws=150, target_acceptance=0.8, max_tree_depth=7)
# Short runs with a depth limit, which bound the cost of plain NUTS.
_PLAIN = {
    "brauner": Sampler(2, warmup=50, draws=50, target_acceptance=0.8, max_tree_depth=9),
    "sharma": Sampler(2, warmup=40, draws=40, target_acceptance=0.8, max_tree_depth=8),
}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seed", type=int, default=1)
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        workspace = lay_out(Path(scratch), FILES, f"random_seed = {arguments.seed}\n")
        _time_run(workspace)
        _print_answers(workspace)
        print("\n| Model | Sampler | Steps a draw | ms a step | ESS of γ | R-hat ", end="")
        print("| ESS per CPU-second | Ratio |\n|---|---|---|---|---|---|---|---|")
        for model in _SETTINGS:
            _compare_samplers(workspace, model, arguments.seed)


def _time_run(workspace: Workspace) -> None:
    cost = measure([*EPITIDE, "run", workspace.root, "--only=transmission"])
    print("The run took {:.0f} s, {:.0f} CPU-seconds and {:.1f} GB.".format(*cost))


def _print_answers(workspace: Workspace) -> None:
    with connect_published(workspace) as connection:
        rows = connection.sql("""
            select
                format('| {} | {:.3f} ({:.3f}–{:.3f}) | {:.0f} | {:.3f} | {:.3f} |',
                    model, median, lower_95, upper_95, ess, r_hat, highest_r_hat)
            from marts.transmission_seasonality join marts.transmission_fits using (scenario, model)
            where quantity = 'amplitude' order by model
        """).fetchall()
    print("\n| Model | Amplitude (95%) | ESS | R-hat | Highest R-hat |\n|---|---|---|---|---|")
    print(*(row for (row,) in rows), sep="\n")


def _compare_samplers(workspace: Workspace, name: str, seed: int) -> None:
    with connect_published(workspace) as connection:
        counts, interventions = (
            connection.sql(f"from intermediate.int_transmission__{t} where model = '{name}'").df()
            for t in ("counts", "interventions")
        )
    panel, season = make_panel(counts, interventions), Season(0.95, 1.0)
    model, blocks = build_model(Specification(panel, _SETTINGS[name], season, _PLAIN[name], seed))
    transform = tune_transform(model, blocks, seed)

    def positions() -> Callable[[Floats], Floats]:
        density = WhiteDensity(model, transform)

        def position(white: Floats) -> Floats:
            density.place(white)
            return density.position.copy()

        return position

    def amplitudes() -> Callable[[Floats], Floats]:
        position = positions()
        return lambda white: position(white)[model.index.amplitude]

    white_start = partial(draw_start, model, transform)
    samplers: dict[str, tuple[Callable, Callable, Callable, Sampler]] = {
        "plain": (
            partial(Density, model),
            lambda rng: positions()(white_start(rng)),
            lambda: lambda position: position[model.index.amplitude],
            _PLAIN[name],
        ),
        "preconditioned": (
            partial(WhiteDensity, model, transform),
            white_start,
            amplitudes,
            _PRECONDITIONED,
        ),
    }
    rates = []
    for label, (make_density, make_start, make_recorder, sampler) in samplers.items():
        start = time.process_time()
        trace = sample(make_density, make_start, make_recorder, sampler, seed)
        # The kept draws' share, taking a draw of the warm-up to cost the same.
        seconds = (time.process_time() - start) * sampler.draws / (sampler.draws + sampler.warmup)
        step_seconds = seconds / trace.leapfrog_steps
        # Rank-based, so the same on the sampled scale as on the amplitude's own.
        ess, _, r_hat = diagnose(trace.records[:, :, 0])
        rates.append(ess / seconds)
        steps = trace.leapfrog_steps / np.prod(trace.records.shape[:2])
        print(
            f"| {name} | {label} | {steps:.0f} | {1000 * step_seconds:.2f} | {ess:.0f} "
            f"| {r_hat:.2f} | {rates[-1]:.2f} | {rates[-1] / rates[0]:.0f}× |"
        )


if __name__ == "__main__":
    main()
