"""One run of the warehouse, as plain steps. The Prefect flow makes a task of each."""

import os
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager, suppress
from functools import partial
from pathlib import Path
from typing import Any

import duckdb

from epitide import progress
from epitide.analyses import select_analyses
from epitide.errors import EpitideError
from epitide.findings import collect_findings
from epitide.project import code_fingerprint, digest
from epitide.settings import load_settings
from epitide.summary import RunSummary
from epitide.warehouse import audit, publish
from epitide.warehouse._caveats import copy_caveats
from epitide.warehouse._compact import save_and_close
from epitide.warehouse._data_docs import keep_validations
from epitide.warehouse._own_models import build_own_models, own_files_digest
from epitide.warehouse._postgres import URL_VARIABLE, publish_to_postgres
from epitide.warehouse._sharing import (
    as_shared,
    is_shared_whole,
    share_own_models,
    warn_until_chosen,
)
from epitide.warehouse._watch import Watch
from epitide.warehouse.build import build_models
from epitide.warehouse.check_result import CheckResult, Stage
from epitide.warehouse.check_schedule import _own_due_suites, due_suites, suite_fingerprints
from epitide.warehouse.checks import run_suite
from epitide.warehouse.comments import describe_tables
from epitide.warehouse.database import content_digest, table_names
from epitide.warehouse.dictionary import create_empty_table
from epitide.warehouse.exports import export_paths
from epitide.warehouse.graph import project_graph
from epitide.warehouse.load import load_inputs
from epitide.warehouse.outputs import Outputs
from epitide.warehouse.plan import Plan, features_read_by_results, plan_run
from epitide.warehouse.settings_tables import store_settings
from epitide.warehouse.suites import _own_suites
from epitide.workspace import Workspace

# As Linux, macOS and Windows put it. dbt and DuckDB pass on the text but not the error number.
_DISK_FULL = ("no space left", "file too large", "quota exceeded", "not enough space")


