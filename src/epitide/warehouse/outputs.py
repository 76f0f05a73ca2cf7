"""Keeps exports/ and report.html in step with the warehouse, rewriting only what changed."""

import json
import traceback
from collections.abc import Callable, Mapping
from contextlib import suppress
from importlib import import_module
from pathlib import Path

from duckdb import DuckDBPyConnection

from epitide import progress
from epitide.errors import EpitideError
from epitide.project import digest
from epitide.warehouse._hub_files import write_hub_files
from epitide.warehouse.exports import export_paths, export_table
from epitide.warehouse.files import replace_durably, write_atomically
from epitide.workspace import Workspace


class Outputs:
    """Files that are written beside the build, and moved into place when it is published."""

    def __init__(self, workspace: Workspace) -> None:
        self._workspace = workspace
        self._folder = workspace.build.parent
        self._record = workspace.state / "outputs.json"
        self._staged: dict[str, str] = {}
        self._placed: dict[str, str] = {}
        self._exported: set[str] = set()
        self._report_failure: Exception | None = None
        with suppress(OSError, ValueError):
            self._placed = json.loads(self._record.read_bytes())

    def stage_exports(
        self,
        connection: DuckDBPyConnection,
        fingerprints: Mapping[str, str],
        is_simulated: bool,
        hub_model_id: str | None = None,
    ) -> None:
        """Export each mart whose fingerprint is not that of its files, and any hub submissions."""
        marts = {
            table: digest(value, str(is_simulated))
            for table, value in fingerprints.items()
            if table.startswith(("marts.", "custom."))
        }
        self._exported |= {path for table in marts for path in export_paths(table)}
        stale = [table for table in marts if self._is_stale(export_paths(table), marts[table])]
        with progress.track("Exporting marts", len(stale)) as advance:
            for table in stale:
                export_table(connection, table, self._folder, is_simulated=is_simulated)
                self._staged |= dict.fromkeys(export_paths(table), marts[table])
                advance(1)
        if hub_model_id and (fingerprint := marts.get("marts.hub_submission")):
            self._stage_hub_files(connection, fingerprint, hub_model_id, is_simulated)

    def _stage_hub_files(
        self, connection: DuckDBPyConnection, fingerprint: str, model_id: str, is_simulated: bool
    ) -> None:
        fingerprint = digest(fingerprint, model_id, str(is_simulated))
        paths = write_hub_files(connection, self._folder, model_id, is_simulated=is_simulated)
        self._staged |= {path: fingerprint for path in paths if self._is_stale([path], fingerprint)}

    def stage_report(
        self,
        connection: DuckDBPyConnection,
        fingerprint: str,
        write: Callable[[DuckDBPyConnection, Path], None] | None = None,
    ) -> None:
        """Write the report, unless the one in the workspace has this fingerprint."""
        name = self._workspace.report.name
        # Released callers name no writer.
        write = write or import_module("epitide.report").write_report
        if self._is_stale([name], fingerprint):
            with progress.track("Writing the report"):
                try:
                    write(connection, self._folder / name)
                    self._staged[name] = fingerprint
                except OSError:
                    raise
                except Exception as error:
                    # A chart that cannot be drawn must not hold back the tables.
                    traceback.print_exc()
                    self._report_failure = error

    def raise_report_failure(self) -> None:
        """Fail, now that all else is published, if the report could not be written."""
        if error := self._report_failure:
            raise EpitideError(
                "The warehouse and exports are published, but report.html is out of date: "
                f"{type(error).__name__}: {error}. Please report this as a bug."
            ) from error

    def place(self) -> None:
        """Move the staged files into the workspace."""
        # Forget them first, so that a run killed here cannot leave a wrong file on record.
        self._save({path: self._placed[path] for path in self._placed.keys() - self._staged})
        placed = dict(self._placed)
        for path, fingerprint in self._staged.items():
            target = self._workspace.root / path
            target.parent.mkdir(parents=True, exist_ok=True)
            try:
                replace_durably(self._folder / path, target)
                placed[path] = fingerprint
            except PermissionError:
                progress.warn(f"{path} is out of date: it is in use. Close it and run again.")
        for path in filter(self._is_withdrawn, list(placed)):
            with suppress(PermissionError):
                (self._workspace.root / path).unlink(missing_ok=True)
                del placed[path]
        self._save(placed)

    def _is_withdrawn(self, path: str) -> bool:
        """Whether we exported this from a user's model that is gone, or may no longer be shared."""
        is_of_a_table = path.rpartition("/")[0] == "exports"
        return is_of_a_table and bool(self._exported) and path not in self._exported

    def _is_in_place(self, path: str) -> bool:
        return path in self._placed

    def _is_stale(self, paths: list[str], fingerprint: str) -> bool:
        """Whether any of these files is missing or was made from something else."""
        return any(
            self._placed.get(path) != fingerprint or not (self._workspace.root / path).exists()
            for path in paths
        )

    def _save(self, placed: Mapping[str, str]) -> None:
        write_atomically(self._record, json.dumps(placed, indent=1).encode())
        self._placed = dict(placed)
