"""Writes the settings out for people: as a commented epitide.toml, and as a page of the manual."""

import json
import textwrap
import tomllib
from collections.abc import Iterator, Mapping
from datetime import date
from typing import Any, Literal, get_args, get_origin

from pydantic import BaseModel
from pydantic.fields import FieldInfo

from epitide.settings import Settings, section_within
from epitide.settings.inputs import FileOptions, ReadingOptions

_TOML_HEADER = """\
# The settings of this Epitide workspace. A line that starts with # is switched off; where it
# shows a value, that is the default. Remove the # to change it.
"""
_PAGE_HEADER = """\
# Settings

A workspace's settings are in its `epitide.toml`, which `epitide init` writes with every default
commented out. An unknown key is an error that suggests the nearest one. A changed setting
rebuilds only the tables that depend on its section. `make docs` generates this page from the code.
"""


def commented_settings(chosen: str = "") -> str:
    """Every setting with its meaning. Those in the TOML text `chosen` are switched on."""
    return "\n".join([_TOML_HEADER, *_toml_lines(Settings, "", tomllib.loads(chosen))]) + "\n"


def settings_page() -> str:
    """The settings reference, in Markdown."""
    return "\n".join([_PAGE_HEADER, *_page_lines(Settings, "")])


def _toml_lines(section: type[BaseModel], path: str, chosen: Mapping[str, Any]) -> Iterator[str]:
    tables = {name: field for name, field in section.model_fields.items() if _is_table(field)}
    for name, field in section.model_fields.items():
        if name in tables:
            continue
        yield from textwrap.wrap(_meaning(field), 98, initial_indent="# ", subsequent_indent="# ")
        if name in chosen:
            yield f"{name} = {_toml(chosen[name])}"
        else:
            yield f"# {name} = {_default(field) or '...'}"
        yield ""
    for name, field in tables.items():
        inner = section_within(field.annotation)
        assert inner is not None
        yield f"\n[{path}{name}]"
        yield from _toml_lines(inner, f"{path}{name}.", chosen.get(name, {}))


def _page_lines(section: type[BaseModel], path: str) -> Iterator[str]:
    inherited = set(ReadingOptions.model_fields) if issubclass(section, FileOptions) else set()
    if inherited:
        yield "It also takes every reading option of `[inputs]`, for these files alone.\n"
    yield "| Setting | Default | Meaning |\n|---|---|---|"
    for name, field in section.model_fields.items():
        if not _is_table(field) and name not in inherited:
            default = f"`{value}`" if (value := _default(field)) else "unset"
            meaning = _meaning(field).replace("|", "\\|")
            yield f"| `{name}` | {'required' if field.is_required() else default} | {meaning} |"
    yield ""
    for name, field in section.model_fields.items():
        if inner := section_within(field.annotation):
            is_list = get_origin(field.annotation) in (list, tuple)
            heading = f"[[{path}{name}]]" if is_list else f"[{path}{name}]"
            yield f"{'###' if path else '##'} `{heading}`\n"
            yield " ".join((inner.__doc__ or "").split()) + "\n"
            yield from _page_lines(inner, f"{path}{name}.")


def _is_table(field: FieldInfo) -> bool:
    return isinstance(field.annotation, type) and issubclass(field.annotation, BaseModel)


def _meaning(field: FieldInfo) -> str:
    meaning = " ".join((field.description or "").split())
    choices = _choices(field.annotation)
    if any(str(choice) not in meaning for choice in choices):
        meaning += f" Choices: {', '.join(map(_toml, choices))}."
    if field.examples:
        meaning += f" For example {_toml(field.examples[0])}."
    return meaning


def _choices(annotation: Any) -> list[Any]:
    if get_origin(annotation) is Literal:
        return list(get_args(annotation))
    return [choice for inner in get_args(annotation) for choice in _choices(inner)]


def _default(field: FieldInfo) -> str | None:
    if field.json_schema_extra == {"differs_when_written": True}:
        return None
    value = None if field.is_required() else field.get_default(call_default_factory=True)
    return None if value is None else _toml(value)


def _toml(value: Any) -> str:
    if isinstance(value, BaseModel):
        return _toml(value.model_dump(exclude_none=True))
    if isinstance(value, Mapping):
        keys = [key if str(key).isidentifier() else _toml(str(key)) for key in value]
        pairs = (f"{key} = {_toml(each)}" for key, each in zip(keys, value.values(), strict=True))
        return "{" + ", ".join(pairs) + "}"
    if isinstance(value, list | tuple):
        return "[" + ", ".join(map(_toml, value)) + "]"
    return value.isoformat() if isinstance(value, date) else json.dumps(value, ensure_ascii=False)
