"""The downloads of a run, as Prefect tasks."""

from prefect import task
from prefect.cache_policies import NO_CACHE
from prefect.futures import PrefectFuture
from prefect.states import Failed, State

from epitide.settings import Settings
from epitide.sources.downloads.download import Batch, Outcome, Status
from epitide.workspace import Workspace


def download_inputs(
    workspace: Workspace, settings: Settings, failed: list[str] | None = None
) -> list[str]:
    """Fetch what `[downloads]` names and return warnings. Call it within a flow.

    The publishers that let us down are added to `failed`.
    """
    if not settings.downloads.sources:
        return []
    # Imported late, so that a run without downloads does not pay for it.
    from epitide.sources.downloads.run import run_downloads

    def run_batches(batches: list[Batch]) -> list[list[Outcome]]:
        outcomes = _run_as_tasks(batches)
        if failed is not None:
            bad = (each for own in outcomes for each in own if each.status is Status.FAILED)
            failed.extend(sorted({each.download.publisher for each in bad}.difference(failed)))
        return outcomes

    return run_downloads(workspace, settings, run_batches)


def _run_as_tasks(batches: list[Batch]) -> list[list[Outcome]]:
    outcomes: list[list[Outcome]] = [[] for _ in batches]

    # Time-outs and retries apply to each request rather than to the task: only there can a
    # server's Retry-After be followed, and the rest of a batch be spared.
    @task(cache_policy=NO_CACHE, persist_result=False)
    def download(number: int) -> State | None:
        outcomes[number] = batches[number].run()
        causes = [each.problem for each in outcomes[number] if each.status is Status.FAILED]
        return Failed(message=f"{len(causes)} failed: {causes[0]}") if causes else None

    futures: list[PrefectFuture] = [
        download.with_options(name=f"download {batch.label}").submit(number)
        for number, batch in enumerate(batches)
    ]
    for future in futures:
        future.wait()
    # A publisher's failure is among the outcomes. A task that left none met a fault of ours.
    for future, own in zip(futures, outcomes, strict=True):
        if not own:
            future.result()
    return outcomes
