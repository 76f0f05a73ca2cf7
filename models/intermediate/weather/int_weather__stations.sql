{#- The boxes miss small offshore islands, hence a margin. -#}
{%- set margin_degrees = 1.5 -%}
{%- set nearby_km = 30 -%}

with

settings as (select * from {{ source('settings', 'weather') }}),

sites as (select * from {{ ref('stg_weather_sites') }}),

boxes as (select * from {{ ref('country_boxes') }}),

assignments as (
    select
        unnest(map_keys(station_locations::json::map (varchar, varchar))) as station,
        unnest(map_values(station_locations::json::map (varchar, varchar))) as location
    from settings
),

-- NOAA mixes FIPS and ISO codes: CH is China in one and Switzerland in the other.
code_readings as (
    select
        sites.site_id,
        sites.latitude,
        sites.longitude,
        countries.iso3,
        case codes.code when countries.iso3 then 1 when countries.fips then 2 else 3 end as trust
    from sites
    cross join unnest(sites.country_codes) as codes (code)
    inner join {{ ref('weather_countries') }} as countries
        on codes.code in (countries.iso3, countries.fips, countries.iso2)
),

confirmed_readings as (
    select
        code_readings.*,
        boxes.distant_area,
        greatest(
            0,
            boxes.south - code_readings.latitude,
            code_readings.latitude - boxes.north,
            boxes.west - code_readings.longitude,
            code_readings.longitude - boxes.east
        ) as degrees_outside
    from code_readings
    inner join boxes on code_readings.iso3 = boxes.iso3
    where
        code_readings.latitude is not null
        and code_readings.longitude is not null
        and degrees_outside <= {{ margin_degrees }}
),

candidates as (
    select
        sites.site_id,
        assignments.location,
        null as distant_area,
        'setting' as placed_by,
        [1.0] as preference
    from sites
    inner join assignments
        on replace(sites.station, '-', '') = replace(assignments.station, '-', '')

    union all
    select
        site_id,
        named_location as location,
        null as distant_area,
        'file' as placed_by,
        [2.0] as preference
    from sites
    where named_location is not null

    union all
    select
        site_id,
        iso3 as location,
        distant_area,
        'code and coordinates' as placed_by,
        [3.0, degrees_outside, trust] as preference
    from confirmed_readings

    union all
    select
        site_id,
        min(iso3) as location,
        null as distant_area,
        'code' as placed_by,
        [4.0] as preference
    from code_readings
    where latitude is null or longitude is null
    group by site_id
    having count(distinct iso3) = 1

    union all
    select
        sites.site_id,
        locations.location,
        null as distant_area,
        'nearest location' as placed_by,
        [5.0, {{ distance_km('sites', 'locations') }}] as preference
    from sites
    inner join {{ source('raw', 'locations') }} as locations
        on {{ distance_km('sites', 'locations') }} <= {{ nearby_km }}
    where sites.country_codes is null

    union all
    select
        sites.site_id,
        min(boxes.iso3) as location,
        min(boxes.distant_area) as distant_area,
        'coordinates' as placed_by,
        [6.0] as preference
    from sites
    inner join boxes
        on
            sites.latitude between boxes.south and boxes.north
            and sites.longitude between boxes.west and boxes.east
    where sites.country_codes is null
    group by sites.site_id
    having count(distinct boxes.iso3) = 1
),

placed as (
    select
        sites.*,
        candidates.location,
        candidates.distant_area,
        candidates.placed_by
    from sites
    left join candidates on sites.site_id = candidates.site_id
    qualify row_number() over (
        partition by sites.site_id
        order by candidates.preference, candidates.location, candidates.distant_area
    ) = 1
),

memberships as (
    select
        *,
        false as is_by_state
    from placed
    union all
    select
        placed.* replace (regions.location as location),
        true as is_by_state
    from placed
    inner join {{ ref('us_state_regions') }} as regions on placed.state = regions.state
    where placed.location = 'USA'
    union all
    -- Anchorage is far from the mainland, but not from Alaska.
    select
        placed.* replace ('USA-' || placed.state as location, null as distant_area),
        true as is_by_state
    from placed
    inner join {{ ref('us_state_regions') }} as regions on placed.state = regions.state
    where placed.location = 'USA'
),

compared as (
    select
        memberships.*,
        coalesce(
            memberships.location is not null
            and memberships.elevation_m - settings.summit_height_m
            > quantile_disc(memberships.elevation_m, 0.5) over (partition by memberships.location),
            false
        ) as is_summit
    from memberships
    cross join settings
)

select
    compared.location,
    compared.source,
    compared.station,
    compared.named_location,
    compared.station_name,
    compared.latitude,
    compared.longitude,
    compared.elevation_m,
    compared.first_date,
    compared.last_date,
    compared.placed_by,
    compared.distant_area,
    compared.is_by_state,
    compared.is_summit,
    dense_rank() over (
        order by compared.location, compared.source, compared.station
    )::integer as station_key,
    case
        when compared.location is not null
            then case
                when settings.exclude_summits and compared.is_summit then 'summit'
                when settings.exclude_distant_stations and compared.distant_area is not null
                    then 'far from the mainland'
            end
        when compared.latitude is null or compared.longitude is null
            then 'no station list gives its position'
        when compared.country_codes is null then 'its coordinates do not settle the country'
        else 'its coordinates contradict its country code'
    end as exclusion_reason
from compared
cross join settings
