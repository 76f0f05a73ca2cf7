"""Finds what is new since the last run, and keeps it until it has been announced."""

from collections.abc import Iterable, Iterator
from contextlib import suppress
from datetime import datetime
from typing import Literal, NamedTuple

from duckdb import DuckDBPyConnection
from pydantic import BaseModel, TypeAdapter

from epitide._wording import VIRUS
from epitide.warehouse.check_result import CheckResult
from epitide.warehouse.database import table_names
from epitide.warehouse.files import write_atomically
from epitide.workspace import Workspace

Kind = Literal[
    "epidemic_began", "threshold_passed", "feed_stopped", "download_failed", "check_failed"
]
# These last for a time, and are news again if they end and come back.
_TROUBLES = ["feed_stopped", "download_failed", "check_failed"]
_LEVELS = ("medium", "high", "very_high")
_NAMED = f"""
    select concat_ws('/', pathogen, location, system) as series, location,
        upper(({VIRUS})[1]) || ({VIRUS})[2:] || ' in ' || name
        || if(system = 'unspecified', '', ' (' || replace(system, '_', '-') || ')') as title
"""


class Change(BaseModel):
    """A row of audit.changes."""

    kind: Kind
    subject: str
    message: str
    location: str | None = None
    run_id: str = ""
    noticed_at: datetime | None = None


class Standing(NamedTuple):
    """Where one series stands."""

    location: str
    title: str
    is_silent: bool
    # What it has reached this season, each with its kind and wording.
    reached: dict[str, tuple[Kind, str]]


def read_standings(connection: DuckDBPyConnection) -> dict[str, Standing]:
    """Every weekly series, from columns that every release has had."""
    if "marts.season_status" not in table_names(connection):
        return {}
    rows = connection.sql(f"""
        {_NAMED}, coalesce(freshness.is_stale, false), season, phase, intensity, is_out_of_season,
            phase_basis = 'thresholds' and positivity_onset_week_start is not null,
            strftime(latest_week_start, '%-d %b %Y')
        from marts.season_status join marts.locations using (location)
        left join audit.series_freshness as freshness using (pathogen, location, system)
        order by all
    """).fetchall()
    standings = {}
    for series, location, title, is_silent, season, phase, level, is_odd, is_positive, week in rows:
        reached: dict[str, tuple[Kind, str]] = {}
        if phase == "epidemic":
            text = "is in an epidemic" + ", out of season," * bool(is_odd)
            reached["epidemic"] = "epidemic_began", text
        if is_positive:
            reached["positivity"] = "threshold_passed", "has passed the positivity threshold"
        for name in _LEVELS[: _LEVELS.index(level) + 1] if level in _LEVELS else ():
            text = f"has passed the threshold of {name.replace('_', ' ')} intensity"
            reached[name] = "threshold_passed", text
        reached = {
            f"{series}/{season}/{name}": (kind, f"{title} {text} as of the week of {week}.")
            for name, (kind, text) in reached.items()
        }
        standings[series] = Standing(location, title, is_silent, reached)
    return standings


def series_changes(before: dict[str, Standing], now: dict[str, Standing]) -> Iterator[Change]:
    """A series that is new to the warehouse has nothing to have changed from."""
    for series, standing in now.items():
        if (earlier := before.get(series)) is None:
            continue
        location = standing.location
        for subject, (kind, message) in standing.reached.items():
            if subject not in earlier.reached:
                yield Change(kind=kind, subject=subject, message=message, location=location)
        if standing.is_silent and not earlier.is_silent:
            message = f"{standing.title} has stopped reporting, while others go on."
            yield Change(kind="feed_stopped", subject=series, message=message, location=location)


def check_changes(checks: Iterable[CheckResult]) -> Iterator[Change]:
    """Examples and counts stay out, since a change is sent to other systems."""
    for check in checks:
        if check.status == "failed":
            message = f'The check "{check.rule}" fails in {check.table_name}.'
            message += " Nothing was published." * (check.severity == "critical")
            subject = f"{check.suite}: {check.rule}"
            yield Change(kind="check_failed", subject=subject, message=message)


def unrecorded(connection: DuckDBPyConnection, found: Iterable[Change]) -> list[Change]:
    """Those that no earlier run has recorded, or that have ended since it did."""
    known = set(
        connection.sql("select kind, subject from audit.changes where ended_at is null").fetchall()
    )
    by_key = {(change.kind, change.subject): change for change in found}
    return [change for key, change in by_key.items() if key not in known]


def end_troubles(connection: DuckDBPyConnection, lasting: Iterable[str], now: datetime) -> None:
    """Note that every trouble is over whose subject is not among these."""
    connection.execute(
        "update audit.changes set ended_at = ? where ended_at is null and kind in ? "
        "and subject not in ?::varchar[]",
        [now, _TROUBLES, list(lasting)],
    )


class Outbox:
    """Changes that wait for one way of being announced. A file each, so that none is lost."""

    def __init__(self, workspace: Workspace, way: Literal["events", "notifications"]) -> None:
        self._folder = workspace.state / "outbox" / way

    def add(self, changes: list[Change]) -> None:
        if changes:
            write_atomically(self._folder / f"{changes[0].run_id}.json", _LIST.dump_json(changes))

    def waiting(self) -> list[Change]:
        changes = []
        for path in sorted(self._folder.glob("*.json")):
            with suppress(ValueError):
                changes += _LIST.validate_json(path.read_bytes())
        return changes

    def remove(self, changes: list[Change]) -> None:
        for run_id in {change.run_id for change in changes}:
            (self._folder / f"{run_id}.json").unlink(missing_ok=True)


_LIST = TypeAdapter(list[Change])
