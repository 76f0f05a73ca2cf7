{{ config(tags=['temporary']) }}

{# Each figure is a rate, times what one episode costs or loses. #}
{% set figures = {
    'admissions': ('rate_per_100k', 1),
    'severe_not_admitted': ('severe_not_admitted', 1),
    'mild_attended': ('mild_attended', 1),
    'mild_not_attended': ('mild_not_attended', 1),
    'deaths_in_hospital': ('deaths_in_hospital', 1),
    'deaths_out_of_hospital': ('deaths_out_of_hospital', 1),
    'years_lost_in_hospital': ('deaths_in_hospital', 'ages.years_lost'),
    'years_lost_out_of_hospital': ('deaths_out_of_hospital', 'ages.years_lost'),
    'admission_costs': ('rate_per_100k', 'ages.admission_cost'),
    'outpatient_costs': ('mild_attended', 'ages.outpatient_cost'),
} %}

with replicates as (
    select distinct
        rates.region,
        rates.replicate
    from {{ ref('int_immunisation__rates') }} as rates
    inner join {{ ref('immunisation_basis') }} as basis on rates.region = basis.region
    where basis.has_year_round_value
),

by_age as (
    select
        replicates.*,
        ages.age_months,
    {% for name, (rate, factor) in figures.items() -%}
        if(
            rates.{{ rate }} is null and not ages.is_needed,
            0,
            rates.{{ rate }} / 100000 * ages.survival * {{ factor }}
        ) as {{ name }}{{ ',' if not loop.last }}
    {% endfor %}
    from replicates
    cross join {{ ref('int_immunisation__ages') }} as ages
    left join {{ ref('int_immunisation__rates') }} as rates
        on
            replicates.region = rates.region
            and replicates.replicate = rates.replicate
            and ages.age_months = rates.age_months
),

listed as (
    select
        region,
        replicate,
    {% for name in figures -%}
        if(count({{ name }}) = count(*), list({{ name }} order by age_months), null)
            as {{ name }}{{ ',' if not loop.last }}
    {% endfor %}
    from by_age
    group by region, replicate
),

counted as (
    select
        *,
        count(admissions) over (partition by region) - 1 as replicates,
        count(*) over (partition by region) - 1 as all_replicates
    from listed
),

defined as (
    select
        *,
        row_number() over (partition by region order by replicate) - 1 as number
    from counted
    -- As for the burden itself, an interval needs 95% of the replicates.
    where admissions is not null and (replicate = 0 or replicates >= 0.95 * all_replicates)
),

sizes as (
    select
        region,
        max(number) as replicates
    from defined
    group by region
),

-- Each replicate meets one past season in turn, until every season has had as many.
turns as (
    select
        sizes.*,
        if(basis.missing_reason is null, basis.location, null) as curve_location,
        if(curve_location is null, 1, basis.seasons_used) as seasons,
        unnest(range((ceil(sizes.replicates / seasons) * seasons)::integer + 1))::integer as draw
    from sizes
    inner join {{ ref('immunisation_basis') }} as basis on sizes.region = basis.region
)

select
    turns.draw,
    curves.curve_id,
    curves.season,
    defined.* exclude (number, replicates, all_replicates)
from turns
inner join defined
    on
        turns.region = defined.region
        and defined.number = if(turns.draw = 0, 0, (turns.draw - 1) % turns.replicates + 1)
inner join {{ ref('int_immunisation__curves') }} as curves
    on
        turns.curve_location is not distinct from curves.location
        and curves.turn is not distinct from if(
            turns.draw = 0 or turns.curve_location is null, null, (turns.draw - 1) % turns.seasons
        )
