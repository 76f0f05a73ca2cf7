models:
  - name: nowcasts
    description: >
      One row per current weekly series and reported week among its newest eight: the figure as
      reported, and what it is expected to come to once late reports are in.
    data_tests:
      - unique_key:
          arguments:
            columns: [pathogen, location, system, week_start]
      - joins_to:
          config: {severity: warn}
          arguments: {to: ref('season_status'), columns: [pathogen, location, system]}
    columns:
      - name: pathogen
        data_type: varchar
        description: '{{ doc("pathogen") }}'
      - name: location
        data_type: varchar
        description: '{{ doc("location") }}'
      - name: system
        data_type: varchar
        description: '{{ doc("system") }}'
      - name: week_start
        data_type: date
        description: The first day of the week.
      - name: reported
        data_type: double
        description: The figure in the release, in the unit of `measure`.
      - name: estimate
        data_type: double
        description: The median of the final figure. It is the reported one if that is uncorrected.
      - name: lower_90
        data_type: double
        description: The lower limit of its 90% interval. Null if uncorrected.
      - name: upper_90
        data_type: double
        description: The upper limit. Null if uncorrected.
      - name: basis
        data_type: varchar
        description: >
          `corrected` from earlier releases; `uncorrected`, for want of them or because the week is
          eight weeks old; or `left_out` by the setting, and forecast from the weeks before.
      - name: as_of
        data_type: date
        description: '{{ doc("forecast_as_of") }}'
      - name: measure
        data_type: varchar
        description: '{{ doc("measure") }}'
      - name: delay_weeks
        data_type: integer
        description: Weeks before the newest week of the system's release.
      - name: usual_completeness_pct
        data_type: double
        description: >
          The percentage of the final figure that this series usually has at this delay, drawn
          towards its system's. Above 100, figures are usually revised down.
      - name: earlier_releases
        data_type: integer
        description: How many of the series' own earlier releases the correction learnt from.
