with reported as (
    select * from {{ ref('int_surveillance__reported') }}
    where value is not null or is_suppressed
),

-- Another virus never moves the main one's date, but is stale if it lags far behind it.
newest as (
    select
        reported.pathogen,
        greatest(
            max(reported.week_start),
            max(max(reported.week_start) filter (where reported.is_main_pathogen)) over ()
        ) + 7 as next_day
    from reported
    inner join {{ ref('int_locations__places') }} as places on reported.location = places.location
    cross join {{ source('settings', 'seasonality') }} as settings
    -- A start week that was chosen from one place's counts does not prolong last_season for all.
    where
        settings.last_season is null
        or settings.last_season >= greatest(
            reported.season, {{ season_of('reported.week_start', 'places.default_start_week') }}
        )
    group by reported.pathogen
),

series as (
    select
        reported.pathogen,
        reported.location,
        reported.system,
        reported.is_main_pathogen,
        reported.age_group,
        reported.measure,
        reported.season_start_week,
        coalesce(settings.as_of, newest.next_day) as outlook_date,
        settings.as_of is not null as is_replay,
        -- Data that stop on a season's last day describe that season, not the next.
        coalesce(settings.as_of, newest.next_day - 1) as current_day,
        settings.current_within_weeks,
        min(reported.week_system) as week_system,
        min(reported.season) as first_season,
        max(reported.week_start) filter (
            where reported.week_start + 7 <= coalesce(settings.as_of, newest.next_day)
            and {{ is_usable('reported', 'coalesce(settings.as_of, newest.next_day)') }}
        ) as latest_week_start,
        count(*) filter (
            where reported.week_start + 7 <= coalesce(settings.as_of, newest.next_day)
            and (reported.value > 0 or reported.is_suppressed)
        ) > 0 as has_cases
    from reported
    left join newest on reported.pathogen = newest.pathogen
    cross join {{ source('settings', 'outlook') }} as settings
    where outlook_date is not null
    group by all
),

shortened as (
    select
        series.* exclude (latest_week_start),
        series.latest_week_start as reported_week_start,
        (
            select max(reported.week_start) from reported
            where
                {{ same_series('series', 'reported') }}
                and {{ is_usable('reported', 'series.outlook_date') }}
                and reported.week_start <= series.latest_week_start
                - if(released.corrected_from is null, 7 * settings.leave_out_weeks, 0)
        ) as latest_week_start
    from series
    left join {{ ref('int_forecast__series') }} as released
        on {{ same_series('series', 'released') }}
    cross join {{ source('settings', 'forecast') }} as settings
)

select
    pathogen,
    location,
    system,
    is_main_pathogen,
    age_group,
    measure,
    week_system,
    season_start_week,
    outlook_date as as_of,
    is_replay,
    first_season,
    {{ season_of(start_of_week('current_day', 'week_system'), 'season_start_week') }}
        as current_season,
    latest_week_start,
    reported_week_start,
    has_cases,
    ((as_of - reported_week_start) // 7 - 1)::integer as weeks_stale,
    weeks_stale > current_within_weeks as is_stale
from shortened
