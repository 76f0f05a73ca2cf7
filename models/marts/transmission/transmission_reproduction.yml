models:
  - name: transmission_reproduction
    description: >
      One row per scenario (main and non_seasonal), model, region and day of infection, with the
      reproduction number. Near the end of the window, and where counts are masked, it rests on the
      model and not on data. In the Brauner model it leaves out the daily growth noise.
    data_tests:
      - unique_key:
          arguments:
            columns: [scenario, model, region, date]
      - joins_to:
          config: {severity: warn}
          arguments: {to: ref('transmission_fits'), columns: [scenario, model]}
    columns:
      - name: scenario
        data_type: varchar
        description: '{{ doc("transmission_scenario") }}'
      - name: model
        data_type: varchar
        description: '{{ doc("transmission_model") }}'
      - name: region
        data_type: varchar
        description: '{{ doc("transmission_region") }}'
      - name: date
        data_type: date
        description: The day of infection.
      - name: r_median
        data_type: double
        description: The posterior median of R.
      - name: r_lower_95
        data_type: double
        description: '{{ doc("posterior_lower_95") }}'
      - name: r_upper_95
        data_type: double
        description: '{{ doc("posterior_upper_95") }}'
      - name: r_without_interventions_median
        data_type: double
        description: The posterior median of R with the interventions' factor left out.
      - name: r_without_interventions_lower_95
        data_type: double
        description: '{{ doc("posterior_lower_95") }}'
      - name: r_without_interventions_upper_95
        data_type: double
        description: '{{ doc("posterior_upper_95") }}'
      - name: walk_factor_median
        data_type: double
        description: >
          The posterior median of the random walk's factor on R. Null in the Brauner model.
      - name: walk_factor_lower_95
        data_type: double
        description: '{{ doc("posterior_lower_95") }}'
      - name: walk_factor_upper_95
        data_type: double
        description: '{{ doc("posterior_upper_95") }}'
