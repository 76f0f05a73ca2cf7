models:
  - name: seasons_monthly
    description: >
      One row per pathogen, location, system and season of a monthly series. Only included seasons
      are timed, by the rule of marts.seasons applied to months.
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
      - name: season_start
        data_type: date
        description: The first day of the season.
      - name: season_end
        data_type: date
        description: The last day of the season.
      - name: cases
        data_type: double
        description: The sum of its cases in activity_monthly.
      - name: is_complete
        data_type: boolean
        description: Whether its source has reached the season's last month.
      - name: is_included
        data_type: boolean
        description: Whether the season is whole and large enough to be timed.
      - name: exclusion_reason
        data_type: varchar
        description: Null if included. Otherwise as in marts.seasons, with months for weeks.
      - name: is_pandemic
        data_type: boolean
        description: Whether pandemic_seasons lists it.
      - name: is_in_training
        data_type: boolean
        description: Whether it is included, and not a pandemic season.
      - name: onset_month_start
        data_type: date
        description: The first day of the longest run of epidemic months.
      - name: onset_month
        data_type: integer
        description: The onset's calendar month, 1 to 12.
      - name: onset_month_of_season
        data_type: integer
        description: The onset's place in the season, from 1.
      - name: peak_month_start
        data_type: date
        description: The first day of the highest month, the earliest on a tie.
      - name: offset_month_start
        data_type: date
        description: The first day of the last month in the longest run of epidemic months.
      - name: duration_months
        data_type: integer
        description: The number of epidemic months.
      - name: is_epidemic_cut
        data_type: boolean
        description: Whether the location's seasons start during its usual epidemic.
      - name: reported_months
        data_type: integer
        description: Months with a report, suppressed ones included.
      - {name: measure, data_type: varchar, description: '{{ doc("measure") }}'}
      - {name: age_group, data_type: varchar, description: '{{ doc("series_age_group") }}'}
      - {name: is_main_pathogen, data_type: boolean, description: '{{ doc("is_main_pathogen") }}'}
      - name: represents_location
        data_type: boolean
        description: >
          Whether the series stands for its location among the monthly ones, as in marts.seasons.
      - name: pattern
        data_type: varchar
        description: >
          The series' pattern, as in seasonal_patterns. With `two_seasons`, the onset, peak and
          offset are those of the longer wave, and season_waves has both.
