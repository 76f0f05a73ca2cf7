import numpy as np
import pandas as pd
import pytest
from pandas.testing import assert_frame_equal
from pydantic import ValidationError

from epitide.jobs import thread_map
from epitide.seasonality import _screening, loess
from epitide.seasonality.selection import VARIABLE_UNITS, Candidate
from epitide.seasonality.weather_model import fit_weather_models
from epitide.settings.seasonality import SeasonalitySettings
from tests.seasonality import loess_reference

SETTINGS = SeasonalitySettings(lags_days=[0, 7], spans=[0.5, 1])
COLUMNS = [Candidate((name,), form, 0).columns[0] for name in VARIABLE_UNITS for form in (0, 1)]


@pytest.fixture
def features():
    """Three locations over 2015-2018, with independent temperature, humidity and wind."""
    rng = np.random.default_rng(5)
    keys = {"location": list("ABC"), "season": range(2015, 2019), "week": range(20)}
    keys["lag_days"] = SETTINGS.lags_days
    rows = pd.MultiIndex.from_product(keys.values(), names=keys).to_frame(index=False)
    rows["week_start"] = pd.to_datetime(rows["season"].astype(str), format="%Y")
    rows["week_start"] += pd.to_timedelta(7 * rows["week"], "D")
    for column in COLUMNS:
        is_known = column.startswith(("temp", "rh", "wind"))
        rows[column] = rng.normal(size=len(rows)) if is_known else np.nan
    return rows


def make_panel(features, response=lambda rows: np.exp(-rows["temp_centred_c"] / 2)):
    """A series for each location, and a second one, selected by clinicians, for A."""
    lagged = features[features["lag_days"] == 7]
    counts = lagged[["location", "week_start"]].assign(annual_pct=response(lagged))
    panel = features.merge(counts).assign(system="sentinel", is_clinician_selected=False)
    second = panel[panel["location"] == "A"].assign(system="other", is_clinician_selected=True)
    return pd.concat([panel, second.assign(annual_pct=second["annual_pct"] + 0.1)])


def fit(panel, features, seasons=(2018,), **options):
    return fit_weather_models(panel, features, seasons, SETTINGS, **options)


def note(parts, topic):
    return parts["notes"].set_index("topic").loc[topic]


def test_the_error_holds_out_all_systems_of_a_location_season_together(features):
    panel = make_panel(features)
    final = fit(panel, features)["candidates"].query("variant == 'main' and model == 'final'")

    rows = panel.query("season < 2018 and lag_days == 7")
    x, y = rows[["temp_centred_c"]].to_numpy(), rows["annual_pct"].to_numpy()
    folds = rows.groupby(["location", "season"]).ngroup().to_numpy()
    predictions = loess_reference.held_out_predictions(x, y, folds, SETTINGS.spans)
    errors = np.square(predictions - y[:, None]).sum(axis=0) / 12
    assert final[["predictors", "lag_days"]].to_numpy().tolist() == [["temp_centred", 7]]
    assert final["cv_error"].item() == pytest.approx(errors.min())
    assert final["span"].item() == SETTINGS.spans[errors.argmin()]


def test_the_sensitivity_analysis_leaves_out_the_flagged_series(features):
    candidates = fit(make_panel(features), features)["candidates"]
    trained_on = candidates.groupby("variant")["training_series_seasons"].max()
    assert trained_on.to_dict() == {"main": 12, "sensitivity": 9}


def test_counts_from_a_test_season_on_change_nothing_predicted_for_it(features):
    panel = make_panel(features)
    changed = panel.assign(
        annual_pct=panel["annual_pct"].mask(panel["season"] >= 2017, 9 * panel["week"])
    )
    before, after = (fit(rows, features, [2017, 2018])["weeks"] for rows in (panel, changed))
    backtests = [weeks.query("test_season == 2017") for weeks in (before, after)]
    assert set(backtests[0]["week_start"].dt.year) == {2017}
    assert_frame_equal(*(weeks.reset_index(drop=True) for weeks in backtests), check_exact=True)
    assert before["fitted_pct"][0] != after["fitted_pct"][0]


def test_neither_row_order_nor_threads_change_a_result(features):
    panel = make_panel(features)
    shuffled = fit(
        panel.sample(frac=1, random_state=1),
        features.sample(frac=1, random_state=2),
        job_map=lambda function, items: thread_map(function, items, threads=3),
    )
    for part, frame in fit(panel, features).items():
        assert_frame_equal(shuffled[part], frame, check_exact=True)


def test_a_variable_that_many_seasons_lack_is_skipped_with_a_warning(features):
    features.loc[features["location"] == "B", ["wind_m_s", "wind_centred_m_s"]] = np.nan
    parts = fit(make_panel(features), features)
    main = parts["candidates"].query("variant == 'main'")
    assert not main["predictors"].str.contains("wind").any()
    assert set(main["training_series_seasons"]) == {12}
    assert "wind (in 75%)" in note(parts, "variables_skipped")["note"]
    assert note(parts, "variables_skipped")["is_warning"]


def test_a_season_that_lacks_a_common_variable_is_left_out_for_every_candidate(features):
    features.loc[features.eval("location == 'B' and season == 2016 and week < 5"), "rh_pct"] = None
    parts = fit(make_panel(features), features)
    assert set(parts["candidates"].query("variant == 'main'")["training_series_seasons"]) == {11}
    assert parts["left_out"][["location", "season"]].to_numpy().tolist() == [["B", 2016]]


