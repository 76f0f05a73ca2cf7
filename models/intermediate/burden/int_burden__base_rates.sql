{{ config(tags=['temporary']) }}

with

person_years as (
    select
        age_group,
        {{ complete_sum('person_years') }} as person_years
    from {{ ref('int_burden__person_years') }}
    group by age_group
),

admissions as (
    select
        replicate,
        age_group,
        {{ complete_sum('admissions') }} as admissions
    from {{ ref('int_burden__admissions') }}
    group by replicate, age_group
)

select
    admissions.replicate,
    admissions.age_group,
    admissions.admissions,
    person_years.person_years,
    100000 * admissions.admissions / nullif(person_years.person_years, 0) as sari_per_100k
from admissions
inner join person_years on admissions.age_group = person_years.age_group
