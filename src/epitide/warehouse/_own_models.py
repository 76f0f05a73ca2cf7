"""Builds the workspace's own dbt models, in the schema `custom`.

They form a dbt project of their own, in which each of our published tables is a stub that is never
built. So they cannot disturb our models, even if a later release takes one of their names.
"""

import re
import shutil
from dataclasses import replace
from graphlib import TopologicalSorter
from pathlib import Path
from typing import Any

from duckdb import DuckDBPyConnection

from epitide import progress
from epitide.errors import EpitideError
from epitide.project import PROJECT_DIR, digest
from epitide.sources.folders import list_files
from epitide.warehouse.build import _reporter, _test_results
from epitide.warehouse.check_result import CheckResult
from epitide.warehouse.database import quote_name, table_names
from epitide.warehouse.dbt_invocation import _invoke
from epitide.warehouse.graph import project_graph
from epitide.workspace import Workspace

SCHEMA = "custom"
_PACKAGE = "workspace"
_PROJECT_FILES = {
    "dbt_project.yml": f"""
name: {_PACKAGE}
profile: epitide
flags: {{send_anonymous_usage_stats: false}}
models:
  {_PACKAGE}: {{+materialized: table, +persist_docs: {{relation: true, columns: true}}}}
seeds: {{+full_refresh: true}}
""",
    "macros/epitide_schema.sql": """
{% macro generate_schema_name(custom_schema_name, node) -%}
    {{ custom_schema_name if node.package_name == 'epitide' else 'custom' }}
{%- endmacro %}
""",
    "dbt_packages/epitide/dbt_project.yml": "name: epitide\n",
}


def own_files(workspace: Workspace) -> dict[str, Path]:
    """The files of the user's dbt project, by their paths in the workspace."""
    # A folder of this name may hold an analyst's scripts and fits instead.
    has_models = any(
        path.suffix == ".sql" or (path.suffix == ".py" and b"def model(" in path.read_bytes())
        for path in list_files(workspace.root / "models").values()
    )
    if not has_models or workspace.root == PROJECT_DIR:
        return {}
    return {
        f"{folder}/{name}": path
        for folder in ("models", "seeds", "macros", "tests")
        for name, path in list_files(workspace.root / folder).items()
        if path.suffix in (".sql", ".yml", ".yaml", ".md", ".py", ".csv")
    }


def own_files_digest(workspace: Workspace) -> str:
    files = sorted(own_files(workspace).items())
    return digest(*(f"{name} {path.read_bytes()!r}" for name, path in files))


def build_own_models(connection: DuckDBPyConnection, workspace: Workspace) -> list[CheckResult]:
    """Build them all, drop those that are gone, and give the results of their tests."""
    manifest = parse_own_models(workspace, workspace)
    nodes = own_nodes(manifest) if manifest else {}
    tables = {key: node for key, node in nodes.items() if node.resource_type in ("model", "seed")}
    _forget_all_but(connection, {node.identifier for node in tables.values()})
    if not nodes:
        return []
    with progress.track("Building your models", len(tables)) as advance:
        arguments = ["build", "--no-write-json", "--select", f"package:{_PACKAGE}"]
        outcome = _invoke(
            arguments, workspace, workspace.build, manifest, _reporter(advance), _folder(workspace)
        )
        if outcome.exception:
            raise _mistake(workspace, str(outcome.exception))
        for result in outcome.result:
            is_unit_test = result.node.resource_type == "unit_test"
            if result.status == "error" or (is_unit_test and result.status == "fail"):
                raise _mistake(workspace, result.message, result.node.original_file_path)
    _record(connection, manifest, [result.node for result in outcome.result])
    files = {f"dbt/{node.name}": _path(node.original_file_path) for node in nodes.values()}
    return [
        replace(
            check,
            suite=check.suite.replace("dbt/", f"dbt/{SCHEMA}/", 1),
            remedy=f"This is your own test, in {files[check.suite]}.",
        )
        for check in _test_results(connection, outcome.result, manifest, "results")
    ]


def parse_own_models(workspace: Workspace, scratch: Workspace) -> Any:
    """dbt's manifest of the user's project, which is laid out under `scratch`. None without one."""
    if not (files := own_files(workspace)):
        return None
    _lay_out(files, _folder(scratch))
    arguments = ["parse", "--no-partial-parse", "--no-write-json"]
    outcome = _invoke(arguments, scratch, scratch.build, None, None, _folder(scratch))
    if not outcome.success:
        raise _mistake(workspace, str(outcome.exception))
    for node in own_nodes(outcome.result).values():
        # DuckDB 1.x clients cannot read the views of DuckDB 2.
        if node.config.materialized == "view":
            node.config.materialized = "table"
    return outcome.result


