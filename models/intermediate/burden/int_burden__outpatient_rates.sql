{{ config(tags=['temporary']) }}

with

draws as (
    select * from {{ ref('int_burden__bootstrap') }}
),

base_rates as (
    select * from {{ ref('int_burden__base_rates') }}
),

all_ages as (
    select
        replicate,
        {{ complete_sum('admissions') }} as admissions
    from base_rates
    group by replicate
),

referral as (
    select
        replicate,
        max(value) filter (where quantity = 'outpatient_first_share') as outpatient_first_share,
        max(value) filter (where quantity = 'referred_share') as referred_share
    from draws
    where quantity in ('outpatient_first_share', 'referred_share')
    group by replicate
),

clinic_visits as (
    select
        draws.replicate,
        draws.age_group,
        {{ complete_sum('draws.value * enrolment.days_factor') }} as visits
    from draws
    inner join {{ ref('int_burden__enrolment') }} as enrolment
        on
            draws.place = enrolment.site_id
            and draws.detail = enrolment.syndrome
            and draws.age_group = enrolment.age_group
    where draws.quantity = 'eligible' and draws.detail = 'ili'
    group by draws.replicate, draws.age_group
),

all_visits as (
    select
        replicate,
        {{ complete_sum('visits') }} as visits
    from clinic_visits
    group by replicate
)

-- H * (Z / X) * (q / w), with H / w cancelled down, so that an age without admissions has a rate.
select
    base_rates.replicate,
    base_rates.age_group,
    referral.outpatient_first_share,
    referral.referred_share,
    clinic_visits.visits / nullif(all_visits.visits, 0) as ili_age_share,
    base_rates.admissions / nullif(all_ages.admissions, 0) as sari_age_share,
    all_ages.admissions * referral.outpatient_first_share / nullif(referral.referred_share, 0)
    * if(settings.exclude_referred_consultations, 1 - referral.referred_share, 1)
    * ili_age_share as consultations,
    100000 * consultations / nullif(base_rates.person_years, 0) as ili_per_100k
from base_rates
cross join {{ source('settings', 'burden') }} as settings
inner join all_ages on base_rates.replicate = all_ages.replicate
inner join all_visits on base_rates.replicate = all_visits.replicate
inner join clinic_visits
    on
        base_rates.replicate = clinic_visits.replicate
        and base_rates.age_group = clinic_visits.age_group
left join referral on base_rates.replicate = referral.replicate
