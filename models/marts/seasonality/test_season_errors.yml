version: 2

models:
  - name: test_season_errors
    description: >
      One row per variant, model and series in the test season, which took no part in selection or
      training. Filter on both `variant` and `model` before averaging. Both variants are tested on
      all series. One season is a small sample: `onset_skill` has more, and the baselines.
    data_tests:
      - unique_key:
          arguments:
            columns: [variant, model, pathogen, location, system]
      - relationships:
          config: {severity: warn}
          arguments: {column_name: location, to: ref('locations'), field: location}
    columns:
      - name: variant
        data_type: varchar
        description: "{{ doc('model_variant') }}"
      - name: model
        data_type: varchar
        description: "{{ doc('model_role') }}"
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
      - name: observed_onset_week_start
        data_type: date
        description: The first day of the observed onset week.
      - name: predicted_onset_week_start
        data_type: date
        description: The first day of the predicted onset week.
      - name: error_weeks
        data_type: integer
        description: "{{ doc('onset_error_weeks') }}"
