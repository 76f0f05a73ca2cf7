models:
  - name: forecast_scores
    description: >
      One row per forecast of the backtest whose week has a settled figure: its score, and that of a
      forecast of no change. Horizon 0 is scored only where figures are revised.
    data_tests:
      - unique_key:
          arguments:
            columns: [pathogen, location, system, as_of, horizon]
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
      - name: as_of
        data_type: date
        description: '{{ doc("forecast_as_of") }}'
      - name: week_start
        data_type: date
        description: The first day of the week.
      - name: horizon
        data_type: integer
        description: '{{ doc("forecast_horizon") }}'
      - name: is_flattering
        data_type: boolean
        description: '{{ doc("is_flattering") }}'
      - name: observed
        data_type: double
        description: The week's figure in the newest release.
      - name: median
        data_type: double
        description: The forecast's median.
      - name: lower_90
        data_type: double
        description: The lower limit of the 90% interval.
      - name: upper_90
        data_type: double
        description: The upper limit of the 90% interval.
      - name: wis
        data_type: double
        description: >
          The weighted interval score, in the series' unit. It is like an absolute error that also
          charges for needless width, so lower is better.
      - name: baseline_wis
        data_type: double
        description: The same for the last reported figure, with a spread from past changes.
      - name: is_within_50
        data_type: boolean
        description: Whether the 50% interval, with its ends, holds the observed figure.
      - name: is_within_90
        data_type: boolean
        description: Whether the 90% interval, with its ends, holds the observed figure.
      - name: is_within_95
        data_type: boolean
        description: Whether the 95% interval, with its ends, holds the observed figure.
