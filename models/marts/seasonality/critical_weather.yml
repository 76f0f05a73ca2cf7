version: 2

models:
  - name: critical_weather
    description: >
      One row per variant and location: the weather one lag before the predicted onset, summarised
      over seasons. It describes the weather that tends to precede an onset. It is not a threshold
      that sets one off, as the range between seasons shows.
    data_tests:
      - unique_key:
          arguments:
            columns: [variant, location]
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
      - name: season_count
        data_type: integer
        description: Seasons with a predicted onset.
      - name: onset_week_of_season
        data_type: double
        description: The median predicted onset, counted from the start of the season.
      - name: critical_temp_c
        data_type: double
        description: The median critical temperature in °C.
      - name: lowest_temp_c
        data_type: double
        description: The lowest critical temperature of any season.
      - name: highest_temp_c
        data_type: double
        description: The highest critical temperature of any season.
      - name: critical_rh_pct
        data_type: double
        description: The median critical relative humidity in percent.
      - name: lowest_rh_pct
        data_type: double
        description: The lowest critical relative humidity of any season.
      - name: highest_rh_pct
        data_type: double
        description: The highest critical relative humidity of any season.
      - name: has_surveillance
        data_type: boolean
        description: "{{ doc('has_surveillance') }}"
