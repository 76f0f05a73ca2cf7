{% set period = 'pathogen, location, system, band, week_start, month_start' %}

with recursive bands as (
    select
        unnest(
            age_bands::struct(band varchar, band_first integer, band_last integer)[],
            recursive := true
        )
    from {{ source('settings', 'surveillance') }}
),

parts as (
    select
        figures.*,
        bands.*
    from {{ ref('int_surveillance__series') }} as figures
    inner join bands
        on figures.first_month >= bands.band_first and figures.last_month <= bands.band_last
    where
        figures.age_group is not null
        and {{ is_listed('figures.pathogen') }}
        -- Percentages and rates are never added.
        and (
            figures.measure = 'count'
            or (figures.first_month = bands.band_first and figures.last_month = bands.band_last)
        )
),

-- Groups that follow each other without a gap or an overlap. They may change between periods.
chains as (
    select
        {{ period }},
        band_last,
        last_month,
        [age_group] as age_groups,
        coalesce(value, 0) as known_value,
        value is null and not is_suppressed as has_blank,
        tests,
        is_suppressed,
        is_unfinished
    from parts
    where first_month = band_first
    union all
    select
        chains.pathogen,
        chains.location,
        chains.system,
        chains.band,
        chains.week_start,
        chains.month_start,
        chains.band_last,
        parts.last_month,
        list_append(chains.age_groups, parts.age_group) as age_groups,
        chains.known_value + coalesce(parts.value, 0) as known_value,
        chains.has_blank or (parts.value is null and not parts.is_suppressed) as has_blank,
        chains.tests + parts.tests as tests,
        chains.is_suppressed or parts.is_suppressed as is_suppressed,
        chains.is_unfinished or parts.is_unfinished as is_unfinished
    from chains
    inner join parts
        on
            {{ same_series('chains', 'parts', ['band']) }}
            and chains.week_start is not distinct from parts.week_start
            and chains.month_start is not distinct from parts.month_start
            and chains.last_month + 1 = parts.first_month
),

totals as (
    select
        *,
        -- A withheld part leaves a small total withheld, and a large one unknown.
        not has_blank and (not is_suppressed or known_value < 10) as is_whole
    from chains
    where last_month = band_last
    qualify row_number() over (
        partition by {{ period }}
        order by has_blank, is_suppressed, is_unfinished, len(age_groups), age_groups
    ) = 1
),

periods as (
    select
        {{ period }},
        measure,
        week_system,
        min(source) as source,
        min(published_system) as published_system
    from parts
    group by {{ period }}, measure, week_system
)

select
    periods.pathogen,
    periods.location,
    periods.system || ', age ' || periods.band as system,
    periods.band as age_group,
    periods.measure,
    periods.week_start,
    periods.month_start,
    periods.week_system,
    case when totals.is_whole and not totals.is_suppressed then totals.known_value end as value,
    totals.tests,
    coalesce(totals.is_whole and totals.is_suppressed, false) as is_suppressed,
    coalesce(totals.is_unfinished or not totals.is_whole, true) as is_unfinished,
    periods.source,
    periods.published_system || ', age ' || periods.band as published_system,
    totals.age_groups
from periods
left join totals
    on
        {{ same_series('periods', 'totals', ['band']) }}
        and periods.week_start is not distinct from totals.week_start
        and periods.month_start is not distinct from totals.month_start
qualify bool_or(totals.is_whole) over (
    partition by
        periods.pathogen, periods.location, periods.system, periods.band, periods.week_start is null
)
