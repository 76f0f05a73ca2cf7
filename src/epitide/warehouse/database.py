"""Opens DuckDB files with the options that every connection needs."""

from __future__ import annotations

from pathlib import Path
from typing import TYPE_CHECKING

import duckdb
from duckdb import DuckDBPyConnection

from epitide._text import quote_text as quote_text
from epitide.errors import EpitideError
from epitide.workspace import Workspace

if TYPE_CHECKING:
    # `epitide query` has no use for the settings, which take a while to import.
    from epitide.settings.compute import ComputeSettings

_STORAGE_VERSION = "v1.0.0"
# profiles.yml repeats these: DuckDB refuses two connections to a file whose options differ.
_OPTIONS: dict[str, str | bool | int | float | list[str]] = {
    "autoinstall_known_extensions": False,
    "storage_compatibility_version": _STORAGE_VERSION,
}


def thread_count(compute: ComputeSettings) -> int:
    """The configured number of threads, or the cores that this process may use."""
    return compute._thread_count


def connect_for_writing(path: Path, compute: ComputeSettings | None = None) -> DuckDBPyConnection:
    """Open or create a file that DuckDB 1.x clients can also read."""
    connection = duckdb.connect(path, config=_OPTIONS)
    connection.execute("set enable_progress_bar = false")
    if compute:
        connection.execute(f"set threads = {thread_count(compute)}")
        # A build is saved once, at its end, and flushed to the disk when it is published.
        connection.execute("set fsync_mode = 'none'")
        connection.execute("set checkpoint_threshold = '4GB'")
        connection.execute(f"set memory_limit = '{compute.memory_limit_gb}GB'")
    return connection


def connect_published(workspace: Workspace) -> DuckDBPyConnection:
    """Open the last good build, read-only."""
    if not workspace.warehouse.exists():
        raise EpitideError(
            f"There is no warehouse in {workspace.root}. Build it with `epitide run`, "
            "or name another workspace."
        )
    if write_ahead_log(workspace.warehouse).exists():
        raise EpitideError(
            f"{write_ahead_log(workspace.warehouse)} holds changes from a program that opened the "
            "warehouse for writing, and they could alter what you read. Close that program, "
            "and `epitide run` will set the file aside."
        )
    return connect_read_only(workspace.warehouse)


def connect_read_only(path: Path) -> DuckDBPyConnection:
    """Open any build, read-only."""
    try:
        return duckdb.connect(path, read_only=True, config={"autoinstall_known_extensions": False})
    except duckdb.IOException as error:
        raise EpitideError(
            f"{path} cannot be opened: {error}\n"
            "If another program has it open for writing, reconnect that program read-only."
        ) from None


def write_ahead_log(database: Path) -> Path:
    """The file in which DuckDB keeps changes that it has not yet merged."""
    return database.with_name(database.name + ".wal")


def quote_name(name: str) -> str:
    """A table or column name as an SQL identifier."""
    return '"' + name.replace('"', '""') + '"'


def _quote_table(table: str) -> str:
    """`schema.table` for SQL, whatever a user has called the table."""
    return ".".join(map(quote_name, table.split(".", 1)))


def table_names(connection: DuckDBPyConnection) -> set[str]:
    """Every table of the open file, as `schema.table`."""
    rows = connection.execute(
        "select schema_name || '.' || table_name from duckdb_tables() "
        "where database_name = current_database()"
    ).fetchall()
    return {name for (name,) in rows}


def content_digest(connection: DuckDBPyConnection, table: str) -> str:
    """A fingerprint of a table's rows, in whatever order they stand."""
    sql = f"select count(*), sum(hash(*columns(*))::hugeint) from {table}"
    return str(connection.execute(sql).fetchall())
