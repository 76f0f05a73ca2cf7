{{ config(tags=['temporary']) }}

{%- set measures = [
    'population', 'severe_attended', 'severe_not_attended', 'ili_attended', 'ili_not_attended',
    'ari_attended', 'ari_not_attended', 'in_hospital_deaths',
] -%}

with

-- Every region and age is here, so that one without a rate makes its totals missing.
cells as (
    select
        replicates.replicate,
        population.region,
        population.age_group,
        population.population,
        population.population / 100000 as per_rate
    from {{ ref('int_burden__replicates') }} as replicates
    cross join {{ ref('int_burden__population') }} as population
),

regional as materialized (
    select
        cells.replicate,
        cells.region,
        false as is_national,
        cells.age_group,
        cells.population,
        rates.severe_attended * cells.per_rate as severe_attended,
        rates.severe_not_attended * cells.per_rate as severe_not_attended,
        rates.ili_attended * cells.per_rate as ili_attended,
        rates.ili_not_attended * cells.per_rate as ili_not_attended,
        with_afebrile.ari_attended * cells.per_rate as ari_attended,
        with_afebrile.ari_not_attended * cells.per_rate as ari_not_attended,
        rates.severe_attended * rates.case_fatality * cells.per_rate as in_hospital_deaths
    from cells
    left join {{ ref('int_burden__rsv_rates') }} as rates
        on
            cells.replicate = rates.replicate
            and cells.region = rates.region
            and cells.age_group = rates.age_group
    left join {{ ref('int_burden__fever_correction') }} as with_afebrile
        on
            cells.replicate = with_afebrile.replicate
            and cells.region = with_afebrile.region
            and cells.age_group = with_afebrile.age_group
),

national as materialized (
    select
        replicate,
        'National' as region,
        true as is_national,
        {%- for measure in measures %}
            {{ complete_sum(measure) }} as {{ measure }},
        {%- endfor %}
        age_group
    from regional
    group by replicate, age_group
),

by_age as not materialized (
    select * from regional
    union all by name
    select * from national
)

select
    *,
    false as is_age_total
from by_age
union all by name
select
    by_age.replicate,
    by_age.region,
    by_age.is_national,
    bands.age_group,
    {%- for measure in measures %}
        {{ complete_sum('by_age.' ~ measure) }} as {{ measure }},
    {%- endfor %}
    true as is_age_total
from by_age
inner join {{ ref('int_burden__age_bands') }} as bands
    on by_age.age_group = bands.member and bands.is_age_total
group by by_age.replicate, by_age.region, by_age.is_national, bands.age_group
