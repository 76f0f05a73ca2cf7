version: 2

models:
  - name: model_selection
    description: >
      One row per variant, set of predictors and lag that the selection tried, at its best span.
      Errors compare only within a variant, whose candidates share their rows. The winner's error is
      slightly optimistic, and its neighbours are often as good: do not read the choice as a finding
      about causes.
    data_tests:
      - unique_key: {arguments: {columns: [variant, predictors, lag_days]}}
    columns:
      - name: variant
        data_type: varchar
        description: "{{ doc('model_variant') }}"
      - name: step
        data_type: integer
        description: The step of the selection, which is also the number of predictors.
      - name: predictors
        data_type: varchar
        description: >
          The predictors, such as `temp_centred + rh_centred`. The variables are `temp`, `rh`,
          `dewpoint`, `ah`, `wind` and `precip`.
      - name: is_centred
        data_type: boolean
        description: Whether the predictors are differences from the location's mean for the season.
      - name: lag_days
        data_type: integer
        description: Days by which the weather precedes the week of the cases.
      - name: span
        data_type: double
        description: The LOESS span with the least error.
      - name: cv_error
        data_type: double
        description: >
          Cross-validated error: a season's summed squared errors in weekly annual percentage,
          averaged over series-seasons.
      - name: is_selected
        data_type: boolean
        description: Whether this is the variant's final model.
      - name: is_secondary
        data_type: boolean
        description: Whether this is the runner-up among the pairs.
      - name: flat_error
        data_type: double
        description: The error of predicting the same value for every week, for scale.
      - name: test_season
        data_type: integer
        description: The season held back; training uses only earlier ones.
      - name: training_series_seasons
        data_type: integer
        description: Series-seasons trained on.
      - name: training_location_seasons
        data_type: integer
        description: Location-seasons trained on, each of which is a fold.
      - name: is_approximate
        data_type: boolean
        description: >
          Whether the error and span come from the quick screen, which is used above
          exact_up_to_rows. The chosen models, and any close to deciding the choice, are exact.
