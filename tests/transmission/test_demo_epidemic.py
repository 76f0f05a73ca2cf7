"""The demo's simulated epidemic, against the truth behind it."""

import json


def test_the_demo_converges_on_its_true_amplitude_and_effects(demo_workspace, demo_warehouse):
    truth = json.loads((demo_workspace.root / "truth.json").read_text())["transmission"]
    lower, upper, r_hat, is_identified = demo_warehouse.sql("""
        select lower_95, upper_95, r_hat, is_amplitude_identified
        from marts.transmission_seasonality
        where scenario = 'main' and model = 'pooled' and quantity = 'amplitude'
    """).fetchall()[0]
    assert 0.1 < lower < truth["amplitude"] < upper < 0.4
    assert r_hat < 1.02
    assert is_identified
    assert (
        demo_warehouse.sql("from marts.transmission_fits where not is_converged").fetchall() == []
    )

    effects = demo_warehouse.sql("""
        select effect, median from marts.transmission_effects
        where scenario = 'main' and model = 'sharma' and kind = 'intervention'
    """).fetchall()
    assert len(effects) == len(truth["reductions"])
    for name, median in effects:
        assert abs(median - truth["reductions"][name]) < 0.06, name


def test_without_a_season_the_random_walk_has_to_move_further(demo_warehouse):
    walks = dict(
        demo_warehouse.sql("""
            select scenario, mean from marts.transmission_seasonality
            where quantity = 'walk_mean_square'
        """).fetchall()
    )
    assert walks["non_seasonal"] > 3 * walks["main"]
