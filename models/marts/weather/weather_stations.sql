select
    stations.location,
    stations.source,
    stations.station,
    stations.station_name,
    stations.latitude,
    stations.longitude,
    stations.elevation_m,
    min(stations.first_date) as first_date,
    max(stations.last_date) as last_date,
    min(stations.placed_by) as placed_by,
    stations.distant_area,
    stations.is_summit,
    stations.exclusion_reason is null as is_included,
    stations.exclusion_reason
from {{ ref('int_weather__stations') }} as stations
left join {{ ref('int_locations__places') }} as locations on stations.location = locations.location
where not stations.is_by_state or locations.location is not null
group by all
