{{ config(tags=['temporary']) }}

with

answers as (
    select
        replicate,
        quantity,
        value,
        case quantity
            when 'sari_episodes' then detail in ('other_hospital', 'sentinel_hospital')
            else detail not in ('none', 'informal')
        end as is_attended
    from {{ ref('int_burden__bootstrap') }}
    where quantity in ('sari_episodes', 'ili_episodes', 'admitted_share', 'consulted_share')
),

pooled as (
    select
        replicate,
        quantity,
        case
            when ends_with(quantity, '_share') then max(value)
            else {{ exact_sum('if(is_attended, value, 0)') }} / nullif({{ exact_sum('value') }}, 0)
        end as attended_share
    from answers
    group by replicate, quantity
),

-- A share in the parameters table replaces the survey's.
shares as (
    select
        replicate,
        coalesce(
            max(attended_share) filter (where quantity = 'admitted_share'),
            max(attended_share) filter (where quantity = 'sari_episodes')
        ) as admitted_share,
        coalesce(
            max(attended_share) filter (where quantity = 'consulted_share'),
            max(attended_share) filter (where quantity = 'ili_episodes')
        ) as consulted_share
    from pooled
    group by replicate
)

select
    base_rates.replicate,
    base_rates.age_group,
    shares.admitted_share,
    shares.consulted_share,
    base_rates.sari_per_100k / nullif(shares.admitted_share, 0)
    - if(settings.subtract_attended, base_rates.sari_per_100k, 0) as sari_per_100k,
    outpatients.ili_per_100k / nullif(shares.consulted_share, 0)
    - if(settings.subtract_attended, outpatients.ili_per_100k, 0) as ili_per_100k
from {{ ref('int_burden__base_rates') }} as base_rates
cross join {{ source('settings', 'burden') }} as settings
inner join shares on base_rates.replicate = shares.replicate
left join {{ ref('int_burden__outpatient_rates') }} as outpatients
    on base_rates.replicate = outpatients.replicate and base_rates.age_group = outpatients.age_group
