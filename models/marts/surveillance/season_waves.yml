models:
  - name: season_waves
    description: >
      One row per included season and wave, of the series that have two seasons a year. Each wave is
      timed by the rule for whole seasons, unless it holds under 10% of that year's figures.
    data_tests:
      - unique_key: {arguments: {columns: [pathogen, location, system, season, wave]}}
      - relationships:
          config: {severity: warn}
          arguments: {column_name: location, to: ref('locations'), field: location}
    columns:
      - {name: pathogen, data_type: varchar, description: '{{ doc("pathogen") }}'}
      - {name: location, data_type: varchar, description: '{{ doc("location") }}'}
      - {name: system, data_type: varchar, description: '{{ doc("system") }}'}
      - {name: season, data_type: integer, description: '{{ doc("season") }}'}
      - name: wave
        data_type: integer
        description: 1 for the earlier wave of the season, and 2 for the later.
      - name: step
        data_type: varchar
        description: >
          `week` or `month`: the periods that the dates stand for.
      - name: first_period_start
        data_type: date
        description: The first day of the first period that counts towards the wave.
      - name: last_period_start
        data_type: date
        description: The first day of the last.
      - name: share_pct
        data_type: double
        description: The wave's percentage of the season's figures.
      - name: onset_start
        data_type: date
        description: The first day of the wave's main weeks or months.
      - name: peak_start
        data_type: date
        description: The first day of its highest period.
      - name: offset_start
        data_type: date
        description: The first day of the last of its main weeks or months.
