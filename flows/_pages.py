"""What a run shows in Prefect's pages: its log, and its findings, models and checks."""

import logging
import re
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from typing import Any

from prefect import get_run_logger
from prefect.artifacts import create_markdown_artifact, create_table_artifact

from epitide import progress
from epitide.summary import SIMULATED_NOTICE, RunSummary
from epitide.warehouse.check_result import CheckResult

OnModel = Callable[[dict[str, Any]], None]

_FINDINGS = "epitide-findings"


class _Forwarder(logging.Handler):
    """dbt logs from threads of its own, in which Prefect would not know the run."""

    def __init__(self, on_model: OnModel) -> None:
        super().__init__()
        self._logger, self._on_model = get_run_logger(), on_model

    def emit(self, record: logging.LogRecord) -> None:
        self._logger.log(record.levelno, "%s", record.getMessage())
        if model := getattr(record, "dbt_model", None):
            self._on_model(model)


@contextmanager
def logging_progress(on_model: OnModel) -> Iterator[None]:
    """Send progress to the log of the current task or flow, and report each built model."""
    log, handler = progress._LOG, _Forwarder(on_model)
    level, propagates = log.level, log.propagate
    log.setLevel(logging.INFO)
    log.propagate = False
    log.addHandler(handler)
    try:
        yield
    finally:
        log.removeHandler(handler)
        log.setLevel(level)
        log.propagate = propagates


def show_work(models: list[dict[str, Any]], checks: list[CheckResult]) -> None:
    """A table of the models that this run built, and one of the checks that it made."""
    rows = [
        {
            "Status": check.status,
            "Severity": check.severity,
            "Table": _as_text(check.table_name),
            "Rule": _as_text(check.rule),
            "Stage": check.stage,
            "Failed rows": check.failed_rows,
        }
        for check in sorted(checks, key=lambda check: check.status != "failed")
    ]
    if models:
        create_table_artifact(models, "epitide-models", "The dbt models that this run built")
    if rows:
        create_table_artifact(rows, "epitide-checks", "The checks that this run made")


def show_findings(summary: RunSummary) -> None:
    for warning in [*summary.warnings, *summary.stopped_feeds]:
        get_run_logger().warning("%s", warning)
    create_markdown_artifact(_as_markdown(summary), _FINDINGS, "Findings and failed checks")


def show_failure(error: Exception) -> None:
    markdown = _section("The run failed", str(error).splitlines())
    create_markdown_artifact(markdown, _FINDINGS, "Why the run failed")


def _as_markdown(summary: RunSummary) -> str:
    sections = [f"**{SIMULATED_NOTICE}**\n"] if summary.is_simulated else []
    if news := [*summary.stopped_feeds, *summary.changes]:
        sections.append(_section("What changed", news))
    for analysis, findings in summary.findings.items():
        lines = [("Warning: " if each.is_warning else "") + each.text for each in findings]
        sections.append(_section(analysis.capitalize(), lines))
    failed = [check.explain() for check in summary.failed_checks]
    sections.append(_section("Failed checks", failed or ["None."]))
    if remarks := [*summary.warnings, *summary.notes]:
        sections.append(_section("This run", remarks))
    return "\n".join(sections)


def _section(title: str, lines: Iterable[str]) -> str:
    items = (_as_text(line) for line in lines if line.strip())
    return f"## {title}\n\n" + "".join(f"- {item}\n" for item in items)


def _as_text(line: str) -> str:
    """Names from the user's files must not turn into links, images or HTML."""
    return re.sub(r"([\\`*\[\]<>&])", r"\\\1", " ".join(line.split()))
