models:
  - name: forecast_backtest
    description: >
      One row per series, replayed release, horizon and quantile level: the forecast as it would
      have been made from the data of that day.
    data_tests:
      - unique_key:
          arguments:
            columns: [pathogen, location, system, as_of, horizon, quantile_level]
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
      - name: quantile_level
        data_type: double
        description: One of the hubs' 23 levels, from 0.01 to 0.99. The median is 0.5.
      - name: value
        data_type: double
        description: >
          The figure that the week stays at or below with that probability, in the unit of
          `measure`. Never add quantiles over places or weeks.
      - name: measure
        data_type: varchar
        description: '{{ doc("measure") }}'
      - name: is_flattering
        data_type: boolean
        description: '{{ doc("is_flattering") }}'
