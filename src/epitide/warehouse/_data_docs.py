"""Keeps each suite's latest result, and has Great Expectations draw its Data Docs from them."""

import json
import re
from collections.abc import Collection
from contextlib import suppress
from datetime import UTC
from pathlib import Path
from typing import Any

from epitide.project import digest
from epitide.warehouse.audit import RunRecord
from epitide.workspace import Workspace

# The logo's address reports each view to the makers of Great Expectations.
_LOGO = re.compile(r"<img\b[^>]*\bsrc=\"https?://[^>]*>", re.DOTALL)
_LOADED = re.compile(r"<(?:script|link)\b[^>]*\b(?:src|href)=\"https?://([^/\"]+)")


def keep_validations(
    workspace: Workspace, run: RunRecord, suite: str, validations: list[dict[str, Any]]
) -> None:
    """They stay out of the warehouse, since their examples may be patients' rows."""
    started = run.started_at.replace(tzinfo=UTC).isoformat()
    kept = {"suite": suite, "run": run.run_id, "started": started, "validations": validations}
    _folder(workspace).mkdir(parents=True, exist_ok=True)
    (_folder(workspace) / f"{digest(suite)}.json").write_text(json.dumps(kept), encoding="utf-8")


def write_data_docs(workspace: Workspace, suites: Collection[str], site: Path) -> list[str]:
    """Write the pages of these suites, and give the hosts from which a browser will load."""
    import great_expectations as gx
    from great_expectations.data_context.types.base import ProgressBarsConfig

    context = gx.get_context(mode="ephemeral")
    context.variables.progress_bars = ProgressBarsConfig(globally=False)
    context.add_data_docs_site(
        "epitide",
        {
            "class_name": "SiteBuilder",
            "show_how_to_buttons": False,
            "store_backend": {
                "class_name": "TupleFilesystemStoreBackend",
                "base_directory": str(site),
            },
            "site_index_builder": {"class_name": "DefaultSiteIndexBuilder"},
        },
    )
    for path in sorted(_folder(workspace).glob("*.json")):
        # A killed run can leave half a file, which the next one rewrites.
        with suppress(json.JSONDecodeError):
            if (kept := json.loads(path.read_bytes()))["suite"] in suites:
                _store(context, kept)
    context.build_data_docs(site_names=["epitide"])
    hosts: set[str] = set()
    for page in site.rglob("*.html"):
        text = _LOGO.sub("Data Docs", page.read_text(encoding="utf-8"))
        page.write_text(text, encoding="utf-8")
        hosts.update(_LOADED.findall(text))
    return sorted(hosts)


def _store(context: Any, kept: dict[str, Any]) -> None:
    from great_expectations.core import ExpectationSuiteValidationResultSchema, RunIdentifier
    from great_expectations.data_context.types import resource_identifiers as keys

    name = re.sub(r"[^\w-]+", "_", kept["suite"])
    run = RunIdentifier(kept["run"], kept["started"])
    for number, validation in enumerate(kept["validations"], start=1):
        validation = _as_text(validation) | {"suite_name": name}
        validation["meta"] |= {"run_id": run.to_json_dict(), "expectation_suite_name": name}
        key = keys.ValidationResultIdentifier(
            keys.ExpectationSuiteIdentifier(name), run, f"batch-{number}"
        )
        result = ExpectationSuiteValidationResultSchema().load(validation)
        context.validation_results_store.set(key, result)


def _as_text(value: Any) -> Any:
    """The pages put values in as HTML, so angle brackets give way to ones that look like them."""
    if isinstance(value, dict):
        return {key: _as_text(each) for key, each in value.items()}
    if isinstance(value, list):
        return list(map(_as_text, value))
    return value.translate(str.maketrans("<>", "‹›")) if isinstance(value, str) else value


def _folder(workspace: Workspace) -> Path:
    return workspace.state / "validations"
