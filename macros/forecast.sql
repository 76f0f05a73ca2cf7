{#
    A whole query: every release's weekly figures, under the names of the series that they feed.
    A week's figure is the sum of its parts, which are age groups, or files of the user's own.
#}
{% macro released_figures() -%}
with own_files as (
    select
        pathogen, location, system, age_group, measure, period_key, source_file,
        min(coalesce(replaced_by_file, source_file)) as file_part,
        max(released_at) as last_released_at
    from {{ ref('stg_surveillance_own_parts') }}
    where not is_monthly
    group by all
),

own_parts as (
    select own_files.*
    from own_files
    inner join own_files as used
        on
            {{ same_series('own_files', 'used', ['measure', 'period_key']) }}
            and own_files.age_group is not distinct from used.age_group
            and own_files.file_part = used.source_file
    -- A later file that was passed over for a fuller one revised nothing.
    where own_files.last_released_at <= used.last_released_at
),

relabelled as (
    select pathogen, location, system, week_start
    from {{ ref('int_surveillance__sources') }}
    where source = 'flunet' and published_system = 'unspecified'
),

measures as (
    select distinct pathogen, location, system, measure from {{ ref('int_surveillance__series') }}
),

figures as (
    select
        vintages.pathogen,
        vintages.location,
        coalesce(relabelled.system, vintages.system)
        || if(measures.system is null, ', ' || vintages.measure, '') as system,
        vintages.measure,
        vintages.age_group,
        vintages.source,
        {{ period_key('vintages.week_start') }} as week_key,
        vintages.released_at::date as as_of,
        vintages.source != 'tidy' or vintages.is_dated as is_dated,
        coalesce(own_parts.file_part, '') as file_part,
        (vintages.released_at, vintages.vintage_number) as release_order,
        vintages.value,
        vintages.tests,
        vintages.is_unfinished
    from {{ ref('stg_surveillance_vintages') }} as vintages
    left join own_parts
        on
            {{ same_series('vintages', 'own_parts', ['measure', 'source_file']) }}
            and vintages.age_group is not distinct from own_parts.age_group
            and {{ period_key('vintages.week_start') }} = own_parts.period_key
    left join relabelled
        on
            if(vintages.source = 'flunet' and vintages.system = 'unspecified', vintages.pathogen, null)
            = relabelled.pathogen
            and vintages.location = relabelled.location
            and vintages.week_start = relabelled.week_start
    left join measures
        on
            vintages.pathogen = measures.pathogen
            and vintages.location = measures.location
            and coalesce(relabelled.system, vintages.system) = measures.system
            and vintages.measure = measures.measure
    where
        vintages.can_replace
        and not vintages.is_monthly
        and {{ is_listed('vintages.pathogen') }}
        and (vintages.source != 'tidy' or own_parts.file_part is not null)
        and (vintages.source != 'flunet' or vintages.system != 'unspecified' or relabelled.system is not null)
),

bands as (
    select
        pathogen, location, system,
        system[:-len(', age ' || age_group) - 1] as whole_system,
        {{ period_key('week_start') }} as week_key,
        unnest(age_groups) as age_group
    from {{ ref('int_surveillance__age_bands') }}
    where week_start is not null
)

select * from figures where age_group is null
union all
select figures.* replace (bands.system as system)
from figures
inner join bands
    on
        figures.pathogen = bands.pathogen
        and figures.location = bands.location
        and figures.system = bands.whole_system
        and figures.week_key = bands.week_key
        and figures.age_group = bands.age_group
{%- endmacro %}

{# The hubs' 23 quantile levels, as a list. #}
{% macro quantile_levels() -%}
    ([0.01, 0.025] || list_transform(range(1, 20), lambda step: round(step / 20, 2)) || [0.975, 0.99])::double[]
{%- endmacro %}

{# The weighted interval score of a list of quantiles: twice their mean pinball loss. #}
{% macro weighted_interval_score(quantiles, observed) -%}
    2 * list_avg(list_transform(
        list_zip({{ quantiles }}, {{ quantile_levels() }}),
        lambda q: (q[2] - ({{ observed }} < q[1])::integer) * ({{ observed }} - q[1])
    ))
{%- endmacro %}

{# Whether the central interval of 50, 90 or 95 percent holds what was observed, ends included. #}
{% macro is_within(percent, quantiles, observed) -%}
    {%- set place = {50: 7, 90: 3, 95: 2}[percent] -%}
    {{ observed }} between {{ quantiles }}[{{ place }}] and {{ quantiles }}[{{ 24 - place }}]
{%- endmacro %}

{# The chance of a figure above `threshold`, from a list of its quantiles: from 0.01 to 0.99. #}
{% macro chance_above(quantiles, threshold) -%}
    {%- set below = 'len(list_filter(' ~ quantiles ~ ', lambda q: q <= ' ~ threshold ~ '))' -%}
    case
        when {{ threshold }} is null then null
        when {{ below }} = 0 then 0.99
        when {{ below }} = 23 then 0.01
        else 1 - ({{ quantile_levels() }})[{{ below }}] - (({{ quantile_levels() }})[{{ below }} + 1] - ({{ quantile_levels() }})[{{ below }}])
            * ({{ threshold }} - {{ quantiles }}[{{ below }}])
            / ({{ quantiles }}[{{ below }} + 1] - {{ quantiles }}[{{ below }}])
    end
{%- endmacro %}

{# A whole query: the forecasts of the requests where `condition` holds, a row for each quantile. #}
{% macro forecast_quantiles(condition) -%}
    select
        pathogen,
        location,
        system,
        as_of,
        week_start,
        horizon,
        unnest({{ quantile_levels() }}) as quantile_level,
        unnest(quantiles) as value,
        measure,
        is_cut as is_flattering
    from {{ ref('int_forecast__results') }}
    where {{ condition }} and horizon >= 0
    order by pathogen, location, system, as_of, horizon, quantile_level
{%- endmacro %}
