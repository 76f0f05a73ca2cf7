models:
  - name: int_burden__enrolment
    description: >
      One row per site, syndrome and age group: patients enrolled, and the eligible patients whom
      they stand for on the days logged (E1, E9). days_factor restores the other days.

unit_tests:
  - name: age_groups_that_the_log_joins_share_one_enrolled_share
    model: int_burden__enrolment
    given:
      - input: source('settings', 'burden')
        rows: [{restore_unenrolled_days: true}]
      - input: ref('stg_burden_age_groups')
        format: csv
        rows: |
          age_group,first_month,last_month
          0-2m,0,2
          3-5m,3,5
          6-11m,6,11
      - input: ref('stg_burden_sites')
        format: csv
        rows: |
          site_id,is_base_hospital,observed_from,observed_to,enrolment_days_per_week
          hospital,true,2015-01-01,2015-12-31,5
          clinic,false,2015-01-01,2015-12-31,7
      - input: ref('stg_burden_screening_log')
        format: csv
        rows: |
          site_id,syndrome,first_month,last_month,eligible,enrolled,not_referred,days_logged
          hospital,sari,0,5,60,30,,5
          hospital,sari,6,11,10,8,,7
          clinic,ili,0,11,110,4,100,7
      - input: ref('stg_burden_cases')
        format: sql
        rows: |
          select * exclude (patients), unnest(range(patients)) as patient,
              true as is_in_site_period, true as is_resident, false as is_referred
          from (values
              ('hospital', 'sari', '0-2m', 1, 20),
              ('hospital', 'sari', '3-5m', 4, 10),
              ('hospital', 'sari', '6-11m', 8, 8),
              ('clinic', 'ili', '0-2m', 1, 1),
              ('clinic', 'ili', '6-11m', 8, 3)
          ) as cases (site_id, syndrome, age_group, age_months, patients)
    expect:
      format: csv
      rows: |
        site_id,age_group,band,enrolled,eligible,days_factor
        hospital,0-2m,1,20,40,1.4
        hospital,3-5m,1,10,20,1.4
        hospital,6-11m,2,8,10,1
        clinic,0-2m,1,1,25,1
        clinic,3-5m,1,0,0,1
        clinic,6-11m,1,3,75,1
