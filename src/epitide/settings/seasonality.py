"""The `[seasonality]` settings."""

from typing import Annotated, Self

from pydantic import Field, field_validator, model_validator

from epitide.settings.section import Section

_Season = Annotated[int, Field(ge=1900, le=2200)]
_Lag = Annotated[int, Field(ge=0, le=182)]
_Span = Annotated[float, Field(gt=0, le=1)]


class SeasonalitySettings(Section):
    """Seasons and the weather that announces them."""

    pathogen: str = Field(
        default="rsv", description="The pathogen to analyse, such as rsv or influenza."
    )
    first_season: _Season | None = Field(
        default=None,
        description="The first season to use, by its starting year. Unset, the earliest.",
    )
    last_season: _Season | None = Field(
        default=None,
        description="The last season to use, which is the test season. Unset, every season is "
        "described and the latest finished one that may be trained on is the test season.",
    )
    clinician_selected: list[str] = Field(
        default=[],
        description="Series in which clinicians chose whom to test, which the sensitivity "
        'analysis leaves out: "DEU" (a location), "DEU:non_sentinel" (one of its systems) or '
        '"*:non_sentinel" (that system everywhere). Empty, there is no sensitivity analysis.',
    )
    lags_days: list[_Lag] = Field(
        default=[0, 7, 14, 21, 28, 35, 42],
        min_length=1,
        description="The delays from weather to cases that are tried.",
    )
    spans: list[_Span] = Field(
        default=[0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 1.0],
        min_length=1,
        description="The LOESS spans that are tried: shares of the rows in each local fit.",
    )
    kept_variables: int = Field(
        default=4, ge=1, le=6, description="How many variables go on to be tried in pairs."
    )
    exact_up_to_rows: int = Field(
        default=15_000,
        ge=0,
        description="With more training weeks than this, candidates are screened on a grid, and "
        "only the close contenders are scored exactly.",
    )
    larger_model_margin_pct: float = Field(
        default=1.0,
        ge=0,
        lt=100,
        description="How much lower the error of a model with more predictors must be.",
    )
    min_variable_coverage_pct: float = Field(
        default=80.0,
        gt=0,
        le=100,
        description="A weather variable is tried if this share of the training seasons that "
        "have weather have it. The others are then left out, so that errors stay comparable.",
    )
    min_week_coverage_pct: float = Field(
        default=90.0,
        ge=50,
        le=100,
        description="The share of a season's weeks that need weather for it to be trained on "
        "or predicted.",
    )
    min_location_seasons: int = Field(
        default=3, ge=2, description="The fewest location-seasons on which a model is trained."
    )
    backtest_seasons: int = Field(
        default=4,
        ge=1,
        description="How many seasons, ending with the test season, onset_skill scores. The "
        "model selection is repeated for each.",
    )
    regression_locations: list[str] = Field(
        default=[],
        description="Locations, as marts.seasons names them, that get a regression of onset on "
        "position of their own. One far-off location can hide a region's gradient.",
    )
    surface_min_rows: int = Field(
        default=5,
        ge=0,
        description="The fitted surface is masked where fewer training rows than this are near.",
    )

    @field_validator("pathogen")
    @classmethod
    def _as_stored(cls, pathogen: str) -> str:
        if not pathogen.strip():
            raise ValueError("name a pathogen, such as rsv or influenza")
        return pathogen.strip().lower()

    @field_validator("lags_days", "spans")
    @classmethod
    def _ascending(cls, values: list[float]) -> list[float]:
        return sorted(set(values))

    @model_validator(mode="after")
    def _seasons_in_order(self) -> Self:
        if self.first_season and self.last_season and self.first_season > self.last_season:
            raise ValueError(
                f"first_season ({self.first_season}) is after last_season ({self.last_season})"
            )
        return self
