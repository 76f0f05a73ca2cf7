"""Guessing a mapping for a table that no layout knows, as TOML for the user to check and paste."""

import difflib
import json
import re
from collections.abc import Iterable, Mapping, Sequence

from epitide._countries import country_code
from epitide.errors import EpitideError
from epitide.settings import Settings
from epitide.sources._personal import has_header, may_list_people
from epitide.sources._surveillance.guesses import Guess, guess_filters, guess_mappings
from epitide.sources._surveillance.sheet import Sheet
from epitide.sources.burden._guesses import guess_line_list
from epitide.sources.files.grid import Grid
from epitide.sources.headers import match_key, snake_case
from epitide.sources.layout import Layout
from epitide.sources.mapping import file_stem
from epitide.sources.recognition import likely_header_row, nearest_miss
from epitide.sources.registry import all_layouts
from epitide.sources.table import Table

_MEAN = r"(?=.*(avg|mean|average))"
_NOT_EXTREME = r"^(?!.*(min|max|low|high|record|count|attrib|flag|gust))"
_DATE = r"date|datum|fecha|^data$|^day$|^time$|^dia$|^jour$"
_LOCATION = [r"^location|^iso_?[23]|country|^pais|^pays|^land$", r"region|province|state|city|area"]
# For each column, patterns for its header in snake case, the surest first.
_WEATHER = {
    "location": _LOCATION,
    "station": [r"station|^stn|^usaf|^site"],
    "date": [_DATE],
    "dewpoint_c": [rf"{_NOT_EXTREME}{_MEAN}.*dew", rf"{_NOT_EXTREME}.*(dew|taupunkt|rocio)"],
    "temp_c": [rf"{_NOT_EXTREME}{_MEAN}.*temp|^(tavg|tmean|tg|t2m)", rf"{_NOT_EXTREME}.*temp"],
    "rh_pct": [
        rf"{_NOT_EXTREME}{_MEAN}.*(humid|rh_)",
        rf"{_NOT_EXTREME}.*(humid|humed|feucht)|^rh",
    ],
    "wind_m_s": [
        rf"{_NOT_EXTREME}(?!.*dir){_MEAN}.*wind",
        rf"{_NOT_EXTREME}(?!.*dir).*(wind.+|wdsp)",
    ],
    "precip_mm": [rf"{_NOT_EXTREME}.*(precip|prcp|rain|niederschlag)"],
}
_DAY_PARTS = {"year": ["^(yr|yyyy)$"], "month": ["^(mo|mm|mon)$"], "day": ["^(da|dd|dy)$"]}
# Which column's header betrays a unit, the setting, and the unit for each pattern.
_UNITS = [
    ("temp_c", "temperature_unit", {r"fahr|(_|deg|temp|temperature)f$": "F", "kelvin|_k$": "K"}),
    ("wind_m_s", "wind_unit", {"mph": "mph", "km_?h|kph": "km/h", "knot|_kts?$": "knots"}),
    ("precip_mm", "precipitation_unit", {"inch|(_|ion)in$": "in", "_cm$": "cm"}),
]


def propose_mapping(name: str, grid: Grid, settings: Settings) -> str:
    """The `[[inputs.mappings]]` for the table in `grid`. What it cannot guess is `?`."""
    table = Table(name, grid, likely_header_row(grid), settings, settings.inputs)
    if not has_header(Sheet(table)):
        raise EpitideError("Its first row looks like a record. Add a row of column names above it.")
    headers = [header for header in table.headers if header]
    layout, columns = _guess_columns(name, grid, headers)
    pattern = name if grid.sheet is None else f"{name}/{grid.sheet}"
    place = (grid.sheet if country_code(grid.sheet or "") else file_stem(name)) or ""
    if name.startswith("burden/") and (line_list := guess_line_list(Sheet(table))):
        layout, guesses = "burden_cases", [line_list]
    elif layout == "surveillance":
        guesses = guess_mappings(Sheet(table), place)
    else:
        guesses = [Guess({f"columns.{column}": header for column, header in columns.items()})]
    if layout == "weather":
        if "location" not in columns:
            guesses[0].keys["values.location"] = place
            guesses[0].comments["values.location"] = "best: the country's name"
        guesses[0].keys |= dict(_units(columns))
        guess_filters(Sheet(table), guesses[0], ("location", "station", "date", *_DAY_PARTS))
    if may_list_people(Sheet(table)):
        for guess in guesses:
            guess.comments = {k: v for k, v in guess.comments.items() if not k.startswith("keep.")}
    text = "\n\n".join(_as_toml(pattern, layout, guess) for guess in guesses)
    used = {value for guess in guesses for value in guess.keys.values()}
    unused = [header for header in headers if header not in used and "wide" not in guesses[0].keys]
    return text + (f"\n# Other columns: {', '.join(map(_quote, unused))}" if unused else "")


def _as_toml(pattern: str, layout: str, guess: Guess) -> str:
    lines = ["[[inputs.mappings]]", f"pattern = {_quote(pattern)}", f"layout = {_quote(layout)}"]
    for key, value in guess.keys.items():
        written = f"keep.{_quote(key.removeprefix('keep.'))}" if key.startswith("keep.") else key
        comment = f"  # {guess.comments[key]}" if key in guess.comments else ""
        lines.append(f"{written} = {_quote(value)}{comment}")
    return "\n".join(lines)


def _guess_columns(name: str, grid: Grid, headers: Sequence[str]) -> tuple[str, dict[str, str]]:
    folder = name.partition("/")[0]
    weather = _assign(_WEATHER, headers)
    if folder not in ("weather", "surveillance"):
        at_home = [layout for layout in all_layouts(Layout) if layout.subject == folder]
        if miss := nearest_miss([grid], at_home, name):
            return miss[0].name, {column: _closest(column, headers) for column in miss[1]}
        if at_home:
            return " | ".join(layout.name for layout in at_home), {}
    if folder == "weather" or (folder != "surveillance" and "temp_c" in weather):
        days = _assign(_DAY_PARTS, headers)
        if len(days) == len(_DAY_PARTS) and weather.get("date", days["day"]) == days["day"]:
            weather.pop("date", None)
            return "weather", days | {"temp_c": "?"} | weather
        return "weather", {"date": "?", "temp_c": "?"} | weather
    return "surveillance", {}


def _assign(patterns: Mapping[str, Sequence[str]], headers: Sequence[str]) -> dict[str, str]:
    found: dict[str, str] = {}
    for column, forms in patterns.items():
        free = [header for header in headers if header not in found.values()]
        fitting = [header for header in free if match_key(header) == match_key(column)]
        fitting += [head for form in forms for head in free if re.search(form, snake_case(head))]
        if fitting:
            found[column] = fitting[0]
    return found


def _closest(column: str, headers: Sequence[str]) -> str:
    keys = {match_key(header): header for header in headers}
    return next((keys[key] for key in difflib.get_close_matches(match_key(column), keys)), "?")


def _units(columns: Mapping[str, str]) -> Iterable[tuple[str, str]]:
    for column, setting, units in _UNITS:
        for form, unit in units.items():
            if re.search(form, snake_case(columns.get(column, ""))):
                yield setting, unit
                break


def _quote(text: str) -> str:
    return json.dumps(text, ensure_ascii=False)
