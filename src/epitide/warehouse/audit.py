"""Records runs, checks and fingerprints, including those of runs that published nothing."""

import uuid
from collections.abc import Iterable, Mapping
from contextlib import suppress
from dataclasses import asdict
from datetime import UTC, datetime
from typing import Any, Literal

import pyarrow as pa
from duckdb import DuckDBPyConnection
from pydantic import BaseModel, Field

from epitide import __version__
from epitide.warehouse._changes import Change
from epitide.warehouse.check_result import CheckResult
from epitide.warehouse.files import write_atomically
from epitide.workspace import Workspace


def utc_now() -> datetime:
    """The time in UTC, without a zone, as the audit tables hold it."""
    return datetime.now(UTC).replace(tzinfo=None)


def _new_run_id() -> str:
    return f"{utc_now():%Y%m%dT%H%M%S%f}"[:-3] + f"-{uuid.uuid4().hex[:4]}"


class RunRecord(BaseModel):
    """A row of audit.runs, with the checks made so far."""

    run_id: str = Field(default_factory=_new_run_id)
    started_at: datetime = Field(default_factory=utc_now)
    finished_at: datetime | None = None
    # What the journal must say if the process dies before it can say anything else.
    status: Literal["succeeded", "failed", "interrupted"] = "interrupted"
    error: str | None = None
    analyses: list[str]
    models_built: int = 0
    warnings: list[str] = []
    settings: str
    version: str = __version__
    random_seed: int
    is_simulated: bool
    checks: list[CheckResult] = []
    changes: list[Change] = []

    def ended(
        self, status: Literal["succeeded", "failed"], error: str | None = None
    ) -> "RunRecord":
        """The record as it stands when the run ends."""
        return self.model_copy(update={"status": status, "error": error, "finished_at": utc_now()})


class Journal:
    """Keeps the records of unpublished runs in files, until a run publishes them."""

    def __init__(self, workspace: Workspace) -> None:
        self._folder = workspace.state / "journal"

    def write(self, record: RunRecord) -> None:
        write_atomically(self._folder / f"{record.run_id}.json", record.model_dump_json().encode())

    def read(self) -> list[RunRecord]:
        records = []
        for path in sorted(self._folder.glob("*.json")):
            # A damaged record of a run that published nothing must not stop later runs.
            with suppress(ValueError):
                records.append(RunRecord.model_validate_json(path.read_bytes()))
        return records

    def clear(self) -> None:
        for path in self._folder.iterdir():
            path.unlink()


def record_missing_runs(
    connection: DuckDBPyConnection, records: Iterable[RunRecord]
) -> list[RunRecord]:
    """Record, and return, those of the runs that the file does not know of."""
    known = {run_id for (run_id,) in connection.execute("select run_id from audit.runs").fetchall()}
    missing = [record for record in records if record.run_id not in known]
    for record in missing:
        record_run(connection, record)
    return missing


def record_run(connection: DuckDBPyConnection, record: RunRecord) -> None:
    """Add a run and its checks to the audit tables."""
    _insert(connection, "audit.runs", [record.model_dump(exclude={"checks", "changes"})])
    _record_changes(connection, record)
    is_current = record.status == "succeeded"
    checks = [
        {"run_id": record.run_id, "is_current": is_current, **asdict(check)}
        for check in record.checks
    ]
    _insert(connection, "audit.checks", checks)


def _record_changes(connection: DuckDBPyConnection, record: RunRecord) -> None:
    _insert(connection, "audit.changes", [change.model_dump() for change in record.changes])


def state_digest(connection: DuckDBPyConnection) -> str:
    """Changes with any table, check or input file, but not with a run that changed nothing."""
    parts = connection.execute(
        "select bit_xor(hash(name, fingerprint)) from audit.fingerprints union all "
        "select bit_xor(hash(source_file, revision, status, content_hash)) from audit.loads "
        "union all select count(*) from audit.changes "
        "union all select bit_xor(hash(feed, is_stopped)) from audit.feeds "
        "union all select hash(is_simulated) from audit.warehouse order by all"
    ).fetchall()
    return str(parts)


def record_success(
    connection: DuckDBPyConnection, record: RunRecord, fingerprints: Mapping[str, str]
) -> None:
    """Record a run that left the tables and suites with these fingerprints."""
    before = read_fingerprints(connection)
    outdated = [name for name, value in before.items() if fingerprints.get(name) != value]
    connection.execute(
        "update audit.checks set is_current = false where is_current and ("
        "suite in $superseded or (suite like 'dbt/%' and table_name in $superseded))",
        {"superseded": outdated + [check.suite for check in record.checks]},
    )
    connection.execute("delete from audit.fingerprints where name in ?::varchar[]", [outdated])
    rows = [
        {"name": name, "fingerprint": value, "run_id": record.run_id}
        for name, value in fingerprints.items()
        if before.get(name) != value
    ]
    _insert(connection, "audit.fingerprints", rows)
    record_run(connection, record.ended("succeeded"))


def current_failures(connection: DuckDBPyConnection) -> list[CheckResult]:
    """The checks that the warehouse, as it now stands, does not pass."""
    rows = connection.sql(
        "select * exclude (run_id, is_current) from audit.checks "
        "where is_current and status = 'failed' order by table_name, rule"
    )
    return [CheckResult(**dict(zip(rows.columns, row, strict=True))) for row in rows.fetchall()]


def read_fingerprints(connection: DuckDBPyConnection) -> dict[str, str]:
    """What everything in the file was built from."""
    return dict(connection.execute("select name, fingerprint from audit.fingerprints").fetchall())


def _insert(connection: DuckDBPyConnection, table: str, rows: list[dict[str, Any]]) -> None:
    if rows:
        connection.register("new_audit_rows", pa.Table.from_pylist(rows))
        connection.execute(f"insert into {table} by name select * from new_audit_rows")
        connection.unregister("new_audit_rows")
