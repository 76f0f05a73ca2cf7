models:
  - name: transmission_seasonality
    description: >
      One row per scenario, model and quantity. Reductions are fractions of R (0.42 is 42%), not of
      cases. Filter on scenario = 'main' for the answer, and check is_converged and
      is_amplitude_identified before using it. The pooled rows are a mixture of the models, so their
      intervals need not be narrower.
    data_tests:
      - unique_key:
          arguments:
            columns: [scenario, model, quantity]
      - joins_to:
          arguments: {to: ref('transmission_fits'), columns: [scenario, model]}
          config: {severity: warn, where: "model != 'pooled'"}
    columns:
      - name: scenario
        data_type: varchar
        description: '{{ doc("transmission_scenario") }}'
      - name: sweep
        data_type: varchar
        description: '{{ doc("transmission_sweep") }}'
      - name: sweep_value
        data_type: double
        description: '{{ doc("transmission_sweep_value") }}'
      - name: model
        data_type: varchar
        description: '{{ doc("transmission_model_or_pool") }}'
      - name: quantity
        data_type: varchar
        description: >
          `amplitude` (γ); `peak_to_trough` (2γ/(1+γ)) and `peak_to_mid` (γ/(1+γ)), the reductions
          in R from the peak day to half and a quarter of a year later; `peak_day`, where inferred;
          `all_interventions`, the reduction by all of them together; `walk_mean_square`, the mean
          squared displacement of the random walk in log R.
      - name: mean
        data_type: double
        description: The posterior mean.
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
        description: Bulk effective sample size; when pooled, that of the mixture.
      - name: r_hat
        data_type: double
        description: Rank-normalised split R-hat; when pooled, the higher of the models'.
      - name: divergences
        data_type: integer
        description: Kept draws whose trajectory diverged.
      - name: is_converged
        data_type: boolean
        description: '{{ doc("transmission_is_converged") }}'
      - name: is_amplitude_identified
        data_type: boolean
        description: '{{ doc("transmission_is_amplitude_identified") }}'
