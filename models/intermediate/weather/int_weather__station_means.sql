with

reports as (
    select
        * exclude (rh_pct),
        case when rh_pct > 100 then 100 else rh_pct end as reported_rh_pct,
        {{ relative_humidity('temp_c', 'dewpoint_c') }} as derived_rh_pct
    from {{ ref('int_weather__station_days') }}
),

-- Humidity is not linear in temperature, so it is worked out for each station before averaging.
completed as (
    select
        * exclude (dewpoint_c),
        coalesce(dewpoint_c, {{ dew_point('temp_c', 'reported_rh_pct') }}) as dewpoint_c,
        coalesce(
            reported_rh_pct, case when derived_rh_pct > 100 then 100 else derived_rh_pct end
        ) as rh_pct
    from reports
),

with_absolute_humidity as (
    select
        *,
        {{ absolute_humidity('temp_c', 'rh_pct') }} as ah_g_m3
    from completed
)

select
    location,
    date,
    source,
    {% for variable in weather_variables() -%}
        {{ exact_avg(variable) }} as {{ variable }},
    {% endfor -%}
    count(temp_c)::integer as station_count
from with_absolute_humidity
group by location, date, source
