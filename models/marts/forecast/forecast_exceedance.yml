models:
  - name: forecast_exceedance
    description: >
      One row per current series, horizon and intensity threshold: the chance that the week's figure
      is above it. A series without thresholds, or whose testing has changed, has no rows.
    data_tests:
      - unique_key:
          arguments:
            columns: [pathogen, location, system, horizon, level]
      - relationships:
          config: {severity: warn}
          arguments: {column_name: location, to: ref('locations'), field: location}
      - accepted_values:
          config: {severity: warn}
          arguments:
            column_name: level
            values: [epidemic, medium, high, very_high]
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
      - name: level
        data_type: varchar
        description: >
          `epidemic`, `medium`, `high` or `very_high`.
      - name: threshold
        data_type: double
        description: The threshold that holds for the newest week, in the series' unit.
      - name: probability
        data_type: double
        description: From 0.01 to 0.99, which stand for anything beyond them.
