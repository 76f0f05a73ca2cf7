"""The dbt project as a plain graph, cached so that planning a run need not import dbt."""

from contextlib import suppress
from dataclasses import dataclass
from functools import cache
from graphlib import TopologicalSorter
from pathlib import PurePath
from typing import Any, Literal

from pydantic import TypeAdapter

from epitide.analyses import FED_BY
from epitide.warehouse.dbt_invocation import parse_cache_file, parsed_project
from epitide.warehouse.dictionary import Column, TableSpec
from epitide.warehouse.files import write_atomically


@dataclass(frozen=True)
class Node:
    """A source, seed or model. `parents` are table names; `subject` is its folder."""

    dbt_name: str
    kind: Literal["source", "seed", "sql", "python"]
    subject: str | None
    table: TableSpec
    parents: tuple[str, ...]
    # Large and quick to build, so a run drops it once its readers are built.
    is_temporary: bool = False


Graph = dict[str, Node]
_GRAPH = TypeAdapter(Graph)


@cache
def project_graph() -> Graph:
    """Every table of the project by its `schema.table` name, parents first."""
    cached = parse_cache_file("json")
    with suppress(OSError, ValueError):
        return _GRAPH.validate_json(cached.read_bytes())
    graph = _from_manifest(parsed_project())
    with suppress(OSError):
        write_atomically(cached, _GRAPH.dump_json(graph))
    return graph


def _from_manifest(manifest: Any) -> Graph:
    resources = {
        key: resource
        for key, resource in (manifest.sources | manifest.nodes).items()
        if resource.resource_type in ("source", "seed", "model")
    }
    names = {key: f"{each.schema}.{each.identifier}" for key, each in resources.items()}
    nodes = {names[key]: _node(resources[key], names) for key in sorted(resources)}
    order = TopologicalSorter({name: node.parents for name, node in nodes.items()})
    return {name: nodes[name] for name in order.static_order()}


def _node(resource: Any, names: dict[str, str]) -> Node:
    is_model = resource.resource_type == "model"
    folders = PurePath(resource.original_file_path).parent.parts
    columns = tuple(
        Column(column.name, column.data_type or "", _one_line(column.description))
        for column in resource.columns.values()
    )
    return Node(
        dbt_name=resource.name,
        kind=str(resource.language if is_model else resource.resource_type),  # type: ignore[arg-type]
        subject=next((folder for folder in folders if folder in FED_BY), None),
        table=TableSpec(names[resource.unique_id], _one_line(resource.description), columns),
        parents=tuple(
            sorted({names[key] for key in resource.depends_on.nodes} if is_model else [])
        ),
        is_temporary="temporary" in resource.tags,
    )


def _one_line(text: str) -> str:
    return " ".join(text.split())
