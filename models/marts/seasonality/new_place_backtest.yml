version: 2

models:
  - name: new_place_backtest
    description: >
      One row per zone, basis, method, series and season: the observed onset beside the usual onset
      estimated without the counts of the location, of those that contain it and of those that it
      contains. The weather model's predictors, lag and span were selected on all locations.
    data_tests:
      - unique_key: {arguments: {columns: [zone, basis, method, location, system, season]}}
      - relationships:
          config: {severity: warn}
          arguments: {column_name: location, to: ref('locations'), field: location}
    columns:
      - name: zone
        data_type: varchar
        description: "{{ doc('new_place_zone') }}"
      - name: basis
        data_type: varchar
        description: "{{ doc('new_place_basis') }}"
      - name: method
        data_type: varchar
        description: "{{ doc('new_place_method') }}"
      - name: location
        data_type: varchar
        description: "{{ doc('location') }}"
      - name: system
        data_type: varchar
        description: The surveillance system whose onset was observed.
      - name: season
        data_type: integer
        description: "{{ doc('season') }}"
      - name: observed_onset_week_start
        data_type: date
        description: The first day of the observed onset week.
      - name: predicted_onset
        data_type: date
        description: >
          The estimated usual onset, in the year that puts it nearest to the observed one.
      - name: error_weeks
        data_type: double
        description: "{{ doc('onset_error_weeks') }}"
