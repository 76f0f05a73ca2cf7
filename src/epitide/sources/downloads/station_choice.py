"""Picks a few NOAA stations that together stand for a country."""

from pathlib import Path

import numpy as np
import pandas as pd

from epitide._distances import great_circle_km
from epitide.sources.downloads.reference import seed_rows

_BOX_MARGIN_DEGREES = 0.2
_SAME_SITE_KM = 5.0
# Stations whose records span this share of the longest record are all good enough.
_SPAN_SHARE = 0.97
# The list has no mark for stations at sea. The last pattern is a North Sea licence block.
_AT_SEA = r"PLATFORM|HELIPAD|BUOY|LIGHT ?SHIP|LIGHT ?VESSEL|LE GOEREE|^[A-Z]\d+-"
_PERIOD = ("BEGIN", "END")


def read_gsod_list(path: Path, first_year: int, last_year: int) -> pd.DataFrame:
    """The land stations of isd-history.csv that were open in these years."""
    listed = _read(path)
    begin, end = (pd.to_datetime(listed[c], format="%Y%m%d", errors="coerce") for c in _PERIOD)
    first, last = pd.Timestamp(first_year, 1, 1), pd.Timestamp(last_year, 12, 31)
    stations = _positions(listed, "LAT", "LON", "ELEV(M)").assign(
        station=listed["USAF"] + listed["WBAN"],
        code=listed["CTRY"],
        state=listed["STATE"],
        icao=listed["ICAO"],
        is_continued=False,
        is_airport=listed["ICAO"] != "",
        first_year=begin.dt.year,
        last_year=end.dt.year,
        span=(end.clip(upper=last) - begin.clip(lower=first)).dt.days + 1,
    )
    return stations[(stations["span"] > 0) & ~listed["STATION NAME"].str.contains(_AT_SEA)]


def read_ssod_list(path: Path) -> pd.DataFrame:
    """The stations of the GHCNh list. All count as open until the inventory says otherwise."""
    listed = _read(path)
    return _positions(listed, "LATITUDE", "LONGITUDE", "ELEVATION").assign(
        station=listed["GHCN_ID"],
        code=listed["GHCN_ID"].str[:2],
        state=listed["STATE"],
        is_airport=listed["GHCN_ID"].str[2].isin(["I", "W"]),
        is_continued=True,
        span=1,
    )


def areas(stations: pd.DataFrame, country: str, by_us_region: bool) -> list[pd.DataFrame]:
    """A country's mainland stations, in one group or one for each US region."""
    codes = {
        code
        for row in seed_rows("weather_countries")
        if row["iso3"] == country
        for code in (row["fips"], row["iso2"])
    }
    coded = stations[stations["code"].isin(codes - {""})]
    # Identifiers become file names, so only plain ones are taken.
    coded = coded[coded["station"].str.fullmatch("[A-Za-z0-9-]+")]
    is_inside = pd.Series(False, index=coded.index)
    for box in seed_rows("country_boxes"):
        if box["iso3"] == country and not box["distant_area"]:
            west, south = (float(box[side]) - _BOX_MARGIN_DEGREES for side in ("west", "south"))
            east, north = (float(box[side]) + _BOX_MARGIN_DEGREES for side in ("east", "north"))
            is_inside |= coded["x"].between(west, east) & coded["y"].between(south, north)
    mainland = coded[is_inside]
    if country == "USA" and by_us_region:
        regions = {row["state"]: row["location"] for row in seed_rows("us_state_regions")}
        return [group for _, group in mainland.groupby(mainland["state"].map(regions))]
    return [mainland]


def choose(area: pd.DataFrame, count: int, summit_height_m: float, held: set[str]) -> pd.DataFrame:
    """Up to `count` stations, those already `held` first so that the series stays comparable.

    Then come those that SSOD continues, and airports, which report humidity all day.
    Each pick most shortens the way from the area's stations to the nearest one picked.
    """
    area = area[~(area["elevation_m"] > area["elevation_m"].median() + summit_height_m)]
    area = area.sort_values("station").reset_index(drop=True)
    is_long = area["span"] >= _SPAN_SHARE * area["span"].max()
    # Short records would make the mean jump as they come and go, so they never fill up.
    is_lasting = is_long & area["is_continued"]
    tiers = [area["station"].isin(held), is_lasting & area["is_airport"], is_lasting]
    if not is_lasting.any():
        tiers += [is_long & area["is_airport"], is_long]
    distances = _distances_km(area, area)
    nearest = np.full(len(area), np.inf)
    chosen: list[int] = []
    for tier in tiers:
        candidates = np.flatnonzero(tier)
        while len(chosen) < count:
            candidates = candidates[nearest[candidates] > _SAME_SITE_KM]
            if not len(candidates):
                break
            best = candidates[np.minimum(distances[candidates], nearest).sum(axis=1).argmin()]
            nearest = np.minimum(nearest, distances[best])
            chosen.append(best)
    return area.iloc[chosen]


def mark_continued(gsod: pd.DataFrame, ssod: pd.DataFrame) -> pd.DataFrame:
    """GSOD stations, with `is_continued` set where SSOD has an open station at the same site."""
    still_open = ssod[ssod["is_continued"]]
    return gsod.assign(is_continued=(_distances_km(gsod, still_open) <= _SAME_SITE_KM).any(axis=1))


def successors(gsod: pd.DataFrame, ssod: pd.DataFrame) -> list[str]:
    """The SSOD station at the site of each GSOD station, where there is one. Open ones lead."""
    found = []
    distances = _distances_km(gsod, ssod)
    for (_, old), row in zip(gsod.iterrows(), distances, strict=True):
        nearby = ssod.assign(distance=row)[row <= _SAME_SITE_KM]
        # No crosswalk is published, but GHCN identifiers end in the ICAO, WBAN or WMO code.
        endings = tuple(filter(None, (old["icao"], old["station"][6:], old["station"][:5])))
        ranked = nearby.assign(is_other=~nearby["station"].str.endswith(endings)).sort_values(
            ["is_continued", "is_other", "is_airport", "distance", "station"],
            ascending=[False, True, False, True, True],
        )
        found += ranked["station"].head(1).tolist()
    return found


def _read(path: Path) -> pd.DataFrame:
    return pd.read_csv(
        path, dtype=str, keep_default_na=False, encoding_errors="replace", on_bad_lines="skip"
    )


def _positions(listed: pd.DataFrame, latitude: str, longitude: str, height: str) -> pd.DataFrame:
    columns = {"y": latitude, "x": longitude, "elevation_m": height}
    return pd.DataFrame({k: pd.to_numeric(listed[c], errors="coerce") for k, c in columns.items()})


def _distances_km(rows: pd.DataFrame, columns: pd.DataFrame) -> np.ndarray:
    return great_circle_km(rows["y"], rows["x"], columns["y"], columns["x"])
