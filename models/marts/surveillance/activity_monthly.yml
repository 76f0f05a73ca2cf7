models:
  - name: activity_monthly
    description: >
      One row per pathogen, location, system and month, on a complete calendar, for the series that
      are reported by month. Weekly series are not added up into it.
    data_tests:
      - unique_key: {arguments: {columns: [pathogen, location, system, month_start]}}
      - joins_to:
          config: {severity: warn}
          arguments: {to: ref('seasons_monthly'), columns: [pathogen, location, system, season]}
    columns:
      - {name: pathogen, data_type: varchar, description: '{{ doc("pathogen") }}'}
      - {name: location, data_type: varchar, description: '{{ doc("location") }}'}
      - {name: system, data_type: varchar, description: '{{ doc("system") }}'}
      - {name: season, data_type: integer, description: '{{ doc("season") }}'}
      - {name: month_start, data_type: date, description: '{{ doc("month_start") }}'}
      - name: month_of_season
        data_type: integer
        description: The month's place in its season, from 1 to 12.
      - {name: cases, data_type: double, description: '{{ doc("counted_cases") }}'}
      - {name: measure, data_type: varchar, description: '{{ doc("measure") }}'}
      - {name: value, data_type: double, description: '{{ doc("measure_value") }}'}
      - name: tests
        data_type: double
        description: Specimens tested, where known.
      - name: annual_pct
        data_type: double
        description: >
          The month's percentage of its season's total. Null for a suppressed month, and throughout
          a season that is unfinished, has no cases or has a hole.
      - name: is_reported
        data_type: boolean
        description: Whether value is the source's own figure for the whole month.
      - name: status
        data_type: varchar
        description: As in activity_weekly, except that no month is interpolated.
      - name: is_epidemic_month
        data_type: boolean
        description: >
          Whether it is among the highest months that hold the epidemic's share of cases, 75% by
          default. Null in excluded seasons.
      - {name: source, data_type: varchar, description: '{{ doc("surveillance_source") }}'}
      - {name: age_group, data_type: varchar, description: '{{ doc("series_age_group") }}'}
