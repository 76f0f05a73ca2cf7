"""Simulated station files and RSV counts, in which cases follow the weather in a known way.

As in real data, the weather explains only part: a warm or cold spell counts for less than the time
of year, each country has a habit of being early or late, and so does each season.
"""

from dataclasses import dataclass

import numpy as np
import pandas as pd
from scipy.special import expit

from epitide.demo._late_reports import as_releases
from epitide.demo.climate import Climate, persistent_noise, simulate_station, simulate_weather
from epitide.demo.gsod import write_gsod
from epitide.demo.simulation import Simulation
from epitide.workspace import Workspace

_LAG_DAYS = 21
_INTERCEPT, _PER_DEGREE, _PER_RH_POINT, _FLOOR = -4.2, -0.36, 0.14, 0.002
_FIRST_DAY, _LAST_DAY = "2011-01-01", "2019-12-15"
_SEASON_IN_PROGRESS = 2019
_SHARE_OF_SPELLS = 0.35
# The sd, in days, of how much later than its weather a season comes: in Europe, and in one country.
_SHARED_DELAY_SD, _OWN_DELAY_SD = 12, 7
_USUAL_DELAY_DAYS = {
    "PRT": 7, "IRL": -14, "ESP": -7, "FRA": -17, "NLD": -7, "DNK": 17, "DEU": 21,
    "SVN": 0, "SWE": 17, "POL": -7, "GRC": 0, "BGR": -14, "FIN": 7,
}  # fmt: skip
_SHORT_SEARCH = "lags_days = [14, 21, 28]\nspans = [0.2, 0.4, 0.7]\n"
_WITH_TWO_STATIONS = ("ESP", "FRA", "DEU")
_CLINICIAN_SELECTED = ["DNK", "FIN", "SWE", "DEU:non_sentinel", "IRL:non_sentinel"]

# A share of a season can be a function of the week's weather alone only if every country's response
# adds up to about the same. So a small swing in temperature goes with a large one in humidity.
_CLIMATES = [
    Climate("PRT", 39.5, -8.2, 16.0, 6.5, 70, 13),
    Climate("IRL", 53.2, -7.8, 9.8, 7.0, 82, 11),
    Climate("ESP", 40.3, -3.7, 15.0, 7.0, 60, 12),
    Climate("FRA", 47.0, 2.4, 12.0, 7.5, 75, 10),
    Climate("NLD", 52.2, 5.6, 10.5, 7.5, 80, 10),
    Climate("DNK", 56.0, 9.3, 8.8, 8.0, 81, 9),
    Climate("DEU", 51.0, 10.2, 9.8, 8.5, 76, 8),
    Climate("SVN", 46.1, 14.8, 10.5, 9.0, 74, 7),
    Climate("SWE", 59.5, 15.5, 6.8, 8.5, 77, 8),
    Climate("POL", 52.0, 19.3, 9.0, 9.5, 76, 6),
    Climate("GRC", 39.3, 22.0, 16.5, 7.5, 64, 11),
    Climate("BGR", 42.7, 25.2, 12.0, 9.0, 69, 7),
    Climate("FIN", 61.8, 25.7, 4.8, 9.5, 78, 6),
    # These have weather but no surveillance.
    Climate("BEL", 50.6, 4.6, 10.7, 7.5, 79, 10),
    Climate("ITA", 42.8, 12.6, 14.8, 8.0, 69, 9),
    Climate("HUN", 47.1, 19.4, 11.3, 9.0, 71, 7),
    Climate("ROU", 45.8, 25.0, 10.2, 9.5, 72, 6),
]


@dataclass(frozen=True)
class _Series:
    country: str
    source: str
    first_season: int
    usual_cases: int
    reports_tests: bool = False


_SERIES = [
    _Series("PRT", "NONSENTINEL", 2013, 900, reports_tests=True),
    _Series("IRL", "NONSENTINEL", 2012, 1200, reports_tests=True),
    _Series("IRL", "SENTINEL", 2012, 95),
    _Series("ESP", "NONSENTINEL", 2012, 3200),
    _Series("FRA", "NONSENTINEL", 2012, 7500, reports_tests=True),
    _Series("NLD", "NONSENTINEL", 2013, 1900),
    _Series("DNK", "NONSENTINEL", 2014, 2400, reports_tests=True),
    _Series("DEU", "SENTINEL", 2012, 450, reports_tests=True),
    _Series("DEU", "NONSENTINEL", 2013, 1400),
    _Series("SVN", "NONSENTINEL", 2013, 1300, reports_tests=True),
    _Series("SWE", "NONSENTINEL", 2013, 3600),
    _Series("POL", "NONSENTINEL", 2014, 600),
    _Series("GRC", "NONSENTINEL", 2015, 400),
    _Series("BGR", "SENTINEL", 2015, 300),
    _Series("FIN", "NONSENTINEL", 2013, 2800),
]


