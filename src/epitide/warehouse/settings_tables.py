"""Stores each section of the settings as a one-row table, for the dbt models to read.

Tables rather than dbt variables, so that plain `dbt build` uses the workspace's own settings
and a changed section makes only its readers stale.
"""

import json
from datetime import date
from enum import Enum
from types import NoneType, UnionType
from typing import Annotated, Any, Literal, Union, get_args, get_origin

from duckdb import DuckDBPyConnection

from epitide.project import digest
from epitide.settings import Settings
from epitide.settings.section import Section
from epitide.warehouse.database import quote_name

_SCALAR_TYPES = {bool: "boolean", int: "integer", float: "double", str: "varchar", date: "date"}
_NOT_FOR_MODELS = ("compute", "downloads", "monitoring", "privacy")


def store_settings(connection: DuckDBPyConnection, settings: Settings) -> dict[str, str]:
    """Replace the tables of the `settings` schema, and return each one's fingerprint."""
    connection.execute("create schema if not exists settings")
    fingerprints = {}
    for name, section in settings:
        if isinstance(section, Section) and name not in _NOT_FOR_MODELS:
            _store_section(connection, name, section, settings.random_seed)
            fingerprints[f"settings.{name}"] = digest(
                str(settings.random_seed), section.model_dump_json(exclude_unset=True)
            )
    return fingerprints


def _store_section(connection: DuckDBPyConnection, name: str, section: Section, seed: int) -> None:
    values = section.model_dump(mode="json") | section._derived_columns()
    fields = type(section).model_fields
    types = {key: _sql_type(fields[key].annotation) if key in fields else "json" for key in values}
    row = {"random_seed": seed, **values, "as_json": section.model_dump_json(exclude_unset=True)}
    structure = {"random_seed": "integer", **types, "as_json": "varchar"}
    columns = ", ".join(f"section.{quote_name(key)}" for key in structure)
    connection.execute(
        f"create or replace table settings.{name} as "
        f"select {columns} from (select json_transform_strict(?, $$"
        f"{json.dumps(structure)}$$) as section)",
        [json.dumps(row)],
    )


def _sql_type(annotation: Any) -> str:
    origin, arguments = get_origin(annotation), get_args(annotation)
    if origin is Annotated:
        return _sql_type(arguments[0])
    if origin is Literal:
        return _sql_type(type(arguments[0]))
    if origin in (Union, UnionType, list, tuple):
        inner = {_sql_type(each) for each in arguments if each not in (NoneType, Ellipsis)}
        if len(inner) != 1 or "json" in inner:
            return "json"
        return inner.pop() + ("[]" if origin in (list, tuple) else "")
    if isinstance(annotation, type) and issubclass(annotation, Enum):
        return "varchar"
    return _SCALAR_TYPES.get(annotation, "json")
