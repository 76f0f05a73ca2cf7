models:
  - name: transmission_curve
    description: >
      One row per scenario (main and inferred_peak), model and day of the year, with the factor by
      which the season multiplies the annual mean of R. The shape is an assumed cosine: on days that
      are not covered it is extrapolated.
    data_tests:
      - unique_key:
          arguments:
            columns: [scenario, model, day_of_year]
      - joins_to:
          arguments: {to: ref('transmission_fits'), columns: [scenario, model]}
          config: {severity: warn, where: "model != 'pooled'"}
    columns:
      - name: scenario
        data_type: varchar
        description: '{{ doc("transmission_scenario") }}'
      - name: model
        data_type: varchar
        description: '{{ doc("transmission_model_or_pool") }}'
      - name: day_of_year
        data_type: integer
        description: From 1 (1 January) to 365.
      - name: median
        data_type: double
        description: '{{ doc("posterior_median") }}'
      - name: lower_50
        data_type: double
        description: '{{ doc("posterior_lower_50") }}'
      - name: upper_50
        data_type: double
        description: '{{ doc("posterior_upper_50") }}'
      - name: lower_95
        data_type: double
        description: '{{ doc("posterior_lower_95") }}'
      - name: upper_95
        data_type: double
        description: '{{ doc("posterior_upper_95") }}'
      - name: is_covered
        data_type: boolean
        description: Some unmasked count falls on this day of the year.
