"""Regions and the country that they add up to, in burden and population tables."""

import pandas as pd

from epitide._countries import country_code
from epitide.sources.headers import match_key
from epitide.sources.table import Table

REGION_COLUMNS = ("province", "region", "state", "district", "county", "area")

_TOTAL_WORDS = {"total", "national", "all", "grandtotal", "allprovinces", "allregions", "country"}
_SUM_TOLERANCE = 0.02


def codes_of_countries(names: pd.Series) -> pd.Series:
    """ISO3 codes where a name is a country's. `EC` or `12` is a region, not Ecuador or Algeria."""
    codes = {
        name: country_code(name)
        for name in names.dropna().unique()
        if len(name) > 2 and not name.isdigit()
    }
    return names.map(codes).astype("str")


def find_totals(
    table: Table, names: pd.Series, years: pd.Series, persons: pd.Series
) -> tuple[pd.Series, str | None]:
    """Flags the rows that add up the others, and gives their country if they name one.

    A country's name is not enough, since Georgia and Niger are also states.
    """
    is_total = names.map(lambda name: match_key(str(name)) in _TOTAL_WORDS).astype(bool)
    codes = codes_of_countries(names)
    by_place = persons[~is_total].groupby([names, years]).sum()
    if codes[~is_total].notna().all():
        return is_total, None
    for name in names[codes.notna()].unique():
        others = by_place.drop(name, level=0, errors="ignore").groupby(level=1).sum()
        ratio = (by_place.get(name, pd.Series()) / others).median()
        if abs(ratio - 1) <= _SUM_TOLERANCE:
            return is_total | (names == name), country_code(name)
        if ratio > 1:
            table.warn(
                f"{name} is read as one more region, because the others do not add up to it. If "
                "it is their country, remove its rows."
            )
    return is_total, None
