table: intermediate.int_locations__places
query: |
  select
      here.location,
      here.parent,
      here.is_own_ancestor,
      greatest(abs(here.latitude - there.latitude), abs(here.longitude - there.longitude) / 2)
          as degrees_from_weather
  from intermediate.int_locations__places as here
  left join intermediate.int_locations__places as there on here.weather_location = there.location
identify_by: [location, parent]
checks:
  - rule: No location is its own parent, directly or through others
    severity: critical
    remedy: Correct the parent column of inputs/locations.csv.
    expect: column_values_to_be_in_set
    with: {column: is_own_ancestor, value_set: [false]}
  - rule: A location that takes its parent's weather lies near the parent's centre
    severity: warning
    remedy: Give it weather of its own, or stations with station_locations under [weather].
    expect: column_values_to_be_between
    with: {column: degrees_from_weather, max_value: 5}
