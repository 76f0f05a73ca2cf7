models:
  - name: positivity_seasons
    description: >
      One row per included season whose tests are known: its timing by the percentage of tests that
      were positive. Unlike the timing in seasons, it does not move when testing grows in mid-
      season.
    data_tests:
      - unique_key: {arguments: {columns: [pathogen, location, system, season]}}
      - joins_to:
          config: {severity: warn}
          arguments: {to: ref('seasons'), columns: [pathogen, location, system, season]}
    columns:
      - {name: pathogen, data_type: varchar, description: '{{ doc("pathogen") }}'}
      - {name: location, data_type: varchar, description: '{{ doc("location") }}'}
      - {name: system, data_type: varchar, description: '{{ doc("system") }}'}
      - {name: season, data_type: integer, description: '{{ doc("season") }}'}
      - name: onset_week_start
        data_type: date
        description: The first day of the longest run of main weeks.
      - name: offset_week_start
        data_type: date
        description: The first day of the last week in that run.
      - name: peak_week_start
        data_type: date
        description: The first day of the week with the highest positivity.
      - name: duration_weeks
        data_type: integer
        description: The number of main weeks.
      - name: tests
        data_type: double
        description: The season's tests.
      - name: peak_positivity_pct
        data_type: double
        description: The highest weekly percentage of positive tests.