def own_nodes(manifest: Any) -> dict[str, Any]:
    return {key: node for key, node in manifest.nodes.items() if node.package_name == _PACKAGE}


def _folder(workspace: Workspace) -> Path:
    return workspace.build.parent / "own_project"


def _lay_out(files: dict[str, Path], folder: Path) -> None:
    texts = dict(_PROJECT_FILES)
    for node in project_graph().values():
        if node.kind == "sql" and node.table.schema in ("marts", "audit"):
            stub = f"{{{{ config(schema='{node.table.schema}') }}}} select 1"
            texts[f"dbt_packages/epitide/models/{node.dbt_name}.sql"] = stub
    texts |= {name: read_own_text(path, name) for name, path in files.items()}
    shutil.rmtree(folder, ignore_errors=True)
    for name, text in texts.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(text.encode())


def read_own_text(path: Path, name: str) -> str:
    """A file as any editor saves Unicode."""
    content = path.read_bytes()
    is_utf16 = content.startswith((b"\xff\xfe", b"\xfe\xff"))
    try:
        return content.decode("utf-16" if is_utf16 else "utf-8-sig")
    except UnicodeDecodeError:
        raise EpitideError(f"{name} is not UTF-8 text. Save it again as UTF-8.") from None


def _forget_all_but(connection: DuckDBPyConnection, kept: set[str]) -> None:
    """Incremental models keep their rows from run to run, so the schema is not dropped whole."""
    for table in table_names(connection):
        schema, _, name = table.partition(".")
        if schema == SCHEMA and name not in kept:
            connection.execute(f"drop table {SCHEMA}.{quote_name(name)}")
    connection.execute("delete from audit.own_models")
    connection.execute(f"update audit.checks set is_current = false where suite ^@ 'dbt/{SCHEMA}/'")


def _record(connection: DuckDBPyConnection, manifest: Any, built: list[Any]) -> None:
    """Note what each model read, which decides whether and how it may be shared."""
    present = {table.lower(): table for table in table_names(connection)}
    models = {f"{SCHEMA}.{n.identifier}": n for n in built if n.resource_type == "model"}
    reads = {}
    for table, node in models.items():
        # From the compiled code, which also shows tables that are named without `ref`.
        code = re.sub(r'["\s]*\.["\s]*', ".", node.compiled_code.lower())
        named = set(re.findall(r"(?=\b(\w+\.\w+))", code))
        reads[table] = sorted({present[name] for name in named & present.keys()} - {table})
    order = TopologicalSorter(
        {
            table: [f"{SCHEMA}.{each.identifier}" for each in _ancestors(node, manifest)]
            for table, node in models.items()
        }
    )
    for position, table in enumerate(t for t in order.static_order() if t in models):
        node = models[table]
        is_query = node.language == "sql" and node.config.materialized == "table"
        if table in present.values():
            sql = node.compiled_code if is_query else None
            connection.execute(
                "insert into audit.own_models values (?, ?, ?, ?, ?)",
                [table, _path(node.original_file_path), position, reads[table], sql],
            )


def _ancestors(node: Any, manifest: Any) -> list[Any]:
    """Those of the user's own, reached through ephemeral models too."""
    own = own_nodes(manifest)
    parents = [own[key] for key in getattr(node.depends_on, "nodes", []) if key in own]
    return parents + [each for parent in parents for each in _ancestors(parent, manifest)]


def _path(file: str) -> str:
    return Path(file).as_posix()


def _mistake(workspace: Workspace, message: str, file: str | None = None) -> EpitideError:
    cause = re.sub(r"\x1b\[[\d;]*m", "", message).strip()
    # dbt names a file by its path, by its path within models/, or by its model.
    words = set(re.findall(r"[\w.-]*\w", cause))
    named = [
        name
        for name in own_files(workspace)
        if words & {Path(name).name, f"model.{_PACKAGE}.{Path(name).stem}"}
    ]
    where = _path(file) if file else " or ".join(named) or "A file in models/"
    return EpitideError(
        f"{where} has a mistake, so nothing was published. Mend it, or move it out of the "
        f"workspace.\n{cause}"
    )
