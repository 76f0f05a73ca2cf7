version: 2

models:
  - name: onset_skill
    description: >
      One row per method of predicting onset and lead, all scored on the same series-seasons and
      trained on earlier seasons only. The weather model is given the whole season's weather, which
      no forecaster has. Only locations with a history are scored, although the weather model's use
      is in those without one. Only the outlook changes with the lead. Leads are dated by the true
      onset, which flatters any method that expects it soon: see also `onset_skill_by_week`.
    data_tests:
      - unique_key:
          arguments:
            columns: [method, lead_weeks]
    columns:
      - name: method
        data_type: varchar
        description: "{{ doc('outlook_method') }}"
      - name: lead_weeks
        data_type: integer
        description: >
          Weeks before the first day of the true onset week at which the forecast was made; null
          for a forecast made on the season's first day.
      - name: n
        data_type: integer
        description: Series-seasons scored.
      - name: mean_error_weeks
        data_type: double
        description: "The mean of predicted minus observed onset: negative means too early."
      - name: mean_abs_error_weeks
        data_type: double
        description: The mean absolute error, in weeks.
      - name: sd_error_weeks
        data_type: double
        description: The standard deviation of the errors; null for a single case.
      - name: coverage_50_pct
        data_type: double
        description: "{{ doc('coverage_50_pct') }}"
      - name: coverage_90_pct
        data_type: double
        description: "{{ doc('coverage_90_pct') }}"
      - name: interval_score_weeks
        data_type: double
        description: "{{ doc('interval_score_weeks') }}"
      - name: first_season
        data_type: integer
        description: The first season scored.
      - name: last_season
        data_type: integer
        description: The last season scored.
