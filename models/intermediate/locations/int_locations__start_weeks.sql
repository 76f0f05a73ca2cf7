with recursive

yearly_levels as (
    {{ boundary_levels(
        ref('int_locations__years'), 'pathogen, location, system, is_monthly, known_from'
    ) }}
),

-- The mean of all the years that were known on each date.
levels as (
    select distinct
        location,
        known_from,
        start_week,
        dense_rank() over (partition by location order by known_from) as step,
        {{ exact_avg('near_pct', 'so_far') }} as near_pct,
        {{ exact_avg('wide_pct', 'so_far') }} as wide_pct
    from yearly_levels
    window so_far as (partition by location, start_week order by known_from)
),

judged as materialized (
    select
        *,
        first(start_week) over by_quiet as quietest_week,
        {{ cuts_epidemic('near_pct', 'first(near_pct) over by_quiet') }} as is_cut
    from levels
    window by_quiet as (partition by location, step order by wide_pct, start_week)
),

-- A week stays until the years so far show that it cuts the epidemic.
choices (location, step, start_week, known_from) as (
    select
        location,
        0 as step,
        default_start_week as start_week,
        null::date as known_from
    from {{ ref('int_locations__places') }}
    union all
    select
        choices.location,
        judged.step::integer as step,
        if(judged.is_cut, judged.quietest_week, choices.start_week) as start_week,
        if(judged.is_cut, judged.known_from, choices.known_from) as known_from
    from choices
    inner join judged
        on
            choices.location = judged.location
            and choices.step + 1 = judged.step
            and choices.start_week = judged.start_week
)

select
    location,
    start_week,
    known_from
from choices
where step > 0
qualify step = max(step) over (partition by location)
