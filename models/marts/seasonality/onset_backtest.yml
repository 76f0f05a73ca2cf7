version: 2

models:
  - name: onset_backtest
    description: >
      One row per series, season of the backtest and method that could predict its onset from a
      model of earlier seasons only. Methods reach different cases, so compare them on `is_scored`
      rows alone.
    data_tests:
      - unique_key: {arguments: {columns: [location, system, season, method]}}
      - relationships:
          config: {severity: warn}
          arguments: {column_name: location, to: ref('locations'), field: location}
    columns:
      - name: pathogen
        data_type: varchar
        description: "{{ doc('pathogen') }}"
      - name: location
        data_type: varchar
        description: "{{ doc('location') }}"
      - name: system
        data_type: varchar
        description: "{{ doc('system') }}"
      - name: season
        data_type: integer
        description: "{{ doc('season') }}"
      - name: method
        data_type: varchar
        description: "{{ doc('onset_method') }}"
      - name: observed_week_of_season
        data_type: integer
        description: The observed onset week, counted from the start of the season.
      - name: predicted_week_of_season
        data_type: double
        description: The predicted one; a median may end in a half.
      - name: error_weeks
        data_type: double
        description: "{{ doc('onset_error_weeks') }}"
      - name: is_scored
        data_type: boolean
        description: Whether every method predicts this case, so that it counts in `onset_skill`.
