models:
  - name: revisions
    description: >
      One row per week whose all-ages figure or tests differ from the same source's previous vintage. Weeks
      that a file merely adds are not revisions. A corrected table of your own replaces its old
      rows, and so leaves nothing here.
    columns:
      - {name: pathogen, data_type: varchar, description: '{{ doc("pathogen") }}'}
      - {name: location, data_type: varchar, description: '{{ doc("location") }}'}
      - {name: system, data_type: varchar, description: The system as the source labelled it.}
      - {name: source, data_type: varchar, description: '{{ doc("surveillance_source") }}'}
      - {name: week_start, data_type: date, description: '{{ doc("week_start") }}'}
      - {name: previous_cases, data_type: double, description: Detections in the older vintage.}
      - {name: cases, data_type: double, description: Detections in the newer vintage.}
      - {name: previous_tests, data_type: double, description: Tests in the older vintage.}
      - {name: tests, data_type: double, description: Tests in the newer vintage.}
      - name: is_applied
        data_type: boolean
        description: >
          False where the older count was kept, because the newer vintage gives tests alone, a year
          of "0 out of 0", or a number cut short by the end of the file.
      - {name: previous_file, data_type: varchar, description: The older vintage's file.}
      - {name: source_file, data_type: varchar, description: The newer vintage's file.}
      - {name: source_line, data_type: integer, description: The line in the newer file.}
      - {name: file_id, data_type: bigint, description: The newer file in audit.loads.}
      - name: released_at
        data_type: timestamp
        description: >
          The newer vintage's date: as the file states it, or else the later of the date in its
          name and the end of its newest week.
      - {name: measure, data_type: varchar, description: '{{ doc("measure") }}'}
      - {name: previous_value, data_type: double, description: "The older vintage's figure, in that measure."}
      - {name: value, data_type: double, description: "The newer vintage's figure, in that measure."}
