models:
  - name: int_surveillance__weekly
    description: >
      One row per pathogen, location, system and reported week, for all ages together, with
      vintages and sources resolved. Counts are as reported: nothing is filled in, and a zero may be false. Locations
      can overlap, as the United States and its regions do.
    data_tests:
      - unique_key: {arguments: {columns: [pathogen, location, system, week_start]}}
    columns:
      - {name: pathogen, data_type: varchar, description: '{{ doc("pathogen") }}'}
      - {name: location, data_type: varchar, description: '{{ doc("location") }}'}
      - {name: system, data_type: varchar, description: '{{ doc("system") }}'}
      - {name: week_start, data_type: date, description: '{{ doc("week_start") }}'}
      - {name: week_system, data_type: varchar, description: '{{ doc("week_system") }}'}
      - name: cases
        data_type: double
        description: Detections. Null if suppressed, if only tests were reported, and for other measures.
      - {name: tests, data_type: double, description: "Specimens tested, where known."}
      - {name: is_suppressed, data_type: boolean, description: Whether the count was withheld.}
      - {name: source, data_type: varchar, description: '{{ doc("surveillance_source") }}'}
      - {name: source_file, data_type: varchar, description: The file that gave the count.}
      - {name: published_system, data_type: varchar, description: '{{ doc("published_system") }}'}
      - {name: measure, data_type: varchar, description: '{{ doc("measure") }}'}
      - {name: value, data_type: double, description: '{{ doc("measure_value") }}'}
      - {name: is_unfinished, data_type: boolean, description: '{{ doc("is_unfinished") }}'}
