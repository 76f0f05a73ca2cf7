"""The UN's World Population Prospects. Only the Data Portal counts persons; the rest, thousands."""

import re

import pandas as pd

from epitide._countries import country_code
from epitide.errors import EpitideError
from epitide.sources.layout import Layout, Rows
from epitide.sources.layouts._population import (
    ages_in_years,
    one_row_a_year,
    population_rows,
    read_sex,
    year_columns,
)
from epitide.sources.table import Table

_CENTRAL_VARIANTS = ("medium", "median", "estimates", "")


def _countries(table: Table, column: str) -> tuple[Table, pd.Series]:
    """The rows of countries in the central variant, with their codes. Aggregates have none."""
    cells = table.cells(column)
    codes = cells.map({cell: country_code(cell) for cell in cells.unique()})
    is_central = table.cells("variant").str.lower().isin(_CENTRAL_VARIANTS)
    return table.where(codes.notna() & is_central), codes


def _long_frame(table: Table, place: str, year: str, age: str, persons: str) -> pd.DataFrame:
    table, codes = _countries(table, place)
    return table.frame(
        location=codes,
        is_country=True,
        year=table.integer(year, required=True, minimum=1900, maximum=2200),
        sex=read_sex(table),
        **ages_in_years(table, age, table.text(age)),
        population=table.number(persons, minimum=0),
    )


def _in_persons(frame: pd.DataFrame) -> pd.DataFrame:
    return frame.assign(population=(frame["population"] * 1000).round(3))


def _read_bulk(table: Table) -> Rows:
    frame = _in_persons(_long_frame(table, "iso3_code", "time", "age_grp", "pop_total"))
    # The files of 1 January and of 1 July have the same columns.
    part_of_year = (table.number("mid_period") % 1).reindex(frame.index).fillna(0.5)
    return population_rows(frame, "un_wpp", part_of_year)


def _read_portal(table: Table) -> Rows:
    table = table.where(table.cells("indicator_name").str.match("(?i)population by "))
    return population_rows(_long_frame(table, "iso3", "time", "age", "value"), "un_wpp")


def _read_package(table: Table) -> Rows:
    frame = _in_persons(_long_frame(table, "country_code", "year", "age", "pop"))
    return population_rows(frame, "un_wpp_5_yearly")


def _read_old_package(table: Table) -> Rows:
    if not (sex := re.search(r"pop([MF])(?![a-z])", table.name.rpartition("/")[2])):
        raise EpitideError(
            "Only its name can tell which sex it holds. Keep popF or popM in the file's name."
        )
    table, codes = _countries(table, "country_code")
    frame = one_row_a_year(
        table,
        year_columns(table),
        location=codes,
        is_country=True,
        sex="male" if sex[1] == "M" else "female",
        **ages_in_years(table, "age", table.text("age")),
    )
    return population_rows(_in_persons(frame), "un_wpp_old")


WPP_BULK = Layout(
    name="wpp_bulk",
    title="a bulk file of the UN's World Population Prospects",
    subject="population",
    columns=("iso3_code", "time", "age_grp", "pop_total"),
    optional_columns=("variant", "mid_period"),
    read=_read_bulk,
    is_strict=True,
)
WPP_PORTAL = Layout(
    name="wpp_portal",
    title="a UN Data Portal export of population by age",
    subject="population",
    columns=("indicator_name", "iso3", "time", "age", "value"),
    optional_columns=("variant", "sex"),
    accepts=lambda table: bool(table.cells("indicator_name").str.match("(?i)population by ").any()),
    read=_read_portal,
    is_strict=True,
)
WPP_PACKAGE = Layout(
    name="wpp_package",
    title="the five-year table of the wpp2024 R package",
    subject="population",
    columns=("country_code", "year", "age", "pop_m", "pop_f", "pop"),
    accepts=lambda table: bool(table.cells("age").str.contains("-").any()),
    read=_read_package,
    is_strict=True,
)
WPP_OLD_PACKAGE = Layout(
    name="wpp_old_package",
    title="popF or popM of the wpp2019 R package",
    subject="population",
    columns=("country_code", "name", "age"),
    accepts=lambda table: bool(year_columns(table)),
    read=_read_old_package,
    uses_name=True,
    is_strict=True,
)
WPP_LOCATIONS = Layout(
    name="wpp_locations",
    title="the UN's list of locations, which is not needed",
    subject="population",
    columns=("name", "country_code", "reg_code", "location_type"),
    read=lambda table: {},
)
