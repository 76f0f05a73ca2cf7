models:
  - name: burden_estimates
    description: >
      One row per region, age group, outcome and care: cases of the virus in a mean year, with rates and 95%
      bootstrap intervals. Totals over regions, ages and care are rows too, so filter before
      summing, and never add limits. Null means that the inputs cannot tell, not zero;
      marts.burden_notes says why.
    data_tests:
      - unique_key:
          arguments:
            columns: [region, is_national, age_group, is_age_total, outcome, care]
      - accepted_values:
          config: {severity: warn}
          arguments:
            column_name: outcome
            values: [severe, ili, ari, in_hospital_death]
      - accepted_values:
          config: {severity: warn}
          arguments:
            column_name: care
            values: [attended, not_attended, total]
    columns:
      - name: region
        data_type: varchar
        description: '{{ doc("burden_region") }}'
      - name: is_national
        data_type: boolean
        description: '{{ doc("burden_is_national") }}'
      - name: country
        data_type: varchar
        description: '{{ doc("burden_country") }}'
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
      - name: outcome
        data_type: varchar
        description: '{{ doc("burden_outcome") }}'
      - name: care
        data_type: varchar
        description: '{{ doc("burden_care") }}'
      - name: cases
        data_type: double
        description: Cases a year, from the observed data.
      - name: cases_lower
        data_type: double
        description: 2.5th percentile of the replicates. Null if over 5% of them are undefined.
      - name: cases_upper
        data_type: double
        description: 97.5th percentile of the replicates.
      - name: rate_per_100k
        data_type: double
        description: >
          Cases per 100,000 person-years. For a group one month wide, the risk over that month of
          life is a twelfth of it.
      - name: rate_lower_per_100k
        data_type: double
        description: Lower 95% limit of the rate.
      - name: rate_upper_per_100k
        data_type: double
        description: Upper 95% limit of the rate.
      - name: population
        data_type: double
        description: '{{ doc("burden_population") }}'
      - name: is_population_split
        data_type: boolean
        description: >
          Whether some region's population at these ages was split from a wider band, by width in
          months.
      - name: attribution
        data_type: varchar
        description: >
          `attributable` counts illness that the virus caused, `detected` every detection, and `mixed` is
          a total of both. `supplied` is whatever the supplied rates count.
      - name: replicates
        data_type: integer
        description: Bootstrap replicates drawn.
      - name: undefined_replicates
        data_type: integer
        description: Those without a result, as when a divisor was drawn as zero.
      - name: pathogen
        data_type: varchar
        description: The virus whose burden this is.
      - name: non_fatal_cases
        data_type: double
        description: >
          Severe cases less the deaths in hospital, which `cases` includes. Null for other outcomes,
          for illness not attended, where deaths are unknown, and for supplied rates.
      - name: non_fatal_cases_lower
        data_type: double
        description: Lower 95% limit of non_fatal_cases.
      - name: non_fatal_cases_upper
        data_type: double
        description: Upper 95% limit of non_fatal_cases.
