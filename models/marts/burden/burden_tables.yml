models:
  - name: burden_tables
    description: >
      One row per outcome, region and age group, laid out as the mild and severe tables of Moyes et
      al. 2023. As there, the severe table leaves out deaths where they are known, so it is lower
      than `severe` in marts.burden_estimates. The cells are rounded text for printing.
    data_tests:
      - unique_key:
          arguments:
            columns: [region, is_national, age_group, is_age_total, outcome]
      - joins_to:
          config: {severity: warn}
          arguments: {to: ref('burden_estimates'), columns: [region, is_national, age_group]}
    columns:
      - name: severity
        data_type: varchar
        description: mild or severe.
      - name: outcome
        data_type: varchar
        description: '{{ doc("burden_outcome") }}'
      - name: region
        data_type: varchar
        description: '{{ doc("burden_region") }}'
      - name: is_national
        data_type: boolean
        description: '{{ doc("burden_is_national") }}'
      - name: age_group
        data_type: varchar
        description: '{{ doc("burden_age_group") }}'
      - name: first_month
        data_type: integer
        description: '{{ doc("burden_first_month") }}'
      - name: last_month
        data_type: integer
        description: '{{ doc("burden_last_month") }}'
      - name: is_age_total
        data_type: boolean
        description: '{{ doc("burden_is_age_total") }}'
      - name: total_cases
        data_type: varchar
        description: All cases a year, with the 95% interval.
      - name: total_rate_per_100k
        data_type: varchar
        description: All cases per 100,000 person-years, with the 95% interval.
      - name: attended_cases
        data_type: varchar
        description: Attended cases a year, with the 95% interval.
      - name: attended_rate_per_100k
        data_type: varchar
        description: Attended cases per 100,000 person-years, with the 95% interval.
      - name: not_attended_cases
        data_type: varchar
        description: Unattended cases a year, with the 95% interval.
      - name: not_attended_rate_per_100k
        data_type: varchar
        description: Unattended cases per 100,000 person-years, with the 95% interval.
      - name: pathogen
        data_type: varchar
        description: The virus whose burden this is.
      - name: deaths
        data_type: varchar
        description: >
          For severe illness, whether deaths in hospital are `excluded`, or `included` for want of
          outcomes. Rates that came ready-made are `as supplied`, and are never reduced.
