with figures as (
    select
        pathogen,
        location,
        system,
        measure,
        week_start,
        week_system,
        value,
        tests,
        is_suppressed,
        is_unfinished,
        source,
        published_system
    from {{ ref('int_surveillance__weekly') }}
    where {{ is_listed('pathogen') }}
    union all by name
    select
        pathogen,
        location,
        system,
        measure,
        month_start,
        value,
        tests,
        is_suppressed,
        is_unfinished,
        source,
        published_system
    from {{ ref('int_surveillance__series') }}
    where age_group is null and month_start is not null and {{ is_listed('pathogen') }}
    union all by name
    select * exclude (age_groups) from {{ ref('int_surveillance__age_bands') }}
),

placed as (
    select
        figures.* exclude (value, is_suppressed),
        figures.pathogen = lower(settings.pathogen) as is_main_pathogen,
        locations.season_start_week,
        coalesce(
            {{ season_of('figures.week_start', 'locations.season_start_week') }},
            year(figures.month_start) - (
                month(figures.month_start) < {{ season_start_month('locations.season_start_week') }}
            )::integer
        )::integer as season,
        coalesce(figures.week_start, figures.month_start) as period_start,
        coalesce(figures.week_start + 6, last_day(figures.month_start)) as period_end,
        if(figures.is_unfinished, null, figures.value) as value,
        if(figures.is_unfinished, figures.value, null) as partial_value,
        figures.is_suppressed and not figures.is_unfinished as is_suppressed
    from figures
    inner join {{ ref('locations') }} as locations on figures.location = locations.location
    cross join {{ source('settings', 'seasonality') }} as settings
),

{% set series = 'partition by pathogen, location, system, week_start is null' %}
neighbours as (
    select
        placed.*,
        last_value(value ignore nulls) over forwards as value_before,
        last_value(value ignore nulls) over backwards as value_after,
        min(period_end) filter (where value is not null) over backwards as end_of_after,
        -- A percentage or a rate does not show how many cases lie behind it.
        if(
            measure = 'count',
            2 * rules.false_zero_min_cases,
            nullif(max(value) over ({{ series }} order by period_start), 0)
            * rules.hole_level_pct / 100
        ) as high_value
    from placed
    cross join {{ source('settings', 'surveillance') }} as rules
    window
        forwards as ({{ series }}, season order by period_start),
        backwards as ({{ series }}, season order by period_start desc)
)

select
    pathogen,
    location,
    system,
    is_main_pathogen,
    age_group,
    measure,
    season,
    season_start_week,
    week_start,
    month_start,
    week_system,
    value,
    partial_value,
    tests,
    is_suppressed,
    is_unfinished,
    source,
    published_system,
    case
        when not is_suppressed then null
        when value_before >= 2.5 * high_value then period_end + 1
        when value_after >= 2.5 * high_value then end_of_after + 1
        when value_before >= high_value and value_after >= high_value then end_of_after + 1
    end as known_not_small_on
from neighbours
