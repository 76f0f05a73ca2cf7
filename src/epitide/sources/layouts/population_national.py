"""Populations from Statistics South Africa, the US Census Bureau and Eurostat."""

import pandas as pd

from epitide._countries import country_code
from epitide.sources.ages import OLDEST_MONTH
from epitide.sources.headers import match_key
from epitide.sources.layout import Layout, Rows
from epitide.sources.layouts._population import (
    ages_in_years,
    one_row_a_year,
    population_rows,
    read_sex,
    year_columns,
)
from epitide.sources.table import Table

_PROVINCES = {
    *("easterncape", "freestate", "gauteng", "kwazulunatal", "limpopo", "mpumalanga"),
    *("northerncape", "northwest", "westerncape"),
}
_CENSUS_YEARS = r"popest(\d{4})(?:_civ)?"
_CENSUS_SEXES = {"0": "all", "1": "male", "2": "female"}
_CENSUS_NATION, _CENSUS_STATE, _CENSUS_OLDEST, _CENSUS_ALL_AGES = 10, 40, 85, 999


def _is_province(table: Table) -> pd.Series:
    return table.cells("name").map(match_key).isin(_PROVINCES)


def _read_stats_sa(table: Table) -> Rows:
    # The national total and a check sum follow the provinces, without sex or age.
    table = table.where(_is_province(table))
    frame = one_row_a_year(
        table,
        year_columns(table),
        location=table.text("name"),
        parent="ZAF",
        is_country=False,
        sex=read_sex(table),
        **ages_in_years(table, "age", table.text("age")),
    )
    return population_rows(frame, "stats_sa")


def _read_us_census(table: Table) -> Rows:
    level = table.integer("sumlev", required=True)
    age = table.integer("age", required=True, minimum=0)
    table = table.where(level.isin([_CENSUS_NATION, _CENSUS_STATE]) & (age != _CENSUS_ALL_AGES))
    age, is_nation = age[table.lines], (level[table.lines] == _CENSUS_NATION).astype(bool)
    frame = one_row_a_year(
        table,
        year_columns(table, _CENSUS_YEARS),
        location=table.text("name", required=True).mask(is_nation, "USA"),
        parent=is_nation.map({False: "USA"}).astype("str"),
        is_country=is_nation,
        sex=table.choice("sex", _CENSUS_SEXES, required=True),
        first_month=age * 12,
        last_month=(age * 12 + 11).mask(age == _CENSUS_OLDEST, OLDEST_MONTH),
    )
    return population_rows(frame, "us_census")


def _read_eurostat(table: Table) -> Rows:
    places = table.cells("geo")
    # Unions of countries, and regions, have no code.
    location = places.map({place: country_code(place) for place in places.unique()})
    if len(table) and location.isna().all():
        table.warn("It names no country. Put Eurostat's regions in a tidy population table.")
    table = table.where(location.notna() & ~table.cells("age").isin(["UNK", "Unknown"]))
    labels = table.text("age", required=True)
    is_open = labels.isin(["Y_OPEN", "Open-ended age class"])
    in_words = labels.str.replace(r"^Y_LT", "<", regex=True).str.replace(
        r"^Y_GE(\d+)", r"\1+", regex=True
    )
    frame = table.frame(
        location=location,
        is_country=True,
        year=table.integer("time_period", required=True, minimum=1900, maximum=2200),
        sex=read_sex(table),
        **ages_in_years(table, "age", in_words.str.removeprefix("Y").mask(is_open, "total")),
        population=table.number("obs_value", minimum=0),
    )
    # The open-ended class begins wherever that country's single years stop in that year.
    is_closed = frame["population"].notna() & (frame["last_month"] < OLDEST_MONTH)
    census = [frame[name] for name in ("location", "year", "sex")]
    oldest = frame["last_month"].where(is_closed).groupby(census).transform("max")
    frame["first_month"] = frame["first_month"].mask(is_open, (oldest + 1).fillna(0))
    return population_rows(frame, "eurostat", part_of_year=0.0)


def _is_eurostat_population(table: Table) -> bool:
    """Deaths and migration by age have the same columns."""
    flow = table.cells(table.first_of("dataflow", "structure_id"))
    return bool(flow.str.contains("demo_pjan", case=False).all())


STATS_SA = Layout(
    name="stats_sa",
    title="Stats SA's provincial mid-year estimates",
    subject="population",
    columns=("name", "sex", "age"),
    accepts=lambda table: bool(year_columns(table)) and bool(_is_province(table).any()),
    read=_read_stats_sa,
    is_strict=True,
)
US_CENSUS = Layout(
    name="us_census",
    title="US Census state estimates by single year of age",
    subject="population",
    columns=("sumlev", "name", "sex", "age"),
    accepts=lambda table: bool(year_columns(table, _CENSUS_YEARS)) and not table.has("race"),
    read=_read_us_census,
    is_strict=True,
)
EUROSTAT = Layout(
    name="eurostat_population",
    title="Eurostat's population on 1 January",
    subject="population",
    columns=(("dataflow", "structure_id"), "age", "geo", "time_period", "obs_value"),
    optional_columns=("sex",),
    accepts=_is_eurostat_population,
    read=_read_eurostat,
    is_strict=True,
)