class Run:
    """The state that the steps of one run share. Get one from `open_run`."""

    summary: RunSummary
    _connection: duckdb.DuckDBPyConnection
    _stored: dict[str, str]
    _planner: Callable[..., Plan]
    _plan: Plan
    _watch: Watch
    # The user's models and suites may read anything, so one fingerprint covers all that there is.
    _own_fingerprint: str
    _shared_tables: list[str]
    _outputs: Outputs

    def __init__(self, workspace: Workspace, only: Iterable[str] | None) -> None:
        self.workspace = workspace
        self.settings = load_settings(workspace)
        self._analyses = select_analyses(only)
        self._own_suites = _own_suites(workspace)
        self._notes: list[str] = []
        self.record = audit.RunRecord(
            analyses=[analysis.name for analysis in self._analyses],
            settings=self.settings.model_dump_json(),
            random_seed=self.settings.random_seed,
            is_simulated=self.settings.simulated,
        )

    def start(self) -> None:
        """Open a copy of the published warehouse, and tell it of the runs that it missed."""
        self._connection = publish.open_build(self.workspace, self.settings)
        journal = audit.Journal(self.workspace).read()
        earlier = [record for record in journal if record.run_id != self.record.run_id]
        self._notes += [
            f"The run of {record.started_at:%Y-%m-%d %H:%M} UTC was interrupted before it "
            "published anything."
            for record in audit.record_missing_runs(self._connection, earlier)
            if record.status == "interrupted"
        ]
        self._watch = Watch(self._connection, self.workspace, self.record)

    def load(self) -> None:
        """Read new and changed input files, and work out what they make stale."""
        loaded = load_inputs(self._connection, self.workspace, self.settings, self.record.run_id)
        for warning in loaded.warnings:
            progress.warn(warning)
        sources = {f"raw.{table}": value for table, value in loaded.fingerprints.items()}
        sources |= store_settings(self._connection, self.settings)
        self._stored = audit.read_fingerprints(self._connection)
        present = table_names(self._connection) | _temporary_tables()
        self._planner = partial(
            plan_run,
            project_graph(),
            self._analyses,
            code=code_fingerprint(),
            sources=sources,
            built={name: value for name, value in self._stored.items() if name in present},
        )
        self._plan = self._planner(contents={})
        self._own_fingerprint = digest(
            code_fingerprint(),
            repr([sorted(sources.items()), self.record.analyses, self._own_suites]),
            own_files_digest(self.workspace),
        )
        self._notes += loaded.notes
        warn_until_chosen(self._connection, self.settings.privacy.smallest_count)
        for table in self._plan.to_drop:
            self._connection.execute(f"drop table if exists {table}")
        for table in self._plan.to_empty:
            create_empty_table(self._connection, project_graph()[table].table)

    def build_features(self) -> None:
        """Build the stale dbt models that no Python model feeds."""
        self._build(self._plan.features, "features")

    def build_results(self) -> None:
        """Build the Python models, and all that follows them, where what they read has changed."""
        read = features_read_by_results(project_graph()) & table_names(self._connection)
        contents = {table: content_digest(self._connection, table) for table in read}
        self._plan = self._planner(contents=contents)
        self._notes += self._plan.notes
        self._build(self._plan.results, "results")
        for table in _temporary_tables():
            self._connection.execute(f"drop table if exists {table}")

    def _build_own_models(self) -> None:
        if self._stored.get("custom") != self._own_fingerprint:
            self._accept(build_own_models(self._connection, self.workspace))
            self.record.models_built += self._connection.table("audit.own_models").shape[0]

    def check(self, stage: Stage) -> None:
        """Run the Great Expectations suites of a stage on the tables that changed."""
        due = due_suites(self._plan, self._stored, stage)
        if self._stored.get("custom") != self._own_fingerprint:
            due += _own_due_suites(self._own_suites, stage, table_names(self._connection))
        results = []
        with progress.track(f"Checking {stage}", len(due)) as advance:
            for suite in due:
                validations: list[dict[str, Any]] = []
                results += run_suite(self._connection, suite, validations)
                keep_validations(self.workspace, self.record, suite.name, validations)
                advance(1)
        self._accept(results)

    def publish(self) -> None:
        """Record the run, write the exports and the report, and swap the build in."""
        connection, plan, is_simulated = self._connection, self._plan, self.settings.simulated
        describe_tables(connection, plan, is_simulated=is_simulated)
        built = plan.model_fingerprints | suite_fingerprints(plan, self._stored)
        own = ["custom", *(suite.name for suite in self._own_suites)]
        built |= dict.fromkeys(own, self._own_fingerprint)
        audit.record_success(connection, self.record, built)
        failed_checks = audit.current_failures(connection)
        self._watch.on_success(self.settings, failed_checks)
        audit._record_changes(connection, self.record)
        caveats = copy_caveats(connection)
        self.summary = RunSummary(
            run_id=self.record.run_id,
            is_simulated=is_simulated,
            models_built=self.record.models_built,
            findings=collect_findings(connection),
            notes=self._notes,
            warnings=self.record.warnings,
            failed_checks=failed_checks,
            changes=[each.message for each in self.record.changes if each.location],
            stopped_feeds=self._watch.stopped_feeds,
            outages=self._watch.outages,
        )
        outputs = self._outputs = self._stage_outputs(built, caveats)
        save_and_close(connection, self.workspace.build, self.settings.small_blocks)
        try:
            publish.publish_build(self.workspace, self.record.run_id)
        finally:
            # Also when the swap was refused: the exports are then the only way to the new data.
            if not self.workspace.build.exists():
                outputs.place()
        audit.Journal(self.workspace).clear()
        publish.discard_build(self.workspace)
        outputs.raise_report_failure()

    def _stage_outputs(self, built: dict[str, str], caveats: str) -> Outputs:
        connection, smallest = self._connection, self.settings.privacy.smallest_count
        marts = {table: value for table, value in built.items() if table.startswith("marts.")}
        # What is withheld from one of the burden's tables depends on the others.
        of_burden = sorted(t for t in marts if t.startswith(("marts.burden_", "marts.programme_")))
        marts |= dict.fromkeys(of_burden, digest(caveats, *map(marts.__getitem__, of_burden)))
        state = digest(audit.state_digest(connection), str(smallest), *self.record.warnings)
        outputs = Outputs(self.workspace)
        export = partial(outputs.stage_exports, is_simulated=self.settings.simulated)
        with (
            as_shared(connection, smallest),
            connection.cursor() as unaltered,
            ThreadPoolExecutor(1) as beside,
        ):
            own = dict.fromkeys(share_own_models(connection, smallest), self._own_fingerprint)
            shared = {table: digest(value, str(smallest)) for table, value in (marts | own).items()}
            # Only this connection sees the tables with their small counts withheld.
            whole = {table: shared[table] for table in marts if is_shared_whole(table)}
            hub_model_id = self.settings.forecast.hub_model_id
            exporting = beside.submit(export, unaltered, whole, hub_model_id=hub_model_id)
            export(connection, {table: shared[table] for table in shared if table not in whole})
            outputs.stage_report(connection, state, _write_report)
            exporting.result()
        self._shared_tables = sorted(shared)
        return outputs

    def _publish_to_postgres(self) -> None:
        if not os.environ.get(URL_VARIABLE, "").strip():
            return
        for table in self._shared_tables:
            if not self._outputs._is_in_place(path := export_paths(table)[0]):
                raise EpitideError(
                    f"PostgreSQL is filled from {path}, which is in use. Close it and run again."
                )
        count = publish_to_postgres(self.workspace, self._shared_tables, self.record.run_id)
        self.summary.notes.append(
            f"PostgreSQL is up to date: {count} of {len(self._shared_tables)} tables were written."
        )

    def close(self) -> None:
        """Release the build's file."""
        if hasattr(self, "_connection"):
            with suppress(duckdb.Error):
                self._connection.close()

    def _build(self, tables: list[str], stage: Stage) -> None:
        self.record.models_built += len(tables)
        self._accept(build_models(self._connection, self.workspace, tables, stage))

    def _accept(self, results: list[CheckResult]) -> None:
        self.record.checks += results
        critical = [
            result.explain()
            for result in results
            if result.status == "failed" and result.severity == "critical"
        ]
        if critical:
            message = "\n\n".join(["A critical check failed, so nothing was published.", *critical])
            self._watch.on_failure()
            audit.record_run(self._connection, self.record.ended("failed", message))
            raise EpitideError(f"{message}\n\n`epitide query --failed SQL` reads the build.")


