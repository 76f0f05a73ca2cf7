"""Writes marts as Parquet, and as CSV that a spreadsheet opens safely."""

import codecs
import shutil
from pathlib import Path

from duckdb import DuckDBPyConnection

from epitide.warehouse.database import _quote_table, quote_name, quote_text

# A spreadsheet takes these signs as the start of a formula; where its list separator is the
# semicolon, a cell also starts after each semicolon.
_FORMULA_START = r'(^|;)([\s"]*[=+@-]|[\t\r])'


def export_paths(table: str) -> list[str]:
    """A table's files, relative to the workspace. A user's model yields its name to a mart."""
    # Imported late, since `epitide query` needs this module and must start at once.
    from epitide.warehouse.graph import project_graph

    schema, _, name = table.partition(".")
    if schema != "marts" and f"marts.{name.lower()}" in project_graph():
        name = table
    return [f"exports/{name}.{suffix}" for suffix in ("parquet", "csv")]


def export_table(
    connection: DuckDBPyConnection, table: str, folder: Path, *, is_simulated: bool
) -> None:
    """Write a table's `export_paths` under `folder`, with its rows in a fixed order."""
    parquet, csv = (folder / path for path in export_paths(table))
    parquet.parent.mkdir(parents=True, exist_ok=True)
    # Files travel without their workspace, so each row says that it is simulated.
    quoted = _quote_table(table)
    is_unlabelled = is_simulated and "is_simulated" not in connection.sql(f"from {quoted}").columns
    label = ", true as is_simulated" if is_unlabelled else ""
    rows = connection.sql(f"select *{label} from {quoted} order by all")
    rows.write_parquet(str(parquet), compression="zstd")
    cells = ", ".join(
        f"{spreadsheet_cell(quote_name(column), str(kind))} as {quote_name(column)}"
        for column, kind in zip(rows.columns, rows.types, strict=True)
    )
    unmarked = csv.with_suffix(".unmarked")
    rows.select(cells).write_csv(str(unmarked), header=True)
    # Without a byte-order mark, Excel reads UTF-8 as the local code page.
    with csv.open("wb") as target, unmarked.open("rb") as source:
        target.write(codecs.BOM_UTF8)
        shutil.copyfileobj(source, target)
    unmarked.unlink()


def spreadsheet_cell(column: str, data_type: str) -> str:
    """SQL for a column in which an apostrophe keeps any text from being read as a formula."""
    if not data_type.startswith(("VARCHAR", "ENUM", "JSON")):
        return column
    pattern, replacement = quote_text(_FORMULA_START), quote_text(r"\1'\2")
    return f"regexp_replace({column}::varchar, {pattern}, {replacement}, 'g')"
