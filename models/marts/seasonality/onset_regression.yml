version: 2

models:
  - name: onset_regression
    description: >
      One row per scope, season start week and term of a least-squares regression of the observed
      onset week on latitude and longitude. It is a plane, which suits a continent but not the
      globe. Errors are clustered by location, and are too narrow when locations are few.
    data_tests:
      - unique_key:
          arguments:
            columns: [scope, season_start_week, term]
    columns:
      - name: scope
        data_type: varchar
        description: >
          `all` locations with coordinates, those `with_weather`, or those `chosen` by the setting
          `regression_locations`.
      - name: season_start_week
        data_type: integer
        description: >
          The week in which these locations' seasons start, and from which onset is counted.
      - name: term
        data_type: varchar
        description: "`latitude`, `longitude` or `intercept`."
      - name: estimate
        data_type: double
        description: >
          Weeks of later onset per degree north or east; for the intercept, the week of the season.
      - name: std_error
        data_type: double
        description: Its standard error, clustered by location.
      - name: lower_95
        data_type: double
        description: >
          The lower end of the 95% interval, from a t distribution on locations minus one.
      - name: upper_95
        data_type: double
        description: The upper end of the 95% interval.
      - name: p_value
        data_type: double
        description: The two-sided p-value for an estimate of zero.
      - name: correlation
        data_type: double
        description: >
          Pearson's correlation of onset with this coordinate alone; null for the intercept.
      - name: r_squared
        data_type: double
        description: The share of the variance in onset that the regression explains.
      - name: series_seasons
        data_type: integer
        description: Onsets in the regression.
      - name: locations
        data_type: integer
        description: Locations in the regression.
