"""The `[weather]` settings."""

from typing import Literal, get_args

from pydantic import Field, field_validator

from epitide._countries import country_code
from epitide.settings.section import Section

_Source = Literal["tidy", "gsod", "ssod", "open_meteo"]


class WeatherSettings(Section):
    """How station reports become a location's weather."""

    max_gap_days: int = Field(
        default=7, ge=0, le=60, description="Longest run of missing days that is interpolated."
    )
    min_days_per_week: int = Field(
        default=4, ge=1, le=7, description="Days with a value that a weekly mean needs."
    )
    min_season_coverage: float = Field(
        default=0.9, gt=0, le=1, description="Share of its days that a season's mean needs."
    )
    source_priority: list[_Source] = Field(
        default=list(get_args(_Source)),
        description="Where sources overlap, a location's day comes from the first of these that "
        "has its temperature. `tidy` is your own tables. Sources left out come last.",
    )
    station_locations: dict[str, str] = Field(
        default={},
        description="Stations to place yourself, as station = location, for example "
        '{"03772099999" = "X09"}.',
    )
    exclude_distant_stations: bool = Field(
        default=False,
        description="Leave out stations far from the mainland, such as the Azores and Svalbard.",
    )
    exclude_summits: bool = Field(default=False, description="Leave out summit stations.")
    summit_height_m: float = Field(
        default=1000.0,
        gt=0,
        description="A summit is a station more than this far above its location's median station.",
    )
    use_part_day_precipitation: bool = Field(
        default=False,
        description="Also use NOAA precipitation totals that cover only a part of the day.",
    )
    step_temp_c: float = Field(
        default=1.0, gt=0, description="Least step in °C at a change of source that is warned of."
    )
    step_rh_pct: float = Field(
        default=5.0, gt=0, description="The same for relative humidity, in percentage points."
    )

    @field_validator("source_priority")
    @classmethod
    def _rank_every_source(cls, sources: list[_Source]) -> list[_Source]:
        return list(dict.fromkeys([*sources, *get_args(_Source)]))

    @field_validator("station_locations")
    @classmethod
    def _resolve_countries(cls, locations: dict[str, str]) -> dict[str, str]:
        return {station: country_code(place) or place for station, place in locations.items()}
