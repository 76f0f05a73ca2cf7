with

mixed_locations as (
    select * from {{ ref('int_weather__stations') }}
    where exclusion_reason is null
    qualify count(distinct source) over (partition by location) > 1
),

reports as (
    {{ newest_weather_reports('mixed_locations') }}
),

humidities as (
    select
        location,
        date,
        source,
        temp_c,
        coalesce(rh_pct, {{ relative_humidity('temp_c', 'dewpoint_c') }}) as rh_pct
    from reports
),

means as (
    select
        location,
        date,
        source,
        variable,
        {{ exact_avg('value') }} as value
    from humidities
    unpivot (value for variable in (temp_c, rh_pct))
    group by location, date, source, variable
),

differences as (
    select
        earlier.location,
        earlier.source as from_source,
        later.source as to_source,
        earlier.variable,
        later.value - earlier.value as difference
    from means as earlier
    inner join means as later
        on
            earlier.location = later.location
            and earlier.date = later.date
            and earlier.variable = later.variable
            and earlier.source != later.source
)

select
    location,
    from_source,
    to_source,
    variable,
    count(*) as day_count,
    {{ exact_avg('difference') }} as mean_difference,
    {{ weather_variance('difference') }} as variance
from differences
group by location, from_source, to_source, variable
