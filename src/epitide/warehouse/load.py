"""Bringing the raw tables into line with the input files and the kept vintages."""

from collections.abc import Collection, Hashable, Iterable, Sequence
from pathlib import Path

from duckdb import DuckDBPyConnection

from epitide.errors import EpitideError
from epitide.progress import track
from epitide.settings import Settings
from epitide.sources import rules
from epitide.sources.folders import ContentHashes, date_in_name, list_files
from epitide.sources.mapping import MAPPING, mapped_layout
from epitide.sources.registry import layouts_named
from epitide.sources.remarks import Refusal
from epitide.warehouse._drift import changes_of_meaning, drift_warnings, meanings
from epitide.warehouse._left_out import other_pathogens
from epitide.warehouse._repeats import drop_repeats, repeating_layouts
from epitide.warehouse.database import thread_count
from epitide.warehouse.load_files import Attempt, FileLoader
from epitide.warehouse.load_ledger import FileKey, Load, ReaderFingerprints, forget, open_ledger
from epitide.warehouse.load_summary import LoadSummary, first_few, summarise
from epitide.warehouse.vintages import InputFile, VintageStore
from epitide.workspace import Workspace

__all__ = ["LoadSummary", "load_inputs"]


def load_inputs(
    connection: DuckDBPyConnection, workspace: Workspace, settings: Settings, run_id: str
) -> LoadSummary:
    """Read what is new or changed, and drop the rows of the user's corrected or removed files.

    Every file is tried before any problem is raised, so one bad file costs no vintage of
    another. The connection must not be in a transaction.
    """
    for mapping in settings.inputs.mappings:
        mapped_layout(mapping)  # A wrong mapping is an error even while no file matches it.
    hashes = ContentHashes(workspace.state / "content_hashes.json")
    store = VintageStore(workspace, hashes)
    inputs = list_files(workspace.inputs)
    files = _wanted_files(inputs, settings, store, hashes)
    before = open_ledger(connection)
    valid = _still_valid(before, files, settings)
    # A vintage that has gone may have been the only one to hold rows that others repeated.
    gone = {load.layout for key in before.keys() - valid.keys() for load in before[key] if key[1]}
    valid = _without(valid, gone & repeating_layouts(_flatten(before.values())))
    meant = meanings(connection, settings.seasonality.pathogen)
    if not len(valid) == len(before) == len(files):
        forget(connection, _flatten(before[key] for key in before.keys() - valid.keys()))

    duplicates = _Duplicates(settings, store)
    with (
        FileLoader(connection, settings, store, workspace.state / "unpacked", run_id) as loader,
        track("Reading input files", len(files)) as advance,
    ):
        for file, content_hash in files.items():
            key = (file.name, file.revision)
            is_repeat = duplicates.is_repeat(file, content_hash)
            if key in valid and is_repeat != (valid[key][0].status == "duplicate"):
                forget(connection, valid.pop(key))
            loads = valid.get(key) or loader.add(file, content_hash, is_repeat).loads
            duplicates.note(file, content_hash, loads)
            advance(1)
        loader.finish()
    hashes.save()

    if any(attempt.error for attempt in loader.attempts):
        forget(connection, [])
    tolerated = _raise_problems(loader.attempts, before, store)
    new = _flatten(attempt.loads for attempt in loader.attempts if not attempt.error)
    earlier, unchanged = _flatten(before.values()), _flatten(valid.values())
    means = meanings(connection, settings.seasonality.pathogen)
    _raise_errors(list(changes_of_meaning(earlier, new, meant, means)))
    tolerated += drift_warnings(earlier, new, [*unchanged, *new])
    summary = summarise(earlier, unchanged, new, inputs.keys(), tolerated, settings)
    notes, warnings = other_pathogens(connection, settings)
    summary.notes.extend([*first_few(loader.notes), *notes])
    summary.warnings.extend([*_first_refusals(connection), *warnings])
    if out_of_order := drop_repeats(connection, unchanged, new):
        ledger = open_ledger(connection)
        kept = _without(ledger, out_of_order)
        forget(connection, _flatten(ledger[key] for key in ledger.keys() - kept.keys()))
        load_inputs(connection, workspace, settings, run_id)
    return summary


def _without(
    ledger: dict[FileKey, list[Load]], layouts: Collection[str | None]
) -> dict[FileKey, list[Load]]:
    return {
        key: loads
        for key, loads in ledger.items()
        if not any(load.layout in layouts for load in loads)
    }


def _first_refusals(connection: DuckDBPyConnection) -> list[str]:
    """Why each file's first refused row was refused, since the reason holds the remedy."""
    rows = connection.execute(
        "select source_file, source_line, column_name, value, reason from audit.rejected_rows "
        "qualify row_number() over (partition by source_file order by revision desc, source_line) "
        "= 1 order by source_file"
    ).fetchall()
    return first_few([f"{name}, {Refusal(*refusal)}." for name, *refusal in rows])


