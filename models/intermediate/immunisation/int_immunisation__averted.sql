{{ config(tags=['temporary']) }}

{% set efficacy_against = {
    'admissions': 'admission', 'severe_not_admitted': 'severe', 'mild_attended': 'mild',
    'mild_not_attended': 'mild', 'deaths_in_hospital': 'death', 'deaths_out_of_hospital': 'death',
    'years_lost_in_hospital': 'death', 'years_lost_out_of_hospital': 'death',
    'admission_costs': 'admission', 'outpatient_costs': 'mild',
} %}

with wanted as (
    select
        region,
        programme,
        start_month,
        length_months,
        is_best_start
    from {{ ref('immunisation_timing') }}
    union all
    select
        basis.region,
        programmes.programme,
        1 as start_month,
        12 as length_months,
        true as is_best_start
    from {{ ref('immunisation_basis') }} as basis
    cross join {{ ref('int_immunisation__programmes') }} as programmes
    where basis.missing_reason is not null
),

averted as (
    select
        wanted.*,
        draws.draw,
        basis.births * efficacy.doses_per_birth * exposure.share_of_births as doses,
        {% for name, outcome in efficacy_against.items() -%}
            basis.births * {{ averted_per_birth(name, outcome) }} as {{ name }},
        {% endfor -%}
        settings.illness_days / 365.25 * settings.severe_disability_weight as per_severe,
        settings.illness_days / 365.25 * settings.mild_disability_weight as per_mild
    from {{ programme_draws() }}
    inner join wanted
        on
            draws.region = wanted.region
            and exposure.programme = wanted.programme
            and exposure.start_month = wanted.start_month
            and exposure.length_months = wanted.length_months
    inner join {{ ref('immunisation_basis') }} as basis on draws.region = basis.region
    cross join {{ source('settings', 'immunisation') }} as settings
    where
        draws.draw = 0 or wanted.is_best_start
        or list_contains(settings.start_months, wanted.start_month)
),

-- An outcome without an estimate is left out of every draw, and programme_assumptions names it.
known as (
    select
        region,
        {% for name in ['severe_not_admitted', 'mild_attended', 'mild_not_attended',
            'deaths_out_of_hospital', 'outpatient_costs'] -%}
        {{ name }} is not null as has_{{ name }}{{ ',' if not loop.last }}
    {% endfor %}
    from {{ ref('int_immunisation__draws') }}
    where draw = 0
)

select
    averted.* exclude (per_severe, per_mild, years_lost_in_hospital, years_lost_out_of_hospital),
    deaths_in_hospital + if(has_deaths_out_of_hospital, deaths_out_of_hospital, 0) as deaths,
    years_lost_in_hospital + if(has_deaths_out_of_hospital, years_lost_out_of_hospital, 0)
        as years_of_life,
    per_severe * (admissions + if(has_severe_not_admitted, severe_not_admitted, 0))
    + per_mild * if(has_mild_attended, mild_attended, 0)
    + per_mild * if(has_mild_not_attended, mild_not_attended, 0) as years_with_disability,
    years_of_life + years_with_disability as dalys,
    admission_costs + if(has_outpatient_costs, outpatient_costs, 0) as care_costs
from averted
inner join known on averted.region = known.region
