models:
  - name: burden_replicates
    description: >
      One row per region, age group and replicate: the admission rate, for carrying its
      uncertainty into other work. Combine rows within a replicate, then take percentiles over the
      replicates above 0. It has national rows but no age totals.
    data_tests:
      - unique_key:
          arguments:
            columns: [region, is_national, age_group, replicate]
      - joins_to:
          config: {severity: warn}
          arguments: {to: ref('burden_estimates'), columns: [region, is_national, age_group]}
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
      - name: replicate
        data_type: integer
        description: 0 is the estimate from the observed data; the rest are the bootstrap.
      - name: rate_per_100k
        data_type: double
        description: >
          Attended severe cases per 100,000 person-years. Null where the replicate is undefined, or
          a supplied rate has no limits.
      - name: population
        data_type: double
        description: '{{ doc("burden_population") }}'
      - name: pathogen
        data_type: varchar
        description: The virus whose burden this is.
