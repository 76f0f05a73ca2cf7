"""Time and memory of the burden analysis of nine provinces and 19 ages, by number of replicates.

Each size is a first run of the demo's study in a new process, without Prefect. "Chain" is the
regression, the bootstrap, the rate chain and the marts, through dbt; "models" adds the staging
models; the whole run adds loading, Great Expectations, the exports and the report.
"""

import tempfile
import time

import numpy as np

from benchmarks._support import in_new_process, print_table, stopwatch
from epitide.demo.burden import simulate
from epitide.pipeline import STEPS, open_run
from epitide.warehouse.graph import project_graph
from epitide.workspace import Workspace

_REPLICATES = (1000, 10_000)


def _measure(replicates: int) -> tuple[float, ...]:
    with tempfile.TemporaryDirectory() as folder:
        workspace = Workspace(folder)
        for subject in ("burden", "population"):
            (workspace.inputs / subject).mkdir(parents=True)
        workspace.settings_file.write_text(f"[burden]\nreplicates = {replicates}\n", "utf-8")
        simulate(workspace, np.random.default_rng(0))
        seconds = {}
        cost = stopwatch()
        with open_run(workspace, ["burden"]) as run:
            run.start()
            for name, step in STEPS.items():
                before = time.perf_counter()
                step(run)
                seconds[name] = time.perf_counter() - before
        whole = cost()
    chain = seconds["build-results"]
    return chain, chain + seconds["build-features"], *whole


def main() -> None:
    project_graph()  # dbt parses the project once per installation, not once per run.
    rows = [in_new_process(_measure, replicates) for replicates in _REPLICATES]
    rows.append([large / small for small, large in zip(*rows, strict=True)])
    names = [*(f"{count:,}" for count in _REPLICATES), "Ratio"]
    print_table(
        "The burden analysis",
        ["Replicates", "Chain, s", "Models, s", "Whole run, s", "CPU, s", "Peak memory, GB"],
        ([name, *(f"{x:.2f}" for x in row)] for name, row in zip(names, rows, strict=True)),
    )


if __name__ == "__main__":
    main()
