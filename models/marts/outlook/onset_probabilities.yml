models:
  - name: onset_probabilities
    description: >
      One row per series, season and week, for each forecast in onset_forecasts: the whole
      distribution of onset. It comes from 1,000 simulated endings of the season, so a zero means
      unlikely, not impossible.
    data_tests:
      - unique_key:
          arguments:
            columns: [pathogen, location, system, season, week_start]
      - joins_to:
          config: {severity: warn}
          arguments: {to: ref('onset_forecasts'), columns: [pathogen, location, system, season]}
    columns:
      - {name: pathogen, data_type: varchar, description: '{{ doc("pathogen") }}'}
      - {name: location, data_type: varchar, description: '{{ doc("location") }}'}
      - {name: system, data_type: varchar, description: '{{ doc("system") }}'}
      - {name: season, data_type: integer, description: '{{ doc("season") }}'}
      - {name: week_start, data_type: date, description: '{{ doc("week_start") }}'}
      - {name: week_of_season, data_type: integer, description: '{{ doc("week_of_season") }}'}
      - name: probability
        data_type: double
        description: The probability that onset falls in this week. A season sums to 1.
