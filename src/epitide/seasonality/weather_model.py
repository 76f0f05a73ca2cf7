"""Select, fit and apply the weather model: the study, its sensitivity analysis and backtests."""

from collections.abc import Iterator, Sequence
from functools import partial

import numpy as np
import pandas as pd

from epitide.jobs import JobMap, serial_map
from epitide.seasonality._prediction import fit_seen_weather, fit_surface, predict_weeks
from epitide.seasonality._screening import select_by_screening
from epitide.seasonality._training import TrainingSet, cross_validate, training_set
from epitide.seasonality.selection import Score, Selection, select_model
from epitide.settings.seasonality import SeasonalitySettings

__all__ = ["fit_weather_models"]

_FIT = {"variant": "string", "test_season": "Int64"}
_POINT = (
    {"model": "string", "fitted_pct": "float64"}
    | {f"{axis}_predictor": "string" for axis in "xyz"}
    | {f"{axis}_value": "float64" for axis in "xyz"}
)
_COLUMNS = {
    "candidates": _FIT
    | {"step": "Int64", "predictors": "string", "is_centred": "boolean", "lag_days": "Int64"}
    | {"span": "float64", "cv_error": "float64", "flat_error": "float64", "model": "string"}
    | {"training_series_seasons": "Int64", "training_location_seasons": "Int64"}
    | {"is_approximate": "boolean"},
    "weeks": _FIT
    | {"model": "string", "location": "string", "week_start": "datetime64[us]"}
    | {"fitted_pct": "float64", "is_extrapolated": "boolean"},
    "surface": _FIT | _POINT | {"nearby_rows": "Int64"},
    "seen": _FIT | _POINT,
    "left_out": _FIT | {"location": "string", "system": "string", "season": "Int64"},
    "notes": _FIT | {"topic": "string", "is_warning": "boolean", "note": "string"},
}
_SUBJECTS = {
    "main": "The weather model",
    "sensitivity": "The sensitivity analysis",
    "backtest": "The weather model's backtest for {season}",
}


def fit_weather_models(
    panel: pd.DataFrame,
    features: pd.DataFrame,
    test_seasons: Sequence[int],
    settings: SeasonalitySettings,
    job_map: JobMap = serial_map,
    relatives: pd.DataFrame | None = None,
) -> dict[str, pd.DataFrame]:
    """Run one whole selection for each test season, on the seasons before it.

    `panel` has a row per series-week and lag, and `features` a row per location-week and lag.
    The latest test season gives the variants `main` and `sensitivity`, each earlier one a
    `backtest`. Returns the frames `candidates`, `weeks`, `surface`, `seen` (the fit at the
    training weeks' weather), `left_out` (series-seasons with too little weather) and `notes`. A
    variant that cannot be fitted has a note saying why.

    Each `location` in `relatives` also gets `weeks` of the model `held_out`: the main one, refitted
    without that location and every `relative` listed for it.
    """
    parts: dict[str, list[pd.DataFrame]] = {part: [] for part in _COLUMNS}
    for variant, season, rows in _variants(panel, sorted(test_seasons)):
        if variant != "main" and not parts["candidates"]:
            break
        for part, frame in _fit(variant, season, rows, features, settings, job_map, relatives):
            parts[part].append(frame.assign(variant=variant, test_season=season))
    return {part: _typed(frames, _COLUMNS[part]) for part, frames in parts.items()}


def _variants(panel: pd.DataFrame, seasons: list[int]) -> Iterator[tuple[str, int, pd.DataFrame]]:
    if not seasons:
        return
    earlier = panel[panel["season"] < seasons[-1]]
    yield "main", seasons[-1], earlier
    is_clinician_selected = earlier["is_clinician_selected"].astype(bool)
    if is_clinician_selected.any():
        yield "sensitivity", seasons[-1], earlier[~is_clinician_selected]
    for season in seasons[:-1]:
        yield "backtest", season, panel[panel["season"] < season]


