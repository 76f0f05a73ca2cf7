version: 2

models:
  - name: int_weather__stations
    description: >
      One row per site and location that it serves. A US station serves both the nation and its
      state's HHS region. A site that cannot be placed has a null location and a reason.
    columns:
      - name: station_key
        description: Number of the location, source and station; a day counts once under it.

unit_tests:
  - name: coordinates_settle_what_a_country_code_means
    model: int_weather__stations
    given:
      - input: source('settings', 'weather')
        rows:
          - {station_locations: '{"000008-99999": "X09"}', summit_height_m: 1000, exclude_summits: true, exclude_distant_stations: false}
      - input: ref('stg_weather_sites')
        format: sql
        rows: |
          select *, 'gsod' as source, null::varchar as named_location, null::varchar as state,
              null::varchar as station_name, null::date as first_date, null::date as last_date
          from (values
              (1, 'zurich', ['CH'], 47.4, 8.6, 430),
              (2, 'basel', ['CH'], 47.6, 7.6, 320),
              (3, 'saentis', ['CH'], 47.3, 9.4, 2500),
              (4, 'beijing', ['CH'], 39.9, 116.3, 55),
              (5, 'at sea', ['CH'], 0.5, -30.0, 0),
              (6, 'no position', ['CH'], null, null, null),
              (7, 'no code', null, 52.5, 13.4, 40),
              (8, '00000899999', ['CH'], 47.4, 8.6, 430),
              (9, 'by the border', null, 47.7, 8.0, 300)
          ) as sites (site_id, station, country_codes, latitude, longitude, elevation_m)
      - input: ref('weather_countries')
        format: csv
        rows: |
          iso3,iso2,fips
          CHE,CH,SZ
          CHN,CN,CH
      - input: ref('country_boxes')
        format: csv
        rows: |
          iso3,west,south,east,north
          CHE,5.9,45.8,10.5,47.8
          CHN,73.6,18.2,134.8,53.6
          DEU,5.8,47.2,15.1,55.1
      - {input: ref('us_state_regions'), rows: []}
      - {input: "source('raw', 'locations')", rows: []}
    expect:
      format: csv
      rows: |
        station,location,exclusion_reason
        zurich,CHE,
        basel,CHE,
        saentis,CHE,summit
        beijing,CHN,
        at sea,,its coordinates contradict its country code
        no position,,no station list gives its position
        no code,DEU,
        00000899999,X09,
        by the border,,its coordinates do not settle the country
