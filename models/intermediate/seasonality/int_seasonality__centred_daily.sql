{{ config(tags=['temporary']) }}

with

days as (
    select
        daily.*,
        locations.season_start_week,
        {{ season_of(start_of_week('daily.date', "'iso'"), 'locations.season_start_week') }}
            as season
    from {{ ref('int_weather__daily') }} as daily
    inner join {{ ref('locations') }} as locations on daily.location = locations.location
),

-- The mean of a part of the year is biased, so only a season with most of its days has one.
own_means as (
    select
        settings.min_season_coverage * (
            {{ season_start('days.season + 1', 'days.season_start_week', "'iso'") }}
            - {{ season_start('days.season', 'days.season_start_week', "'iso'") }}
        ) as days_needed,
        {% for variable in weather_variables() -%}
            case
                when count(days.{{ variable }}) >= days_needed
                    then {{ exact_avg('days.' ~ variable) }}
            end as {{ variable }},
        {% endfor %}
        days.location,
        days.season
    from days
    cross join {{ source('settings', 'weather') }} as settings
    group by days.location, days.season, days.season_start_week, settings.min_season_coverage
),

-- Other seasons borrow from earlier ones. Only the start of a record has to look ahead.
means as (
    select
        {% for variable in weather_variables() -%}
            coalesce(
                {{ variable }},
                {{ exact_avg(variable, '(partition by location order by season)') }},
                lead({{ variable }}) over (partition by location order by season)
            ) as {{ variable }},
        {% endfor %}
        location,
        season
    from own_means
)

select
    days.location,
    days.date,
    {% for variable in weather_variables() -%}
        days.{{ variable }},
        days.{{ variable }} - means.{{ variable }} as {{ centred(variable) }},
    {% endfor %}
    days.season
from days
inner join means on days.location = means.location and days.season = means.season