def _fit(
    variant: str,
    season: int,
    panel: pd.DataFrame,
    features: pd.DataFrame,
    settings: SeasonalitySettings,
    job_map: JobMap,
    relatives: pd.DataFrame | None,
) -> Iterator[tuple[str, pd.DataFrame]]:
    training = training_set(panel, settings)
    if variant == "main":
        yield "notes", _skipped_variables(training, settings)
        yield "left_out", training.left_out
    if training.location_seasons < settings.min_location_seasons:
        reason = (
            "these seasons have no weather. Add daily weather to inputs/weather"
            if features.empty
            else f"it needs {settings.min_location_seasons} location-seasons before {season} with "
            f"usable counts and nearly complete weather, and has {training.location_seasons}"
        )
        note = f"{_SUBJECTS[variant].format(season=season)} was skipped: {reason}."
        yield "notes", _note(f"{variant}_skipped", note, is_warning=variant != "backtest")
        return

    selection = _select(training, settings, job_map)
    yield "candidates", _candidates(selection, training)
    if variant == "backtest":
        weeks = predict_weeks(training, selection.final, features[features["season"] == season])
        yield "weeks", weeks.assign(model="final")
        return
    for name, model in {"final": selection.final, "secondary": selection.secondary}.items():
        if model:
            yield "weeks", predict_weeks(training, model, features).assign(model=name)
            yield "surface", fit_surface(training, model).assign(model=name)
            yield "seen", fit_seen_weather(training, model).assign(model=name)
    if variant == "main" and relatives is not None:
        for weeks in _held_out_weeks(training, selection.final, features, relatives, settings):
            yield "weeks", weeks.assign(model="held_out")


def _select(training: TrainingSet, settings: SeasonalitySettings, job_map: JobMap) -> Selection:
    select = partial(
        select_model,
        variables=training.variables,
        lags_days=settings.lags_days,
        kept_variables=settings.kept_variables,
        margin_pct=settings.larger_model_margin_pct,
    )
    score = partial(cross_validate, training, settings.spans)
    exactly = partial(job_map, score)
    if len(training.weeks) <= settings.exact_up_to_rows:
        return select(exactly)
    return select_by_screening(select, partial(job_map, partial(score, is_screen=True)), exactly)


def _held_out_weeks(
    training: TrainingSet,
    model: Score,
    features: pd.DataFrame,
    relatives: pd.DataFrame,
    settings: SeasonalitySettings,
) -> Iterator[pd.DataFrame]:
    for location, weather in features.groupby("location"):
        family = relatives.loc[relatives["location"] == location, "relative"]
        if len(family):
            others = training.without([location, *family])
            if others.location_seasons >= settings.min_location_seasons:
                yield predict_weeks(others, model, weather)


def _candidates(selection: Selection, training: TrainingSet) -> pd.DataFrame:
    roles = {selection.secondary: "secondary", selection.final: "final"}
    flat = np.full((len(training.response), 1), training.response.mean())
    return pd.DataFrame(
        {
            "step": len(score.candidate.variables),
            "predictors": " + ".join(score.candidate.predictors),
            "is_centred": score.candidate.is_centred,
            "lag_days": score.candidate.lag_days,
            "span": score.span,
            "cv_error": score.cv_error,
            "is_approximate": score.is_approximate,
            "model": roles.get(score),
        }
        for score in selection.scores
    ).assign(
        flat_error=training.error(flat)[0],
        training_series_seasons=training.series_seasons,
        training_location_seasons=training.location_seasons,
    )


def _skipped_variables(training: TrainingSet, settings: SeasonalitySettings) -> pd.DataFrame:
    skipped = {v: pct for v, pct in training.coverage_pct.items() if v not in training.variables}
    if not skipped or not any(training.coverage_pct.values()):
        return pd.DataFrame()
    listed = ", ".join(f"{name} (in {pct:.0f}%)" for name, pct in skipped.items())
    note = (
        f"Weather variables not tried, as under {settings.min_variable_coverage_pct:g}% of "
        f"the training seasons have them: {listed}."
    )
    return _note("variables_skipped", note, is_warning=any(skipped.values()))


def _note(topic: str, note: str, is_warning: bool) -> pd.DataFrame:
    return pd.DataFrame([{"topic": topic, "is_warning": is_warning, "note": note}])


def _typed(frames: list[pd.DataFrame], columns: dict[str, str]) -> pd.DataFrame:
    """One frame with exactly these columns and types, even when there are no rows."""
    shaped = [f.reindex(columns=list(columns)).astype(columns) for f in frames or [pd.DataFrame()]]
    return pd.concat(shaped, ignore_index=True)
