"""The user's list of places: their names, parents, coordinates and seasons."""

import pandas as pd

from epitide._countries import country_code
from epitide.sources.cells.places import could_be_region
from epitide.sources.headers import match_key
from epitide.sources.layout import Layout, Rows
from epitide.sources.table import Table

_DETAILS = ("name", "parent", "latitude", "longitude", "season_start_week")
_OTHER_SPELLINGS = ("lat", "lon", "lng", "long")
_REGION_OR_COUNTRY = (
    "stands for a country, yet has another as its parent; if it is a region, list it in "
    "not_countries under [inputs], and if not, write its three-letter code"
)


def _read(table: Table) -> Rows:
    table = table.without_total_row()
    latitude = table.first_of("latitude", "lat")
    longitude = table.first_of("longitude", "lon", "lng", "long")
    rows = table.frame(
        location=table.location("location"),
        name=table.text("name"),
        parent=table.location("parent", required=False),
        latitude=table.number(latitude, minimum=-90, maximum=90),
        longitude=table.number(longitude, minimum=-180, maximum=180),
        season_start_week=table.integer("season_start_week", minimum=1, maximum=52),
    )
    table.refuse(rows["parent"] == rows["location"], "parent", "is the location itself")
    if "not_countries" not in table.options.model_fields_set:
        written = table.cells("location")
        is_doubtful = [
            could_be_region(place) and bool(country_code(place) and country_code(parent))
            for place, parent in zip(written, rows["parent"].fillna(""), strict=True)
        ]
        table.refuse(
            pd.Series(is_doubtful, table.lines, dtype=bool), "location", _REGION_OR_COUNTRY
        )
    table.refuse_repeats(rows[["location"]], rows[list(_DETAILS)])
    return {"locations": rows}


def _is_list_of_places(table: Table) -> bool:
    """Many tables have a location and a name, so other columns need the file's name to agree."""
    known = {match_key(column) for column in ("location", *_DETAILS, *_OTHER_SPELLINGS)}
    has_only_known = all(match_key(header) in known for header in table.headers if header)
    if table.has("date") or table.has("cases"):
        return False
    return has_only_known or "locations" in match_key(table.sheet or table.name.rpartition("/")[2])


LOCATIONS = Layout(
    name="locations",
    title="the list of locations",
    subject="locations",
    columns=("location",),
    optional_columns=_DETAILS,
    accepts=_is_list_of_places,
    read=_read,
    is_strict=True,
)
