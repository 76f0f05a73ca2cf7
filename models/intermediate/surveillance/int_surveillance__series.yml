models:
  - name: int_surveillance__series
    description: >
      One row per pathogen, location, system, age group and reported week or month, with vintages
      and sources resolved. The rows without an age group are for all ages together, and age groups
      can overlap. A series has one measure: beside counts of the same system, a percentage or a
      rate has its measure added to the system's name.
    data_tests:
      - unique_key:
          arguments: {columns: [pathogen, location, system, age_group, week_start, month_start]}

unit_tests:
  - name: each_week_takes_one_source
    model: int_surveillance__series
    given:
      - input: ref('int_surveillance__sources')
        format: csv
        rows: |
          location,source,released_at,period_start,value,is_suppressed,is_doubtful_zero,is_monthly
          NEWER,flunet,2023-01-01,2020-01-06,10,false,false,false
          NEWER,erviss,2024-01-01,2020-01-06,11,false,false,false
          FALSE_ZERO,flunet,2023-01-01,2020-01-06,10,false,false,false
          FALSE_ZERO,erviss,2024-01-01,2020-01-06,0,false,true,false
          OWN,flunet,2023-01-01,2020-01-06,10,false,false,false
          OWN,flunet,2023-01-01,2020-01-13,20,false,false,false
          OWN,tidy,2021-01-01,2020-01-05,12,false,false,false
          EXACT,nrevss,2020-07-01,2020-04-05,7,false,false,false
          EXACT,nrevss_smoothed,2026-07-01,2020-04-05,12.6,false,false,false
          WITHHELD,tidy,2021-01-01,2020-01-06,,true,false,false
    expect:
      format: csv
      rows: |
        location,week_start,week_system,value,source
        NEWER,2020-01-06,iso,11,erviss
        FALSE_ZERO,2020-01-06,iso,10,flunet
        OWN,2020-01-05,mmwr,12,tidy
        OWN,2020-01-12,mmwr,20,flunet
        EXACT,2020-04-05,mmwr,7,nrevss
        WITHHELD,2020-01-06,iso,,tidy
