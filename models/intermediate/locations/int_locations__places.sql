{%- set facts = [
    'name', 'parent', 'latitude', 'longitude', 'season_start_week', 'is_week_given', 'is_distant'
] -%}

with recursive

stations as (
    select * from {{ ref('int_weather__stations') }}
    where exclusion_reason is null
),

station_centres as (
    select
        location,
        {{ exact_avg('latitude') }} as latitude,
        {{ exact_avg('longitude') }} as longitude
    from stations
    group by location
),

-- Few people live near the middle of a country as wide as Russia or Canada.
wide_countries as (
    select
        countries.iso3 as location,
        countries.city_latitude as latitude,
        countries.city_longitude as longitude
    from {{ ref('weather_countries') }} as countries
    inner join {{ ref('country_boxes') }} as boxes on countries.iso3 = boxes.iso3
    where boxes.east - boxes.west > 35
),

descriptions as (
    select
        location,
        name,
        parent,
        latitude,
        longitude,
        season_start_week,
        if(season_start_week is null, null, true) as is_week_given,
        1 as precedence
    from {{ source('raw', 'locations') }}
    union all by name
    select
        location,
        name,
        parent,
        latitude,
        longitude,
        season_start_week,
        is_distant,
        2 as precedence
    from {{ ref('surveillance_regions') }}
    union all by name
    select
        location,
        latitude,
        longitude,
        3 as precedence
    from wide_countries
    union all by name
    select
        iso3 as location,
        name,
        parent,
        latitude,
        longitude,
        4 as precedence
    from {{ ref('countries') }}
    union all by name
    select
        location,
        latitude,
        longitude,
        5 as precedence
    from station_centres
),

described as (
    select
        {% for fact in facts -%}
            first({{ fact }} order by precedence, {{ fact }})
            filter ({{ fact }} is not null) as {{ fact }},
        {% endfor -%}
        location
    from descriptions
    group by location
),

-- A US state or region appears only when another input asks for it.
in_use (location) as (
    select location from stations
    where not is_by_state
    union
    select location from {{ source('raw', 'surveillance') }}
    union
    select location from {{ source('raw', 'locations') }}
    union
    select described.parent
    from in_use
    inner join described on in_use.location = described.location
    where described.parent is not null
),

-- Each location with itself, its parent and so on upwards. The path stops a circle of parents.
lineage (location, ancestor, path, shares_weather) as (
    select
        location,
        location as ancestor,
        [location] as path,
        true as shares_weather
    from in_use
    union all
    select
        lineage.location,
        described.parent as ancestor,
        list_append(lineage.path, described.parent) as path,
        lineage.shares_weather and described.is_distant is not true as shares_weather
    from lineage
    inner join described on lineage.ancestor = described.location
    where not list_contains(lineage.path, described.parent)
),

inherited as (
    select
        lineage.location,
        arg_min(described.latitude, len(lineage.path)) as latitude,
        arg_min(described.longitude, len(lineage.path)) as longitude,
        arg_min(described.season_start_week, len(lineage.path)) as season_start_week,
        arg_min(described.is_week_given is true, len(lineage.path))
        filter (where described.season_start_week is not null) as is_week_given,
        arg_max(lineage.path, len(lineage.path)) as lineage,
        arg_min(station_centres.location, len(lineage.path))
        filter (where lineage.shares_weather) as weather_location,
        bool_or(described.parent = lineage.location) as is_own_ancestor
    from lineage
    left join described on lineage.ancestor = described.location
    left join station_centres on lineage.ancestor = station_centres.location
    group by lineage.location
)

select
    inherited.location,
    coalesce(described.name, inherited.location) as name,
    described.parent,
    inherited.latitude::double as latitude,
    inherited.longitude::double as longitude,
    coalesce(
        inherited.season_start_week, case when inherited.latitude < 0 then 1 else 40 end
    )::integer as default_start_week,
    coalesce(inherited.is_week_given, false) as is_week_given,
    inherited.lineage,
    inherited.weather_location,
    coalesce(inherited.is_own_ancestor, false) as is_own_ancestor
from inherited
left join described on inherited.location = described.location
