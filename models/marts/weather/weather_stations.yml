version: 2

models:
  - name: weather_stations
    description: >
      One row per station with data and location that it serves, stations left out included.
      A US station can serve both the nation and a region, so count stations within a location.
    data_tests:
      - unique_key:
          arguments:
            columns: [location, source, station]
      - relationships:
          config: {severity: warn}
          arguments: {column_name: location, to: ref('locations'), field: location}
    columns:
      - {name: location, data_type: varchar, description: The location served; null if the station could not be placed.}
      - {name: source, data_type: varchar, description: "{{ doc('weather_source') }}"}
      - {name: station, data_type: varchar, description: "{{ doc('weather_station') }}"}
      - {name: station_name, data_type: varchar, description: The publisher's name for the station.}
      - {name: latitude, data_type: double, description: Degrees north.}
      - {name: longitude, data_type: double, description: Degrees east.}
      - {name: elevation_m, data_type: double, description: Metres above sea level.}
      - {name: first_date, data_type: date, description: First day in the files.}
      - {name: last_date, data_type: date, description: Last day in the files.}
      - name: placed_by
        data_type: varchar
        description: >
          What settled the location: `setting`, `file`, `code and coordinates`, `code`,
          `nearest location` or `coordinates`.
      - {name: distant_area, data_type: varchar, description: "The part far from the mainland in which it lies, if any."}
      - name: is_summit
        data_type: boolean
        description: Whether it lies more than `summit_height_m` above the location's median station.
      - name: is_included
        data_type: boolean
        description: Whether it counts towards the location's weather on the days taken from its source.
      - {name: exclusion_reason, data_type: varchar, description: Why it is left out.}
