{% set series = 'partition by pathogen, location, system' %}

with weeks as (
    select
        reported.*,
        value = 0 and (tests > 0) is not true as is_bare_zero,
        count_if(not is_bare_zero) over in_order as run,
        -- The smallest percentage or rate so far stands in for one case.
        rules.false_zero_min_cases
        * if(measure = 'count', 1, min(nullif(value, 0)) over in_order) as least_value,
        max(value) over (in_order rows between 8 preceding and current row) as recent_peak,
        max(week_start) over ({{ series }}) as latest_week_start
    from {{ ref('int_surveillance__reported') }} as reported
    cross join {{ source('settings', 'surveillance') }} as rules
    cross join {{ source('settings', 'outlook') }} as outlook
    where value is not null and (week_start + 7 > outlook.as_of) is not true
    window in_order as ({{ series }} order by week_start)
),

runs as (
    select
        pathogen,
        location,
        system,
        min(week_start) filter (where is_bare_zero) as first_week_start,
        count_if(is_bare_zero)::integer as zero_weeks,
        max(value) as value_before,
        bool_or(week_start = latest_week_start) as is_current
    from weeks
    group by pathogen, location, system, run
    having
        zero_weeks > 0
        and bool_or(value >= greatest(least_value, recent_peak / 2) and value > 0)
        and first_week_start <= min(week_start) + 21
        -- A publisher's earlier zeros are doubted already, when seasons are made.
        and (is_current or bool_or(is_bare_zero and source = 'tidy'))
)

select * from runs
order by pathogen, location, system, first_week_start
