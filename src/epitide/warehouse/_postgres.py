"""Publishes the marts, and the user's shared models, to PostgreSQL in one transaction.

The rows come from the Parquet exports, so the server never gets more than the exports hold.
Tables are emptied and refilled rather than replaced, which keeps their grants and views.
"""

import hashlib
import os
import re
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any
from urllib.parse import unquote

import pyarrow.parquet
from duckdb import DuckDBPyConnection

from epitide import progress
from epitide.errors import EpitideError
from epitide.project import digest
from epitide.warehouse.database import _quote_table, connect_published, quote_name, quote_text
from epitide.warehouse.exports import export_paths
from epitide.warehouse.migrate import is_simulated
from epitide.workspace import Workspace

URL_VARIABLE = "EPITIDE_POSTGRES_URL"
# PostgreSQL's type, and the DuckDB type whose Arrow form fills it. Any other is sent as text.
_TYPES = {
    "BOOLEAN": ("boolean", "boolean"),
    **dict.fromkeys(["TINYINT", "UTINYINT", "SMALLINT"], ("smallint", "smallint")),
    **dict.fromkeys(["USMALLINT", "INTEGER"], ("integer", "integer")),
    **dict.fromkeys(["UINTEGER", "BIGINT"], ("bigint", "bigint")),
    **dict.fromkeys(["UBIGINT", "HUGEINT"], ("numeric", "decimal(38, 0)")),
    "FLOAT": ("real", "float"),
    "DOUBLE": ("double precision", "double"),
    "DATE": ("date", "date"),
    "TIMESTAMP": ("timestamp without time zone", "timestamp"),
    "TIMESTAMP WITH TIME ZONE": ("timestamp with time zone", "timestamptz"),
}
_SET_UP = (
    "set local lock_timeout = '120s'",
    "set local standard_conforming_strings = on",
    # Two publishers, or a killed one that the server has not yet noticed, take turns.
    "select pg_advisory_xact_lock(hashtext('epitide'))::text",
)
_LEDGER = """create table epitide.published (
    table_name text primary key, fingerprint text not null, run_id text not null,
    is_simulated boolean not null, published_at timestamptz not null default now()
)"""


@dataclass(frozen=True)
class _Column:
    name: str
    server_type: str
    select: str
    comment: str | None


@dataclass(frozen=True)
class _Table:
    name: str
    comment: str | None
    columns: list[_Column]
    file: Path

    @property
    def fingerprint(self) -> str:
        with self.file.open("rb") as file:
            rows = hashlib.file_digest(file, "sha256").hexdigest()
        return digest(rows, repr((self.comment, self.columns)))


def publish_to_postgres(workspace: Workspace, tables: Sequence[str], run_id: str) -> int:
    """Bring the server into line with the published warehouse. Gives the tables rewritten."""
    url = os.environ[URL_VARIABLE].strip()
    try:
        import adbc_driver_postgresql.dbapi as adbc
    except ImportError:
        raise _failure("its driver is missing. Install Epitide with its `postgres` extra") from None
    with connect_published(workspace) as warehouse, progress.track("Publishing to PostgreSQL"):
        described = [_describe(warehouse, workspace, table) for table in tables]
        try:
            connection = adbc.connect(_with_timeout(url))
        except adbc.Error as error:
            cause = _without_secrets(str(error), url)
            raise _failure(
                f"the server cannot be reached ({cause}). Check that it is running, and that the "
                "address has the form postgresql://user:password@host:5432/database"
            ) from None
        try:
            with connection, connection.cursor() as server:
                count = _publish(server, warehouse, described, run_id)
                connection.commit()
        except adbc.Error as error:
            raise _failure(f"the server said: {_without_secrets(str(error), url)}") from None
    return count


def _publish(server: Any, warehouse: DuckDBPyConnection, tables: list[_Table], run_id: str) -> int:
    for statement in _SET_UP:
        server.execute(statement)
    if not _stored_columns(server, "epitide.published"):
        _create_schema(server, "epitide")
        server.execute(_LEDGER)
    server.execute("select table_name, fingerprint, is_simulated from epitide.published")
    ledger = server.fetchall()
    published = {name: fingerprint for name, fingerprint, _ in ledger}
    simulated = is_simulated(warehouse)
    if simulated and not all(was_simulated for *_, was_simulated in ledger):
        raise _failure(f"it holds real results, and these are simulated. Unset {URL_VARIABLE}")

    for name in published.keys() - {table.name for table in tables}:
        # Emptied and not dropped: a view may rest on it, but its rows are no longer shared.
        if published[name] and _stored_columns(server, name):
            server.execute(f"delete from {_quote_table(name)}")
            _enter(server, name, "", run_id, simulated)
    count = 0
    for table in tables:
        stored, fingerprint = _stored_columns(server, table.name), table.fingerprint
        if stored and table.name not in published:
            raise _failure(f"it has a table {table.name} that is not Epitide's. Rename that table")
        if not stored or published[table.name] != fingerprint:
            _shape(server, table, stored)
            _fill(server, warehouse, table)
            _enter(server, table.name, fingerprint, run_id, simulated)
            count += 1
    return count


