version: 2

models:
  - name: predicted_onsets
    description: >
      One row per variant, location and season with nearly complete weather, from the final model.
      These are hindcasts that use the whole season's weather, so a season in progress has no row.
      The model carries the training locations' response to other places, and is untested in other
      climates.
    data_tests:
      - unique_key: {arguments: {columns: [variant, location, season]}}
      - relationships:
          config: {severity: warn}
          arguments: {column_name: location, to: ref('locations'), field: location}
    columns:
      - name: variant
        data_type: varchar
        description: "{{ doc('model_variant') }}"
      - name: location
        data_type: varchar
        description: "{{ doc('location') }}"
      - name: season
        data_type: integer
        description: "{{ doc('season') }}"
      - name: onset_week_start
        data_type: date
        description: The first day of the predicted onset week.
      - name: onset_week
        data_type: integer
        description: The onset week's number in the year.
      - name: onset_week_of_season
        data_type: integer
        description: The onset week's number within the season, from 1.
      - name: peak_week_start
        data_type: date
        description: The first day of the highest predicted week.
      - name: offset_week_start
        data_type: date
        description: The first day of the last week in the longest run of epidemic weeks.
      - name: duration_weeks
        data_type: integer
        description: The number of predicted epidemic weeks, consecutive or not.
      - name: critical_week_start
        data_type: date
        description: The first of the seven days that lie one lag before the onset week.
      - name: critical_temp_c
        data_type: double
        description: The actual mean temperature of those days in °C; null if unknown.
      - name: critical_rh_pct
        data_type: double
        description: The actual mean relative humidity of those days in percent; null if unknown.
      - name: extrapolated_weeks
        data_type: integer
        description: Weeks whose weather lies outside the range of the training rows.
      - name: filled_weeks
        data_type: integer
        description: Weeks without weather, filled from their neighbours.
      - name: has_surveillance
        data_type: boolean
        description: "{{ doc('has_surveillance') }}"
