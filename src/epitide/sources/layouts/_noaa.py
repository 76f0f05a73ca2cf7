"""What NOAA's daily summaries share: measures with their units, and two ways to read them.

Files as published are read in batches. Any with a fault, and copies that
people have saved again, go through the table reader, which can name the line at fault.
"""

from collections.abc import Callable, Mapping, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass

import duckdb
import numpy as np
import pandas as pd
import pyarrow as pa
from pyarrow import csv

from epitide.settings import Settings
from epitide.sources.layouts._weather import POSSIBLE
from epitide.sources.table import Table

Selector = Callable[[duckdb.DuckDBPyConnection, Sequence[str], Settings], dict[str, str]]


@dataclass(frozen=True)
class Measure:
    """A column, its marker for missing, and the zero and step of its unit in metric terms."""

    column: str
    missing: float
    zero: float = 0.0
    step: float = 1.0

    def convert(self, numbers: pd.Series) -> pd.Series:
        return (numbers.mask(numbers == self.missing) - self.zero) * self.step

    def sql(self) -> str:
        number = f'nullif("{self.column}", {self.missing!r}::double)'
        return f"({number} - {self.zero!r}) * '{self.step!r}'::double"


GSOD_HEADER = (
    '"STATION","DATE","LATITUDE","LONGITUDE","ELEVATION","NAME","TEMP","TEMP_ATTRIBUTES","DEWP",'
    '"DEWP_ATTRIBUTES","SLP","SLP_ATTRIBUTES","STP","STP_ATTRIBUTES","VISIB","VISIB_ATTRIBUTES",'
    '"WDSP","WDSP_ATTRIBUTES","MXSPD","GUST","MAX","MAX_ATTRIBUTES","MIN","MIN_ATTRIBUTES","PRCP",'
    '"PRCP_ATTRIBUTES","SNDP","FRSHTT"'
)
GSOD_MEASURES = {
    "temp_c": Measure("TEMP", 9999.9, zero=32, step=5 / 9),
    "dewpoint_c": Measure("DEWP", 9999.9, zero=32, step=5 / 9),
    "wind_m_s": Measure("WDSP", 999.9, step=1852 / 3600),
    "precip_mm": Measure("PRCP", 99.99, step=25.4),
}


def read_measures(table: Table, measures: Mapping[str, Measure]) -> dict[str, pd.Series]:
    """Each measure in metric units."""
    values = {name: each.convert(table.number(each.column)) for name, each in measures.items()}
    for name, each in measures.items():
        is_impossible = values[name].notna() & ~values[name].between(*POSSIBLE[name])
        table.refuse(is_impossible, each.column, "is not a possible value in this layout's units")
    return values


def select_measures(measures: Mapping[str, Measure]) -> str:
    """The same, as SQL."""
    return ", ".join(
        f"{_within(each.sql(), *POSSIBLE[name])} as {name}" for name, each in measures.items()
    )


def select_date(expression: str) -> str:
    """A date column that fails on a missing or absurd day."""
    day = f"coalesce({expression}, error('no date'))"
    return _within(day, "date '1850-01-01'", "date '2100-12-31'") + " as date"


def _within(value: str, lowest: object, highest: object) -> str:
    return f"if({value} not between {lowest} and {highest}, error('impossible'), {value})"


def read_position(
    table: Table,
    latitude: str = "latitude",
    longitude: str = "longitude",
    height: str = "elevation",
) -> dict[str, pd.Series]:
    """Coordinates and elevation, as written; staging knows NOAA's ways of saying unknown."""
    columns = {"latitude": latitude, "longitude": longitude, "elevation_m": height}
    return {name: table.number(column) for name, column in columns.items()}


def read_code(table: Table, column: str, width: int) -> pd.Series:
    """Station codes, without hyphens and with the leading zeros that a spreadsheet drops."""
    codes = table.text(column, required=True).str.replace(r"-|\.0$", "", regex=True).str.upper()
    is_damaged = codes.notna() & ~codes.str.fullmatch(f"[A-Z0-9]{{1,{width}}}")
    table.refuse(is_damaged, column, "is not a station code; a spreadsheet may have rounded it")
    return codes.str.zfill(width)


def csv_selector(source: str, measures: Mapping[str, Measure], name: str, flag: str) -> Selector:
    """Reads station CSVs in bulk. `name` and `flag` head the station's name and its rain flag."""
    numbers = ["LATITUDE", "LONGITUDE", "ELEVATION", *(each.column for each in measures.values())]
    types = {
        "DATE": pa.date32(),
        **dict.fromkeys(["STATION", name, flag], pa.string()),
        **dict.fromkeys(numbers, pa.float64()),
    }
    query = f"""
        select
            filename, '{source}' as source, {select_date("date")}, {select_measures(measures)},
            coalesce(station, error('no station')) as station,
            {name} as station_name, nullif(trim({flag}), '') as precip_flag,
            latitude, longitude, elevation as elevation_m
        from station_rows"""

    def select(
        connection: duckdb.DuckDBPyConnection, paths: Sequence[str], settings: Settings
    ) -> dict[str, str]:
        connection.register("station_rows", _parse(paths, types, settings.compute._thread_count))
        return {"weather": query}

    return select


def _parse(paths: Sequence[str], types: dict[str, pa.DataType], threads: int) -> pa.Table:
    """Arrow parses small, heavily quoted files about three times as fast as DuckDB."""
    reading = csv.ReadOptions(use_threads=False)
    converting = csv.ConvertOptions(
        column_types=types, include_columns=list(types), null_values=[""], strings_can_be_null=True
    )

    def parse(path: str) -> pa.Table:
        # Given a path, Arrow would go by its ending and unpack the file a second time.
        with pa.OSFile(path) as file:
            return csv.read_csv(file, reading, convert_options=converting)

    try:
        with ThreadPoolExecutor(threads) as pool:
            tables = list(pool.map(parse, paths))
    except pa.ArrowInvalid as error:
        raise duckdb.InvalidInputException(str(error)) from error
    owners = np.repeat(np.arange(len(paths), dtype=np.int32), [len(table) for table in tables])
    filenames = pa.DictionaryArray.from_arrays(owners, pa.array(paths))
    return pa.concat_tables(tables).combine_chunks().append_column("filename", filenames)


def starts_with_line(head: bytes, line: str) -> bool:
    """Whether a file's first line is exactly this one."""
    return head.partition(b"\n")[0].rstrip(b"\r") == line.encode()
