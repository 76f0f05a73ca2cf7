{% macro weather_variables() -%}
    {{ return(['temp_c', 'dewpoint_c', 'rh_pct', 'ah_g_m3', 'wind_m_s', 'precip_mm']) }}
{%- endmacro %}


{# Magnus's formula with the coefficients of Alduchov and Eskridge (1996). #}
{% macro magnus_exponent(temp_c) -%}
    (17.625 * {{ temp_c }} / (243.04 + {{ temp_c }}))
{%- endmacro %}


{# Not capped: a dew point above the temperature gives more than 100. #}
{% macro relative_humidity(temp_c, dewpoint_c) -%}
    100 * exp({{ magnus_exponent(dewpoint_c) }} - {{ magnus_exponent(temp_c) }})
{%- endmacro %}


{% macro dew_point(temp_c, rh_pct) -%}
    {%- set exponent = '(ln(nullif(' ~ rh_pct ~ ', 0) / 100) + ' ~ magnus_exponent(temp_c) ~ ')' -%}
    243.04 * {{ exponent }} / (17.625 - {{ exponent }})
{%- endmacro %}


{% macro absolute_humidity(temp_c, rh_pct) -%}
    6.112 * exp(17.67 * {{ temp_c }} / (243.5 + {{ temp_c }})) * {{ rh_pct }} * 2.1674
    / ({{ temp_c }} + 273.15)
{%- endmacro %}


{# The great-circle distance. The factor keeps rounding at the antipodes within the sine's range. #}
{% macro distance_km(here, there) -%}
    2 * 6371 * asin(0.999999999999 * sqrt(
        pow(sin(radians({{ here }}.latitude - {{ there }}.latitude) / 2), 2)
        + cos(radians({{ here }}.latitude)) * cos(radians({{ there }}.latitude))
        * pow(sin(radians({{ here }}.longitude - {{ there }}.longitude) / 2), 2)
    ))
{%- endmacro %}


{# Each usable station's days from every source, one row a day: that of the newest file. #}
{% macro newest_weather_reports(stations) -%}
    select
        stations.location,
        reports.station,
        reports.date,
        reports.source,
        reports.temp_c,
        reports.dewpoint_c,
        reports.rh_pct,
        reports.wind_m_s,
        reports.precip_mm,
        reports.precip_flag,
    from {{ source('raw', 'weather') }} as reports
    inner join {{ ref('stg_weather_files') }} as files on reports.file_id = files.file_id
    inner join {{ stations }} as stations
        on
            reports.source = stations.source
            and reports.station is not distinct from stations.station
            and reports.location is not distinct from stations.named_location
    where
        stations.exclusion_reason is null
        and coalesce(
            reports.temp_c, reports.dewpoint_c, reports.rh_pct, reports.wind_m_s, reports.precip_mm
        ) is not null
    qualify row_number() over (
        partition by stations.station_key, reports.date
        order by
            reports.temp_c is null, files.vintage desc, reports.temp_c, reports.dewpoint_c,
            reports.rh_pct, reports.wind_m_s, reports.precip_mm
    ) = 1
{%- endmacro %}


{% macro weather_variance(value) -%}
    (
        greatest(0, {{ exact_avg('pow(' ~ value ~ ', 2)') }} - pow({{ exact_avg(value) }}, 2))
        * count({{ value }}) / nullif(count({{ value }}) - 1, 0)
    )
{%- endmacro %}

{# The mean of a week's days, or null with too few. `settings` is the weather settings' alias. #}
{% macro weekly_mean(value, settings) -%}
    case when count({{ value }}) >= {{ settings }}.min_days_per_week then {{ exact_avg(value) }} end
{%- endmacro %}
