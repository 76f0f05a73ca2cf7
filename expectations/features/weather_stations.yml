table: intermediate.int_weather__stations
query: |
  select
      station,
      station_name,
      location,
      case when location is null then exclusion_reason end as why_not_placed,
      case when exclusion_reason is null then distant_area end as distant_area,
      case when exclusion_reason is null and is_summit then elevation_m end as summit_elevation_m
  from intermediate.int_weather__stations
  where not is_by_state
identify_by: [station, station_name, location]
checks:
  - rule: Every weather station can be placed in a location
    severity: warning
    remedy: >
      These stations are left out. Add NOAA's isd-history.csv to inputs/weather, or place them
      with station_locations under [weather].
    expect: column_values_to_be_null
    with: {column: why_not_placed}
  - rule: No station far from the mainland counts towards a country's weather
    severity: warning
    remedy: To leave them out, set exclude_distant_stations = true under [weather].
    expect: column_values_to_be_null
    with: {column: distant_area}
  - rule: No summit counts towards a location's weather
    severity: warning
    remedy: To leave them out, set exclude_summits = true under [weather].
    expect: column_values_to_be_null
    with: {column: summit_elevation_m}
