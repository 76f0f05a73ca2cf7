models:
  - name: positivity_thresholds
    description: >
      One row per series and season with enough earlier seasons whose tests are known: Moving
      Epidemic Method thresholds for the percentage of tests that are positive.
    data_tests:
      - unique_key: {arguments: {columns: [pathogen, location, system, season]}}
      - relationships:
          config: {severity: warn}
          arguments: {column_name: location, to: ref('locations'), field: location}
    columns:
      - {name: pathogen, data_type: varchar, description: '{{ doc("pathogen") }}'}
      - {name: location, data_type: varchar, description: '{{ doc("location") }}'}
      - {name: system, data_type: varchar, description: '{{ doc("system") }}'}
      - {name: season, data_type: integer, description: '{{ doc("season") }}'}
      - name: pre_epidemic_pct
        data_type: double
        description: The positivity above which the epidemic has begun.
      - name: post_epidemic_pct
        data_type: double
        description: The positivity below which it has ended.
      - name: medium_pct
        data_type: double
        description: The positivity from which intensity is medium.
      - name: high_pct
        data_type: double
        description: The positivity from which intensity is high.
      - name: very_high_pct
        data_type: double
        description: The positivity from which intensity is very high.
      - name: seasons_used
        data_type: integer
        description: The number of earlier seasons.
