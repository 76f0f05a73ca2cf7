models:
  - name: sudden_zeros
    description: >
      One row per run of zeros, with no tests behind them, that follows a high week. Such zeros
      often stand for missing reports. While one lasts, the series has no phase, intensity or trend.
    data_tests:
      - unique_key: {arguments: {columns: [pathogen, location, system, first_week_start]}}
    columns:
      - {name: pathogen, data_type: varchar, description: '{{ doc("pathogen") }}'}
      - {name: location, data_type: varchar, description: '{{ doc("location") }}'}
      - {name: system, data_type: varchar, description: '{{ doc("system") }}'}
      - name: first_week_start
        data_type: date
        description: The first day of the first zero week.
      - name: zero_weeks
        data_type: integer
        description: The number of zeros.
      - name: value_before
        data_type: double
        description: >
          The figure before them. It is at least false_zero_min_cases, and half the highest of the
          eight weeks before it.
      - name: is_current
        data_type: boolean
        description: Whether the zeros reach the series' latest week.
