"""The `[inputs]` settings."""

import codecs
from typing import Annotated, Any, Literal

from pydantic import BeforeValidator, Field, field_validator

from epitide.settings.section import Section


def _as_text(value: Any) -> Any:
    return str(value) if isinstance(value, int | float) else value


def _as_list(value: Any) -> Any:
    return value if isinstance(value, list | tuple) else [value]


_Text = Annotated[str, BeforeValidator(_as_text)]
_Texts = Annotated[tuple[_Text, ...], BeforeValidator(_as_list)]
_WideKind = Literal[
    "location", "season", "year", "age_group", "pathogen", "laboratory", "date", "week", "month"
]


class ReadingOptions(Section):
    """Answers to what a file leaves open. They hold for all files, or for some."""

    date_order: Literal["dmy", "mdy", "ymd"] | None = Field(
        default=None,
        description="How to read dates such as 03/04/2019, where no other date in the column "
        'shows it: "dmy" (day first), "mdy" (month first) or "ymd".',
    )
    decimal_mark: Literal[".", ","] | None = Field(
        default=None,
        description="How to read numbers such as 1,234, where no other number in the column "
        'shows it: "." or ",".',
    )
    encoding: str | None = Field(
        default=None,
        description='The code page of text files that are not Unicode, such as "cp1250". '
        "Without it the code page is guessed, with a warning.",
    )
    week_system: Literal["iso", "mmwr"] | None = Field(
        default=None,
        description='The calendar of week numbers in your own files: "iso" (from Monday, the '
        'default) or "mmwr" (from Sunday).',
    )
    temperature_unit: Literal["C", "F", "K", "0.1C"] | None = Field(
        default=None,
        description='The unit of temperature and dew point in your own weather files: "C", "F", '
        '"K" or "0.1C". Without it they are Celsius, and a file that seems not to be is stopped.',
    )
    humidity_unit: Literal["percent", "fraction"] | None = Field(
        default=None,
        description='The unit of relative humidity in your own weather files: "percent" (the '
        'default) or "fraction".',
    )
    wind_unit: Literal["m/s", "km/h", "mph", "knots"] | None = Field(
        default=None,
        description='The unit of wind speed in your own weather files: "m/s" (the default), '
        '"km/h", "mph" or "knots".',
    )
    precipitation_unit: Literal["mm", "cm", "in", "0.1mm"] | None = Field(
        default=None,
        description='The unit of precipitation in your own weather files: "mm" (the default), '
        '"cm", "in" or "0.1mm".',
    )
    missing_values: _Texts = Field(
        default=(),
        description="Cells that mean missing, such as -9999, besides blanks, NA and the like.",
    )
    codes: dict[str, dict[str, str]] = Field(
        default={},
        description='What a column\'s codes stand for, as in codes.hiv_status = { 1 = "positive", '
        '2 = "negative", 9 = "unknown" }.',
    )
    not_countries: _Texts = Field(
        default=(),
        json_schema_extra={"differs_when_written": True},
        description='Locations of yours that only look like countries, such as "Georgia" or "CA". '
        '["*"] keeps every location as written, and [] lets every country resolve. Unset, a '
        "doubtful name gives a warning or an error.",
    )
    add_rows: bool | tuple[str, ...] = Field(
        default=False,
        description="Days, cases, laboratories and ages in your surveillance files are added up "
        "without being asked. true also adds rows that differ in another column, such as sex, and "
        "a "
        'list such as ["report_date"] adds along those columns only.',
    )
    total_labels: _Texts | None = Field(
        default=None,
        description='Labels that mark the total of other rows, such as "99", besides "Total", '
        '"All ages" and the like. [] says that no other label does, however its counts fall.',
    )
    year_means: Literal["week_year", "season_start", "season_end"] | None = Field(
        default=None,
        description='What a year beside a week number is: "week_year", the year that the week '
        'belongs to, or "season_start" or "season_end". Without it, the order of the rows decides.',
    )
    first_week_of_season: int | None = Field(
        default=None,
        ge=1,
        le=53,
        description="For a table with seasons and week numbers, the first week that falls in a "
        "season's first year, where the rows do not show it.",
    )
    max_refused_pct: float = Field(
        default=5,
        ge=0,
        le=100,
        description="The run fails when more than this percentage of a file's rows is refused.",
    )

    @field_validator("codes")
    @classmethod
    def _filled_in(cls, codes: dict[str, dict[str, str]]) -> dict[str, dict[str, str]]:
        for column, meanings in codes.items():
            if "?" in meanings.values():
                raise ValueError(f'a code of {column} is still "?"; say what it stands for')
        return codes

    @field_validator("encoding")
    @classmethod
    def _known_encoding(cls, name: str | None) -> str | None:
        if name is None:
            return None
        try:
            "a".encode(name)
        except LookupError:
            raise ValueError('no such encoding; try "cp1252" or "cp1250"') from None
        return codecs.lookup(name).name


class FileOptions(ReadingOptions):
    """Reading options for the files that match a pattern."""

    pattern: str = Field(
        min_length=1,
        description="A file name, a path under inputs/ or a folder. * stands for any text.",
    )


class FileMapping(FileOptions):
    """How to read a table whose columns no layout knows."""

    layout: str = Field(
        description='What the file holds: "weather", "surveillance", or another layout\'s name.'
    )
    columns: dict[str, str] = Field(
        default={}, description="For each column of the layout, the file's own header."
    )
    values: dict[str, _Text] = Field(
        default={},
        description="Columns that the file lacks, with one value for all rows. {file} stands for "
        "the file's name without its ending, and {sheet} for the sheet's.",
    )
    wide: _WideKind | None = Field(
        default=None,
        description='What a surveillance table has a column of numbers for: "location", "season", '
        '"year", "age_group", "pathogen", "laboratory", "date", "week" or "month".',
    )
    keep: dict[str, _Texts] = Field(
        default={}, description="Read only the rows that have one of these values in each column."
    )
    drop: dict[str, _Texts] = Field(
        default={}, description="Leave out the rows that have any of these values."
    )


class InputsSettings(ReadingOptions):
    """How input files are read."""

    ignore: _Texts = Field(
        default=(), description="Patterns of files, folders or sheets that are not to be read."
    )
    files: tuple[FileOptions, ...] = Field(
        default=(), description="The same options for some files only. Later entries win."
    )
    mappings: tuple[FileMapping, ...] = Field(
        default=(),
        description="How to read tables that no layout knows. `epitide check` proposes them.",
    )
