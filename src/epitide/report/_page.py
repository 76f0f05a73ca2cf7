"""Puts the findings, the sections and the scripts into one HTML page."""

import base64
import hashlib
from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from datetime import date
from itertools import groupby
from operator import attrgetter
from pathlib import Path
from typing import Any

from duckdb import DuckDBPyConnection
from jinja2 import Environment, FileSystemLoader, StrictUndefined

from epitide import __version__
from epitide._wording import VIRUS
from epitide.findings import collect_findings
from epitide.report import _headlines
from epitide.report._blocks import Block, Figure
from epitide.report._charts import THEME
from epitide.report._places import GROUPS, Places
from epitide.report._rows import VIRUSES, fetch, pack
from epitide.report._scripts import chart_scripts
from epitide.report._sections import (
    burden,
    forecast,
    immunisation,
    maps,
    monthly,
    outlook,
    programme_value,
    quality,
    seasons,
    skill,
    status,
    transmission,
    viruses,
    weather_model,
)
from epitide.warehouse.migrate import is_simulated

_ASSETS = Path(__file__).parent / "assets"

_Source = Callable[[DuckDBPyConnection], Iterable[Block]]
_SECTIONS: dict[str, tuple[_Source, ...]] = {
    "Status": (status.changes, maps.blocks, viruses.blocks, status.blocks),
    "Seasons": (seasons.blocks, monthly.blocks, weather_model.blocks, skill.of_all_methods),
    "Outlook": (
        forecast.blocks,
        outlook.blocks,
        skill.of_the_outlook,
        immunisation.blocks,
        programme_value.blocks,
    ),
    "Burden": (burden.blocks,),
    "Transmission": (transmission.blocks,),
    "Data quality": (quality.blocks,),
}
# The first screen takes the first of these charts that there is, and the map beside it.
_LEAD_CHARTS = ("next-weeks", "this-season", "monthly", "rates-by-age", "seasonal-curve")
_QUESTIONS = {
    "outlook": "Where does this season stand?",
    "seasonality": "When does the season come?",
    "burden": "How many fall ill?",
    "transmission": "How much does the season change transmission?",
}


@dataclass(frozen=True)
class Section:
    """A heading of the page, with the blocks under it."""

    title: str
    blocks: list[Block]

    @property
    def key(self) -> str:
        return self.title.lower().replace(" ", "-")


def render_page(connection: DuckDBPyConnection) -> str:
    """The whole report."""
    lead, sections = _sections_with_data(connection)
    blocks = [*lead, *(block for section in sections for block in section.blocks)]
    figures = [block for block in blocks if isinstance(block, Figure)]
    scripts = [chart_scripts()] * bool(figures) + [(_ASSETS / "page.js").read_text("utf-8")]
    findings = collect_findings(connection)
    shared = {"places": Places(connection, blocks), "place_groups": GROUPS}
    page = _environment(shared).get_template("page.html")
    return page.render(
        **_heading(connection),
        is_simulated=is_simulated(connection),
        version=__version__,
        answers={text: findings[name] for name, text in _QUESTIONS.items() if name in findings},
        warning_count=sum(each.is_warning for own in findings.values() for each in own),
        stopped_feeds=_headlines.stopped_feeds(connection),
        this_week=_headlines.this_week(connection),
        main_figures=_headlines.main_figures(connection),
        lead=lead,
        sections=sections,
        charts={
            "theme": THEME,
            "figures": {figure.key: _chart(figure) for figure in figures},
            "shapes": {name: shape for each in figures for name, shape in each.shapes.items()},
        },
        scripts=scripts,
        script_hashes=" ".join(_policy_hash(script) for script in scripts),
    )


def _sections_with_data(connection: DuckDBPyConnection) -> tuple[list[Block], list[Section]]:
    """The blocks of the first screen, and the sections with the rest."""
    found = {
        title: [block for source in sources for block in source(connection) if block.rows]
        for title, sources in _SECTIONS.items()
    }
    by_key = {block.key: block for blocks in found.values() for block in blocks}
    keys = [next((key for key in _LEAD_CHARTS if key in by_key), ""), "status-map"]
    lead = [replace(by_key[key], is_half_width=True) for key in keys if key in by_key]
    sections = (
        Section(title, _paired(block for block in blocks if block.key not in keys))
        for title, blocks in found.items()
    )
    return _paired(lead), [section for section in sections if section.blocks]


def _paired(blocks: Iterable[Block]) -> list[Block]:
    """A block of half width that has lost its partner takes the whole."""
    paired: list[Block] = []
    for is_half, members in groupby(blocks, attrgetter("is_half_width")):
        paired += (run := list(members))
        if is_half and len(run) % 2:
            paired[-1] = replace(run[-1], is_half_width=False)
    return paired


def _heading(connection: DuckDBPyConnection) -> dict[str, Any]:
    (heading,) = fetch(
        connection,
        f"""
        select
            (select max(finished_at)::date from audit.runs where status = 'succeeded') as built_on,
            (select first(as_of order by is_main_pathogen desc, as_of desc)
                from marts.season_status) as as_of,
            (select regexp_replace(
                string_agg({VIRUS}, ', ' order by is_main desc, pathogen), ', ([^,]*)$', ' and \\1'
            ) from {VIRUSES}) as pathogen
        """,
    )
    return heading


def _chart(figure: Figure) -> dict[str, Any]:
    tables = {"rows": figure.rows} | figure.more_rows
    return {
        "spec": {"data": {"name": "rows"}} | figure.spec,
        "tables": {name: pack(rows) for name, rows in tables.items()},
    }


def _policy_hash(script: str) -> str:
    """How the page's security policy names a script that may run."""
    return f"'sha256-{base64.b64encode(hashlib.sha256(script.encode()).digest()).decode()}'"


def _cell_text(value: Any) -> str:
    if value is None:
        return "–"
    if isinstance(value, date):
        return f"{value.day} {value:%b %Y}"
    return value if isinstance(value, str) else f"{value:,}"


def _environment(shared: dict[str, Any]) -> Environment:
    environment = Environment(
        loader=FileSystemLoader(_ASSETS),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.globals |= shared
    environment.policies["json.dumps_kwargs"] = {"separators": (",", ":"), "allow_nan": False}
    environment.filters["text"] = _cell_text
    environment.tests["figure"] = lambda block: isinstance(block, Figure)
    return environment
