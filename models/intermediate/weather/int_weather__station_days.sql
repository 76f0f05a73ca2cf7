{{ config(tags=['temporary']) }}

with

settings as (select * from {{ source('settings', 'weather') }}),

reports as (
    {{ newest_weather_reports(ref('int_weather__stations')) }}
),

-- Sources describe the same sites under different identifiers, so a day takes only one of them.
chosen_sources as (
    select
        reports.location,
        reports.date,
        arg_min(
            reports.source,
            (reports.temp_c is null)::integer * 100
            + list_position(settings.source_priority, reports.source)
        ) as source
    from reports
    cross join settings
    group by reports.location, reports.date
)

select
    reports.location,
    reports.station,
    reports.date,
    reports.source,
    reports.temp_c,
    reports.dewpoint_c,
    reports.rh_pct,
    reports.wind_m_s,
    case
        when reports.source not in ('gsod', 'ssod') then reports.precip_mm
        when reports.precip_flag in ('D', 'F', 'G', '24') then reports.precip_mm
        -- H and I mark zeros that nobody measured.
        when settings.use_part_day_precipitation and reports.precip_flag not in ('H', 'I', '0')
            then reports.precip_mm
    end as precip_mm
from reports
inner join chosen_sources
    on
        reports.location = chosen_sources.location
        and reports.date = chosen_sources.date
        and reports.source = chosen_sources.source
cross join settings
