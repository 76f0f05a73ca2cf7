{% set series = surveillance_series() %}

with published as (
    select
        *,
        count(tests) over (partition by {{ series }}, file_id, published_at) > 0 as has_tests
    from {{ ref('stg_surveillance_vintages') }}
    where source != 'tidy'
),

-- A release with no tests for a whole series has lost the column, and has not withdrawn them.
newest as (
    select
        * exclude (tests, has_tests),
        first_value(tests) over (
            same_period order by has_tests desc, can_replace desc, vintage_number desc
        ) as last_tests,
        case when cases > last_tests then null else last_tests end as tests
    from published
    window same_period as (partition by {{ series }}, source, period_start)
    qualify row_number() over (same_period order by can_replace desc, vintage_number desc) = 1
    union all by name
    select * from {{ ref('stg_surveillance_own') }}
),

flunet_weeks as (
    select
        pathogen,
        location,
        week_start,
        max(cases) filter (where system = 'sentinel') as sentinel,
        max(cases) filter (where system = 'non_sentinel') as non_sentinel,
        max(cases) filter (where system = 'unspecified') as unlabelled,
        count(cases) filter (where system != 'unspecified') > 0 as is_labelled
    from newest
    where source = 'flunet'
    group by pathogen, location, week_start
),

-- Beside labelled rows, an unlabelled one is either their total or a system of its own. Small
-- counts can agree by chance, so the year's weeks decide together.
totals_found as (
    select
        *,
        is_labelled and coalesce(
            avg((unlabelled = coalesce(sentinel, 0) + coalesce(non_sentinel, 0))::integer)
            filter (where is_labelled and unlabelled > 0)
                over (partition by pathogen, location, isoyear(week_start))
            >= 0.5,
            false
        ) as is_total,
        count(*) filter (where is_labelled)
            over (partition by pathogen, location order by week_start)
            as labelled_weeks_so_far
    from flunet_weeks
),

stretches as (
    select distinct
        pathogen,
        location,
        labelled_weeks_so_far
    from totals_found
    where not is_labelled
),

-- Each system's cases in the 52 labelled weeks before a stretch of unlabelled ones, and after it.
neighbours as (
    select
        stretches.pathogen,
        stretches.location,
        stretches.labelled_weeks_so_far,
        weeks.labelled_weeks_so_far <= stretches.labelled_weeks_so_far as is_before,
        coalesce(sum(weeks.sentinel), 0) as sentinel,
        coalesce(sum(weeks.non_sentinel), 0) as non_sentinel,
        coalesce(sum(weeks.unlabelled) filter (where not weeks.is_total), 0) as unlabelled
    from stretches
    inner join totals_found as weeks
        on
            stretches.pathogen = weeks.pathogen
            and stretches.location = weeks.location
            and weeks.labelled_weeks_so_far - stretches.labelled_weeks_so_far between -51 and 52
    where weeks.is_labelled
    group by all
),

-- The stretch continues the largest system. Earlier weeks decide where they can, so that later
-- reports do not move it.
continued_systems as (
    select
        pathogen,
        location,
        labelled_weeks_so_far,
        case greatest(sentinel, non_sentinel, unlabelled)
            when non_sentinel then 'non_sentinel'
            when sentinel then 'sentinel'
            else 'unspecified'
        end as system
    from neighbours
    where greatest(sentinel, non_sentinel, unlabelled) > 0
    qualify row_number() over (
        partition by pathogen, location, labelled_weeks_so_far order by is_before desc
    ) = 1
)

select
    newest.pathogen,
    newest.location,
    coalesce(continued_systems.system, newest.system) as system,
    newest.system as published_system,
    newest.source,
    newest.age_group,
    newest.first_month,
    newest.last_month,
    newest.measure,
    newest.is_monthly,
    newest.period_start,
    newest.week_start,
    newest.cases,
    newest.value,
    newest.tests,
    newest.is_suppressed,
    newest.is_unfinished,
    newest.is_doubtful_zero,
    newest.source_file,
    newest.released_at
from newest
left join totals_found as weeks
    on
        newest.source = 'flunet'
        and newest.system = 'unspecified'
        and newest.pathogen = weeks.pathogen
        and newest.location = weeks.location
        and newest.week_start = weeks.week_start
left join continued_systems
    on
        not weeks.is_labelled
        and weeks.pathogen = continued_systems.pathogen
        and weeks.location = continued_systems.location
        and weeks.labelled_weeks_so_far = continued_systems.labelled_weeks_so_far
where weeks.is_total is not true and newest.is_withdrawn is not true
