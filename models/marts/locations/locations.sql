with nearest_with_counts as (
    select
        places.*,
        chosen.location as chosen_for,
        chosen.start_week,
        chosen.known_from
    from {{ ref('int_locations__places') }} as places
    left join {{ ref('int_locations__start_weeks') }} as chosen
        on list_contains(places.lineage, chosen.location)
    qualify row_number() over (
        partition by places.location order by list_position(places.lineage, chosen.location)
    ) = 1
),

reasoned as (
    select
        *,
        case
            when is_week_given then 'given'
            when latitude between 34.5 and 72 and longitude between -25 and 45 then 'europe'
            when known_from is null then 'default'
            when chosen_for = location then 'counts'
            else 'parent'
        end as start_week_reason,
        start_week_reason in ('counts', 'parent') as is_chosen
    from nearest_with_counts
)

select
    location,
    name,
    parent,
    latitude,
    longitude,
    if(is_chosen, start_week, default_start_week) as season_start_week,
    weather_location,
    start_week_reason,
    if(is_chosen, known_from, null) as start_week_known_from
from reasoned
