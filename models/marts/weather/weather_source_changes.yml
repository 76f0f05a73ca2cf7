version: 2

models:
  - name: weather_source_changes
    description: >
      One row per location, day on which its weather changes source, and variable. A step is
      measured, never corrected. Without shared days only a large step stands out from the
      weather itself, so a false `is_step` does not prove that the sources agree.
    data_tests:
      - unique_key:
          arguments:
            columns: [location, change_date, variable]
      - relationships:
          config: {severity: warn}
          arguments: {column_name: location, to: ref('locations'), field: location}
    columns:
      - {name: location, data_type: varchar, description: "{{ doc('location') }}"}
      - {name: change_date, data_type: date, description: First day from the new source.}
      - {name: variable, data_type: varchar, description: "`temp_c` or `rh_pct`; the unit of `step` and `noise`."}
      - {name: from_source, data_type: varchar, description: The source until then.}
      - {name: to_source, data_type: varchar, description: The source from then on.}
      - name: method
        data_type: varchar
        description: >
          How the step was measured: on the `shared days` of the two sources; as the jump between
          the four weeks before and after, less that jump in `other years`; as that jump alone
          (`adjacent weeks`); or not at all (`too few days`).
      - {name: step, data_type: double, description: How much higher the new source reads than the old.}
      - {name: noise, data_type: double, description: Standard deviation that the step would have by chance.}
      - name: is_step
        data_type: boolean
        description: >
          Whether the step exceeds twice its noise and reaches `step_temp_c` or `step_rh_pct` of
          the settings. Null if it could not be measured.
