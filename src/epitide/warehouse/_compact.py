"""Saves a build without its free space. DuckDB reuses a file's blocks, but never shrinks it."""

from pathlib import Path

from duckdb import DuckDBPyConnection

from epitide.warehouse.database import _STORAGE_VERSION, quote_name, quote_text

# DuckDB 1.0 reads only its default. Every table takes at least one block.
_DEFAULT_BLOCK, _SMALL_BLOCK = 2**18, 2**14
# Copying takes a second or two, so it waits until it is worth that.
_MOST_FREE_SHARE, _MOST_FREE_BYTES = 0.25, 20e6


def save_and_close(connection: DuckDBPyConnection, path: Path, small_blocks: bool) -> None:
    connection.execute("checkpoint")
    [(name, block, total, free)] = connection.sql(
        "select database_name, block_size, total_blocks, free_blocks from pragma_database_size() "
        "where database_name = current_database()"
    ).fetchall()
    wanted = _SMALL_BLOCK if small_blocks else _DEFAULT_BLOCK
    if block == wanted and free <= max(_MOST_FREE_SHARE * total, _MOST_FREE_BYTES / block):
        connection.close()
        return
    copy = path.with_name("compact.duckdb")
    options = f"block_size {wanted}, storage_version '{_STORAGE_VERSION}'"
    connection.execute(
        f"attach {quote_text(str(copy))} as compact ({options}); "
        f"copy from database {quote_name(name)} to compact; checkpoint compact; detach compact"
    )
    connection.close()
    copy.replace(path)
