"""Finds out how each input file is understood, and what is wrong with it."""

import tempfile
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from pathlib import Path

import duckdb
import pandas as pd

from epitide.errors import EpitideError
from epitide.settings import Settings, load_settings, parse_settings
from epitide.sources import rules
from epitide.sources._printing import Line, Tone, print_lines
from epitide.sources._surveillance.description import describe_series
from epitide.sources.files.archives import PlainFile, unpack
from epitide.sources.folders import list_files
from epitide.sources.layout import BulkLayout
from epitide.sources.mapping import mapped_layout
from epitide.sources.proposal import propose_mapping
from epitide.sources.reading import (
    BAD_CONTENT,
    SEE_CHECK,
    Reading,
    _read_mapped,
    bulk_layout,
    naming,
    read_plain_file,
)
from epitide.workspace import Workspace

_BATCH_FILES = 200
_SHOWN_PER_LAYOUT = 12
_EXAMPLES = 5


def check_workspace(workspace: Workspace) -> int:
    """Describe every input file. Gives 1 if any is unreadable or unknown, and otherwise 0."""
    inspection = _Inspection(load_settings(workspace))
    print_lines(inspection.of_folder(workspace.inputs))
    return 1 if inspection.problem_count else 0


class _Inspection:
    """Yields what there is to say of each file as soon as it is read."""

    def __init__(self, settings: Settings) -> None:
        self.problem_count = 0
        self._settings = settings
        self._connection = duckdb.connect(config={"autoinstall_known_extensions": False})
        self._waiting: dict[BulkLayout, list[PlainFile]] = defaultdict(list)
        self._sound: Counter[str] = Counter()
        self._unlisted: Counter[str] = Counter()
        self._names: list[str] = []

    def of_folder(self, folder: Path) -> Iterator[Line]:
        for mapping in self._settings.inputs.mappings:
            mapped_layout(mapping)
        if not (files := list_files(folder)):
            yield Line(f"There are no files in {folder}.")
            return
        for name in sorted(files):
            yield from self._check(name, files[name])
        yield from self._read_waiting()
        for title, count in self._unlisted.items():
            yield Line(f"{count:,} more read as {title}", Tone.SOUND)
        for warning in rules.unused_patterns(self._settings.inputs, self._names):
            yield Line(warning, Tone.WARNING)
        verdict = f"{self.problem_count:,} to mend" if self.problem_count else "nothing to mend"
        yield Line(f"{self._sound.total():,} understood, {verdict}.", Tone.VERDICT)

    def _check(self, name: str, path: Path) -> Iterator[Line]:
        self._names.append(name)
        if rules.is_ignored(self._settings.inputs, name):
            yield from self._describe(name, Reading(name, "ignored"))
            return
        with tempfile.TemporaryDirectory() as scratch:
            try:
                with naming(name):
                    files = unpack(path, name, Path(scratch))
            except EpitideError as error:
                yield self._problem(str(error))
                return
            for file in files:
                if layout := bulk_layout(file, self._settings):
                    self._waiting[layout].append(file)
                else:
                    yield from self._read(file)
            if files[0].path != path or sum(map(len, self._waiting.values())) >= _BATCH_FILES:
                yield from self._read_waiting()

    def _read_waiting(self) -> Iterator[Line]:
        for layout, files in self._waiting.items():
            for start in range(0, len(files), _BATCH_FILES):
                batch = files[start : start + _BATCH_FILES]
                if self._sound[layout.title] and self._is_sound(layout, batch):
                    self._names += [file.name for file in batch]
                    self._sound[layout.title] += len(batch)
                    self._unlisted[layout.title] += len(batch)
                else:
                    for file in batch:
                        yield from self._read(file)
        self._waiting.clear()

    def _is_sound(self, layout: BulkLayout, files: Sequence[PlainFile]) -> bool:
        paths = [str(file.path) for file in files]
        try:
            for query in layout.select(self._connection, paths, self._settings).values():
                self._connection.execute(f"create or replace table batch as {query}")
        except BAD_CONTENT:
            return False
        return True

    def _read(self, file: PlainFile) -> Iterator[Line]:
        self._names.append(file.name)
        try:
            readings = read_plain_file(file, self._settings)
        except EpitideError as error:
            yield self._problem(str(error))
            return
        for reading in readings:
            self._names.append(reading.source_file)
            yield from self._describe(file.name, reading)

    def _problem(self, text: str) -> Line:
        self.problem_count += 1
        return Line(text, Tone.PROBLEM)

    def _describe(self, name: str, reading: Reading) -> Iterator[Line]:
        if reading.status == "unrecognised":
            cause = " ".join(reading.warnings).removesuffix(SEE_CHECK)
            yield self._problem(f"{reading.source_file}: {cause}")
            yield from _advice(name, reading, self._settings)
            return
        if reading.layout is None:
            yield Line(f"{reading.source_file}: {reading.status}", Tone.UNUSED)
            return
        title, has_doubts = reading.layout.title, reading.refusals or reading.warnings
        self._sound[title] += 1
        if self._sound[title] > _SHOWN_PER_LAYOUT and not has_doubts:
            self._unlisted[title] += 1
        elif has_doubts or any(map(len, reading.rows.values())):
            form = f" ({reading.form})" if reading.form else ""
            yield Line(f"{reading.source_file}: {title}{form}", Tone.SOUND)
            yield from _details(reading, self._settings, indent=4)
        else:
            yield Line(f"{reading.source_file}: {title}, with no rows", Tone.UNUSED)


