"""Calls dbt inside this process. dbt is imported late, because most runs never need it."""

import logging
import os
import tempfile
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, suppress
from functools import cache
from pathlib import Path
from typing import Any

from epitide.environment import user_cache_dir
from epitide.project import PROJECT_DIR, dbt_fingerprint, digest
from epitide.warehouse.files import write_atomically
from epitide.workspace import Workspace


def invoke_dbt(
    arguments: Sequence[str],
    workspace: Workspace,
    database: Path,
    on_event: Callable[[Any], None] | None = None,
) -> Any:
    """Run a dbt command on `database` and return dbt's result. Its output goes to logs/dbt.log."""
    return _invoke(arguments, workspace, database, parsed_project(), on_event)


def dbt_target_dir(workspace: Workspace) -> Path:
    """Where dbt writes compiled SQL and its documentation site."""
    return workspace.state / "dbt"


def parse_cache_file(suffix: str) -> Path:
    """A cache file that belongs to this very version of the dbt project."""
    from importlib.metadata import version

    release = digest(dbt_fingerprint(), version("dbt-core"), version("dbt-duckdb"))
    return _parse_cache_dir() / f"{release}.{suffix}"


def parsed_project() -> Any:
    """dbt's manifest. No setting reaches the parser, so one parse serves every workspace."""
    from dbt.contracts.graph.manifest import Manifest
    from dbt.parser.manifest import extended_mashumuro_decoder

    manifest = Manifest.from_msgpack(_packed_manifest(), decoder=extended_mashumuro_decoder)
    manifest.build_flat_graph()
    return manifest


@cache
def _packed_manifest() -> bytes:
    import msgpack

    cached = parse_cache_file("msgpack")
    with suppress(OSError, ValueError):
        packed = cached.read_bytes()
        msgpack.unpackb(packed, strict_map_key=False)
        return packed
    with tempfile.TemporaryDirectory() as folder:
        scratch = Workspace(folder)
        outcome = _invoke(["parse"], scratch, scratch.warehouse, None, None)
        if not outcome.success:
            raise RuntimeError(f"The dbt project does not parse: {outcome.exception}")
        packed = (dbt_target_dir(scratch) / "partial_parse.msgpack").read_bytes()
    # A cache that cannot be written only costs time.
    with suppress(OSError):
        for outdated in _parse_cache_dir().glob("*.*"):
            outdated.unlink()
        write_atomically(cached, packed)
    return packed


def _parse_cache_dir() -> Path:
    return user_cache_dir() / "dbt" / digest(str(PROJECT_DIR))


def _invoke(
    arguments: Sequence[str],
    workspace: Workspace,
    database: Path,
    manifest: Any,
    on_event: Callable[[Any], None] | None,
    project: Path = PROJECT_DIR,
) -> Any:
    from dbt.cli.main import dbtRunner
    from dbt_common.behavior_flags import BehaviorFlagRendered

    # To name a module in its log, dbt would read the whole call stack once for each of its flags.
    # That takes seconds under callers without source files, such as notebooks and test workers.
    BehaviorFlagRendered._default_source = staticmethod(lambda: "dbt")  # type: ignore[method-assign]
    command = [
        *arguments,
        *("--project-dir", str(project), "--profiles-dir", str(PROJECT_DIR)),
        *("--target-path", str(dbt_target_dir(workspace)), "--log-path", str(workspace.logs)),
        *("--log-level", "none", "--log-level-file", "info", "--no-use-colors-file"),
    ]
    runner = dbtRunner(manifest=manifest, callbacks=[on_event] if on_event else [])
    with _environment(EPITIDE_WORKSPACE=str(workspace.root), EPITIDE_DATABASE=str(database)):
        try:
            return runner.invoke(command)
        finally:
            _close_database()
            _close_log()


def _close_database() -> None:
    """Otherwise dbt keeps the file locked, and it cannot be published."""
    from dbt.adapters.duckdb.connections import DuckDBConnectionManager

    if environment := DuckDBConnectionManager._ENV:
        environment.close()


def _close_log() -> None:
    """dbt leaves its log open, and Windows will not delete or move a folder with an open file."""
    from dbt_common.events.event_manager_client import cleanup_event_logger

    cleanup_event_logger()
    log = logging.getLogger("file_log")
    for handler in list(log.handlers):
        log.removeHandler(handler)
        handler.close()


@contextmanager
def _environment(**variables: str) -> Iterator[None]:
    before = {name: os.environ[name] for name in variables if name in os.environ}
    os.environ.update(variables)
    try:
        yield
    finally:
        for name in variables:
            del os.environ[name]
        os.environ.update(before)