def _describe(warehouse: DuckDBPyConnection, workspace: Workspace, table: str) -> _Table:
    columns = []
    for name, kind, comment in warehouse.execute(
        "select column_name, data_type, comment from duckdb_columns() "
        "where schema_name || '.' || table_name = ? order by column_index",
        [table],
    ).fetchall():
        server_type, cast = ("numeric", kind) if kind.startswith("DECIMAL") else ("text", "varchar")
        server_type, cast = _TYPES.get(kind, (server_type, cast))
        select = f"{quote_name(name)}::{cast}"
        if server_type == "text":
            # PostgreSQL's text cannot hold this character.
            select = f"replace({select}, chr(0), '')"
        columns.append(_Column(name, server_type, f"{select} as {quote_name(name)}", comment))
    ((comment,),) = warehouse.execute(
        "select comment from duckdb_tables() where schema_name || '.' || table_name = ?", [table]
    ).fetchall()
    return _Table(table, comment, columns, workspace.root / export_paths(table)[0])


def _stored_columns(server: Any, table: str) -> dict[str, str]:
    server.execute(
        "select attname::text, format_type(atttypid, null) from pg_attribute "
        "where attrelid = to_regclass($1) and attnum > 0 and not attisdropped",
        [_quote_table(table)],
    )
    return dict(server.fetchall())


def _create_schema(server: Any, schema: str) -> None:
    """Even `if not exists` needs a right that the owner of ready-made schemas may lack."""
    server.execute("select 1 from pg_namespace where nspname = $1", [schema])
    if not server.fetchall():
        server.execute(f"create schema {quote_name(schema)}")


def _shape(server: Any, table: _Table, stored: dict[str, str]) -> None:
    """Leave an empty table with today's columns. Unlike `truncate`, `delete` blocks no reader."""
    name = _quote_table(table.name)
    wanted = {column.name: column.server_type for column in table.columns}
    if not stored:
        _create_schema(server, table.name.partition(".")[0])
        server.execute(f"create table if not exists {name} ()")
    server.execute(f"delete from {name}")
    steps = [f"drop column {quote_name(each)}" for each in stored if each not in wanted]
    for column, kind in wanted.items():
        if column not in stored:
            steps.append(f"add column {quote_name(column)} {kind}")
        elif stored[column] != kind:
            steps.append(f"alter column {quote_name(column)} type {kind} using null")
    if steps:
        server.execute(f"alter table {name} {', '.join(steps)}")
    server.execute(f"comment on table {name} is {quote_text(table.comment or '')}")
    for each in table.columns:
        comment = quote_text(each.comment or "")
        server.execute(f"comment on column {name}.{quote_name(each.name)} is {comment}")


def _fill(server: Any, warehouse: DuckDBPyConnection, table: _Table) -> None:
    columns = ", ".join(column.select for column in table.columns)
    with pyarrow.parquet.ParquetFile(table.file) as file:
        schema, _, name = table.name.partition(".")
        for batch in file.iter_batches(batch_size=500_000):
            rows = warehouse.from_arrow(batch).select(columns).to_arrow_table()
            server.adbc_ingest(name, rows, mode="append", db_schema_name=schema)


def _enter(server: Any, table: str, fingerprint: str, run_id: str, simulated: bool) -> None:
    server.execute("delete from epitide.published where table_name = $1", [table])
    server.execute(
        "insert into epitide.published values ($1, $2, $3, $4)",
        [table, fingerprint, run_id, simulated],
    )


def _with_timeout(url: str) -> str:
    """By default the driver waits for ever for a server that does not answer."""
    if "connect_timeout" in url or "://" not in url:
        return url
    return f"{url}{'&' if '?' in url else '?'}connect_timeout=30"


def _without_secrets(message: str, url: str) -> str:
    """The driver quotes an address that it cannot parse, whole or in pieces."""
    passwords = re.findall(r"://[^:/]*:(.*)@", url) + re.findall(r"password\s*=\s*([^&\s]+)", url)
    if "://" not in url and not passwords:
        passwords = [url]
    pieces = {piece for each in passwords for piece in re.split(r"[@/?:#&'\s]", each)}
    for secret in sorted({*passwords, *pieces, *map(unquote, pieces)} - {""}, key=len)[::-1]:
        message = message.replace(secret, "***")
    return " ".join(message.split()).rstrip(".")


def _failure(cause: str) -> EpitideError:
    return EpitideError(
        "The warehouse, exports and report are published, but the PostgreSQL database of "
        f"{URL_VARIABLE} is unchanged, because {cause}. The next run catches it up."
    )
