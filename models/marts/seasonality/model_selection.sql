select
    variant,
    step::integer as step,
    predictors,
    is_centred,
    lag_days::integer as lag_days,
    span,
    cv_error,
    coalesce(model = 'final', false) as is_selected,
    coalesce(model = 'secondary', false) as is_secondary,
    flat_error,
    test_season::integer as test_season,
    training_series_seasons::integer as training_series_seasons,
    training_location_seasons::integer as training_location_seasons,
    is_approximate
from {{ ref('int_seasonality__weather_model') }}
where part = 'candidates' and variant != 'backtest'
order by variant, step, predictors, lag_days
