"""Countries, from their codes and the common spellings of their names."""

import csv
from functools import cache

from epitide._text import snake_case
from epitide.project import PROJECT_DIR

_FILLER_WORDS = {"the", "of", "and"}
_ABBREVIATIONS = {"st": "saint", "rep": "republic", "dem": "democratic"}


def country_code(text: str) -> str | None:
    """The ISO3 code for a country's name or its two-letter, three-letter or numeric code."""
    text = text.strip()
    return _codes().get(text.zfill(3) if text.isdigit() else _name_key(text))


def _name_key(name: str) -> str:
    """Ignore word order, so that `Korea, Republic of` is `Republic of Korea`."""
    words = snake_case(name.replace("'", "").replace("’", "").replace(".", "")).split("_")
    if len(words) == 1:
        return words[0]
    return " ".join(sorted(_ABBREVIATIONS.get(w, w) for w in words if w not in _FILLER_WORDS))


@cache
def _codes() -> dict[str, str]:
    with (PROJECT_DIR / "seeds" / "countries.csv").open(encoding="utf-8", newline="") as seed:
        return {
            _name_key(spelling): country["iso3"]
            for country in csv.DictReader(seed)
            for spelling in (
                *(country[column] for column in ("iso3", "iso2", "numeric_code", "name")),
                *country["other_names"].split("|"),
            )
            if spelling
        }
