models:
  - name: onset_skill_by_week
    description: >
      One row per method and fixed week of the season: the skill of forecasts made at the start of
      that week, on the cases of onset_skill. These dates do not depend on the answer. In later
      weeks many onsets have already passed, and the score is then one of dating them.
    data_tests:
      - unique_key:
          arguments:
            columns: [method, forecast_week_of_season]
    columns:
      - {name: method, data_type: varchar, description: '{{ doc("outlook_method") }}'}
      - name: forecast_week_of_season
        data_type: integer
        description: >
          The week of the season. In a season that starts in week 40, week 5 is calendar week 44.
      - {name: n, data_type: integer, description: The number of series-seasons scored.}
      - name: mean_error_weeks
        data_type: double
        description: The mean of forecast minus observed onset. Negative is too early.
      - {name: mean_abs_error_weeks, data_type: double, description: The mean size of the error.}
      - {name: coverage_50_pct, data_type: double, description: '{{ doc("coverage_50_pct") }}'}
      - {name: coverage_90_pct, data_type: double, description: '{{ doc("coverage_90_pct") }}'}
      - name: interval_score_weeks
        data_type: double
        description: '{{ doc("interval_score_weeks") }}'
