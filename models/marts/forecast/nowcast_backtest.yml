models:
  - name: nowcast_backtest
    description: >
      One row per series, replayed release and corrected week: the correction as it would have been
      made then, and the figure that came.
    data_tests:
      - unique_key:
          arguments:
            columns: [pathogen, location, system, as_of, week_start]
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
      - name: delay_weeks
        data_type: integer
        description: Weeks before the newest week of the system's release.
      - name: reported
        data_type: double
        description: The figure in that release.
      - name: estimate
        data_type: double
        description: The median of the final figure.
      - name: mean
        data_type: double
        description: The mean of its quantiles from 5% to 95%, which is what the trend uses.
      - name: lower_90
        data_type: double
        description: The lower limit of the 90% interval.
      - name: upper_90
        data_type: double
        description: The upper limit of the 90% interval.
      - name: observed
        data_type: double
        description: '{{ doc("forecast_observed") }}'
