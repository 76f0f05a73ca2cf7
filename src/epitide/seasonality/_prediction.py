"""What a chosen model says: about each location's weeks, and on a grid of its predictors."""

import numpy as np
import pandas as pd
from scipy.spatial import KDTree

from epitide.seasonality import loess
from epitide.seasonality._training import TrainingSet
from epitide.seasonality.selection import Score

_GRID_POINTS = 41


def predict_weeks(training: TrainingSet, model: Score, features: pd.DataFrame) -> pd.DataFrame:
    """The fit, neither clipped nor rescaled, for each week that has the model's predictors."""
    candidate = model.candidate
    weeks = features[features["lag_days"] == candidate.lag_days].dropna(subset=candidate.columns)
    weeks = weeks.sort_values(["location", "week_start"])
    x, targets = training.predictors(candidate), weeks[candidate.columns].to_numpy(float)
    return weeks[["location", "week_start"]].assign(
        fitted_pct=loess.predict(x, training.response, targets, model.span, threads=1),
        is_extrapolated=((targets < x.min(axis=0)) | (targets > x.max(axis=0))).any(axis=1),
    )


def fit_surface(training: TrainingSet, model: Score) -> pd.DataFrame:
    """The fit on a grid over the first two predictors, with the training rows near each node.

    A third predictor takes the value that usually goes with the other two. Holding it constant
    would describe weather that cannot occur, as the variables nearly determine one another.
    """
    x = training.predictors(model.candidate)
    plane = x[:, :2]
    low, high = plane.min(axis=0), plane.max(axis=0)
    step = np.where(high > low, high - low, 1) / (_GRID_POINTS - 1)
    nodes = np.indices([_GRID_POINTS] * plane.shape[1]).reshape(plane.shape[1], -1).T
    grid = low + nodes * step
    if x.shape[1] > 2:
        grid = np.column_stack([grid, loess.predict(plane, x[:, 2], grid, model.span, threads=1)])

    in_steps = KDTree((plane - low) / step)
    surface = pd.DataFrame(
        {
            "fitted_pct": loess.predict(x, training.response, grid, model.span, threads=1),
            "nearby_rows": in_steps.query_ball_point(nodes, 1.5, p=np.inf, return_length=True),
        }
    )
    return _with_axes(surface, model, grid)


def fit_seen_weather(training: TrainingSet, model: Score) -> pd.DataFrame:
    """The fit at each combination of predictors that a training week had."""
    x = training.predictors(model.candidate)
    seen = np.unique(x, axis=0)
    fitted = loess.predict(x, training.response, seen, model.span, threads=1)
    return _with_axes(pd.DataFrame({"fitted_pct": fitted}), model, seen)


def _with_axes(fits: pd.DataFrame, model: Score, points: np.ndarray) -> pd.DataFrame:
    for axis, predictor, values in zip("xyz", model.candidate.predictors, points.T, strict=False):
        fits[f"{axis}_predictor"], fits[f"{axis}_value"] = predictor, values
    return fits
