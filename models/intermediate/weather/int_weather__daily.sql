with

settings as (select * from {{ source('settings', 'weather') }}),

means as (select * from {{ ref('int_weather__station_means') }}),

calendar as (
    select
        location,
        unnest(generate_series(min(date), max(date), interval 1 day))::date as date
    from means
    group by location
),

readings as (
    select
        location,
        date,
        variable,
        value
    from means
    unpivot (value for variable in ({{ weather_variables() | join(', ') }}))
),

steps as (
    select
        *,
        lead(date) over in_order - date as days_to_next,
        lead(value) over in_order as next_value
    from readings
    window in_order as (partition by location, variable order by date)
),

gap_days as (
    select
        steps.*,
        unnest(range(1, steps.days_to_next))::integer as days_in
    from steps
    cross join settings
    where steps.days_to_next between 2 and settings.max_gap_days + 1
),

fills as (
    select
        {% for variable in weather_variables() -%}
            max(value + (next_value - value) * days_in / days_to_next)
            filter (variable = '{{ variable }}') as {{ variable }},
        {% endfor -%}
        location,
        date + days_in as filled_date
    from gap_days
    group by location, filled_date
)

select
    locations.location,
    calendar.date,
    {% for variable in weather_variables() -%}
        coalesce(means.{{ variable }}, fills.{{ variable }}) as {{ variable }},
    {% endfor -%}
    coalesce(means.station_count, 0) as station_count,
    fills.location is not null as is_interpolated,
    means.source
from calendar
inner join {{ ref('int_locations__places') }} as locations
    on calendar.location = locations.weather_location
left join means on calendar.location = means.location and calendar.date = means.date
left join fills on calendar.location = fills.location and calendar.date = fills.filled_date
