version: 2

models:
  - name: int_weather__station_days
    description: >
      One row per location, station and day, in metric units, as reported. Each comes from the
      newest file that has it, and each of a location's days from one source only.

unit_tests:
  - name: a_day_comes_from_the_newest_file_of_one_source
    description: >
      On the 1st the newer file wins, on the 2nd it is blank, and on the 3rd GSOD has no
      temperature. Only flag G covers a whole day of rain.
    model: int_weather__station_days
    given:
      - input: source('settings', 'weather')
        format: sql
        rows: select ['gsod', 'ssod'] as source_priority, false as use_part_day_precipitation
      - input: ref('stg_weather_files')
        rows: [{file_id: 1, vintage: 1}, {file_id: 2, vintage: 2}, {file_id: 3, vintage: 3}]
      - input: ref('int_weather__stations')
        rows:
          - {station_key: 1, location: DEU, source: gsod, station: g}
          - {station_key: 2, location: DEU, source: ssod, station: s}
      - input: source('raw', 'weather')
        format: csv
        rows: |
          file_id,source,station,date,temp_c,precip_mm,precip_flag
          1,gsod,g,2020-01-01,1,0,G
          1,gsod,g,2020-01-02,2,0,I
          1,gsod,g,2020-01-03,,5,G
          2,gsod,g,2020-01-01,1.5,4,G
          2,gsod,g,2020-01-02,,,
          3,ssod,s,2020-01-01,11,0,24
          3,ssod,s,2020-01-03,13,2,9
    expect:
      format: csv
      rows: |
        location,station,date,temp_c,precip_mm
        DEU,g,2020-01-01,1.5,4
        DEU,g,2020-01-02,2,
        DEU,s,2020-01-03,13,
