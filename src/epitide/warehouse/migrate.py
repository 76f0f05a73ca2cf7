"""The version of the file's format, and the steps from older versions to this one.

Models need no migration, since a new release rebuilds them. A change to a raw or audit table
does: raise FORMAT_VERSION and add the step that leads to it.
"""

from collections.abc import Callable, Mapping

from duckdb import DuckDBPyConnection

from epitide import __version__
from epitide.errors import EpitideError
from epitide.warehouse.database import table_names
from epitide.warehouse.dictionary import source_tables

Migration = Callable[[DuckDBPyConnection], None]

FORMAT_VERSION = 3

_ADDED_IN_FORMAT_2 = {
    "raw.surveillance": (
        *("measure varchar", "value double", "month_start date", "age_group varchar"),
        *("first_month integer", "last_month integer", "is_unfinished boolean", "grain varchar"),
        "parts varchar[]",
        "days struct(day date, cases double, tests double, is_written boolean)[]",
    ),
    "raw.burden_cases": (
        *("pathogen varchar", "patient_id varchar"),
        *("age_span_months integer", "unknown_answers varchar[]"),
    ),
    "raw.burden_controls": ("pathogen varchar",),
    "raw.burden_utilisation_survey": ("has_count boolean",),
    "audit.loads": ("columns_read varchar[]",),
}


def _to_format_2(connection: DuckDBPyConnection) -> None:
    for table, columns in _ADDED_IN_FORMAT_2.items():
        for column in columns:
            connection.execute(f"alter table {table} add column {column}")


def _to_format_3(connection: DuckDBPyConnection) -> None:
    from epitide.warehouse._repeats import MARK_EMPTY_YEARS  # too slow an import for a query

    connection.execute("alter table raw.surveillance add column is_in_empty_year boolean")
    connection.execute(MARK_EMPTY_YEARS)


# Each step takes a file to the version that is its key, from the one before.
MIGRATIONS: Mapping[int, Migration] = {2: _to_format_2, 3: _to_format_3}


def read_format_version(connection: DuckDBPyConnection, supported: int = FORMAT_VERSION) -> int:
    """The format of an open warehouse. Refuses a newer one, and a file that is not ours."""
    rows = []
    if "audit.warehouse" in table_names(connection):
        rows = connection.sql("select format_version from audit.warehouse").fetchall()
    if not rows:
        raise EpitideError(
            "warehouse.duckdb was not written by Epitide: it records no format version. "
            "Move it out of the workspace, and the next run will build a new one."
        )
    if (version := int(rows[0][0])) > supported:
        raise EpitideError(
            f"warehouse.duckdb has format {version}, but Epitide {__version__} knows formats up "
            f"to {supported}. Upgrade Epitide; the file has not been changed."
        )
    return version


def migrate(
    connection: DuckDBPyConnection,
    migrations: Mapping[int, Migration] = MIGRATIONS,
    target: int = FORMAT_VERSION,
) -> None:
    """Bring the build's copy of a warehouse to the `target` format."""
    for version in range(read_format_version(connection, target) + 1, target + 1):
        migrations[version](connection)
        connection.execute("update audit.warehouse set format_version = ?", [version])
    _require_declared_columns(connection)


def _require_declared_columns(connection: DuckDBPyConnection) -> None:
    """Migrations alone alter raw and audit tables, so any other difference is damage."""
    stored = connection.execute(
        "select schema_name || '.' || table_name, list(column_name) from duckdb_columns() "
        "where database_name = current_database() group by all"
    ).fetchall()
    for name, columns in stored:
        declared = source_tables()[name].columns if name in source_tables() else ()
        if missing := [each.name for each in declared if each.name not in columns]:
            raise EpitideError(
                f"{name} in warehouse.duckdb has lost its column {missing[0]}. Move the file away, "
                "and the next run will build a new one from inputs/ and vintages/."
            )


def stamp(connection: DuckDBPyConnection, is_simulated: bool) -> None:
    """Record the format and release that wrote the file."""
    connection.execute("delete from audit.warehouse")
    connection.execute(
        "insert into audit.warehouse values (?, ?, ?)", [FORMAT_VERSION, __version__, is_simulated]
    )


def is_simulated(connection: DuckDBPyConnection) -> bool:
    """Whether an open warehouse was built from simulated inputs."""
    return connection.execute("select is_simulated from audit.warehouse").fetchall() == [(True,)]
