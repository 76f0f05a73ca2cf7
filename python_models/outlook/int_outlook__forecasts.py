from typing import Any

from epitide.outlook.forecast import forecast_onsets
from epitide.settings.surveillance import SurveillanceSettings
from epitide.warehouse.model_support import cache_dir, job_map, read_seed, read_settings


def model(dbt: Any, session: Any) -> Any:
    settings = dbt.source("settings", "surveillance")
    doubted = dbt.ref("int_outlook__doubted_zeros").df()
    return forecast_onsets(
        dbt.ref("int_outlook__seasons").df(),
        dbt.ref("int_outlook__weeks").df(),
        dbt.ref("int_outlook__requests").df().merge(doubted, how="left"),
        read_settings(settings, SurveillanceSettings),
        read_seed(settings),
        job_map("Forecasting onsets"),
        cache_dir("onsets"),
    )
