"""Reads the Great Expectations suites, which are YAML files under expectations/."""

from functools import cache
from typing import Any, get_args

import yaml
from pydantic import BaseModel, ConfigDict, Field, ValidationError

from epitide.errors import EpitideError
from epitide.project import PROJECT_DIR
from epitide.sources.folders import list_files
from epitide.warehouse._own_models import read_own_text
from epitide.warehouse.check_result import Severity, Stage
from epitide.warehouse.database import _quote_table, quote_name
from epitide.warehouse.dictionary import YAML_LOADER
from epitide.workspace import Workspace

_OWN = "custom/"


class Check(BaseModel):
    """One expectation, with the words that a person needs when it fails."""

    model_config = ConfigDict(frozen=True, extra="forbid")

    rule: str
    severity: Severity
    remedy: str = ""
    expect: str
    arguments: dict[str, Any] = Field(default={}, alias="with")

    @property
    def columns(self) -> list[str]:
        named = [self.arguments.get(key) for key in ("column", "column_A", "column_B")]
        return [*filter(None, named), *self.arguments.get("column_list", [])]


class Suite(BaseModel):
    """The checks of one table, or of one query on it."""

    model_config = ConfigDict(frozen=True, extra="forbid")

    name: str
    stage: Stage
    table: str
    query: str | None = None
    also_reads: list[str] = []
    identify_by: list[str] = []
    checks: list[Check]
    # For a suite of the user's, its path in the workspace.
    file: str | None = None

    @property
    def tables(self) -> list[str]:
        return [self.table, *self.also_reads]

    @property
    def sql(self) -> str:
        if self.query:
            return self.query
        used = [column for check in self.checks for column in check.columns]
        columns = ", ".join(map(quote_name, dict.fromkeys([*self.identify_by, *used])))
        return f"select {columns or '*'} from {_quote_table(self.table)}"


@cache
def project_suites() -> list[Suite]:
    """Every suite of the project. Its folder gives its stage."""
    return [
        Suite(
            name=f"{path.parent.name}/{path.stem}",
            stage=path.parent.name,  # type: ignore[arg-type]
            **yaml.load(path.read_text(encoding="utf-8"), YAML_LOADER),
        )
        for path in sorted((PROJECT_DIR / "expectations").glob("*/*.yml"))
    ]


def _own_suites(workspace: Workspace) -> list[Suite]:
    """The suites in the workspace's own expectations/."""
    suites: list[Suite] = []
    if workspace.root == PROJECT_DIR:
        return suites
    for name, path in sorted(list_files(workspace.root / "expectations").items()):
        if path.suffix.lower() not in (".yml", ".yaml", ".json"):
            continue
        file, (stage, _, rest) = f"expectations/{name}", name.partition("/")
        if not rest or stage not in get_args(Stage):
            raise EpitideError(
                f"{file} has no stage. Move it into expectations/raw, expectations/features or "
                "expectations/results."
            )
        try:
            document = yaml.load(read_own_text(path, file), YAML_LOADER)
            if not isinstance(document, dict):
                raise EpitideError(f"{file} is no suite. Give it a `table` and its `checks`.")
            suites.append(
                Suite.model_validate(document | {"name": _OWN + name, "stage": stage, "file": file})
            )
        except yaml.YAMLError as error:
            raise EpitideError(f"{file} is not valid YAML. Correct it.\n{error}") from None
        except ValidationError as error:
            problems = "".join(
                f"\n  {'.'.join(map(str, each['loc']))}: {each['msg']}." for each in error.errors()
            )
            raise EpitideError(f"{file} cannot be used. Correct it:{problems}") from None
    return suites
