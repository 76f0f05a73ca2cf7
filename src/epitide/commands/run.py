"""`epitide run`."""

import gc
import sys

from epitide import progress
from epitide.orchestration import load_flow, prefect_server
from epitide.settings import load_settings
from epitide.terminal import open_terminal
from epitide.workspace import Workspace

# In the order in which a run needs them.
_LIBRARIES = (
    *("prefect.flow_engine", "prefect.task_engine", "epitide.pipeline"),
    *("scipy.stats", "great_expectations", "dbt.cli.main"),
)


def _parse_project() -> None:
    from epitide.warehouse.graph import project_graph

    project_graph()


def main(workspace: Workspace, only: list[str] | None = None, offline: bool = False) -> None:
    """Run the Prefect flow once, and print what it found."""
    # A mistake in the settings should not wait for Prefect to start.
    load_settings(workspace)
    # Prefect, dbt and Great Expectations create millions of objects that never die. Looking for
    # garbage among them at Python's usual rate takes a quarter of their time.
    gc.set_threshold(200_000, 20, 20)
    # A thread that comes back from compiled code would wait 5 ms for its turn, with its core idle.
    sys.setswitchinterval(2e-4)
    with open_terminal(workspace) as terminal, progress.showing_on(terminal):
        with prefect_server(import_meanwhile=_LIBRARIES, then=_parse_project):
            from epitide.summary import _OutageError

            try:
                summary = load_flow()(str(workspace.root), only, offline, fail_on_outage=True)
            except _OutageError as outage:
                # Prefect shows the failure. A script goes on, since the run has published.
                summary = outage.summary
        terminal.show_summary(summary)
    gc.freeze()  # Python would look through them all again as it exits.
