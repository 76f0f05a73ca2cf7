with vintages as (
    select
        *,
        struct_pack(cases, value, tests, is_suppressed, source_file) as report
    from {{ ref('stg_surveillance_vintages') }}
    where age_group is null and not is_monthly
),

compared as (
    select
        *,
        last_value(if(can_replace, report, null) ignore nulls) over older as firm_report,
        coalesce(firm_report, last_value(report) over older) as previous
    from vintages
    window older as (
        -- Other laboratories, ages or days of the same week are parts of it, not revisions.
        partition by
            pathogen, location, system, measure, source, week_start, first_month, last_month,
            if(published_at is null, [parts[1], days[1]['day']::varchar], null)
        order by vintage_number rows between unbounded preceding and 1 preceding
    )
)

select
    pathogen,
    location,
    system,
    source,
    week_start,
    previous['cases'] as previous_cases,
    cases,
    previous['tests'] as previous_tests,
    tests,
    can_replace or firm_report is null as is_applied,
    previous['source_file'] as previous_file,
    source_file,
    source_line,
    file_id,
    released_at,
    measure,
    previous['value'] as previous_value,
    value
from compared
where
    previous['source_file'] is not null
    and (
        value is distinct from previous['value']
        or tests is distinct from previous['tests']
        or is_suppressed != previous['is_suppressed']
    )
order by released_at, source_file, pathogen, location, system, week_start, measure, vintage_number
