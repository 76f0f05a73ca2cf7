"""Builds dbt models, and turns dbt's results into check results and readable errors."""

import re
import runpy
from collections.abc import Callable, Iterable, Sequence
from contextlib import AbstractContextManager
from importlib import import_module
from typing import Any

from duckdb import DuckDBPyConnection
from threadpoolctl import threadpool_limits

from epitide import progress
from epitide.errors import EpitideError
from epitide.project import PROJECT_DIR
from epitide.warehouse.check_result import EXAMPLE_COUNT, CheckResult, Stage, describe_rows
from epitide.warehouse.dbt_invocation import _invoke, parsed_project
from epitide.workspace import Workspace

_DUE = "due"
# dbt's own work holds Python's lock, so more threads would only wait for it.
_MOST_THREADS = 4
# dbt keeps only the text of what a Python model raised.
_USER_ERROR = re.compile(r"^\s*epitide\.[\w.]*\w+: (.*)", re.MULTILINE | re.DOTALL)


def build_models(
    connection: DuckDBPyConnection,
    workspace: Workspace,
    tables: Sequence[str],
    stage: Stage,
) -> list[CheckResult]:
    """Build some tables in the unpublished file, and give the results of their dbt data tests."""
    if not tables:
        return []
    manifest = parsed_project()
    _tag_due(manifest, set(tables))
    _clear_way(connection, tables)
    ((threads,),) = connection.sql("select current_setting('threads')").fetchall()
    with progress.track(f"Building {stage}", len(tables)) as advance, _ready_for_threads(manifest):
        arguments = ["build", "--no-write-json", "--indirect-selection", "empty"]
        arguments += ["--select", f"tag:{_DUE}", "--no-populate-cache"]
        # One to spare, so that SQL models go on while Python models wait for their jobs.
        arguments += ["--threads", str(min(threads + (threads > 1), _MOST_THREADS))]
        outcome = _invoke(arguments, workspace, workspace.build, manifest, _reporter(advance))
        if outcome.exception:
            raise outcome.exception
        for result in outcome.result:
            if result.status == "error":
                raise _model_error(result, workspace)
    return _test_results(connection, outcome.result, manifest, stage)


def _clear_way(connection: DuckDBPyConnection, tables: Sequence[str]) -> None:
    """Free the old tables' blocks first, so that the new ones take their place in the file."""
    drops = "".join(f"drop table if exists {table};" for table in tables)
    connection.execute(f"begin; {drops} commit; checkpoint")


def _ready_for_threads(manifest: Any) -> AbstractContextManager[Any]:
    """Threads that import one library together can each get half of it, so import beforehand.

    Linear algebra rounds by its number of threads, which is one setting for the whole process.
    """
    for node in manifest.nodes.values():
        if _DUE in node.tags and getattr(node, "language", None) == "python":
            import_module("scipy.linalg")
            runpy.run_path(str(PROJECT_DIR / node.original_file_path))
    return threadpool_limits(1, "blas")


def _tag_due(manifest: Any, tables: set[str]) -> None:
    """Tag the tables, and their tests. dbt would search the whole project for each name."""
    for node in manifest.nodes.values():
        if _tested_table(node, manifest) in tables:
            node.tags = [*node.tags, _DUE]
            if node.resource_type == "model":
                node.config.materialized = "in_place"


def _tested_table(node: Any, manifest: Any) -> str:
    """The table that a model makes, or that a test is about."""
    if node.resource_type == "test":
        key = getattr(node, "attached_node", None) or next(iter(node.depends_on.nodes), None)
        node = manifest.nodes.get(key) or manifest.sources.get(key) or node
    return f"{node.schema}.{node.identifier}"


def _reporter(advance: progress.Advance) -> Callable[[Any], None]:
    def on_event(event: Any) -> None:
        if event.info.name in ("LogModelResult", "LogSeedResult"):
            node = event.data.node_info
            table = f"{node.node_relation.schema}.{node.node_relation.alias}"
            model = {"Model": table, "Status": node.node_status}
            model["Seconds"] = round(event.data.execution_time, 2)
            progress._LOG.info("%s: %s in %s s", *model.values(), extra={"dbt_model": model})
            advance(1)

    return on_event


def _test_results(
    connection: DuckDBPyConnection, results: Iterable[Any], manifest: Any, stage: Stage
) -> list[CheckResult]:
    return [
        _test_result(connection, result, _tested_table(result.node, manifest), stage)
        for result in results
        if result.node.resource_type == "test" and result.status != "skipped"
    ]


def _model_error(result: Any, workspace: Workspace) -> EpitideError:
    if user_error := _USER_ERROR.search(result.message):
        return EpitideError(re.sub(r"\n  ", "\n", user_error[1]).strip())
    if "Invalid Input Error: " in result.message and result.node.language == "sql":
        # Raised on purpose by SQL's error(), with a message meant for the user.
        return EpitideError(f"{result.node.name}: {result.message.partition('Input Error: ')[2]}")
    return EpitideError(
        f"The model {result.node.name} failed. {result.message.strip()}\n"
        f"dbt's log is {workspace.logs / 'dbt.log'}."
    )


def _test_result(
    connection: DuckDBPyConnection, result: Any, table: str, stage: Stage
) -> CheckResult:
    test = result.node
    has_failed = result.status != "pass"
    examples = []
    if has_failed:
        rows = connection.sql(test.compiled_code).limit(EXAMPLE_COUNT)
        examples = describe_rows(rows.df())
    return CheckResult(
        stage=stage,
        suite=f"dbt/{test.name}",
        table_name=table,
        rule=_rule(test),
        severity="warning" if test.config.severity.lower() == "warn" else "critical",
        status="failed" if has_failed else "passed",
        failed_rows=result.failures,
        examples=examples,
        remedy="Look for these rows in the inputs; if the inputs are sound, please report a bug.",
    )


def _rule(test: Any) -> str:
    generic = getattr(test, "test_metadata", None)
    if test.description:
        return " ".join(test.description.split())
    if generic and generic.name == "unique_key":
        return f"One row per {', '.join(generic.kwargs['columns'])}"
    if generic and generic.name in ("relationships", "joins_to"):
        joined = generic.kwargs.get("columns") or [generic.kwargs["column_name"]]
        parent = re.sub(r"""^ref\(['"]|['"]\)$""", "", generic.kwargs["to"])
        return f"Every {', '.join(joined)} is in {parent}"
    if generic and (column := generic.kwargs.get("column_name")):
        return f"{column}: {generic.name.replace('_', ' ')}"
    return str(test.name).replace("_", " ").capitalize()
