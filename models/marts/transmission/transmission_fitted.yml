models:
  - name: transmission_fitted
    description: >
      One row per scenario (main and non_seasonal), model, region, day and outcome, with the
      observed and the fitted count. Judge the fit by the predicted interval: the expected one is
      for the mean, and most counts fall outside it. Sum within one scenario and model only.
    data_tests:
      - unique_key:
          arguments:
            columns: [scenario, model, region, date, outcome]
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
        description: The day of the report.
      - name: outcome
        data_type: varchar
        description: >
          `cases` or `deaths`.
      - name: observed
        data_type: double
        description: The daily count after preprocessing; null if missing.
      - name: is_masked
        data_type: boolean
        description: The count was left out of the likelihood.
      - name: mask_reason
        data_type: varchar
        description: >
          `missing`, `negative`, `start`, `end`, `below_minimum` or `variant`; null if not masked.
      - name: expected_median
        data_type: double
        description: The posterior median of the expected count.
      - name: expected_lower_95
        data_type: double
        description: '{{ doc("posterior_lower_95") }}'
      - name: expected_upper_95
        data_type: double
        description: '{{ doc("posterior_upper_95") }}'
      - name: predicted_lower_95
        data_type: double
        description: The 2.5% quantile of a count drawn from the fitted model.
      - name: predicted_upper_95
        data_type: double
        description: The 97.5% quantile of a count drawn from the fitted model.
