models:
  - name: transmission_parameters
    description: >
      One row per scenario, model and shared parameter, with its posterior and diagnostics. Effects
      are on log R here; transmission_effects has them as reductions.
    data_tests:
      - unique_key:
          arguments:
            columns: [scenario, model, parameter, label]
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
      - name: parameter
        data_type: varchar
        description: '{{ doc("transmission_parameter") }}'
      - name: label
        data_type: varchar
        description: '{{ doc("transmission_label") }}'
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
      - name: ess
        data_type: double
        description: Bulk effective sample size.
      - name: tail_ess
        data_type: double
        description: Effective sample size of the 5% and 95% quantiles.
      - name: r_hat
        data_type: double
        description: Rank-normalised split R-hat.
      - name: is_converged
        data_type: boolean
        description: >
          R-hat is at most 1.05; for the amplitude, at most 1.01 with an ESS of at least 400.
