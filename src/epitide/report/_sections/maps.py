"""Maps of where each location stands, and of when its main weeks begin."""

from collections.abc import Iterator

from duckdb import DuckDBPyConnection

from epitide.report._blocks import Block, Figure
from epitide.report._boundaries import Atlas, atlas_of
from epitide.report._charts import (
    GREY,
    ORANGE,
    PALE,
    RED,
    SKY,
    Spec,
    colour_by,
    layer,
    number,
    tips,
)
from epitide.report._rows import KEY, PLACES, Rows, day_text, fetch
from epitide.report._sections.outlook import CURRENT

_STATES = {
    "Before the epidemic": SKY,
    "Epidemic": ORANGE,
    "High intensity": RED,
    "After it": GREY,
    "Not known": PALE,
}


def blocks(connection: DuckDBPyConnection) -> Iterator[Block]:
    rows = fetch(
        connection,
        f"""
        select location, current.place, series as shown, latitude, longitude,
            case
                when phase = 'epidemic' and intensity in ('high', 'very_high') then 'High intensity'
                when phase = 'epidemic' then 'Epidemic'
                when phase = 'pre_epidemic' then 'Before the epidemic'
                when phase = 'post_epidemic' then 'After it'
                else 'Not known'
            end as state,
            {day_text("latest_week_start")} as latest_week,
            {day_text("expected_onset_week_start")} as onset, onset_basis,
            round((expected_onset_week_start - as_of) / 7) as weeks
        from {CURRENT} as current join {PLACES} using (location)
        where is_main_pathogen
        qualify row_number() over (
            partition by location order by phase = 'unknown', prominence, {KEY}) = 1
        order by length(location), location
        """,
    )
    placed = [row for row in rows if None not in (row["latitude"], row["longitude"])]
    if not placed:
        return
    atlas = atlas_of(placed)
    # Dots for groups of states would hide the states.
    if any(row["location"].startswith("USA-") for row in placed if row["location"] in atlas.shapes):
        placed = [
            row
            for row in placed
            if row["location"] in atlas.shapes or not row["location"].startswith("USA-")
        ]
    for row in placed:
        row["shape"] = row["location"] if row["location"] in atlas.shapes else None
        row["x"] = row.pop("longitude") * atlas.squeeze
    note = "Each location shows its largest current series. Click one to choose it."
    if unplaced := sum(None in (row["latitude"], row.get("longitude", 0)) for row in rows):
        note += f" {unplaced} without coordinates are left out."

    yield _map(
        "status-map",
        "Status now",
        note,
        placed,
        atlas,
        colour_by("state", _STATES, placed) | {"legend": {"orient": "bottom"}},
        tips(shown="Series", state="Status", latest_week="Latest week"),
    )
    shades = {"scheme": "viridis"}
    yield _map(
        "onset-map",
        "When the main weeks begin",
        "This season's onset, observed or forecast. A location with no useful date is left blank.",
        [row for row in placed if row["weeks"] is not None],
        atlas,
        number("weeks", "Weeks from now (below 0, already begun)", scale=shades),
        tips(shown="Series", onset="Week of onset", onset_basis="Basis"),
    )


def _map(
    key: str, title: str, note: str, rows: Rows, atlas: Atlas, colour: Spec, tooltip: list[Spec]
) -> Figure:
    outline = {"stroke": "#8a96a3", "strokeWidth": 0.4, "clip": True}
    layers = [
        layer("geoshape", outline | {"fill": "#f3f5f7"}, rows="land"),
        layer("geoshape", outline, where="datum.shape != null", color=colour, tooltip=tooltip),
        layer(
            "circle",
            {"size": 70, "opacity": 1, "stroke": GREY, "strokeWidth": 0.6},
            where="datum.shape == null",
            longitude=number("x"),
            latitude=number("latitude"),
            color=colour,
            tooltip=tooltip,
        ),
    ]
    projection = {"type": "identity", "reflectY": True, "fit": atlas.frame}
    return Figure(
        key=key,
        title=title,
        note=note,
        rows=rows,
        more_rows={"land": [{"shape": name} for name in atlas.shapes]},
        shapes=atlas.shapes,
        spec={
            "height": 290 if key == "status-map" else 400,
            "projection": projection,
            "layer": layers,
        },
    )
