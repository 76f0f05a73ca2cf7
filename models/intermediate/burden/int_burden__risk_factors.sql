{{ config(tags=['temporary']) }}

with

draws as (
    select * from {{ ref('int_burden__bootstrap') }}
),

base_weights as (
    select
        regions.region,
        if(settings.base_weights = 'equal', 1, {{ exact_sum('population.population') }}) as weight
    from {{ ref('int_burden__regions') }} as regions
    inner join {{ ref('int_burden__population') }} as population
        on regions.region = population.region
    cross join {{ source('settings', 'burden') }} as settings
    where regions.is_base
    group by regions.region, settings.base_weights
),

base as (
    select
        draws.replicate,
        draws.age_group,
        draws.detail,
        {{ exact_sum('draws.value * base_weights.weight') }}
        / nullif({{ exact_sum('base_weights.weight') }}, 0) as prevalence
    from draws
    inner join base_weights on draws.place = base_weights.region
    where draws.quantity = 'prevalence'
    group by draws.replicate, draws.age_group, draws.detail
)

select
    regional.replicate,
    regional.place as region,
    regional.age_group as risk_group,
    regional.detail as indicator,
    regional.value as prevalence,
    base.prevalence as base_prevalence,
    risks.value as relative_risk
from draws as regional
inner join base
    on
        regional.replicate = base.replicate
        and regional.age_group = base.age_group
        and regional.detail = base.detail
left join draws as risks
    on
        risks.quantity = 'relative_risk'
        and regional.replicate = risks.replicate
        and regional.age_group = risks.age_group
        and regional.detail = risks.detail
where regional.quantity = 'prevalence'