def test_weather_beyond_the_training_range_is_predicted_and_flagged(features):
    panel = make_panel(features)
    features["temp_centred_c"] = np.where(features["week"] == 3, -9.0, 0.0)
    weeks = fit(panel, features)["weeks"].query("model == 'final'")
    assert (weeks["is_extrapolated"] == (weeks["week_start"].dt.day_of_year == 22)).all()
    assert np.isfinite(weeks["fitted_pct"]).all()


def test_a_surface_of_three_predictors_follows_the_response(features):
    def response(temp, rh, wind):
        return 10 + 2 * temp - rh + 0.5 * wind

    columns = ["temp_centred_c", "rh_centred_pct", "wind_centred_m_s"]
    panel = make_panel(features, lambda rows: response(*(rows[name] for name in columns)))
    surface = fit(panel, features)["surface"].query("variant == 'sensitivity' and model == 'final'")
    assert set(surface["z_predictor"]) == {"wind_centred"}
    expected = response(surface["x_value"], surface["y_value"], surface["z_value"])
    np.testing.assert_allclose(surface["fitted_pct"], expected, atol=1e-6)
    # Each of the 180 rows is near at most nine nodes, and fewer at the edges.
    assert 8 * 180 < surface["nearby_rows"].sum() <= 9 * 180


def test_the_fit_is_kept_at_exactly_the_weather_that_was_trained_on(features):
    panel = make_panel(features)
    seen = fit(panel, features)["seen"].query("variant == 'main' and model == 'final'")
    weather = features.query("season < 2018 and lag_days == 7")["temp_centred_c"]
    assert sorted(seen["x_value"]) == sorted(weather)


def test_a_held_out_location_is_fitted_on_neither_its_own_counts_nor_its_relatives(features):
    panel = make_panel(features)
    relatives = pd.DataFrame({"location": list("AABBC"), "relative": list("ABBAC")})
    parts = fit(panel, features, relatives=relatives)
    span = parts["candidates"].query("variant == 'main' and model == 'final'")["span"].item()
    for location, others in {"A": ["C"], "C": ["A", "B"]}.items():
        rows = panel[panel["location"].isin(others)].query("season < 2018 and lag_days == 7")
        weather = features.query(f"location == '{location}' and lag_days == 7")
        expected = loess.predict(
            rows["temp_centred_c"], rows["annual_pct"], weather["temp_centred_c"], span
        )
        held_out = parts["weeks"].query(f"model == 'held_out' and location == '{location}'")
        np.testing.assert_allclose(held_out["fitted_pct"], expected)


def test_a_location_whose_relatives_hold_all_the_counts_is_not_tested(features):
    relatives = pd.DataFrame({"location": list("AAA"), "relative": list("ABC")})
    weeks = fit(make_panel(features), features, relatives=relatives)["weeks"]
    assert set(weeks["model"]) == {"final", "secondary"}


def test_too_few_seasons_give_a_warning_and_empty_frames_of_the_usual_types(features):
    panel = make_panel(features)
    parts = fit(panel[panel["location"] == "A"], features, [2016, 2017])
    assert "needs 3 location-seasons before 2017" in note(parts, "main_skipped")["note"]
    assert note(parts, "main_skipped")["note"].endswith("and has 2.")
    usual = fit(panel, features)
    for part in ("candidates", "weeks", "surface"):
        assert_frame_equal(parts[part], usual[part].iloc[:0])


@pytest.mark.parametrize(
    "values",
    [
        {"first_season": 2018, "last_season": 2010},
        {"last_season": 18},
        {"spans": [0.5, 2]},
        {"lags_days": [-7]},
        {"lags_days": []},
        {"pathogen": " "},
    ],
)
def test_impossible_settings_are_refused(values):
    with pytest.raises(ValidationError):
        SeasonalitySettings(**values)


@pytest.mark.parametrize("seed", range(3))
def test_screening_chooses_what_the_exact_search_does_and_marks_its_errors(features, seed):
    noise = np.random.default_rng(seed).gamma(9, 1 / 9, len(features) // 2)
    panel = make_panel(
        features, lambda rows: noise * np.exp(rows["rh_pct"] / 9 - rows["temp_centred_c"] / 2)
    )
    screening = SETTINGS.model_copy(update={"exact_up_to_rows": 0})
    exact, screened = (
        fit_weather_models(panel, features, (2018,), each)["candidates"]
        for each in (SETTINGS, screening)
    )
    assert not exact["is_approximate"].any() and screened["is_approximate"].any()
    assert_frame_equal(screened.dropna(subset="model"), exact.dropna(subset="model"))
    is_exact = ~screened["is_approximate"]
    assert_frame_equal(screened[is_exact], exact[is_exact])


@pytest.mark.parametrize("predictors", [1, 2, 3])
def test_screened_errors_of_many_rows_are_within_the_tolerance(predictors):
    rng = np.random.default_rng(predictors)
    x, folds, spans = rng.normal(size=(15_600, predictors)), np.arange(15_600) // 52, [0.1, 0.6]
    y = rng.gamma(2, np.exp(-x.sum(axis=1) / 3))
    exact, screened = (
        np.square(predict(x, y, folds, spans) - y[:, None]).sum(axis=0)
        for predict in (loess.held_out_predictions, _screening.screened_predictions)
    )
    assert screened == pytest.approx(exact, rel=_screening.TOLERANCE)
