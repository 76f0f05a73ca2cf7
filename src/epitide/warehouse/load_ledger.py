"""`audit.loads` and `audit.rejected_rows`: the account of what the raw tables hold."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, fields
from operator import attrgetter

import pyarrow as pa
from duckdb import DuckDBPyConnection

from epitide.project import digest
from epitide.settings import Settings
from epitide.sources import rules
from epitide.sources.mapping import MAPPING, target_layout
from epitide.sources.registry import code_fingerprint, layouts_named
from epitide.sources.remarks import Refusal
from epitide.warehouse.audit import utc_now
from epitide.warehouse.dictionary import create_source_tables, source_tables

FileKey = tuple[str, int]


@dataclass
class Load:
    """A row of `audit.loads`, where its columns are described."""

    file_id: int
    input_file: str
    source_file: str
    revision: int
    status: str
    layout: str | None
    content_hash: str
    reader_fingerprint: str = ""
    is_bulk: bool = False
    raw_tables: list[str] = field(default_factory=list)
    row_count: int = 0
    rejected_count: int = 0
    warnings: list[str] = field(default_factory=list)
    columns_read: list[str] | None = None


_COLUMNS = [each.name for each in fields(Load)]


class ReaderFingerprints:
    """Digests of the code and settings that bear on a load. When one changes, it is redone."""

    def __init__(self, settings: Settings) -> None:
        self._settings = settings
        self._known: dict[tuple[object, ...], str] = {}

    def of(self, load: Load) -> str:
        """The fingerprint that a load would have if it were made now."""
        inputs = self._settings.inputs
        entries = (*inputs.files, *inputs.mappings)
        matching = [rules.matches(entry.pattern, load.source_file) for entry in entries]
        key = (load.layout, load.is_bulk, rules.is_ignored(inputs, load.source_file), *matching)
        if key not in self._known:
            self._known[key] = self._compute(load)
        return self._known[key]

    def _compute(self, load: Load) -> str:
        inputs = self._settings.inputs
        mappings = rules.mappings_for(inputs, load.source_file)
        names: Sequence[str | None] = (
            [target_layout(m).name for m in mappings] if load.layout == MAPPING else [load.layout]
        )
        parts = [str(rules.is_ignored(inputs, load.source_file)), *map(repr, mappings)]
        if not load.is_bulk:
            options = rules.options_for(inputs, load.source_file, mappings)
            parts.append(options.model_dump_json(exclude_unset=True))
        for name in names:
            sections = {s for layout in layouts_named(name or "") for s in layout.uses_settings}
            used = [repr(attrgetter(section)(self._settings)) for section in sorted(sections)]
            parts += [code_fingerprint(name), *used]
        return digest(*parts)


def open_ledger(connection: DuckDBPyConnection) -> dict[FileKey, list[Load]]:
    """What is loaded, by input file and revision."""
    create_source_tables(connection)
    loads = defaultdict(list)
    for row in connection.execute(f"select {', '.join(_COLUMNS)} from audit.loads").fetchall():
        load = Load(*row)
        loads[load.input_file, load.revision].append(load)
    return dict(loads)


def record(connection: DuckDBPyConnection, loads: Sequence[Load], run_id: str) -> None:
    """Enter loads whose rows are all in place."""
    if loads:
        rows = pa.table({name: [getattr(load, name) for load in loads] for name in _COLUMNS})
        connection.register("new_loads", rows)
        connection.execute(
            "insert into audit.loads by name select *, ? as run_id, ? as loaded_at from new_loads",
            [run_id, utc_now()],
        )
        connection.unregister("new_loads")


def record_refusals(
    connection: DuckDBPyConnection, load: Load, refusals: Sequence[Refusal]
) -> None:
    """Enter the rows that a load refused."""
    if refusals:
        names = ["source_line", "column_name", "value", "reason"]
        connection.register("refusals", pa.table(list(zip(*refusals, strict=True)), names=names))
        connection.execute(
            "insert into audit.rejected_rows by name "
            "select *, ? as file_id, ? as source_file, ? as revision from refusals",
            [load.file_id, load.source_file, load.revision],
        )
        connection.unregister("refusals")


def forget(connection: DuckDBPyConnection, loads: Iterable[Load]) -> None:
    """Remove loads, and every row that no remaining load accounts for.

    A load is entered after its rows and removed before them, so this also clears up after a
    load that was interrupted.
    """
    connection.register(
        "old_loads", pa.table({"id": pa.array([e.file_id for e in loads], "int64")})
    )
    connection.execute("delete from audit.loads where file_id in (select id from old_loads)")
    connection.unregister("old_loads")
    for name in (*_raw_tables(), "audit.rejected_rows"):
        connection.execute(
            f"delete from {name} where file_id not in (select file_id from audit.loads)"
        )


def _raw_tables() -> list[str]:
    return [name for name, table in source_tables().items() if table.schema == "raw"]
