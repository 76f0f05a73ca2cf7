version: 2

models:
  - name: int_weather__daily
    description: >
      One row per location and day from its first report to its last, short gaps interpolated
      and longer ones null. A location without stations has its parent's rows.
    data_tests:
      - unique_key: {arguments: {columns: [location, date]}}
    columns:
      - {name: location, data_type: varchar, description: "{{ doc('location') }}"}
      - {name: date, data_type: date, description: The day.}
      - {name: temp_c, data_type: double, description: Mean temperature in °C.}
      - {name: dewpoint_c, data_type: double, description: Mean dew point in °C.}
      - {name: rh_pct, data_type: double, description: Relative humidity in percent.}
      - {name: ah_g_m3, data_type: double, description: Absolute humidity in g/m³.}
      - {name: wind_m_s, data_type: double, description: Mean wind speed in m/s.}
      - {name: precip_mm, data_type: double, description: Precipitation in mm.}
      - {name: station_count, data_type: integer, description: Stations that reported a temperature.}
      - {name: is_interpolated, data_type: boolean, description: Whether any of the day's values is interpolated.}
      - {name: source, data_type: varchar, description: The day's source; null if nothing was reported.}

unit_tests:
  - name: only_short_gaps_are_interpolated
    description: Temperature lacks two days and then three, and humidity has no later value.
    model: int_weather__daily
    given:
      - {input: "source('settings', 'weather')", rows: [{max_gap_days: 2}]}
      - {input: ref('int_locations__places'), rows: [{location: X09, weather_location: GBR}]}
      - input: ref('int_weather__station_means')
        format: csv
        rows: |
          location,date,temp_c,rh_pct,station_count
          GBR,2020-01-01,0,80,2
          GBR,2020-01-04,3,,1
          GBR,2020-01-08,7,,1
    expect:
      format: csv
      rows: |
        location,date,temp_c,rh_pct,station_count,is_interpolated
        X09,2020-01-01,0,80,2,false
        X09,2020-01-02,1,,0,true
        X09,2020-01-03,2,,0,true
        X09,2020-01-04,3,,1,false
        X09,2020-01-05,,,0,false
        X09,2020-01-06,,,0,false
        X09,2020-01-07,,,0,false
        X09,2020-01-08,7,,1,false
