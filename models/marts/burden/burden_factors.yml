models:
  - name: burden_factors
    description: >
      One row per region and age group: every factor of the chain, from the observed data. Rates
      here are all-cause rates of the base provinces, not RSV rates. Empty for a country that
      entered with rates.
    data_tests:
      - unique_key:
          arguments:
            columns: [region, age_group]
    columns:
      - name: region
        data_type: varchar
        description: '{{ doc("burden_region") }}'
      - name: is_base
        data_type: boolean
        description: Whether the region has a base hospital, and so takes the base rates unchanged.
      - name: age_group
        data_type: varchar
        description: '{{ doc("burden_age_group") }}'
      - name: first_month
        data_type: integer
        description: '{{ doc("burden_first_month") }}'
      - name: population
        data_type: double
        description: '{{ doc("burden_population") }}'
      - name: base_admissions
        data_type: double
        description: Corrected SARI admissions in the base catchments over the whole study (E1).
      - name: base_person_years
        data_type: double
        description: Person-years observed in the base catchments (E1).
      - name: base_sari_per_100k
        data_type: double
        description: SARI admissions per 100,000 person-years (H of E1).
      - name: risk_adjustment
        data_type: double
        description: The region's risk of severe illness relative to the base (Adj of E2).
      - name: seeking_ratio
        data_type: double
        description: Its share of children taken for care, relative to the base (E3, E10).
      - name: not_seeking_ratio
        data_type: double
        description: Its share not taken for care, relative to the base (E8, E10).
      - name: sari_detection_rate
        data_type: double
        description: Fraction of tested SARI patients with RSV (d of E4).
      - name: sari_odds_ratio
        data_type: double
        description: Odds of RSV in SARI patients over controls, after any adjustment (E4).
      - name: sari_attributable_fraction
        data_type: double
        description: Fraction of those detections that caused the illness (E4).
      - name: admitted_share
        data_type: double
        description: Fraction of severe episodes admitted to any hospital (h of E7).
      - name: base_unattended_sari_per_100k
        data_type: double
        description: SARI never admitted, per 100,000 person-years (N of E7).
      - name: outpatient_first_share
        data_type: double
        description: Fraction of SARI patients first seen as outpatients (Z of E9).
      - name: referred_share
        data_type: double
        description: Fraction of ILI consultations referred to hospital (X of E9).
      - name: ili_age_share
        data_type: double
        description: The age group's fraction of ILI consultations (q of E9).
      - name: sari_age_share
        data_type: double
        description: The age group's fraction of SARI admissions (w of E9).
      - name: base_ili_per_100k
        data_type: double
        description: ILI consultations per 100,000 person-years (O of E9).
      - name: ili_detection_rate
        data_type: double
        description: Fraction of tested ILI patients with RSV (d of E4).
      - name: ili_odds_ratio
        data_type: double
        description: Odds of RSV in ILI patients over controls, after any adjustment (E4).
      - name: ili_attributable_fraction
        data_type: double
        description: Fraction of those detections that caused the illness (E4).
      - name: consulted_share
        data_type: double
        description: Fraction of ILI episodes seen by a health worker (g of E10).
      - name: base_unattended_ili_per_100k
        data_type: double
        description: ILI not attended, per 100,000 person-years (U of E10).
      - name: fever_share
        data_type: double
        description: Fraction of mild RSV illness that comes with fever (f of E11).
      - name: case_fatality
        data_type: double
        description: Fraction of RSV-positive SARI patients who died in hospital, by af_group.
      - name: sari_season_factor
        data_type: double
        description: >
          The virus's severe rate over a whole year, relative to that in the time observed. 1 for a
          study of whole years.
      - name: ili_season_factor
        data_type: double
        description: The same for mild illness.
