models:
  - name: onset_forecasts
    description: >
      One row per series and season in the outlook: the current season, and the next one too once it
      is 13 weeks away or less. Filter on is_current_season for one row a series. It says when the main
      weeks begin (the onset) and when they peak. The main weeks are the run that will prove to hold
      most of the season's cases, so their start is uncertain even afterwards, and comes weeks after
      activity crosses the epidemic threshold. Do not quote a date where has_skill is false. A series
      that has stopped reporting still gets a forecast, from its history and its neighbours: see
      reported_weeks.
    data_tests:
      - unique_key: {arguments: {columns: [pathogen, location, system, season]}}
      - joins_to:
          config: {severity: warn}
          arguments: {to: ref('season_status'), columns: [pathogen, location, system]}
    columns:
      - {name: pathogen, data_type: varchar, description: '{{ doc("pathogen") }}'}
      - {name: location, data_type: varchar, description: '{{ doc("location") }}'}
      - {name: system, data_type: varchar, description: '{{ doc("system") }}'}
      - {name: season, data_type: integer, description: '{{ doc("season") }}'}
      - {name: season_start, data_type: date, description: The first day of the season.}
      - {name: as_of, data_type: date, description: '{{ doc("as_of") }}'}
      - name: is_current_season
        data_type: boolean
        description: Whether this is the current season rather than the next.
      - {name: basis, data_type: varchar, description: '{{ doc("onset_basis") }}'}
      - name: onset_week_start
        data_type: date
        description: When the main weeks begin, as the first day of the median or observed week.
      - name: onset_lower_50
        data_type: date
        description: The first day of the earliest week in the 50% interval.
      - name: onset_upper_50
        data_type: date
        description: The first day of the latest week in the 50% interval.
      - {name: onset_lower_90, data_type: date, description: '{{ doc("onset_lower_90") }}'}
      - {name: onset_upper_90, data_type: date, description: '{{ doc("onset_upper_90") }}'}
      - name: onset_week_of_season
        data_type: integer
        description: The median or observed onset's place in the season, from 1.
      - name: probability_started
        data_type: double
        description: '{{ doc("probability_started") }}'
      - name: probability_within_2_weeks
        data_type: double
        description: '{{ doc("probability_within_2_weeks") }}'
      - name: probability_within_4_weeks
        data_type: double
        description: '{{ doc("probability_within_4_weeks") }}'
      - name: probability_too_few_cases
        data_type: double
        description: '{{ doc("probability_too_few_cases") }}'
      - name: usual_week_of_season
        data_type: double
        description: >
          The onset expected from earlier seasons and geography alone. Null unless a forecast.
      - name: weather_delay_weeks
        data_type: double
        description: How far the weather so far moves that expectation. Negative is earlier.
      - name: neighbour_delay_weeks
        data_type: double
        description: How far this season's counts in other series move it. Negative is earlier.
      - name: own_seasons
        data_type: integer
        description: The number of the location's earlier seasons that were used.
      - name: other_locations
        data_type: integer
        description: >
          The number of other locations whose earlier onsets were used. If this and own_seasons are
          0, only the counts so far inform the forecast.
      - name: reported_weeks
        data_type: integer
        description: The number of this season's weekly counts that were used.
      - name: peak_week_start
        data_type: date
        description: When activity peaks, as the first day of the median or observed highest week.
      - name: peak_lower_50
        data_type: date
        description: The first day of the earliest week in the peak's 50% interval.
      - name: peak_upper_50
        data_type: date
        description: The first day of the latest week in the peak's 50% interval.
      - name: peak_lower_90
        data_type: date
        description: The first day of the earliest week in the peak's 90% interval.
      - name: peak_upper_90
        data_type: date
        description: The first day of the latest week in the peak's 90% interval.
      - name: drift_weeks
        data_type: double
        description: >
          How far the calendar's recent misses move the expected onset. Negative is earlier.
      - name: skill_group
        data_type: varchar
        description: '{{ doc("skill_group") }}'
      - name: group_error_weeks
        data_type: double
        description: >
          The mean absolute error of onset in the group's past forecasts, made in the latest of
          backtest_weeks that this one has reached, or else on the season's first day. It covers
          seasons that ended in the backtest_seasons years before as_of, with pandemic seasons
          counting only for each other. Null with fewer than ten.
      - name: group_baseline_error_weeks
        data_type: double
        description: The same for the median of each location's earlier onsets.
      - name: has_skill
        data_type: boolean
        description: '{{ doc("has_skill") }}'
