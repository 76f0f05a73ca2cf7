models:
  - name: epidemic_thresholds
    description: >
      One row per series and season: Moving Epidemic Method thresholds, in the series' own measure,
      from its earlier training seasons only. A series with too few of those has no row. Where they
      are counts, more testing than in earlier years raises the intensity with no more illness:
      see positivity_thresholds.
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
      - name: pre_epidemic
        data_type: double
        description: >
          The figure above which the epidemic has begun. Null if earlier epidemics had too few weeks
          before them.
      - name: post_epidemic
        data_type: double
        description: The figure below which it has ended. Null if they had too few weeks after them.
      - {name: medium, data_type: double, description: The figure from which intensity is medium.}
      - {name: high, data_type: double, description: The figure from which intensity is high.}
      - name: very_high
        data_type: double
        description: The figure from which intensity is very high.
      - name: seasons_used
        data_type: integer
        description: The number of earlier seasons. With fewer than five the thresholds are rough.
      - name: window_first_week
        data_type: integer
        description: >
          The first week of the season that the method looked at: 1 unless the epidemic comes late.
      - name: usual_first_week
        data_type: double
        description: The median week of the season in which this method's epidemics began.
      - name: usual_last_week
        data_type: double
        description: The median week of the season in which they ended.
      - {name: measure, data_type: varchar, description: '{{ doc("measure") }}'}
