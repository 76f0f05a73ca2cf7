/*
    How many eligible patients the enrolled ones stand for (E1, E9).

    The screening log counts eligible and enrolled patients, often in wider ages than ours. Our age
    groups are therefore gathered into bands that the log tells apart, and a band has one share.

    Say the log has 60 eligible admissions aged 0-5 months, of whom 30 were enrolled, and the line
    list has 20 of them at 0-2 months and 10 at 3-5. The band's share is a half, so those groups
    stand for 40 and 20 admissions. If the log was kept five days a week, days_factor is 7/5.
    The unit test beside this file works the example through, with a clinic's too.
*/
with

sites as (
    select * from {{ ref('stg_burden_sites') }}
),

screening_log as (
    select * from {{ ref('stg_burden_screening_log') }}
),

-- Admissions need a denominator; consultations only lend their age profile.
counted_cases as (
    select *
    from {{ ref('stg_burden_cases') }}
    where
        (syndrome = 'sari' and is_in_site_period and is_resident)
        or (syndrome = 'ili' and not is_referred)
),

-- A stream is one site's admissions (sari) or consultations (ili).
streams as (
    select
        site_id,
        'sari' as syndrome
    from sites
    where is_base_hospital and observed_from <= observed_to
    union
    select
        site_id,
        syndrome
    from counted_cases
    where syndrome = 'ili'
    union
    select
        site_id,
        syndrome
    from screening_log
    where syndrome = 'ili'
),

-- An age group starts a new band unless a row of the log reaches into it from younger ages.
band_starts as (
    select
        streams.*,
        age_groups.age_group,
        age_groups.first_month,
        age_groups.last_month,
        not exists (
            select 1
            from screening_log
            where
                screening_log.site_id = streams.site_id
                and screening_log.syndrome = streams.syndrome
                and screening_log.first_month < age_groups.first_month
                and screening_log.last_month >= age_groups.first_month
        ) as starts_band
    from streams
    cross join {{ ref('stg_burden_age_groups') }} as age_groups
),

cells as (
    select
        *,
        count_if(starts_band) over (partition by site_id, syndrome order by first_month)::integer
            as band
    from band_starts
),

bands as (
    select
        site_id,
        syndrome,
        band,
        min(first_month) as first_month,
        max(last_month) as last_month
    from cells
    group by site_id, syndrome, band
),

-- What the log says of each band. Its rows may reach beyond our youngest or oldest age.
logged as (
    select
        bands.site_id,
        bands.syndrome,
        bands.band,
        least(min(screening_log.first_month), bands.first_month) as first_month,
        greatest(max(screening_log.last_month), bands.last_month) as last_month,
        {{ exact_sum('screening_log.eligible') }} as eligible,
        sum(screening_log.enrolled)::double as enrolled,
        {{ exact_sum('screening_log.not_referred') }} as not_referred,
        -- Days on which the log was kept without enrolment are already among the eligible.
        {{ exact_sum(
            'screening_log.eligible * 7'
            ' / greatest(screening_log.days_logged, sites.enrolment_days_per_week)'
        ) }} as eligible_in_full_weeks
    from bands
    inner join sites on bands.site_id = sites.site_id
    inner join screening_log
        on
            bands.site_id = screening_log.site_id
            and bands.syndrome = screening_log.syndrome
            and bands.first_month <= screening_log.last_month
            and bands.last_month >= screening_log.first_month
    group by bands.site_id, bands.syndrome, bands.band, bands.first_month, bands.last_month
),

listed_by_age as (
    select
        site_id,
        syndrome,
        age_group,
        age_months,
        count(*) as cases
    from counted_cases
    group by site_id, syndrome, age_group, age_months
),

-- Beside that, the line list's patients: those of the age group, and those of the log's ages.
listed as (
    select
        cells.site_id,
        cells.syndrome,
        cells.age_group,
        cells.band,
        logged.eligible,
        logged.enrolled,
        logged.not_referred,
        logged.eligible_in_full_weeks,
        logged.first_month = cells.first_month and logged.last_month = cells.last_month
            as is_whole_band,
        sum(if(listed_by_age.age_group = cells.age_group, listed_by_age.cases, 0))::double
            as listed,
        sum(listed_by_age.cases) filter (
            where listed_by_age.age_months between logged.first_month and logged.last_month
        )::double as listed_in_band
    from cells
    left join logged
        on
            cells.site_id = logged.site_id
            and cells.syndrome = logged.syndrome
            and cells.band = logged.band
    left join listed_by_age
        on cells.site_id = listed_by_age.site_id and cells.syndrome = listed_by_age.syndrome
    group by all
)

select
    listed.site_id,
    sites.catchment_id,
    listed.syndrome,
    listed.age_group,
    listed.band,
    count(listed.eligible) over (partition by listed.site_id, listed.syndrome) > 0 as has_log,
    listed.listed as enrolled,
    listed.enrolled / nullif(listed.eligible, 0) as enrolled_share,
    case
        when not has_log then listed.listed
        when listed.listed = 0 and coalesce(listed.eligible, 0) = 0 then 0
        -- Admissions are scaled up by the enrolled share.
        when listed.syndrome = 'sari'
            then listed.listed * listed.eligible / nullif(listed.enrolled, 0)
        -- Consultations that were not referred are shared out by the ages in the line list.
        when listed.is_whole_band or listed.not_referred = 0 then listed.not_referred
        else listed.not_referred * listed.listed / nullif(listed.listed_in_band, 0)
    end as eligible,
    case
        when not settings.restore_unenrolled_days then 1
        when listed.eligible > 0 then listed.eligible_in_full_weeks / listed.eligible
        else 7 / sites.enrolment_days_per_week
    end as days_factor
from listed
inner join sites on listed.site_id = sites.site_id
cross join {{ source('settings', 'burden') }} as settings
