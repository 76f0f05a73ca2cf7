models:
  - name: burden_uncertainty
    description: >
      One row per figure of marts.burden_estimates and input that moves it: how much of the interval
      comes from that input. It covers sampling error only; an input with no sample size or limits
      is held fixed and is absent here, however doubtful it is.
    data_tests:
      - unique_key:
          arguments:
            columns: [region, is_national, age_group, is_age_total, outcome, care, input]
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
      - name: age_group
        data_type: varchar
        description: '{{ doc("burden_age_group") }}'
      - name: is_age_total
        data_type: boolean
        description: '{{ doc("burden_is_age_total") }}'
      - name: outcome
        data_type: varchar
        description: '{{ doc("burden_outcome") }}'
      - name: care
        data_type: varchar
        description: '{{ doc("burden_care") }}'
      - name: input
        data_type: varchar
        description: '{{ doc("burden_input") }}'
      - name: width_alone_cases
        data_type: double
        description: Width of the 95% interval when this input alone varies. Null if withheld.
      - name: width_alone_pct
        data_type: double
        description: >
          That width as a percentage of the full interval's. These do not add up to 100, and one can
          pass 100 by chance.
      - name: share_pct
        data_type: double
        description: The input's share of the squared widths. A figure's shares add up to 100.
