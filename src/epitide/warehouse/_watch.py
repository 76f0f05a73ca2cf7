"""One run's watch over feeds, series and checks, from its start to its record of what changed."""

from collections.abc import Iterable

from duckdb import DuckDBPyConnection

from epitide.settings import Settings
from epitide.warehouse import _changes, audit
from epitide.warehouse._changes import Change, Outbox
from epitide.warehouse._feeds import check_feeds, worrying
from epitide.warehouse.check_result import CheckResult
from epitide.workspace import Workspace


class Watch:
    """Create it before anything is built, while the marts are still those of the last run."""

    def __init__(
        self, connection: DuckDBPyConnection, workspace: Workspace, record: audit.RunRecord
    ) -> None:
        self.failed_downloads: list[str] = []
        self.stopped_feeds: list[str] = []
        self.outages: list[str] = []
        self._connection, self._workspace, self._record = connection, workspace, record
        self._before = _changes.read_standings(connection)

    def on_failure(self) -> None:
        """Record the checks that have stopped the run."""
        critical = [check for check in self._record.checks if check.severity == "critical"]
        self._note(_changes.check_changes(critical))

    def on_success(self, settings: Settings, failed_checks: list[CheckResult]) -> None:
        """Record all that is new in the finished build, and which troubles are over."""
        now = audit.utc_now()
        feeds = worrying(check_feeds(self._connection, settings, now.date()))
        downloads = [
            Change(kind="download_failed", subject=name, message=f"{name} could not be downloaded.")
            for name in self.failed_downloads
        ]
        troubles = [
            *(Change(kind="feed_stopped", subject=e.feed, message=e.explain()) for e in feeds),
            *downloads,
            *_changes.check_changes(failed_checks),
        ]
        standings = _changes.read_standings(self._connection)
        silent = [series for series, standing in standings.items() if standing.is_silent]
        _changes.end_troubles(self._connection, [*silent, *(e.subject for e in troubles)], now)
        self._note([*_changes.series_changes(self._before, standings), *troubles])

        remedy = "Supply newer files, or list {} in retired_feeds under [monitoring]."
        self.stopped_feeds = [f"{each.explain()} {remedy.format(each.feed)}" for each in feeds]
        is_downloading = bool(settings.downloads.sources)
        self.outages = [each.message for each in downloads]
        self.outages += [each.explain() for each in feeds if each.was_current or is_downloading]

    def _note(self, found: Iterable[Change]) -> None:
        stamp = {"run_id": self._record.run_id, "noticed_at": audit.utc_now()}
        new = _changes.unrecorded(self._connection, found)
        self._record.changes = [change.model_copy(update=stamp) for change in new]
        if new:
            # From the journal the next run knows of them, even if this one is killed.
            audit.Journal(self._workspace).write(self._record)
            Outbox(self._workspace, "events").add(self._record.changes)
            Outbox(self._workspace, "notifications").add(self._record.changes)
