models:
  - name: forecasts
    description: >
      One row per current weekly series, horizon and quantile level: the forecast of the newest week
      and the four after it. An uncorrected newest week has its reported figure at every level.
    data_tests:
      - unique_key:
          arguments:
            columns: [pathogen, location, system, horizon, quantile_level]
      - joins_to:
          config: {severity: warn}
          arguments: {to: ref('season_status'), columns: [pathogen, location, system]}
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
