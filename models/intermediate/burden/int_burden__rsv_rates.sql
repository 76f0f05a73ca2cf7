{{ config(tags=['temporary']) }}

with

draws as (
    select * from {{ ref('int_burden__bootstrap') }}
),

attribution as (
    select
        attribution.replicate,
        attribution.syndrome,
        attribution.age_group,
        attribution.rsv_share * coalesce(season.value, 1) as rsv_share
    from {{ ref('int_burden__attribution') }} as attribution
    left join draws as season
        on
            season.quantity = 'season_factor'
            and attribution.replicate = season.replicate
            and attribution.syndrome = season.detail
),

base as (
    select
        admitted.replicate,
        admitted.age_group,
        risk_groups.risk_group,
        admitted.sari_per_100k * sari.rsv_share as severe_attended,
        unattended.sari_per_100k * sari.rsv_share as severe_not_attended,
        outpatients.ili_per_100k * ili.rsv_share as ili_attended,
        unattended.ili_per_100k * ili.rsv_share as ili_not_attended,
        fatality.value as case_fatality
    from {{ ref('int_burden__base_rates') }} as admitted
    inner join {{ ref('stg_burden_age_groups') }} as age_groups
        on admitted.age_group = age_groups.age_group
    inner join {{ ref('int_burden__risk_groups') }} as risk_groups
        on admitted.age_group = risk_groups.age_group
    left join {{ ref('int_burden__outpatient_rates') }} as outpatients
        on admitted.replicate = outpatients.replicate and admitted.age_group = outpatients.age_group
    left join {{ ref('int_burden__unattended_rates') }} as unattended
        on admitted.replicate = unattended.replicate and admitted.age_group = unattended.age_group
    left join attribution as sari
        on
            sari.syndrome = 'sari'
            and admitted.replicate = sari.replicate
            and admitted.age_group = sari.age_group
    left join attribution as ili
        on
            ili.syndrome = 'ili'
            and admitted.replicate = ili.replicate
            and admitted.age_group = ili.age_group
    left join draws as fatality
        on
            fatality.quantity = 'case_fatality'
            and admitted.replicate = fatality.replicate
            and age_groups.af_group = fatality.age_group
),

factors as (
    select
        factors.*,
        -- An adjustment of zero or less is undefined, never clamped.
        if(factors.risk_adjustment > 0, factors.risk_adjustment, null) as risk,
        if(settings.adjust_admissions_for_care_seeking, factors.seeking_ratio, 1) as admission_ratio
    from {{ ref('int_burden__province_factors') }} as factors
    cross join {{ source('settings', 'burden') }} as settings
),

from_study as (
    select
        base.replicate,
        factors.region,
        base.age_group,
        base.severe_attended * factors.risk * factors.admission_ratio as severe_attended,
        base.severe_not_attended * factors.risk * factors.not_seeking_ratio as severe_not_attended,
        base.ili_attended * factors.seeking_ratio as ili_attended,
        base.ili_not_attended * factors.not_seeking_ratio as ili_not_attended,
        base.case_fatality
    from base
    inner join factors
        on base.replicate = factors.replicate and base.risk_group = factors.risk_group
),

supplied as (
    select
        replicate,
        place as region,
        age_group,
        max(value) filter (where detail = 'severe_attended') as severe_attended,
        max(value) filter (where detail = 'severe_not_attended') as severe_not_attended,
        max(value) filter (where detail = 'ili_attended') as ili_attended,
        max(value) filter (where detail = 'ili_not_attended') as ili_not_attended,
        null as case_fatality
    from draws
    where quantity = 'supplied_rate'
    group by replicate, place, age_group
)

select * from from_study
union all
select * from supplied
