import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from numpy.testing import assert_allclose, assert_array_equal

from epitide.seasonality import loess
from tests.seasonality import loess_reference

SHAPES = {
    "smooth": lambda x, rng: x,
    "tied": lambda x, rng: x.round(),
    "decimal ties": lambda x, rng: (0.3 * x).round(1) + 20,
    "mostly zero": lambda x, rng: x * (rng.random(x.shape) < 0.15),
    "repeated rows": lambda x, rng: x[rng.integers(0, len(x) // 2 + 1, len(x))],
    "collinear": lambda x, rng: x[:, :1] * np.arange(1, x.shape[1] + 1) + 1,
    "nearly collinear": lambda x, rng: x[:, :1] + 1e-3 * x,
    "on a parabola": lambda x, rng: x[:, :1] ** np.arange(1, x.shape[1] + 1),
    "constant column": lambda x, rng: np.column_stack([x[:, 1:], np.full(len(x), 0.1)]),
    "far from zero": lambda x, rng: 1e6 + x * 10.0 ** np.arange(x.shape[1]),
    "skewed": lambda x, rng: np.exp(2 * x),
    "outlier": lambda x, rng: np.vstack([x[1:], 50 + x[:1]]),
}


def test_matches_r_on_the_european_panel(shared):
    panel = pd.read_csv(shared / "data/europe/panel.csv.gz").query("season < 2018")
    expected = pd.read_csv(shared / "data/europe/r_cv_errors.csv")
    folds = panel["location"] + panel["season"].astype(str)
    series_seasons = panel.groupby(["location", "system", "season"]).ngroups
    assert len(expected) == 24
    for predictors, in_r in expected.groupby("predictors"):
        x, y = panel[predictors.split("+")], panel["ap"].to_numpy()
        predictions = loess.held_out_predictions(x, y, folds, in_r["span"])
        errors = np.square(predictions - y[:, None]).sum(axis=0) / series_seasons
        assert_allclose(errors, in_r["cv_error"], rtol=1e-6, err_msg=predictors)


ROW = np.arange(1, 61)
A = 5 * np.sin(ROW * 1.7)
B = 3 * np.cos(ROW * 0.9) + A / 2
C = A * B / 10 + np.sin(ROW * 2.3)
Y = np.exp(A / 4) + B**2 / 5 + np.cos(ROW * 5.1)
TARGETS = np.array([[0.3, 0.5, 0], [-4, -2.5, 1], [7, 6, 4]])


# From R 4.2.2: predict(loess(y ~ ., span = 0.6, surface = "direct"), targets).
@pytest.mark.parametrize(
    ("x", "targets", "in_r"),
    [
        (A, TARGETS[:, 0], [1.9941484017, 2.0973083789, 8.7917732362]),
        (np.c_[A, B], TARGETS[:, :2], [1.2781213922, 1.5944143472, 12.7145432923]),
        (np.c_[A, B, C], TARGETS, [1.8822119084, 1.4230433468, 12.8285151008]),
        (
            np.c_[A, 2 * A + 1],
            TARGETS[:, :1] * [1, 2] + [0, 1],
            [1.9941484017, 2.0973083789, 8.7917732362],
        ),
        (ROW % 4, [0.3, 1.2, 3], [2.4438450882, 2.8884460170, 2.8634094517]),
    ],
    ids=["one", "two", "three", "collinear", "too few distinct values"],
)
def test_predicts_as_r_does_inside_and_outside_the_data(x, targets, in_r):
    assert_allclose(loess.predict(x, Y, targets, 0.6), in_r, rtol=1e-9)


@pytest.mark.parametrize("shape", SHAPES)
@settings(max_examples=25)
@given(
    seed=st.integers(0, 2**32),
    rows=st.integers(2, 12) | st.integers(13, 70),
    predictors=st.integers(1, 3),
    fold_count=st.integers(2, 6),
    spans=st.lists(st.sampled_from([0.05, 0.1, 0.3, 0.5, 0.75, 0.9, 1.0]), min_size=1, max_size=3),
)
def test_matches_the_plain_reference(shape, seed, rows, predictors, fold_count, spans):
    rng = np.random.default_rng(seed)
    x = SHAPES[shape](rng.normal(size=(rows, predictors)), rng)
    y = rng.gamma(2, size=rows)
    folds = rng.permutation(rows) % fold_count
    assert_allclose(
        loess.held_out_predictions(x, y, folds, spans, threads=1),
        loess_reference.held_out_predictions(x, y, folds, spans),
        rtol=1e-6,
        atol=1e-6,
    )


@pytest.mark.parametrize("shape", SHAPES)
@pytest.mark.parametrize(
    ("predictors", "rows"), [(1, 3000), (2, 3000), (3, 3000), (4, 3000), (2, 30000)]
)
def test_matches_the_reference_when_buckets_are_crowded(shape, predictors, rows):
    rng = np.random.default_rng(predictors)
    x = SHAPES[shape](rng.normal(size=(rows, predictors)), rng)
    y = rng.gamma(2, size=len(x))
    targets = np.vstack([x[:10], x[-1:], x[:2] + 0.37])
    for span in (0.1, 1.0):
        expected = [loess_reference.fit_at(x, y, target, span) for target in targets]
        assert_allclose(loess.predict(x, y, targets, span), expected, rtol=1e-6, atol=1e-6)


def test_a_quadratic_is_reproduced_exactly():
    y = 1 + A - 2 * B + A * B - 0.3 * B**2
    predictions = loess.held_out_predictions(np.c_[A, B], y, ROW % 5, [0.5, 1])
    assert_allclose(predictions, np.c_[y, y], atol=1e-8)


@pytest.mark.parametrize("third", [A - 2 * B + 7, np.full(60, 1e6 + 0.1)])
def test_collinear_predictors_do_not_fall_back_on_the_slow_solver(third, monkeypatch):
    monkeypatch.delattr(loess, "_rank_aware_fit")
    x = np.c_[A, B, third]
    assert_allclose(
        loess.held_out_predictions(x, Y, ROW % 5, [1]),
        loess_reference.held_out_predictions(x, Y, ROW % 5, [1]),
        atol=1e-8,
    )


def test_matches_r_where_a_predictor_differs_from_another_in_the_fifth_digit():
    predictions = loess.held_out_predictions(np.c_[A, B, A + 1e-4 * C], Y, ROW % 5, [1])
    assert_allclose(predictions[[0, 2, 4], 0], [7.01473285, 5.58052197, 3.16934525], rtol=1e-6)


def test_a_fold_never_sees_its_own_responses():
    x, folds = np.c_[A, B].round(), ROW % 4
    before = loess.held_out_predictions(x, Y, folds, [0.3, 1])
    after = loess.held_out_predictions(x, Y + 100 * (folds == 0), folds, [0.3, 1])
    assert_array_equal(after[folds == 0], before[folds == 0])
    assert (after[folds != 0] != before[folds != 0]).any()


def test_threads_do_not_change_a_bit():
    arguments = (np.c_[A, B, C], Y, ROW % 7, [0.5, 1])
    assert_array_equal(
        loess.held_out_predictions(*arguments, threads=1),
        loess.held_out_predictions(*arguments, threads=4),
    )


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"x": [1, np.nan, 3]}, "x has missing"),
        ({"y": [1, 2, np.inf]}, "y has missing"),
        ({"y": [1, 2]}, "each of the 3 rows"),
        ({"folds": [0, 1]}, "one label for each"),
        ({"folds": ["a", "a", "a"]}, "two different labels"),
        ({"spans": [0]}, "above 0 and at most 1"),
        ({"spans": [1.5]}, "above 0 and at most 1"),
        ({"x": [], "y": [], "folds": []}, "no rows"),
    ],
)
def test_bad_arguments_are_named(change, message):
    arguments = {"x": [1, 2, 3], "y": [1, 2, 3], "folds": [0, 1, 1], "spans": [1]} | change
    with pytest.raises(ValueError, match=message):
        loess.held_out_predictions(**arguments)
