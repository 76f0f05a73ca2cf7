version: 2

models:
  - name: int_locations__places
    description: >
      One row per location in the weather, the surveillance or locations.csv, and per parent of
      one. What locations.csv says outranks the reference tables, which outrank the stations.
    data_tests:
      - unique_key: {arguments: {columns: [location]}}
    columns:
      - {name: location, data_type: varchar, description: "{{ doc('location') }}"}
      - {name: name, data_type: varchar, description: Name to show.}
      - {name: parent, data_type: varchar, description: The location that contains it.}
      - {name: latitude, data_type: double, description: "Degrees north: its own, or its nearest parent's."}
      - {name: longitude, data_type: double, description: Degrees east.}
      - name: default_start_week
        data_type: integer
        description: Its own or its nearest parent's; failing that, 1 south of the equator and 40 elsewhere.
      - {name: is_week_given, data_type: boolean, description: Whether that week is from locations.csv.}
      - {name: lineage, data_type: "varchar[]", description: "Itself, its parent, and so on upwards."}
      - name: weather_location
        data_type: varchar
        description: Itself if it has stations, else its nearest parent that has; null if none has.
      - {name: is_own_ancestor, data_type: boolean, description: Whether its parents form a circle.}

unit_tests:
  - name: locations_inherit_what_they_lack_from_their_parents
    model: int_locations__places
    given:
      - input: ref('int_weather__stations')
        format: csv
        rows: |
          location,latitude,longitude,is_by_state
          ZAF,-34,18,false
          USA-HHS05,39,-84,true
      - input: source('raw', 'surveillance')
        rows: [{location: Soweto}, {location: Nowhere}, {location: RUS}]
      - input: source('raw', 'locations')
        format: csv
        rows: |
          location,parent,season_start_week
          Soweto,Gauteng,
          Gauteng,ZAF,45
          Loop,Loop,
      - {input: ref('surveillance_regions'), rows: []}
      - input: ref('weather_countries')
        rows: [{iso3: RUS, city_latitude: 56}, {iso3: ZAF, city_latitude: -26}]
      - input: ref('country_boxes')
        rows: [{iso3: RUS, west: 27, east: 180}, {iso3: ZAF, west: 16, east: 33}]
      - input: ref('countries')
        rows: [{iso3: ZAF, latitude: -29, longitude: 24}, {iso3: RUS, latitude: 60, longitude: 100}]
    expect:
      format: csv
      rows: |
        location,latitude,default_start_week,weather_location,is_own_ancestor
        ZAF,-29,1,ZAF,false
        Gauteng,-29,45,ZAF,false
        Soweto,-29,45,ZAF,false
        RUS,56,40,,false
        Nowhere,,40,,false
        Loop,,40,,true