def _still_valid(
    ledger: dict[FileKey, list[Load]], files: dict[InputFile, str], settings: Settings
) -> dict[FileKey, list[Load]]:
    """The loads whose file, settings and reading code are all as they were."""
    fingerprints = ReaderFingerprints(settings)
    return {
        (file.name, file.revision): loads
        for file, content_hash in files.items()
        if (loads := ledger.get((file.name, file.revision)))
        and loads[0].content_hash == content_hash
        and all(load.reader_fingerprint == fingerprints.of(load) for load in loads)
    }


def _wanted_files(
    paths: dict[str, Path], settings: Settings, store: VintageStore, hashes: ContentHashes
) -> dict[InputFile, str]:
    """Each file whose rows belong in the warehouse, with its hash: vintages first, then inputs."""
    inputs = [InputFile(name, 0, path) for name, path in paths.items()]
    ignored = {file for file in inputs if rules.is_ignored(settings.inputs, file.name)}
    kept = [
        file
        for file in store.files
        if not rules.is_ignored(settings.inputs, file.name)
        and not rules.mappings_for(settings.inputs, file.name)
    ]
    hashes.measure(
        (f.path for f in kept + inputs if f not in ignored), thread_count(settings.compute)
    )
    files = {file: hashes.of(file.path, file.name) for file in kept}
    for file in inputs:
        content_hash = "" if file in ignored else hashes.of(file.path, file.name)
        latest = store.latest(file.name)
        if latest is None or files.get(latest) != content_hash:
            files[file] = content_hash
    return files


class _Duplicates:
    """Finds inputs that would only give the rows of another file again."""

    def __init__(self, settings: Settings, store: VintageStore) -> None:
        self._inputs = settings.inputs
        self._store = store
        self._originals: dict[str, list[tuple[InputFile, Sequence[Load]]]] = {}

    def note(self, file: InputFile, content_hash: str, loads: Sequence[Load]) -> None:
        if any(load.status == "loaded" for load in loads):
            self._originals.setdefault(content_hash, []).append((file, loads))

    def is_repeat(self, file: InputFile, content_hash: str) -> bool:
        # A publisher may take a revision back, so a path's next content is always a vintage.
        if file.revision or self._store.latest(file.name):
            return False
        return any(
            self._meaning(file.name, loads) == self._meaning(original.name, loads)
            for original, loads in self._originals.get(content_hash, [])
        )

    def _meaning(self, name: str, loads: Sequence[Load]) -> list[Hashable]:
        """All that a file's name adds to its content."""
        mappings = rules.mappings_for(self._inputs, name)
        names = {load.layout for load in loads if load.layout and load.layout != MAPPING}
        layouts = [*map(mapped_layout, mappings), *(e for n in names for e in layouts_named(n))]
        return [
            rules.is_ignored(self._inputs, name),
            repr([mappings, rules.options_for(self._inputs, name)]),
            name if any(layout.uses_name for layout in layouts) else None,
            # Some layouts of users' tables share their headers, and the folder tells them apart.
            date_in_name(name) if loads[0].revision else "/" in name and name.partition("/")[0],
        ]


def _raise_problems(
    attempts: Sequence[Attempt], before: dict[FileKey, list[Load]], store: VintageStore
) -> list[str]:
    """Fail for files that cannot be read. Gives warnings for those that can be done without."""
    errors, warnings = [], []
    for attempt in attempts:
        file = attempt.file
        if attempt.error is None:
            errors += _newly_unrecognised(attempt.loads, before.get((file.name, 0), []))
        elif file.revision and not attempt.is_new_vintage:
            errors.append(f"{attempt.error}\n    This is the kept copy {file.path}.")
        elif store.latest(file.name) or "/downloaded/" in file.name:
            warnings.append(f"{attempt.error} It was left out, and earlier vintages stand.")
        else:
            errors.append(attempt.error)
    _raise_errors(errors)
    return warnings


def _raise_errors(errors: Sequence[str]) -> None:
    if errors:
        lines = "".join(f"\n  {error}" for error in first_few(errors))
        raise EpitideError(f"Some input files cannot be read:{lines}")


def _newly_unrecognised(loads: Sequence[Load], earlier: Sequence[Load]) -> list[str]:
    """A slip in a header must not quietly take a table's rows out of the results."""
    had_rows = {load.source_file for load in earlier if load.row_count}
    return [
        f"{load.source_file}: It was loaded before. {' '.join(load.warnings)}"
        for load in loads
        if load.status == "unrecognised" and load.source_file in had_rows
    ]


def _flatten(groups: Iterable[Sequence[Load]]) -> list[Load]:
    return [load for group in groups for load in group]
