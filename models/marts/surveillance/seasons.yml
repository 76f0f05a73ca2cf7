models:
  - name: seasons
    description: >
      One row per pathogen, location, system and season, as observed. Only included seasons have
      an onset, peak, offset and duration. The epidemic weeks need not be consecutive, so the
      duration can exceed the time from onset to offset. Pandemic seasons are included: filter on
      is_in_training for typical timing.
    data_tests:
      - unique_key: {arguments: {columns: [pathogen, location, system, season]}}
      - relationships:
          config: {severity: warn}
          arguments: {column_name: location, to: ref('locations'), field: location}
    columns:
      - {name: pathogen, data_type: varchar, description: '{{ doc("pathogen") }}'}
      - {name: location, data_type: varchar, description: '{{ doc("location") }}'}
      - {name: system, data_type: varchar, description: '{{ doc("system") }}'}
      - {name: season, data_type: integer, description: '{{ doc("season") }}'}
      - {name: season_start, data_type: date, description: The first day of the season.}
      - {name: season_end, data_type: date, description: The last day of the season.}
      - {name: week_system, data_type: varchar, description: '{{ doc("week_system") }}'}
      - name: cases
        data_type: double
        description: >
          The sum of its cases in activity_weekly. Null if the season was not reported, and for a
          percentage or a rate.
      - name: is_complete
        data_type: boolean
        description: >
          Whether the season is over: its source has reached its last week, or the series has
          stopped for the summer as it usually does.
      - name: is_included
        data_type: boolean
        description: Whether the season is whole and large enough to be timed.
      - name: exclusion_reason
        data_type: varchar
        description: >
          Null if included. Otherwise `not reported`, `unfinished`, or all that apply of `hole in
          the epidemic`, `fewer than N cases` (`no activity` for a percentage or a rate) and `fewer
          than N reported weeks`, joined by "; ".
      - name: is_pandemic
        data_type: boolean
        description: Whether pandemic_seasons lists it, which keeps it out of training.
      - name: is_in_training
        data_type: boolean
        description: >
          Whether models may learn from it: included, and not a pandemic season. The weather model
          also holds back its test season.
      - name: onset_week_start
        data_type: date
        description: The first day of the longest run of epidemic weeks.
      - name: onset_week
        data_type: integer
        description: >
          The onset's ISO or MMWR week number. It wraps at New Year: average onset_week_of_season.
      - name: onset_week_of_season
        data_type: integer
        description: The onset's place in the season, from 1.
      - name: peak_week_start
        data_type: date
        description: The first day of the highest week, the earliest on a tie.
      - name: offset_week_start
        data_type: date
        description: The first day of the last week in the longest run of epidemic weeks.
      - {name: duration_weeks, data_type: integer, description: The number of epidemic weeks.}
      - name: is_epidemic_cut
        data_type: boolean
        description: >
          Whether the location's seasons start during its usual epidemic, which makes their timing
          unreliable. audit.season_boundaries suggests a better start week.
      - name: reported_weeks
        data_type: integer
        description: Weeks with a report, suppressed ones included and false zeros not.
      - name: suppressed_weeks
        data_type: integer
        description: Weeks whose small count was withheld, and so is missing from cases.
      - name: relabelled_weeks
        data_type: integer
        description: Weeks that FluNet left unlabelled and that were joined to this series.
      - name: longest_hole_weeks
        data_type: integer
        description: The longest run of unreported weeks in the epidemic, 0 if there is none.
      - {name: sources, data_type: varchar, description: The sources of the season's counts.}
      - {name: measure, data_type: varchar, description: '{{ doc("measure") }}'}
      - name: peak_value
        data_type: double
        description: The highest reported figure, in the series' measure.
      - {name: age_group, data_type: varchar, description: '{{ doc("series_age_group") }}'}
      - {name: is_main_pathogen, data_type: boolean, description: '{{ doc("is_main_pathogen") }}'}
      - name: represents_location
        data_type: boolean
        description: '{{ doc("represents_location") }}'
      - name: pattern
        data_type: varchar
        description: >
          The series' pattern, as in seasonal_patterns. With `two_seasons`, the onset, peak and
          offset are those of the longer wave, and season_waves has both.
