"""The whole study, on the simulated demo and on real European data."""

import json

import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose

from epitide.findings.seasonality import findings
from epitide.seasonality import loess
from epitide.seasonality.selection import Candidate

OWN_SKILL = "from marts.onset_skill where lead_weeks is null and method != 'outlook'"


@pytest.fixture(scope="module")
def truth(demo_workspace):
    return json.loads((demo_workspace.root / "truth.json").read_text())["seasonality"]


def test_the_selection_recovers_the_simulated_predictors_and_lag(demo_warehouse, truth):
    chosen = demo_warehouse.sql(
        "select variant, predictors, lag_days from marts.model_selection where is_selected"
    ).fetchall()
    expected = (truth["predictors"], truth["lag_days"])
    assert sorted(chosen) == [("main", *expected), ("sensitivity", *expected)]
    # At each of three lags: twelve single variables, six pairs and two triples.
    assert len(demo_warehouse.sql("from marts.model_selection where variant = 'main'")) == 60


def test_countries_with_weather_alone_get_their_true_timing(demo_warehouse, truth):
    predicted = demo_warehouse.sql(
        """
        select location, season, sum(week_of_season * predicted_annual_pct) / 100
        from marts.predicted_activity where variant = 'main' and model = 'final' group by all
        """
    ).fetchall()
    ours, true = np.array(
        [
            (week, truth["mean_week_of_season"][location][str(season)])
            for location, season, week in predicted
            if location in truth["countries_with_weather_alone"]
        ]
    ).T
    assert len(truth["countries_with_counts"]) == 13
    assert len(ours) == 4 * 8
    assert np.abs(ours - true).mean() < 0.5 < true.std()


def test_the_surface_rises_with_cold_and_damp_and_is_masked_without_data(demo_warehouse):
    surface = demo_warehouse.sql(
        "from marts.fitted_surface where variant = 'main' and model = 'final'"
    ).df()
    assert len(surface) == 41**2
    assert surface["fitted_annual_pct"].isna().equals(surface["is_masked"])
    assert surface.query("x_value > 8 and y_value > 12")["is_masked"].all()
    assert surface.query("x_value < -8 and y_value > 10")["fitted_annual_pct"].min() > 5
    assert surface.query("x_value > 0 and y_value < 0")["fitted_annual_pct"].max() < 1


def test_the_baselines_are_medians_of_earlier_seasons_on_the_same_cases(demo_warehouse):
    onsets = demo_warehouse.sql("from marts.seasons where is_in_training").df()
    errors = []
    for case in onsets.query("season >= 2015").itertuples():
        earlier = onsets[onsets["season"] < case.season].set_index("location")
        weeks = earlier["onset_week_of_season"] - case.onset_week_of_season
        if case.location in weeks:
            errors.append(
                {
                    "pooled_median": weeks.median(),
                    "location_median": weeks[[case.location]].median(),
                }
            )
    errors = pd.DataFrame(errors)

    skill = demo_warehouse.sql(OWN_SKILL).df()
    assert skill["n"].tolist() == [len(errors)] * 3
    skill = skill.set_index("method").loc[errors.columns]
    assert_allclose(skill["mean_error_weeks"], errors.mean(), atol=1e-12)
    assert_allclose(skill["mean_abs_error_weeks"], errors.abs().mean())
    assert_allclose(skill["sd_error_weeks"], errors.std())


def test_the_findings_name_the_model_and_the_simulated_gradient(demo_warehouse):
    found = findings(demo_warehouse)
    text = " ".join(finding.text for finding in found)
    assert "mean-centred temperature and relative humidity 21 days earlier" in text
    assert "weeks later for every 10° east" in text
    assert "trust its own calendar" in text
    assert not any(finding.is_warning for finding in found)


def test_in_europe_centred_beats_raw_and_temperature_is_the_best_variable(europe_warehouse):
    errors = dict(
        europe_warehouse.sql(
            "select predictors, min(cv_error) from marts.model_selection where step = 1 group by 1"
        ).fetchall()
    )
    for variable in ("temp", "rh", "dewpoint", "ah"):
        assert errors[f"{variable}_centred"] < errors[variable]
    assert min(errors, key=errors.get) == "temp_centred"


def test_in_europe_a_locations_own_calendar_beats_the_weather(europe_warehouse):
    skill = europe_warehouse.sql(OWN_SKILL).df().set_index("method")
    errors = skill["mean_abs_error_weeks"]
    assert errors["location_median"] < min(errors["weather"], errors["pooled_median"])
    text = " ".join(finding.text for finding in findings(europe_warehouse))
    assert "trust its own calendar" in text
    assert "gaps in their weather: Iceland (2015), Ireland (2012, 2013)" in text
    assert "wind (in 0%), precip (in 0%)" in text


