"""The `[downloads]` settings."""

from typing import Annotated, Literal, Self
from urllib.parse import urlsplit

from pydantic import AfterValidator, Field, field_validator, model_validator

from epitide._countries import country_code
from epitide.settings.section import Section


def _web_address(text: str) -> str:
    parts = urlsplit(text)
    if parts.scheme not in ("http", "https") or not parts.hostname or parts.query:
        raise ValueError("give an address that starts with https:// or http:// and has no '?'")
    return text.rstrip("/")


_Source = Literal[
    "flunet",
    "erviss",
    "erviss_sari",
    "nrevss",
    "nhsn",
    "nssp",
    "rsv_net",
    "gsod",
    "ssod",
    "open_meteo",
    "covid_npi",
]
_Url = Annotated[str, AfterValidator(_web_address)]
_Point = tuple[Annotated[float, Field(ge=-90, le=90)], Annotated[float, Field(ge=-180, le=180)]]
_NCEI = "https://www.ncei.noaa.gov"


class DownloadsSettings(Section):
    """Public data to fetch before each run. Nothing goes online unless `sources` names some."""

    sources: list[_Source] = Field(
        default=[],
        description="Any of flunet, erviss, erviss_sari, nrevss, nhsn, nssp, rsv_net "
        "(surveillance), gsod, ssod, open_meteo (weather) and covid_npi (transmission).",
    )
    countries: list[str] = Field(
        default=[],
        description="Countries to fetch, as names or ISO codes. Weather needs some; without any, "
        "FluNet and ERVISS are kept whole.",
    )
    first_year: int = Field(
        default=2010, ge=1940, le=2100, description="First calendar year of weather."
    )
    last_year: int | None = Field(
        default=None, ge=1940, le=2100, description="Last year of weather; this year if unset."
    )
    stations_per_country: int = Field(
        default=8,
        ge=1,
        description="NOAA stations to fetch for each country, or for each US region with any "
        "of CDC's sources.",
    )
    points: dict[str, list[_Point]] = Field(
        default={},
        description="Open-Meteo points as location = [[latitude, longitude], ...]. A listed "
        "country without any gets its largest city.",
    )
    concurrency: int = Field(default=4, ge=1, le=16, description="Most requests at one time.")
    timeout_seconds: float = Field(
        default=60.0, gt=0, description="How long a server may stay silent."
    )
    max_transfer_seconds: float = Field(
        default=900.0, gt=0, description="How long one response may take in all."
    )
    max_megabytes: float = Field(default=500.0, gt=0, description="Largest download accepted.")
    retries: int = Field(default=4, ge=0, le=10, description="Further tries after a failure.")
    backoff_seconds: float = Field(
        default=1.0, ge=0, description="Wait before the first retry; it doubles each time."
    )
    max_wait_seconds: float = Field(
        default=120.0,
        ge=0,
        description="Longest wait before a retry. A publisher that asks for more is left until "
        "the next run.",
    )
    page_rows: int = Field(default=50_000, ge=1, description="Rows to ask of CDC in one page.")
    flunet_url: _Url = Field(
        default="https://xmart-api-public.who.int/FLUMART", description="Folder of VIW_FNT."
    )
    erviss_url: _Url = Field(
        default="https://raw.githubusercontent.com/EU-ECDC/Respiratory_viruses_weekly_data/main/data",
        description="Folder of the ERVISS files.",
    )
    nrevss_url: _Url = Field(
        default="https://data.cdc.gov/resource",
        description="Folder of CDC's data sets: NREVSS, NHSN, NSSP and RSV-NET.",
    )
    gsod_url: _Url = Field(
        default=f"{_NCEI}/data/global-summary-of-the-day/access",
        description="Folder of GSOD's years.",
    )
    gsod_stations_url: _Url = Field(
        default=f"{_NCEI}/pub/data/noaa", description="Folder of isd-history.csv."
    )
    ssod_url: _Url = Field(
        default=f"{_NCEI}/oa/synoptic-summary-of-the-day/v2/access/by-year",
        description="Folder of SSOD's years.",
    )
    ssod_stations_url: _Url = Field(
        default=f"{_NCEI}/oa/global-historical-climatology-network/hourly/doc",
        description="Folder of ghcnh-station-list.csv and ghcnh-inventory.txt.",
    )
    open_meteo_url: _Url = Field(
        default="https://archive-api.open-meteo.com/v1",
        description="Folder of Open-Meteo's archive endpoint.",
    )
    covid_npi_url: _Url = Field(
        default="https://raw.githubusercontent.com/gavento",
        description="Folder of the two repositories that hold the transmission files.",
    )

    @field_validator("countries")
    @classmethod
    def _resolve_countries(cls, names: list[str]) -> list[str]:
        codes = {name: country_code(name) for name in names}
        if unknown := [name for name, code in codes.items() if code is None]:
            raise ValueError(f"{unknown[0]!r} is no known country; give its three-letter ISO code")
        return sorted({code for code in codes.values() if code})

    @field_validator("points")
    @classmethod
    def _resolve_locations(cls, points: dict[str, list[_Point]]) -> dict[str, list[_Point]]:
        return {country_code(place) or place: pairs for place, pairs in points.items()}

    @model_validator(mode="after")
    def _check_choices(self) -> Self:
        if self.last_year is not None and self.last_year < self.first_year:
            raise ValueError("last_year is before first_year")
        for source in ("gsod", "ssod", "open_meteo"):
            has_places = self.countries or (source == "open_meteo" and self.points)
            if source in self.sources and not has_places:
                raise ValueError(f'{source} needs countries, for example countries = ["Germany"]')
        return self
