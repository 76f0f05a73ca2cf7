with

days as (
    select * from {{ ref('int_burden__observed_days') }}
),

calendar as (
    select
        months.month::integer as month,
        (day(last_day(make_date(2001, month::integer, 1))) + (month = 2)::integer / 4) / 365.25
            as year_share
    from range(1, 13) as months (month)
),

observed as (
    select
        month(day) as month,
        sum(cases) as cases,
        {{ exact_sum('observed_share') }} as days_observed,
        {{ exact_sum('observed_share * cases_a_day') }} as cases_if_even
    from days
    group by all
),

-- The country's largest weekly series of the same virus, over its last whole years.
weeks as (
    select
        weeks.system,
        weeks.week_start,
        weeks.cases,
        max(weeks.week_start) over same_series as last_week,
        (last_week - min(weeks.week_start) over same_series + 7)::integer // 364 as whole_years,
        sum(weeks.cases::bigint) over same_series as all_cases
    from {{ ref('int_surveillance__weekly') }} as weeks
    inner join {{ ref('stg_burden_study') }} as study on weeks.pathogen = study.pathogen
    where
        weeks.cases is not null
        and weeks.location in (
            select regions.country from {{ ref('int_burden__regions') }} as regions
        )
    window same_series as (partition by weeks.system)
),

largest as (
    select * from weeks
    where whole_years > 0 and all_cases >= 100 and week_start > last_week - 364 * whole_years
    qualify rank() over (order by all_cases desc, system asc) = 1
),

national as (
    select
        month(largest.week_start + offsets.days::integer) as month,
        {{ exact_sum('largest.cases') }} as cases
    from largest
    cross join range(7) as offsets (days)
    group by all
)

select
    calendar.month,
    calendar.year_share,
    coalesce(observed.days_observed, 0) >= 7 as is_observed,
    coalesce(observed.cases, 0) as cases,
    coalesce(observed.cases_if_even, 0) as cases_if_even,
    coalesce(observed.cases_if_even, 0)
    / nullif({{ exact_sum('observed.cases_if_even', '()') }}, 0) as time_share,
    coalesce(national.cases, 0) / nullif({{ exact_sum('national.cases', '()') }}, 0)
        as national_share
from calendar
left join observed on calendar.month = observed.month
left join national on calendar.month = national.month
