"""Finds the dbt project, flows and check suites that ship with the package."""

import hashlib
from collections.abc import Iterable
from functools import cache
from pathlib import Path

_PACKAGE_DIR = Path(__file__).resolve().parent
_BUNDLED_DIR = _PACKAGE_DIR / "project"

# A wheel bundles the project inside the package; a checkout has it at the root.
PROJECT_DIR = _BUNDLED_DIR if _BUNDLED_DIR.is_dir() else _PACKAGE_DIR.parents[1]

_DBT_FOLDERS = ("models", "python_models", "seeds", "macros", "tests/dbt")
_SOURCE_SUFFIXES = {".py", ".sql", ".yml", ".md", ".csv", ".html", ".css", ".js", ".json"}


def digest(*parts: str) -> str:
    """A short fingerprint of some text."""
    return hashlib.sha256("\0".join(parts).encode()).hexdigest()[:24]


@cache
def dbt_fingerprint() -> str:
    """Changes whenever a file of the dbt project does."""
    project_file = (PROJECT_DIR / "dbt_project.yml").read_text(encoding="utf-8")
    return digest(project_file, _folders_digest(PROJECT_DIR / name for name in _DBT_FOLDERS))


@cache
def code_fingerprint() -> str:
    """Changes whenever anything that could alter a result does."""
    return digest(dbt_fingerprint(), _folders_digest([_PACKAGE_DIR, PROJECT_DIR / "expectations"]))


def _folders_digest(folders: Iterable[Path]) -> str:
    hasher = hashlib.sha256()
    for folder in folders:
        for path in sorted(folder.rglob("*")):
            if path.suffix in _SOURCE_SUFFIXES:
                hasher.update(path.relative_to(folder).as_posix().encode())
                hasher.update(path.read_bytes())
    return hasher.hexdigest()
