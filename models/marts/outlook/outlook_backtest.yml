models:
  - name: outlook_backtest
    description: >
      One row per series, included season, method and occasion on which its onset was forecast. It
      covers every location in the last backtest_seasons and any season after them, whatever as_of
      is. The baseline has no row without earlier seasons, so compare methods where has_history is
      true. Forecasts `before_onset` are dated by the answer, which flatters any method that expects
      onset soon: read them with those of `fixed_week`.
    data_tests:
      - unique_key:
          arguments:
            columns: [pathogen, location, system, season, method, occasion, lead_weeks, forecast_date]
      - relationships:
          config: {severity: warn}
          arguments: {column_name: location, to: ref('locations'), field: location}
    columns:
      - {name: pathogen, data_type: varchar, description: '{{ doc("pathogen") }}'}
      - {name: location, data_type: varchar, description: '{{ doc("location") }}'}
      - {name: system, data_type: varchar, description: '{{ doc("system") }}'}
      - {name: season, data_type: integer, description: '{{ doc("season") }}'}
      - name: method
        data_type: varchar
        description: >
          `outlook`, or `location_median`: the median and quantiles of the location's earlier
          onsets.
      - {name: occasion, data_type: varchar, description: '{{ doc("occasion") }}'}
      - {name: lead_weeks, data_type: integer, description: '{{ doc("lead_weeks") }}'}
      - name: forecast_date
        data_type: date
        description: >
          The day of the forecast. The outlook used only weeks that had ended before it. The
          baseline uses the seasons before the one forecast.
      - name: forecast_week_of_season
        data_type: integer
        description: The week that starts on that day, 0 or less before the season.
      - name: observed_week_of_season
        data_type: integer
        description: The true onset's place in the season, from 1.
      - name: median_week
        data_type: double
        description: The forecast, as a week of the season.
      - name: lower_50_week
        data_type: double
        description: The earliest week in the 50% interval.
      - {name: upper_50_week, data_type: double, description: The latest week in the 50% interval.}
      - name: lower_90_week
        data_type: double
        description: The earliest week in the 90% interval.
      - {name: upper_90_week, data_type: double, description: The latest week in the 90% interval.}
      - name: error_weeks
        data_type: double
        description: Forecast minus observed onset. Negative is too early.
      - name: is_within_50
        data_type: boolean
        description: Whether the 50% interval holds the onset.
      - name: is_within_90
        data_type: boolean
        description: Whether the 90% interval holds the onset.
      - name: interval_score_weeks
        data_type: double
        description: '{{ doc("interval_score_weeks") }}'
      - name: probability_started
        data_type: double
        description: '{{ doc("probability_started") }}'
      - name: probability_within_2_weeks
        data_type: double
        description: '{{ doc("probability_within_2_weeks") }}'
      - name: probability_within_4_weeks
        data_type: double
        description: '{{ doc("probability_within_4_weeks") }}'
      - name: has_history
        data_type: boolean
        description: Whether the location had an earlier season to learn from.
      - name: is_pandemic
        data_type: boolean
        description: >
          Whether it is one of the pandemic_seasons, which do not move the calendar.
      - name: is_scored
        data_type: boolean
        description: Whether it counts in onset_skill and onset_skill_by_week.
      - name: skill_group
        data_type: varchar
        description: '{{ doc("skill_group") }}'
      - name: observed_peak_week_of_season
        data_type: integer
        description: The highest week's place in the season, from 1.
      - name: peak_median_week
        data_type: double
        description: The forecast of the peak, as a week of the season.
      - name: peak_error_weeks
        data_type: double
        description: Forecast minus observed peak. Negative is too early.
      - name: is_peak_within_50
        data_type: boolean
        description: Whether the peak's 50% interval holds it.
      - name: is_peak_within_90
        data_type: boolean
        description: Whether the peak's 90% interval holds it.
