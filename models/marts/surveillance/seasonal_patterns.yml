models:
  - name: seasonal_patterns
    description: >
      One row per series, weekly or monthly: whether it has one season a year, two or none. Pandemic
      seasons are not consulted. A year-round series gets no onset forecast.
    data_tests:
      - unique_key: {arguments: {columns: [pathogen, location, system]}}
      - relationships:
          config: {severity: warn}
          arguments: {column_name: location, to: ref('locations'), field: location}
      - accepted_values:
          config: {severity: warn}
          arguments:
            column_name: pattern
            values: [one_season, two_seasons, year_round, unknown]
    columns:
      - {name: pathogen, data_type: varchar, description: '{{ doc("pathogen") }}'}
      - {name: location, data_type: varchar, description: '{{ doc("location") }}'}
      - {name: system, data_type: varchar, description: '{{ doc("system") }}'}
      - name: pattern
        data_type: varchar
        description: >
          `two_seasons` if most years have two waves with deep lulls between them. Otherwise
          `one_season` if five months hold 75% of a year's figures, and `year_round` if not. It is
          `unknown` with fewer than two training seasons.
      - name: top_five_months_pct
        data_type: double
        description: >
          The percentage of a season's figures in its five highest months, as a mean over seasons.
      - name: seasons_used
        data_type: integer
        description: The number of those seasons.
      - name: step
        data_type: varchar
        description: >
          `week` or `month`: the figures that were used.
