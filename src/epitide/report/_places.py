"""The page's one selector of a location, and the place that each entry of a menu belongs to."""

from collections.abc import Iterable

from duckdb import DuckDBPyConnection

from epitide.report._blocks import Block
from epitide.report._rows import SERIES

# The pickers that name a place, with the heading under which the selector lists it.
GROUPS = {
    **dict.fromkeys(["series", "site", "location"], "Seasons and outlook"),
    "region": "Burden and immunisation",
    "area": "Transmission",
}


class Places:
    """What the selector offers for these blocks. It starts on the first one's first row."""

    def __init__(self, connection: DuckDBPyConnection, blocks: Iterable[Block]) -> None:
        self._of_series = dict(connection.sql(f"select series, place from {SERIES}").fetchall())
        group_of: dict[str, str] = {}
        for block in blocks:
            for picker in (name for name in block.pickers if name in GROUPS):
                for option in dict.fromkeys(row[picker] for row in block.rows):
                    group_of.setdefault(self.of(picker, option), GROUPS[picker])
        self.first = next(iter(group_of), None)
        self.by_group: dict[str, list[str]] = {}
        for place, group in group_of.items():
            self.by_group.setdefault(group, []).append(place)
        for places in self.by_group.values():
            places.sort(key=str.casefold)

    def of(self, picker: str, option: str) -> str:
        if picker == "area":
            return option.rpartition(" (")[0]
        return self._of_series.get(option, option) if picker == "series" else option
