"""`epitide demo`."""

from contextlib import nullcontext

from epitide.commands import run
from epitide.demo._warm_up import warming_up
from epitide.demo.generate import generate_demo
from epitide.workspace import Workspace


def main(workspace: Workspace) -> None:
    """Simulate a workspace, and run every analysis on it."""
    print(f"Writing simulated inputs to {workspace.root}", flush=True)
    with nullcontext() if workspace.warehouse.exists() else warming_up():
        generate_demo(workspace)
        run.main(workspace, offline=True)
