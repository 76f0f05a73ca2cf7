{{ config(tags=['temporary']) }}

with

fever as (
    select
        replicate,
        age_group,
        value as fever_share
    from {{ ref('int_burden__bootstrap') }}
    where quantity = 'fever_share'
),

supplied as (
    select
        replicate,
        place as region,
        age_group,
        max(value) filter (where detail = 'ari_attended') as ari_attended,
        max(value) filter (where detail = 'ari_not_attended') as ari_not_attended
    from {{ ref('int_burden__bootstrap') }}
    where quantity = 'supplied_rate' and starts_with(detail, 'ari_')
    group by replicate, place, age_group
)

select
    rates.replicate,
    rates.region,
    rates.age_group,
    rates.ili_attended / nullif(fever.fever_share, 0) as ari_attended,
    rates.ili_not_attended / nullif(fever.fever_share, 0) as ari_not_attended
from {{ ref('int_burden__rsv_rates') }} as rates
inner join fever on rates.replicate = fever.replicate and rates.age_group = fever.age_group
-- Supplied ARI rates already include the children without fever.
where not exists (select 1 from supplied)
union all
select * from supplied
