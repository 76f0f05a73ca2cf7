with comparable as (
    select
        seasons.*,
        rules.level_jump_ratio,
        if(seasons.measure = 'count', rules.min_cases, 0) as least_total,
        -- A part of a season shows only how large it is at least.
        seasons.is_complete and seasons.reported_weeks >= rules.min_reported_weeks as is_whole
    from {{ ref('int_surveillance__inclusion') }} as seasons
    cross join {{ source('settings', 'surveillance') }} as rules
    where
        not seasons.is_pandemic
        and seasons.total > 0
        and (seasons.whole_total is not null or not seasons.is_complete)
),

compared as (
    select
        *,
        list_slice(list(total) filter (where is_whole) over earlier, -3, -1) as earlier_totals,
        list_min(earlier_totals) as lowest_earlier_total,
        list_max(earlier_totals) as highest_earlier_total
    from comparable
    window earlier as (
        partition by pathogen, location, system
        order by season rows between unbounded preceding and 1 preceding
    )
)

select
    pathogen,
    location,
    system,
    season,
    cases,
    if(measure = 'count', lowest_earlier_total, null) as lowest_earlier_cases,
    if(measure = 'count', highest_earlier_total, null) as highest_earlier_cases,
    total >= greatest(highest_earlier_total * level_jump_ratio, least_total)
    or (
        is_whole and lowest_earlier_total >= greatest(total * level_jump_ratio, least_total)
    ) as is_jump,
    measure,
    total,
    lowest_earlier_total,
    highest_earlier_total
from compared
where highest_earlier_total is not null
order by pathogen, location, system, season
