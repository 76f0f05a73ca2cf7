"""The flow that `epitide run`, `epitide serve` and prefect.yaml all run."""

from collections.abc import Callable
from typing import Any

from prefect import flow, task
from prefect.cache_policies import NO_CACHE
from prefect.runtime import deployment

from epitide.pipeline import STEPS, Run, open_run
from epitide.summary import RunSummary, _OutageError
from epitide.workspace import Workspace

from . import _pages
from ._announcements import announce
from .downloads import download_inputs


@flow(name="epitide", persist_result=False)
def run_warehouse(
    workspace: str,
    only: list[str] | None = None,
    offline: bool = False,
    fail_on_outage: bool | None = None,
) -> RunSummary:
    """Download, load, check, build and publish a workspace.

    Args:
        workspace: The absolute path of the workspace's folder.
        only: The analyses to build; all of them if empty.
        offline: Download nothing.
        fail_on_outage: Fail, after publishing, if a download or a notification failed or a feed
            has stopped. Unset, only the runs of a deployment do.
    """
    try:
        with open_run(Workspace(workspace), only) as run:
            _run_steps(run, offline)
    except Exception as error:
        _pages.show_failure(error)
        raise
    _pages.show_findings(run.summary)
    if run.summary.outages and (deployment.id if fail_on_outage is None else fail_on_outage):
        raise _OutageError(run.summary)
    return run.summary


def _run_steps(run: Run, offline: bool) -> None:
    models: list[dict[str, Any]] = []
    try:
        _step.with_options(name="start")(Run.start, run, models.append)
        if not offline:
            with _pages.logging_progress(models.append):
                failed = run._watch.failed_downloads
                run.record.warnings.extend(download_inputs(run.workspace, run.settings, failed))
        for name, step in STEPS.items():
            _step.with_options(name=name)(step, run, models.append)
    finally:
        _pages.show_work(models, run.record.checks)
        unsent = announce(run.workspace, run.settings)
    if unsent:
        run.summary.warnings.append(unsent)
        run.summary.outages.append(unsent)


# The steps change one file in turn, so none may be cached or tried again by itself.
@task(cache_policy=NO_CACHE, persist_result=False)
def _step(step: Callable[[Run], None], run: Run, on_model: _pages.OnModel) -> None:
    with _pages.logging_progress(on_model):
        step(run)
