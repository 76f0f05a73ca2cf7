models:
  - name: forecast_skill
    description: >
      One row per series, horizon and kind of backtest: how well earlier forecasts did. To combine
      series of one measure, add up n times each score before dividing.
    data_tests:
      - unique_key:
          arguments:
            columns: [pathogen, location, system, horizon, is_flattering]
      - relationships:
          config: {severity: warn}
          arguments: {column_name: location, to: ref('locations'), field: location}
    columns:
      - name: pathogen
        data_type: varchar
        description: '{{ doc("pathogen") }}'
      - name: location
        data_type: varchar
        description: '{{ doc("location") }}'
      - name: system
        data_type: varchar
        description: '{{ doc("system") }}'
      - name: horizon
        data_type: integer
        description: '{{ doc("forecast_horizon") }}'
      - name: is_flattering
        data_type: boolean
        description: '{{ doc("is_flattering") }}'
      - name: n
        data_type: integer
        description: The number of forecasts scored.
      - name: mean_wis
        data_type: double
        description: Their mean weighted interval score, in the series' unit.
      - name: mean_baseline_wis
        data_type: double
        description: The same for a forecast of no change.
      - name: coverage_50_pct
        data_type: double
        description: The percentage of figures within their 50% interval.
      - name: coverage_95_pct
        data_type: double
        description: The percentage within their 95% interval.
      - name: first_as_of
        data_type: date
        description: The date of the first forecast scored.
      - name: last_as_of
        data_type: date
        description: The date of the last.
      - name: relative_wis
        data_type: double
        description: The first score over the second. Below 1, the forecast beat the baseline.
