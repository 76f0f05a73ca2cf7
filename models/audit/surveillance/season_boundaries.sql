with weekly as (
    select
        weeks.pathogen,
        weeks.location,
        case when weeks.age_group is not null then 3 when weeks.measure != 'count' then 2 else 1 end
            as preference,
        least({{ week_number('weeks.week_start') }}, 52) as week,
        100 * weeks.value / seasons.total as annual_pct
    from {{ ref('int_surveillance__filled') }} as weeks
    inner join {{ ref('int_surveillance__inclusion') }} as seasons
        on {{ same_series('weeks', 'seasons', ['season']) }}
    cross join {{ source('settings', 'surveillance') }} as rules
    -- Seasons with a hole count too: a misplaced boundary is one cause of holes.
    where
        seasons.is_complete
        and not seasons.is_pandemic
        and coalesce(seasons.cases >= rules.min_cases, true)
        and seasons.total > 0
        and seasons.reported_weeks >= rules.min_reported_weeks
        and weeks.status != 'unfinished'
),

monthly as (
    select
        months.pathogen,
        months.location,
        4 as preference,
        weeks.week,
        months.annual_pct * 12 / 52 as annual_pct
    from {{ ref('int_surveillance__months') }} as months
    inner join generate_series(1, 52) as weeks (week)
        on month(months.month_start) = {{ season_start_month('weeks.week') }}
    where months.is_included and not months.is_pandemic
),

-- Each location is judged by the best kind of series that it has.
usual_weeks as (
    select
        pathogen,
        location,
        week,
        {{ exact_avg('annual_pct') }} as annual_pct
    from (
        select * from weekly
        union all
        select * from monthly
    ) as every_kind
    group by pathogen, location, preference, week
    qualify preference = min(preference) over (partition by pathogen, location)
),

levels as (
    {{ boundary_levels('usual_weeks', 'pathogen, location') }}
),

summarised as (
    select
        levels.pathogen,
        levels.location,
        locations.season_start_week,
        max(levels.near_pct) filter (where levels.start_week = locations.season_start_week)
            as boundary_pct,
        first(levels.start_week order by levels.wide_pct, levels.start_week)::integer
            as quietest_week,
        first(levels.near_pct order by levels.wide_pct, levels.start_week) as quietest_pct
    from levels
    inner join {{ ref('locations') }} as locations on levels.location = locations.location
    group by levels.pathogen, levels.location, locations.season_start_week
)

select
    pathogen,
    location,
    season_start_week,
    boundary_pct,
    quietest_week,
    quietest_pct,
    {{ cuts_epidemic('boundary_pct', 'quietest_pct') }} as is_epidemic_cut
from summarised
order by pathogen, location
