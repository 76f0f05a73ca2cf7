models:
  - name: activity_weekly
    description: >
      One row per pathogen, location, system and week, on a complete calendar. Excluded and
      unfinished seasons are here too: join to seasons to leave them out. Counts depend on how
      much a system tests, so compare annual_pct between series, and do not add systems, or a
      country to its regions. Only the bands of age_series are here: activity_by_age has every age.
    data_tests:
      - unique_key: {arguments: {columns: [pathogen, location, system, week_start]}}
      - joins_to:
          config: {severity: warn}
          arguments: {to: ref('seasons'), columns: [pathogen, location, system, season]}
      - accepted_values:
          config: {severity: warn}
          arguments:
            column_name: measure
            values: [count, percent, rate_per_100k]
    columns:
      - {name: pathogen, data_type: varchar, description: '{{ doc("pathogen") }}'}
      - {name: location, data_type: varchar, description: '{{ doc("location") }}'}
      - {name: system, data_type: varchar, description: '{{ doc("system") }}'}
      - {name: season, data_type: integer, description: '{{ doc("season") }}'}
      - {name: week_start, data_type: date, description: '{{ doc("week_start") }}'}
      - {name: week_of_season, data_type: integer, description: '{{ doc("week_of_season") }}'}
      - {name: week_system, data_type: varchar, description: '{{ doc("week_system") }}'}
      - name: cases
        data_type: double
        description: >
          Detections as reported, or 0 for an unreported week outside the epidemic. An unfinished
          week has its count so far. Null for every other status, and for a percentage or a rate.
      - {name: tests, data_type: double, description: "Specimens tested, where known."}
      - name: annual_pct
        data_type: double
        description: >
          The week's percentage of its season's cases, with short holes interpolated. Null for a
          suppressed week, and throughout a season that is unfinished, has no cases or has a long
          hole.
      - name: is_reported
        data_type: boolean
        description: Whether value is the source's own figure for the whole week.
      - name: status
        data_type: varchar
        description: >
          `reported`; `assumed_zero` (unreported, outside the epidemic); `interpolated` (a short
          hole in the epidemic); `hole` (a long one); `suppressed` (a count withheld, unless it
          makes a hole); `unfinished` (some days, laboratories or ages are lacking, so it counts as
          a gap); or `not_reported` (the whole season is blank or zero, with no tests).
      - name: is_epidemic_week
        data_type: boolean
        description: >
          Whether it is among the highest weeks that hold the epidemic's share of cases, 75% by
          default. Null in excluded seasons.
      - {name: source, data_type: varchar, description: '{{ doc("surveillance_source") }}'}
      - {name: published_system, data_type: varchar, description: '{{ doc("published_system") }}'}
      - {name: measure, data_type: varchar, description: '{{ doc("measure") }}'}
      - {name: value, data_type: double, description: '{{ doc("measure_value") }}'}
      - {name: age_group, data_type: varchar, description: '{{ doc("series_age_group") }}'}