def test_every_european_location_with_weather_has_critical_values(europe_warehouse):
    critical = europe_warehouse.sql("from marts.critical_weather").df()
    assert len(critical) == 17
    assert critical["critical_temp_c"].between(-10, 15).all()
    assert critical["critical_rh_pct"].between(60, 100).all()


@pytest.mark.parametrize(("model", "size"), [("final", 3), ("secondary", 2)])
def test_europes_drawn_surface_is_the_fit_at_weather_that_occurred(europe_warehouse, model, size):
    role = {"final": "is_selected", "secondary": "is_secondary"}[model]
    [(predictors, lag, span)] = europe_warehouse.sql(
        f"select predictors, lag_days, span from marts.model_selection where {role}"
    ).fetchall()
    variables = tuple(predictors.replace("_centred", "").split(" + "))
    training = europe_warehouse.sql(
        """
        from intermediate.int_seasonality__panel
        anti join (from intermediate.int_seasonality__weather_model where part = 'left_out')
            using (location, system, season)
        where season < 2018
        qualify bool_and(temp_centred_c + rh_centred_pct is not null)
            over (partition by location, system, week_start)
        """
    ).df()
    training = training[training["lag_days"] == lag]
    x = training[Candidate(variables, True, lag).columns].to_numpy()
    seen = np.unique(x, axis=0)
    fitted = loess.predict(x, training["annual_pct"], seen, span, threads=1)

    cells = europe_warehouse.sql(f"from marts.activity_by_weather where model = '{model}'").df()
    assert len(variables) == size
    assert cells["weeks"].min() == 5
    assert cells["weeks"].sum() > 0.85 * len(seen)
    for cell in cells.itertuples():
        low, high = np.array([[cell.x_from, cell.y_from], [cell.x_to, cell.y_to]])
        inside = ((seen[:, :2] > low - 1e-9) & (seen[:, :2] < high + 1e-9)).all(axis=1)
        assert inside.sum() == cell.weeks
        assert cell.fitted_annual_pct == pytest.approx(fitted[inside].mean(), abs=1e-6)


def test_in_europe_places_without_counts_get_a_winter_onset_and_the_tropics_none(europe_warehouse):
    places = europe_warehouse.sql("from marts.new_place_onsets").df().set_index("location")
    with_weather = places.query("basis == 'weather'")
    assert list(with_weather.index) == ["BEL", "CHE", "ITA", "LUX", "NOR", "SRB"]
    assert with_weather["usual_onset"].str[:2].isin(["11", "12", "01"]).all()
    assert with_weather["mean_abs_error_weeks"].between(2.5, 4.5).all()
    assert places.query("zone == 'tropics'")["usual_onset"].isna().all()
    assert set(places.loc[["CHN", "KAZ"], "no_date_reason"]) == {"too_far"}


def test_in_a_left_out_location_single_seasons_onsets_are_about_four_weeks_off(europe_warehouse):
    errors = europe_warehouse.sql(
        """
        select avg(abs(predicted.onset_week_start - observed.onset_week_start) / 7)
        from intermediate.int_seasonality__predicted_timing as predicted
        join intermediate.int_seasonality__onsets as observed using (location, season)
        where model = 'held_out' group by location
        """
    ).fetchall()
    assert len(errors) == 11
    assert np.mean(errors) == pytest.approx(3.9, abs=0.05)


def test_intervals_from_the_other_locations_hold_four_real_onsets_in_five(europe_warehouse):
    cases = europe_warehouse.sql(
        "select *, abs(error_weeks) as miss from marts.new_place_backtest "
        "where method = 'best_on_others' and zone = 'north' order by miss"
    ).df()
    for basis in ("position", "weather"):
        test, shares = cases[cases["basis"] == basis], []
        for location, own in test.groupby("location"):
            shares.append((own["miss"] <= margin(test[test["location"] != location])).mean())
        assert 0.75 < np.mean(shares) < 0.9
        assert europe_warehouse.sql(
            "select margin_80_weeks from marts.new_place_skill "
            f"where (zone, basis, method) = ('north', '{basis}', 'best_on_others')"
        ).fetchall() == [(margin(test),)]


def margin(cases):
    weights = 1 / cases.groupby("location")["miss"].transform("size")
    return cases["miss"][weights.cumsum() >= 0.8 * (cases["location"].nunique() + 1) - 1e-9].min()
