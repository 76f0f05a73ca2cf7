{% set series = surveillance_series() %}

with

-- These publishers leave blank what they no longer stand by. A release that is blank for every
-- location has failed, and withdraws nothing.
withdrawing as (
    select distinct
        file_id,
        published_at,
        pathogen,
        system,
        age_group
    from {{ source('raw', 'surveillance') }}
    where
        layout in ('hubverse', 'nhsn', 'nssp', 'rsv_net', 'rki')
        and revision > 0
        and coalesce(cases, value) is not null
),

counts as (
    select
        coalesce(counts.pathogen, lower(settings.pathogen)) as pathogen,
        counts.location,
        coalesce(counts.system, 'unspecified') as system,
        case when counts.revision = 0 then 'tidy' else counts.layout end as source,
        counts.age_group,
        counts.first_month,
        counts.last_month,
        coalesce(counts.measure, 'count') as measure,
        counts.month_start is not null as is_monthly,
        coalesce(counts.week_start, counts.month_start) as period_start,
        counts.cases,
        coalesce(counts.cases, counts.value) as value,
        -- Publishers write 0, or another virus's number, where they lack a denominator.
        case when counts.cases > counts.tests then null else counts.tests end as tests,
        coalesce(counts.is_suppressed, false) as is_suppressed,
        coalesce(
            counts.is_unfinished
            or counts.published_at::date
            < coalesce(counts.week_start + 6, last_day(counts.month_start)),
            false
        ) as is_unfinished,
        coalesce(
            counts.is_in_empty_year and coalesce(counts.cases, counts.value) = 0
            and coalesce(counts.tests, 0) = 0,
            false
        ) as is_doubtful_zero,
        counts.grain,
        counts.parts,
        counts.days,
        counts.published_at,
        counts.source_file,
        counts.source_line,
        counts.file_id,
        counts.file_date,
        counts.revision,
        withdrawing.pathogen is not null
        and coalesce(counts.cases, counts.value) is null
        and counts.is_suppressed is not true as is_withdrawn
    from {{ source('raw', 'surveillance') }} as counts
    cross join {{ source('settings', 'seasonality') }} as settings
    left join withdrawing
        on
            counts.file_id = withdrawing.file_id
            and counts.published_at is not distinct from withdrawing.published_at
            and counts.pathogen = withdrawing.pathogen
            and counts.system = withdrawing.system
            and counts.age_group is not distinct from withdrawing.age_group
    -- A blank row says nothing, unless it is a part that others are added to, or a withdrawal.
    where
        coalesce(counts.cases, counts.value) is not null
        or counts.is_suppressed
        or is_withdrawn
        or counts.tests > 0
        or coalesce(counts.parts[1], counts.days[1]['day']::varchar) is not null
        or (counts.revision = 0 and counts.age_group is null and counts.last_month is not null)
),

files as (
    select
        source_file,
        revision,
        max(source_line) as last_line,
        -- A file is no older than its newest period, nor than the file that it overwrote.
        max(greatest(
            max(file_date), max(period_start + if(is_monthly, interval 1 month, interval 7 day))
        )) over (partition by source_file order by revision) as released_at
    from counts
    group by source_file, revision
),

dated as (
    select
        counts.*,
        coalesce(counts.published_at, files.released_at) as released_at,
        counts.source_line = files.last_line as is_last_line
    from counts
    inner join files
        on counts.source_file = files.source_file and counts.revision = files.revision
),

numbered as (
    select
        *,
        row_number() over oldest_first as vintage_number,
        bool_or(not is_withdrawn) over oldest_first as has_had_figure,
        -- An ERVISS line ends with its count, so a file cut short can end in 12 instead of 123.
        coalesce(
            source = 'erviss' and is_last_line and cases > 0
            and cases in (
                floor(lag(cases) over oldest_first / 10),
                floor(lag(cases) over oldest_first / 100),
                floor(lag(cases) over oldest_first / 1000)
            ),
            false
        ) as is_cut_short
    from dated
    window oldest_first as (
        partition by {{ series }}, source, period_start
        order by released_at, source_file, revision, source_line
    )
)

select
    pathogen,
    location,
    system,
    source,
    age_group,
    first_month,
    last_month,
    measure,
    is_monthly,
    period_start,
    if(is_monthly, null, period_start) as week_start,
    cases,
    value,
    tests,
    is_suppressed,
    is_unfinished,
    grain,
    parts,
    days,
    is_doubtful_zero,
    source_file,
    source_line,
    file_id,
    revision,
    published_at,
    released_at,
    coalesce(published_at, file_date) is not null as is_dated,
    vintage_number,
    is_withdrawn,
    (value is not null or is_suppressed or is_withdrawn)
    and not (is_doubtful_zero and tests is not null)
    and not is_cut_short as can_replace
from numbered
where has_had_figure