def _temporary_tables() -> set[str]:
    return {name for name, node in project_graph().items() if node.is_temporary}


def _write_report(connection: duckdb.DuckDBPyConnection, path: Path) -> None:
    # Imported late, since a run that changed nothing writes none.
    from epitide.report import write_report

    write_report(connection, path)


# What follows `Run.start` and any downloads, in order.
STEPS: dict[str, Callable[[Run], None]] = {
    "load": Run.load,
    "check-raw": partial(Run.check, stage="raw"),
    "build-features": Run.build_features,
    "check-features": partial(Run.check, stage="features"),
    "build-results": Run.build_results,
    "build-own-models": Run._build_own_models,
    "check-results": partial(Run.check, stage="results"),
    "publish": Run.publish,
    "publish-to-postgres": Run._publish_to_postgres,
}


@contextmanager
def open_run(workspace: Workspace, only: Iterable[str] | None = None) -> Iterator[Run]:
    """Hold the workspace for a run, and journal the run if it publishes nothing."""
    run = Run(workspace, only)
    journal = audit.Journal(workspace)
    with publish.build_lock(workspace), progress.collecting_warnings(run.record.warnings):
        try:
            journal.write(run.record)
            yield run
        except Exception as error:
            run.close()
            is_disk_full = any(sign in str(error).lower() for sign in _DISK_FULL)
            if is_disk_full:
                publish.discard_build(workspace)
            with suppress(OSError):
                journal.write(run.record.ended("failed", str(error)))
            if is_disk_full:
                raise EpitideError(
                    f"The disk that holds {workspace.root} is full. The published warehouse is "
                    "whole. A run needs room for a second copy of it: free some and run again."
                ) from error
            raise
        finally:
            run.close()


def run_pipeline(workspace: Workspace, only: Iterable[str] | None = None) -> RunSummary:
    """Load, check, build and publish, without Prefect and without downloading."""
    with open_run(workspace, only) as run:
        run.start()
        for step in STEPS.values():
            step(run)
    return run.summary
