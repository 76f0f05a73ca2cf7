{% set series = surveillance_series() %}

-- Sources repeat each other's figures, so each period takes one of them and never their sum.
with chosen as (
    select *
    from {{ ref('int_surveillance__sources') }}
    qualify row_number() over (
        partition by {{ series }}, {{ period_key('period_start') }}
        order by
            (value is not null or is_suppressed) desc,
            is_doubtful_zero asc,
            is_suppressed asc,
            is_unfinished asc,
            source = 'tidy' desc,
            source = 'nrevss_smoothed' asc,
            released_at desc,
            source asc,
            source_file desc,
            published_system asc,
            period_start asc
    ) = 1
),

-- Of count, percent and rate_per_100k, the first that a system has keeps the system's name.
labelled as (
    select
        *,
        measure > min(measure) over (partition by pathogen, location, system) as is_second_measure,
        case
            when is_monthly then null
            when dayofweek(min(period_start) over (
                partition by pathogen, location, system, measure, is_monthly
            )) = 0 then 'mmwr'
            else 'iso'
        end as week_system
    from chosen
)

select
    pathogen,
    location,
    if(is_second_measure, system || ', ' || measure, system) as system,
    age_group,
    first_month,
    last_month,
    measure,
    if(is_monthly, null, {{ start_of_week('(period_start + 3)', 'week_system') }}) as week_start,
    if(is_monthly, period_start, null) as month_start,
    week_system,
    cases,
    value,
    tests,
    is_suppressed,
    is_unfinished,
    source,
    source_file,
    if(is_second_measure, published_system || ', ' || measure, published_system) as published_system
from labelled
