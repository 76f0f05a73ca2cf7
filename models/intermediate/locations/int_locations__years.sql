{% set series = 'pathogen, location, system, is_monthly' %}

with figures as (
    select
        pathogen,
        location,
        system,
        measure,
        value,
        false as is_monthly,
        week_start as period_start,
        week_start + 7 as next_start
    from {{ ref('int_surveillance__weekly') }}
    where not is_unfinished
    union all
    select
        pathogen,
        location,
        system,
        measure,
        value,
        true as is_monthly,
        month_start as period_start,
        last_day(month_start) + 1 as next_start
    from {{ ref('int_surveillance__series') }}
    where age_group is null and month_start is not null and not is_unfinished
),

known as (
    select
        figures.*,
        figures.pathogen = lower(seasons.pathogen) as is_main_pathogen,
        {{ season_of('figures.period_start', 'locations.default_start_week') }} as season,
        list_contains(rules.pandemic_seasons, season) as is_pandemic,
        rules.min_cases,
        rules.min_reported_weeks
    from figures
    inner join {{ ref('int_locations__places') }} as locations
        on figures.location = locations.location
    cross join {{ source('settings', 'seasonality') }} as seasons
    cross join {{ source('settings', 'surveillance') }} as rules
    cross join {{ source('settings', 'outlook') }} as outlook
    where
        {{ is_listed('figures.pathogen') }}
        and (figures.next_start > outlook.as_of) is not true
        and season between coalesce(seasons.first_season, 0) and coalesce(seasons.last_season, 9999)
),

-- There are no seasons yet, so years count from the series' first case.
numbered as (
    select
        *,
        min(period_start) filter (where value > 0 and not is_pandemic) over whole as first_day,
        max(next_start) over whole as last_day,
        floor((period_start + 3 - first_day) / 365.25)::integer as year_number
    from known
    window whole as (partition by {{ series }})
),

years as (
    select
        {{ series }},
        is_main_pathogen,
        year_number,
        first_day + (365.25 * (year_number + 1))::integer as known_from,
        {{ exact_sum('value') }} as total
    from numbered
    where year_number >= 0
    group by {{ series }}, is_main_pathogen, year_number, first_day, last_day
    having
        last_day >= known_from - 4
        and not bool_or(is_pandemic)
        and total > 0
        and (total >= min(min_cases) or min(measure) != 'count')
        and sum(next_start - period_start) >= 7 * min(min_reported_weeks)
    -- Another virus decides only where the main one cannot.
    qualify is_main_pathogen = max(is_main_pathogen) over (partition by location)
),

shares as (
    select
        years.*,
        if(
            years.is_monthly,
            month(numbered.period_start),
            least({{ week_number('numbered.period_start') }}, 52)
        ) as period,
        100 * numbered.value / years.total * if(years.is_monthly, 12 / 52, 1) as annual_pct
    from years
    inner join numbered on {{ same_series('years', 'numbered', ['is_monthly', 'year_number']) }}
)

select
    years.pathogen,
    years.location,
    years.system,
    years.is_monthly,
    years.known_from,
    weeks.week::integer as week,
    -- As in the seasons themselves, a quiet time often goes unreported.
    coalesce({{ exact_avg('shares.annual_pct') }}, 0) as annual_pct
from years
cross join generate_series(1, 52) as weeks (week)
left join shares
    on
        {{ same_series('years', 'shares', ['is_monthly', 'year_number']) }}
        and shares.period = if(years.is_monthly, {{ season_start_month('weeks.week') }}, weeks.week)
group by all
