{%- set names = {'precip_mm': 'precip_mm_per_day'} -%}

with

settings as (select * from {{ source('settings', 'weather') }}),

surveillance_weeks as (
    select distinct
        location,
        week_system
    from {{ ref('int_surveillance__reported') }}
    where is_main_pathogen
),

days as (
    select
        daily.*,
        coalesce(surveillance_weeks.week_system, 'iso') as week_system,
        daily.date - case surveillance_weeks.week_system
            when 'mmwr' then dayofweek(daily.date)
            else isodow(daily.date) - 1
        end::integer as week_start
    from {{ ref('int_weather__daily') }} as daily
    left join surveillance_weeks on daily.location = surveillance_weeks.location
)

select
    days.location,
    days.week_start,
    days.week_system,
    {% for variable in weather_variables() -%}
        {{ weekly_mean('days.' ~ variable, 'settings') }} as {{ names.get(variable, variable) }},
    {% endfor -%}
    count(days.temp_c)::integer as day_count,
    count(*) filter (days.is_interpolated)::integer as interpolated_day_count,
    max(days.station_count) as station_count,
    string_agg(distinct days.source, ', ' order by days.source) as sources,
    locations.weather_location
from days
inner join {{ ref('int_locations__places') }} as locations on days.location = locations.location
cross join settings
group by
    days.location,
    days.week_start,
    days.week_system,
    locations.weather_location,
    settings.min_days_per_week
