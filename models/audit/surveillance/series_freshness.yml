models:
  - name: series_freshness
    description: >
      One row per weekly series, with how far it lags the newest week of its own pathogen or the
      main one. Today's date plays no part, so a workspace that is old throughout looks fresh.
    columns:
      - {name: pathogen, data_type: varchar, description: '{{ doc("pathogen") }}'}
      - {name: location, data_type: varchar, description: '{{ doc("location") }}'}
      - {name: system, data_type: varchar, description: '{{ doc("system") }}'}
      - {name: source, data_type: varchar, description: The source of the series' last week.}
      - {name: first_week_start, data_type: date, description: The first reported week.}
      - {name: last_week_start, data_type: date, description: The last reported week.}
      - name: weeks_behind
        data_type: integer
        description: Weeks from the series' last week to that newest one.
      - name: missed_weeks
        data_type: integer
        description: Those of the first 52 such weeks in which it had not paused a year before.
      - name: is_stale
        data_type: boolean
        description: >
          Whether it has missed stale_after_weeks. False for a series with fewer than min_cases in
          its last year, and for all if last_season is long past.
