"""Writes the demo workspace."""

import json
import zlib
from collections.abc import Callable

import numpy as np

from epitide.demo import burden, outlook, seasonality, transmission
from epitide.demo.simulation import Simulation
from epitide.errors import EpitideError
from epitide.workspace import INPUT_FOLDERS, Workspace

_SEED = 2022
_HEADER = """\
# The Epitide demo. Every input here is SIMULATED; truth.json holds the values behind it.
simulated = true
small_blocks = true

[privacy]
smallest_count = 0 # nobody here is real
"""

_SIMULATORS: dict[str, Callable[[Workspace, np.random.Generator], Simulation]] = {
    "seasonality": seasonality.simulate,
    "burden": burden.simulate,
    "transmission": transmission.simulate,
    "outlook": outlook.simulate,
}


def generate_demo(workspace: Workspace) -> None:
    """Fill an empty folder with simulated inputs. An existing demo is left as it is."""
    truth_file = workspace.root / "truth.json"
    marker = workspace.state / "demo"
    if marker.exists() and truth_file.exists():
        return
    if not marker.exists() and workspace.root.exists() and any(workspace.root.iterdir()):
        raise EpitideError(
            f"{workspace.root} is not empty, and simulated files must not mix with real ones. "
            "Name a new folder for the demo."
        )
    workspace.state.mkdir(parents=True, exist_ok=True)
    marker.touch()
    for folder in INPUT_FOLDERS:
        (workspace.inputs / folder).mkdir(parents=True, exist_ok=True)
    # A stream for each analysis, so that changing one simulation leaves the others alone.
    simulations = {
        name: simulate(workspace, np.random.default_rng([_SEED, zlib.crc32(name.encode())]))
        for name, simulate in _SIMULATORS.items()
    }
    sections = [simulation.settings.strip() + "\n" for simulation in simulations.values()]
    workspace.settings_file.write_text("\n".join([_HEADER, *sections]), encoding="utf-8")
    truth = {"simulated": True} | {name: result.truth for name, result in simulations.items()}
    truth_file.write_text(json.dumps(truth, indent=2, default=str) + "\n", encoding="utf-8")