def simulate(workspace: Workspace, rng: np.random.Generator) -> Simulation:
    """Write NOAA-style station files and FluNet-style releases, ending early in a season."""
    dates = pd.date_range(_FIRST_DAY, _LAST_DAY)
    weather = {climate.country: simulate_weather(climate, dates, rng) for climate in _CLIMATES}
    sites = [*_CLIMATES, *(each for each in _CLIMATES if each.country in _WITH_TWO_STATIONS)]
    write_gsod(
        workspace.inputs / "weather" / "simulated_gsod",
        (
            simulate_station(990_001 + index, climate, weather[climate.country], rng)
            for index, climate in enumerate(sites)
        ),
    )

    seasons = _season(dates) - _season(dates)[0]
    shared = rng.normal(0, _SHARED_DELAY_SD, seasons.max() + 1)
    delays = {
        country: (usual + rng.normal(shared, _OWN_DELAY_SD))[seasons]
        for country, usual in _USUAL_DELAY_DAYS.items()
    }
    activity = {name: _true_activity(days, delays.get(name, 0)) for name, days in weather.items()}
    counts = pd.concat(_flunet_rows(series, activity[series.country], rng) for series in _SERIES)
    newest = counts[counts["ISO_WEEKSTARTDATE"] == counts["ISO_WEEKSTARTDATE"].max()]
    as_releases(counts, rng).to_csv(
        workspace.inputs / "surveillance" / "simulated_flunet.csv", index=False, lineterminator="\n"
    )

    counted = {series.country for series in _SERIES}
    entries = ", ".join(f'"{entry}"' for entry in _CLINICIAN_SELECTED)
    return Simulation(
        settings=f"[seasonality]\nclinician_selected = [{entries}]\n{_SHORT_SEARCH}",
        truth={
            "predictors": "temp_centred + rh_centred",
            "lag_days": _LAG_DAYS,
            "response": f"{_FLOOR} + logistic({_INTERCEPT} {_PER_DEGREE:+} temp_centred "
            f"{_PER_RH_POINT:+} rh_centred)",
            "share_of_weather_spells_that_counts": _SHARE_OF_SPELLS,
            "usual_delay_days": _USUAL_DELAY_DAYS,
            "season_in_progress": _SEASON_IN_PROGRESS,
            "countries_with_counts": sorted(counted),
            "countries_with_weather_alone": sorted(set(weather) - counted),
            "final_cases_of_newest_week": {
                f"{row.COUNTRY_CODE} {row.ORIGIN_SOURCE}": row.RSV for row in newest.itertuples()
            },
            "mean_week_of_season": {name: _mean_weeks(weeks) for name, weeks in activity.items()},
        },
    )


def _season(dates: pd.Index) -> np.ndarray:
    calendar = pd.DatetimeIndex(dates).isocalendar().astype(int)
    return (calendar["year"] - (calendar["week"] < 40)).to_numpy()


def _true_activity(weather: pd.DataFrame, delay_days: np.ndarray | int) -> pd.Series:
    """Relative incidence by week, from Monday, in the seasons whose beginning has weather."""
    seasons = _season(weather.index)
    means = weather.groupby(seasons).mean()
    means.iloc[[0, -1]] = means.iloc[1:-1].mean().to_numpy()
    centred = weather - means.loc[seasons].to_numpy()
    angle = 2 * np.pi * np.arange(len(weather)) / 365.25
    on_time, delayed = (
        np.column_stack([np.cos(each), np.sin(each)])
        for each in (angle, angle - 2 * np.pi * delay_days / 365.25)
    )
    cycle = np.linalg.lstsq(on_time, centred.to_numpy(), rcond=None)[0]
    felt = delayed @ cycle + _SHARE_OF_SPELLS * (centred - on_time @ cycle)
    lagged = felt.shift(_LAG_DAYS).resample("W-MON", closed="left", label="left").mean()
    drive = _INTERCEPT + _PER_DEGREE * lagged["temp_c"] + _PER_RH_POINT * lagged["rh_pct"]
    return (_FLOOR + expit(drive))[_season(lagged.index) > seasons[0]]


def _mean_weeks(activity: pd.Series) -> dict[str, float]:
    """The week in which each finished season's average case falls."""
    return {
        str(season): round(np.average(np.arange(1, len(weeks) + 1), weights=weeks), 2)
        for season, weeks in activity.groupby(_season(activity.index))
        if season != _SEASON_IN_PROGRESS
    }


def _flunet_rows(series: _Series, activity: pd.Series, rng: np.random.Generator) -> pd.DataFrame:
    activity = activity[_season(activity.index) >= series.first_season]
    seasons = _season(activity.index) - series.first_season
    usual_total = activity.groupby(seasons).sum().iloc[:-1].mean()
    severity = rng.lognormal(0, 0.2, seasons.max() + 1)[seasons]
    drift = np.exp(0.18 * persistent_noise(rng, len(activity), 0.7))
    cases = rng.poisson(series.usual_cases * activity / usual_total * severity * drift)
    # Most tests are for other illnesses, which keeps positivity under about a quarter.
    negatives = rng.poisson(0.12 * series.usual_cases + 2.5 * cases)

    mondays = pd.DatetimeIndex(activity.index)
    calendar = mondays.isocalendar()
    rows = pd.DataFrame(
        {
            "WHOREGION": "EUR",
            "HEMISPHERE": "NH",
            "COUNTRY_CODE": series.country,
            "COUNTRY_AREA_TERRITORY": f"Simulated {series.country}",
            "ISO_WEEKSTARTDATE": mondays,
            "ISO_YEAR": calendar["year"],
            "ISO_WEEK": calendar["week"],
            "ORIGIN_SOURCE": series.source,
            "SPEC_PROCESSED_NB": None,
            "INF_ALL": None,
            "RSV_PROCESSED": cases + negatives if series.reports_tests else None,
            "RSV": cases,
        }
    )
    # Sentinel networks close for the summer.
    return rows[~rows["ISO_WEEK"].between(21, 39)] if series.source == "SENTINEL" else rows
