with weeks as (
    select
        *,
        min(week_start) over series as first_week_start,
        max(week_start) over series as last_week_start,
        greatest(
            max(week_start) over (partition by pathogen),
            max(week_start) filter (where is_main_pathogen) over ()
        ) as newest_week_start
    from {{ ref('int_surveillance__reported') }}
    window series as (partition by pathogen, location, system)
),

last_years as (
    select
        pathogen,
        location,
        system,
        measure,
        first_week_start,
        last_week_start,
        max(newest_week_start) as newest_week,
        arg_max(source, week_start) as source,
        ((newest_week - last_week_start + 1) // 7)::integer as weeks_behind,
        {{ exact_sum('value') }} as last_year_total,
        -- The weeks that were due: those reported a year before, and those with no year before.
        count(*) filter (where week_start + 364 <= newest_week_start + 1)
        + least(weeks_behind, greatest(51 - (last_week_start - first_week_start) // 7, 0))
            as missed_weeks
    from weeks
    where week_start > last_week_start - 364
    group by pathogen, location, system, measure, first_week_start, last_week_start
)

select
    last_years.pathogen,
    last_years.location,
    last_years.system,
    last_years.source,
    last_years.first_week_start,
    last_years.last_week_start,
    last_years.weeks_behind,
    last_years.missed_weeks::integer as missed_weeks,
    coalesce(
        last_years.missed_weeks >= rules.stale_after_weeks
        and last_years.last_year_total > 0
        and (last_years.measure != 'count' or last_years.last_year_total >= rules.min_cases)
        -- A study of past seasons does not depend on the latest reports.
        and (study.last_season is null or study.last_season >= year(last_years.newest_week) - 1),
        false
    ) as is_stale
from last_years
cross join {{ source('settings', 'surveillance') }} as rules
cross join {{ source('settings', 'seasonality') }} as study
order by last_years.pathogen, last_years.location, last_years.system
