models:
  - name: int_surveillance__sources
    description: >
      One row per source, series, age group and period, from the newest vintage that has it. FluNet's
      unlabelled weeks are joined to the labelled series that they continue, and dropped where
      they are the total of labelled rows. Sources overlap: do not sum over them.

unit_tests:
  - name: unlabelled_weeks_continue_the_largest_series_and_totals_are_dropped
    model: int_surveillance__sources
    given:
      - input: ref('stg_surveillance_vintages')
        format: csv
        rows: |
          pathogen,source,location,system,period_start,week_start,cases
          rsv,flunet,FLIPS,unspecified,2014-12-22,2014-12-22,700
          rsv,flunet,FLIPS,non_sentinel,2014-12-29,2014-12-29,750
          rsv,flunet,FLIPS,sentinel,2014-12-29,2014-12-29,6
          rsv,flunet,FLIPS,unspecified,2015-01-05,2015-01-05,600
          rsv,flunet,TOTAL,unspecified,2015-01-05,2015-01-05,30
          rsv,flunet,TOTAL,sentinel,2015-01-05,2015-01-05,10
          rsv,flunet,TOTAL,non_sentinel,2015-01-05,2015-01-05,20
          rsv,flunet,THIRD,unspecified,2015-01-05,2015-01-05,50
          rsv,flunet,THIRD,unspecified,2015-01-12,2015-01-12,60
          rsv,flunet,THIRD,sentinel,2015-01-12,2015-01-12,1
          rsv,flunet,ZEROS,unspecified,2015-01-05,2015-01-05,80
          rsv,flunet,ZEROS,sentinel,2015-01-12,2015-01-12,0
      - input: ref('stg_surveillance_own')
        format: csv
        rows: |
          pathogen,source,location,system,week_start,cases
          rsv,tidy,FLIPS,unspecified,2015-01-05,5
    expect:
      format: csv
      rows: |
        location,system,week_start,cases
        FLIPS,non_sentinel,2014-12-22,700
        FLIPS,non_sentinel,2014-12-29,750
        FLIPS,sentinel,2014-12-29,6
        FLIPS,non_sentinel,2015-01-05,600
        TOTAL,sentinel,2015-01-05,10
        TOTAL,non_sentinel,2015-01-05,20
        THIRD,unspecified,2015-01-05,50
        THIRD,unspecified,2015-01-12,60
        THIRD,sentinel,2015-01-12,1
        ZEROS,unspecified,2015-01-05,80
        ZEROS,sentinel,2015-01-12,0
        FLIPS,unspecified,2015-01-05,5
