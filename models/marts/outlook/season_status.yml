models:
  - name: season_status
    description: >
      One row per series: where it stands at the outlook's date. Phase follows thresholds, which are
      usually crossed a few weeks before the onset that is forecast, so the two can rightly
      disagree. Publishers' newest weeks are often incomplete, which makes a trend look falling. A
      stale series has no phase, intensity or trend.
    data_tests:
      - unique_key: {arguments: {columns: [pathogen, location, system]}}
      - relationships:
          config: {severity: warn}
          arguments: {column_name: location, to: ref('locations'), field: location}
      - accepted_values:
          config: {severity: warn}
          arguments:
            column_name: phase
            values: [pre_epidemic, epidemic, post_epidemic, unknown]
      - accepted_values:
          config: {severity: warn}
          arguments:
            column_name: intensity
            values: [baseline, low, medium, high, very_high, unknown]
      - accepted_values:
          config: {severity: warn}
          arguments:
            column_name: trend
            values: [rising, falling, no_clear_change, unknown]
    columns:
      - {name: pathogen, data_type: varchar, description: '{{ doc("pathogen") }}'}
      - {name: location, data_type: varchar, description: '{{ doc("location") }}'}
      - {name: system, data_type: varchar, description: '{{ doc("system") }}'}
      - name: season
        data_type: integer
        description: The current season, as the year in which it starts.
      - {name: as_of, data_type: date, description: '{{ doc("as_of") }}'}
      - name: latest_week_start
        data_type: date
        description: The first day of the latest finished week that ended before as_of.
      - name: weeks_stale
        data_type: integer
        description: The number of whole weeks between that week and as_of.
      - name: is_stale
        data_type: boolean
        description: Whether that is more than current_within_weeks.
      - name: latest_cases
        data_type: double
        description: The latest week's count. Null if it was withheld, or in another measure.
      - name: phase
        data_type: varchar
        description: >
          `pre_epidemic`, `epidemic`, `post_epidemic` or `unknown`, in the latest week.
      - name: phase_basis
        data_type: varchar
        description: >
          `thresholds`, or `positivity` where there are no thresholds yet. Null if the phase is
          unknown.
      - name: intensity
        data_type: varchar
        description: >
          `baseline` (not above the pre-epidemic threshold), `low`, `medium`, `high`, `very_high` or
          `unknown`.
      - name: trend
        data_type: varchar
        description: >
          `rising` or `falling` if the interval of growth excludes zero, else `no_clear_change`. It
          is `unknown` with too few recent cases.
      - name: growth_pct
        data_type: double
        description: The percentage change a week, over the last growth_weeks.
      - {name: growth_lower_pct, data_type: double, description: Its lower 95% limit.}
      - {name: growth_upper_pct, data_type: double, description: Its upper 95% limit.}
      - name: pre_epidemic_threshold
        data_type: double
        description: >
          The threshold that the latest week was judged by, in the series' measure. It differs from
          that of epidemic_thresholds where it is under epidemic_min_cases or testing has changed.
      - name: threshold_crossed_week_start
        data_type: date
        description: The first of two consecutive weeks above it in that season, if any.
      - name: is_out_of_season
        data_type: boolean
        description: >
          Whether, at least out_of_season_weeks from the usual epidemic, the latest week had 5 cases
          or more (in another measure, a tenth of the medium threshold) and was of medium intensity
          or the second running above the threshold. Null without a threshold or if stale.
      - name: positivity_pct
        data_type: double
        description: >
          The percentage of the latest week's tests that were positive. Null with no tests or too
          few.
      - name: positivity_threshold_pct
        data_type: double
        description: The positivity that marks the season in this series.
      - name: is_above_positivity_threshold
        data_type: boolean
        description: Whether the latest week reached it.
      - name: positivity_onset_week_start
        data_type: date
        description: >
          The onset by CDC's rule: the first of two consecutive weeks that reached it, in the latest
          week's season.
      - {name: onset_basis, data_type: varchar, description: '{{ doc("onset_basis") }}'}
      - name: expected_onset_week_start
        data_type: date
        description: >
          When the current season's main weeks begin (its onset), as the first day of the median or
          observed week. Null where has_skill is false.
      - {name: onset_lower_90, data_type: date, description: '{{ doc("onset_lower_90") }}'}
      - {name: onset_upper_90, data_type: date, description: '{{ doc("onset_upper_90") }}'}
      - name: probability_started
        data_type: double
        description: '{{ doc("probability_started") }}'
      - name: probability_within_4_weeks
        data_type: double
        description: '{{ doc("probability_within_4_weeks") }}'
      - name: probability_too_few_cases
        data_type: double
        description: '{{ doc("probability_too_few_cases") }}'
      - name: next_season_onset_week_start
        data_type: date
        description: The median onset of the next season, once that is 13 weeks away or less.
      - {name: measure, data_type: varchar, description: '{{ doc("measure") }}'}
      - name: latest_value
        data_type: double
        description: The latest week's figure in that measure. Null if it was withheld as small.
      - {name: age_group, data_type: varchar, description: '{{ doc("series_age_group") }}'}
      - {name: is_main_pathogen, data_type: boolean, description: '{{ doc("is_main_pathogen") }}'}
      - name: testing_ratio
        data_type: double
        description: >
          The tests of the last eight weeks, as a multiple of those in the same weeks of earlier
          seasons. Null where tests are unknown or few.
      - name: has_testing_changed
        data_type: boolean
        description: Whether that is above 2 or below a half.
      - name: is_adjusted_for_testing
        data_type: boolean
        description: >
          Whether phase and intensity were therefore judged by positivity_thresholds. If testing
          changed and there are none, the intensity is unknown.
      - name: has_fallen_to_zero
        data_type: boolean
        description: >
          Whether the latest weeks are zeros straight after a high one, as in audit.sudden_zeros.
          The phase, intensity and trend are then unknown.
      - name: expected_peak_week_start
        data_type: date
        description: >
          When the current season peaks, as the first day of the median or observed highest week.
          Null where has_skill is false.
      - name: has_skill
        data_type: boolean
        description: '{{ doc("has_skill") }}'
      - name: correction
        data_type: varchar
        description: >
          `corrected` if the phase, intensity, trend and onset forecast allow for late reports;
          `left_out` if they go without the newest weeks; otherwise `uncorrected`.
      - name: latest_estimate
        data_type: double
        description: >
          The latest week's figure, corrected where it can be. `latest_value` is as reported.
      - name: latest_lower_90
        data_type: double
        description: The lower limit of its 90% interval. Null if it is uncorrected.
      - name: latest_upper_90
        data_type: double
        description: The upper limit.
      - name: intensity_lower
        data_type: varchar
        description: The intensity at the lower limit.
      - name: intensity_upper
        data_type: varchar
        description: The intensity at the upper limit.
      - name: probability_above_threshold
        data_type: double
        description: >
          The chance that the latest week ends above the epidemic threshold, from 0.01 to 0.99. Null
          if it is uncorrected.
      - name: reported_growth_pct
        data_type: double
        description: The weekly growth of the figures as reported.
