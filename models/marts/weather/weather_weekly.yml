version: 2

models:
  - name: weather_weekly
    description: >
      One row per location and week, in the weeks of the location's surveillance (ISO weeks if it
      has none). Values are plain means over stations, not weighted by population. A location
      whose surveillance uses both ISO and MMWR weeks has both, so filter on `week_system` before
      averaging.
    data_tests:
      - unique_key: {arguments: {columns: [location, week_start]}}
      - relationships:
          config: {severity: warn}
          arguments: {column_name: location, to: ref('locations'), field: location}
    columns:
      - {name: location, data_type: varchar, description: "{{ doc('location') }}"}
      - {name: week_start, data_type: date, description: "{{ doc('week_start') }}"}
      - {name: week_system, data_type: varchar, description: "`iso` or `mmwr`."}
      - {name: temp_c, data_type: double, description: "Mean temperature in °C. Like each variable, null if too few days have it."}
      - {name: dewpoint_c, data_type: double, description: "Mean dew point in °C, reported or derived from relative humidity."}
      - {name: rh_pct, data_type: double, description: "Mean relative humidity in percent, reported or derived from the dew point."}
      - {name: ah_g_m3, data_type: double, description: Mean absolute humidity in g/m³.}
      - {name: wind_m_s, data_type: double, description: Mean wind speed in m/s.}
      - {name: precip_mm_per_day, data_type: double, description: "Mean daily precipitation in mm, not the week's total."}
      - {name: day_count, data_type: integer, description: "Days with a temperature, interpolated ones included."}
      - {name: interpolated_day_count, data_type: integer, description: Days on which any variable is interpolated.}
      - {name: station_count, data_type: integer, description: Most stations that reported a temperature on one day.}
      - {name: sources, data_type: varchar, description: "Sources of the week's days, separated by commas."}
      - {name: weather_location, data_type: varchar, description: "Whose stations these are: the location's own or a parent's."}

unit_tests:
  - name: weeks_follow_the_surveillance_and_need_enough_days
    description: 4 January 2020 is a Saturday.
    model: weather_weekly
    given:
      - {input: "source('settings', 'weather')", rows: [{min_days_per_week: 2}]}
      - {input: ref('int_locations__places'), rows: [{location: USA}, {location: DEU}]}
      - input: ref('int_surveillance__reported')
        rows:
          - {location: USA, week_system: mmwr, is_main_pathogen: true}
          - {location: DEU, week_system: mmwr, is_main_pathogen: false}
      - input: ref('int_weather__daily')
        format: csv
        rows: |
          location,date,temp_c
          USA,2020-01-04,1
          USA,2020-01-05,2
          USA,2020-01-06,4
          DEU,2020-01-04,1
          DEU,2020-01-05,2
          DEU,2020-01-06,4
    expect:
      format: csv
      rows: |
        location,week_start,temp_c,day_count
        USA,2019-12-29,,1
        USA,2020-01-05,3,2
        DEU,2019-12-30,1.5,2
        DEU,2020-01-06,,1
