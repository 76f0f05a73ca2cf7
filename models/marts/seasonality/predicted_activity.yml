version: 2

models:
  - name: predicted_activity
    description: >
      One row per variant, model, location and week, for every season with nearly complete weather.
      Filter on both `variant` and `model`: each curve adds up to 100. It gives the shape of a
      season and says nothing of its size. Seasons before the test season were trained on, so their
      fit flatters the model.
    data_tests:
      - unique_key: {arguments: {columns: [variant, model, location, week_start]}}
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
      - name: location
        data_type: varchar
        description: "{{ doc('location') }}"
      - name: season
        data_type: integer
        description: "{{ doc('season') }}"
      - name: week_start
        data_type: date
        description: "{{ doc('week_start') }}"
      - name: week_of_season
        data_type: integer
        description: The week's number within its season, from 1.
      - name: predicted_annual_pct
        data_type: double
        description: The predicted percentage of the season's cases that fall in this week.
      - name: is_extrapolated
        data_type: boolean
        description: Whether a predictor lies outside the range of the training rows.
      - name: is_filled
        data_type: boolean
        description: >
          Whether the week lacks weather and took the mean of the nearest weeks either side.
