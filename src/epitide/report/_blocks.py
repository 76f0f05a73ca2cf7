"""What a section of the report is made of."""

import re
from dataclasses import dataclass, field
from typing import Any

from epitide.report._charts import Spec
from epitide.report._rows import Rows

_LONG_MENU = 20
_FIGURES = re.compile(r"-?[\d,.]+%?( \(.*\))?")


@dataclass(frozen=True, kw_only=True)
class Block:
    """A titled piece of a section. It is left out if it has no rows.

    Each of `pickers` names a column, whose values become a menu that starts on the first row's.
    Menus of the same name move together, and those of places follow the page's one selector.
    """

    key: str
    title: str
    note: str = ""
    warning: str = ""
    rows: Rows
    pickers: tuple[str, ...] = ()
    is_half_width: bool = False

    def options(self, picker: str) -> list[str]:
        """A menu's entries: in the order of the rows, or of the alphabet if there are many."""
        options = list(dict.fromkeys(row[picker] for row in self.rows))
        return sorted(options, key=str.casefold) if len(options) > _LONG_MENU else options


@dataclass(frozen=True, kw_only=True)
class Figure(Block):
    """A Vega-Lite chart of `rows`. Its layers can name the tables in `more_rows`.

    Text from the warehouse belongs in rows, never in `spec`, where Vega could evaluate it.
    The `text` of a table named `caption` is shown above the chart.
    """

    spec: Spec
    more_rows: dict[str, Rows] = field(default_factory=dict)
    # GeoJSON geometries, which rows name in a column `shape`.
    shapes: dict[str, Spec] = field(default_factory=dict)


@dataclass(frozen=True, kw_only=True)
class Table(Block):
    """A table headed by its column names. `tones` gives the cells that become coloured badges."""

    tones: dict[str, dict[Any, str]] = field(default_factory=dict)
    is_folded: bool = False
    # Whether a cell that reads `estimate (interval)` is set on two lines.
    has_intervals: bool = False
    # The picker that a click on a row's first cell sets to that cell's text.
    links_to: str | None = None

    @property
    def columns(self) -> list[str]:
        """The columns that have something to show."""
        names = (name for name in self.rows[0] if name not in self.pickers)
        return [name for name in names if any(row[name] is not None for row in self.rows)]

    @property
    def numeric_columns(self) -> set[str]:
        """Those after the first that hold only figures, and so are aligned to the right."""
        return {
            name
            for name in self.columns[1:]
            if all(row[name] is None or _FIGURES.fullmatch(str(row[name])) for row in self.rows)
        }