def _advice(name: str, unknown: Reading, settings: Settings) -> Iterator[Line]:
    """A mapping for a table that no layout knows, and what it would give."""
    yield Line("To leave it out, list it in `ignore` under [inputs].", indent=4)
    if (grid := unknown.unknown_grid) is None:
        return
    try:
        proposal = propose_mapping(name, grid, settings)
    except EpitideError as error:
        yield Line(str(error), indent=4)
        return
    yield Line("To read it, check this and add it to epitide.toml:", indent=4)
    yield Line(proposal, Tone.SETTINGS)
    if '= "?"' in proposal or " | " in proposal.splitlines()[2]:
        yield Line("Fill in each ?, and `epitide check` shows what it gives.", indent=4)
        return
    for mapping in parse_settings(proposal).inputs.mappings:
        try:
            reading = _read_mapped(name, unknown.source_file, [grid], mapping, settings)
        except EpitideError as error:
            yield Line(f"That would not yet do. {error}", Tone.DOUBT, indent=4)
        else:
            yield Line("That would give:", indent=4)
            yield from _details(reading, settings, indent=6)


def _details(reading: Reading, settings: Settings, indent: int) -> Iterator[Line]:
    yield from (Line(text, indent=indent) for text in _contents(reading, settings))
    yield from (Line(text, Tone.DOUBT, indent) for text in _doubts(reading))


def _contents(reading: Reading, settings: Settings) -> Iterator[str]:
    filled = {table: rows for table, rows in reading.rows.items() if len(rows)}
    if not filled:
        yield "no rows"
    for table, rows in filled.items():
        parts = [f"{len(rows):,} rows for raw.{table}"]
        if dates := [
            c for c in ("week_start", "month_start", "date") if c in rows and rows[c].notna().any()
        ]:
            days = pd.to_datetime(rows[dates[0]])
            parts.append(f"{days.min():%Y-%m-%d} to {days.max():%Y-%m-%d}")
        for column in ("pathogen", "location"):
            if column in rows and rows[column].notna().any():
                parts.append(_some(sorted(rows[column].dropna().unique())))
        yield "; ".join(parts)
        if table == "surveillance":
            yield from describe_series(rows, settings)
    yield from reading.notes
    if filled and reading.unused_headers:
        yield f"columns not read: {_some(reading.unused_headers)}"


def _doubts(reading: Reading) -> Iterator[str]:
    yield from reading.warnings
    if reading.refusals:
        yield f"rows refused: {len(reading.refusals):,}"
        yield from (f"  {refusal}" for refusal in reading.refusals[:_EXAMPLES])


def _some(names: Sequence[str]) -> str:
    more = f" and {len(names) - _EXAMPLES:,} more" if len(names) > _EXAMPLES else ""
    return ", ".join(names[:_EXAMPLES]) + more
