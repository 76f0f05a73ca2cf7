models:
  - name: transmission_fits
    description: >
      One row per scenario and model, with the data it used and whether it converged. Convergence
      says that the sampler explored the model, not that the model suits the data.
    data_tests:
      - unique_key:
          arguments:
            columns: [scenario, model]
      - accepted_values:
          config: {severity: warn}
          arguments:
            column_name: model
            values: [brauner, sharma]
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
        description: '{{ doc("transmission_model") }}'
      - name: layout
        data_type: varchar
        description: The layout of the data, `brauner`, `sharma` or `tidy_transmission`.
      - name: source_files
        data_type: varchar
        description: The files whose counts were fitted. No other file was.
      - name: first_date
        data_type: date
        description: The window's first day, to which R0 refers.
      - name: last_date
        data_type: date
        description: The window's last day.
      - name: region_count
        data_type: integer
        description: The number of regions.
      - name: case_days
        data_type: integer
        description: Unmasked daily case counts, over all regions.
      - name: death_days
        data_type: integer
        description: Unmasked daily death counts, over all regions.
      - name: variant_masked_days
        data_type: integer
        description: Daily case counts masked because of a new variant.
      - name: peak_day
        data_type: double
        description: >
          The day of the year of the peak (1 is 1 January), or its prior mean where it is inferred.
          Null without a season.
      - name: days_of_year_covered
        data_type: integer
        description: Days of the year on which any count is unmasked.
      - name: share_of_swing_covered
        data_type: double
        description: >
          How much of the seasonal curve's range, from trough to peak, those days span (0 to 1).
      - name: is_amplitude_identified
        data_type: boolean
        description: '{{ doc("transmission_is_amplitude_identified") }}'
      - name: chains
        data_type: integer
        description: The number of chains.
      - name: draws_per_chain
        data_type: integer
        description: Kept draws in each chain.
      - name: divergences
        data_type: integer
        description: Kept draws whose trajectory diverged.
      - name: steps_per_draw
        data_type: double
        description: Mean leapfrog steps per kept draw.
      - name: lowest_ess
        data_type: double
        description: The lowest bulk ESS among the shared parameters.
      - name: highest_r_hat
        data_type: double
        description: The highest R-hat among the shared parameters.
      - name: unconverged_parameters
        data_type: varchar
        description: The parameters that miss their target, if any.
      - name: is_converged
        data_type: boolean
        description: '{{ doc("transmission_is_converged") }}'
      - name: fit_key
        data_type: varchar
        description: The digest of data, settings and model version under which the fit is kept.
