{# A join condition: the two relations' rows are of the same series, and agree in any `also`. #}
{% macro same_series(one, other, also=[]) -%}
    {%- for column in ['pathogen', 'location', 'system'] + also -%}
        {{ ' and ' if not loop.first }}{{ one }}.{{ column }} = {{ other }}.{{ column }}
    {%- endfor -%}
{%- endmacro %}

{# Whether the settings ask for this pathogen. #}
{% macro is_listed(pathogen) -%}
    {{ pathogen }} in (
        select lower(main.pathogen) from {{ source('settings', 'seasonality') }} as main
        union all
        select unnest(others.pathogens) from {{ source('settings', 'surveillance') }} as others
    )
{%- endmacro %}

{# Whether a reported week has a figure, or a withheld one that on `day` still passes for small. #}
{% macro is_usable(week, day) -%}
    ({{ week }}.value is not null or ({{ week }}.is_suppressed and ({{ week }}.known_not_small_on <= {{ day }}) is not true))
{%- endmacro %}

{#
    A whole query: the series of `seasons` that stand for their location, so that the same cases
    are not learnt from twice. These are its counts of all ages. Where those have no training
    season, one other series joins them: all ages before an age band, then the longest.
#}
{% macro representative_series(seasons) -%}
    select pathogen, location, system
    from {{ seasons }}
    group by pathogen, location, system, measure, age_group
    qualify (measure = 'count' and age_group is null) or row_number() over (
        partition by pathogen, location
        order by
            bool_or(is_included and not is_pandemic) desc,
            age_group is null desc,
            measure = 'count' desc,
            count(*) filter (where is_included and not is_pandemic) desc,
            system
    ) = 1
{%- endmacro %}

{# A whole query: the figures of listed pathogens by age, for the step `week` or `month`. #}
{% macro activity_by_age(step) -%}
    select
        pathogen,
        location,
        system,
        age_group,
        first_month::integer as first_month,
        last_month::integer as last_month,
        {{ step }}_start,
        measure,
        value,
        cases,
        tests,
        is_suppressed,
        is_unfinished,
        source
    from {{ ref('int_surveillance__series') }}
    where age_group is not null and {{ step }}_start is not null and {{ is_listed('pathogen') }}
    order by pathogen, location, system, first_month, last_month, age_group, {{ step }}_start
{%- endmacro %}
