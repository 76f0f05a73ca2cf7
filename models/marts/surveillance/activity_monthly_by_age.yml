models:
  - name: activity_monthly_by_age
    description: >
      One row per pathogen, location, system, age group and reported month. Nothing is filled in,
      and first_season and last_season do not apply. Groups can overlap, so check their months
      before adding counts, and never add percentages or rates.
    data_tests:
      - unique_key: {arguments: {columns: [pathogen, location, system, age_group, month_start]}}
      - relationships:
          config: {severity: warn}
          arguments: {column_name: location, to: ref('locations'), field: location}
    columns:
      - {name: pathogen, data_type: varchar, description: '{{ doc("pathogen") }}'}
      - {name: location, data_type: varchar, description: '{{ doc("location") }}'}
      - {name: system, data_type: varchar, description: '{{ doc("system") }}'}
      - name: age_group
        data_type: varchar
        description: The age group, as the source labelled it.
      - name: first_month
        data_type: integer
        description: Its youngest age in completed months. Null if the label is not an age.
      - name: last_month
        data_type: integer
        description: Its oldest, or 1439 if it has no upper limit.
      - {name: month_start, data_type: date, description: '{{ doc("month_start") }}'}
      - {name: measure, data_type: varchar, description: '{{ doc("measure") }}'}
      - {name: value, data_type: double, description: '{{ doc("measure_value") }}'}
      - {name: cases, data_type: double, description: '{{ doc("counted_cases") }}'}
      - name: tests
        data_type: double
        description: Specimens tested, where known.
      - name: is_suppressed
        data_type: boolean
        description: Whether the figure was withheld.
      - {name: is_unfinished, data_type: boolean, description: '{{ doc("is_unfinished") }}'}
      - {name: source, data_type: varchar, description: '{{ doc("surveillance_source") }}'}
