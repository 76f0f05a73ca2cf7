"""What a finished run has to say, for the terminal and for Prefect."""

from dataclasses import dataclass, field

from epitide.errors import EpitideError
from epitide.findings import Finding
from epitide.warehouse.check_result import CheckResult

SIMULATED_NOTICE = "SIMULATED DATA: these findings describe no real place or epidemic."


@dataclass(frozen=True)
class RunSummary:
    """The findings of a run by analysis, and all that qualifies them."""

    run_id: str
    is_simulated: bool
    models_built: int
    findings: dict[str, list[Finding]]
    notes: list[str]
    warnings: list[str]
    failed_checks: list[CheckResult]
    # What is new since the last run, apart from failed checks.
    changes: list[str] = field(default_factory=list)
    # Feeds that have nothing recent, by today's date.
    stopped_feeds: list[str] = field(default_factory=list)
    # Why this week's answer may be missing: a failed download, or a live feed that has stopped.
    outages: list[str] = field(default_factory=list)


class _OutageError(EpitideError):
    """Fails the flow of a run that has published, so that an outage does not look green."""

    def __init__(self, summary: RunSummary) -> None:
        super().__init__(" ".join(["The run published what it has, but:", *summary.outages]))
        self.summary = summary

    def __reduce__(self) -> tuple[type, tuple[RunSummary]]:
        return type(self), (self.summary,)
