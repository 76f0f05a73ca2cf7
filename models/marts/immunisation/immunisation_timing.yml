models:
  - name: immunisation_timing
    description: >
      One row per region, programme, start month and length: what a year of the programme averts,
      under the assumptions in the last columns. These are settings, not estimates, and the
      intervals leave out their uncertainty. Rows are alternatives: never add them. If it is empty,
      immunisation_basis says why.
    data_tests:
      - unique_key:
          arguments:
            columns: [region, is_national, programme, start_month, length_months]
      - joins_to:
          config: {severity: warn}
          arguments: {to: ref('immunisation_basis'), columns: [region]}
    columns:
      - {name: region, data_type: varchar, description: '{{ doc("immunisation_region") }}'}
      - name: is_national
        data_type: boolean
        description: Whether the region is the whole country.
      - {name: location, data_type: varchar, description: '{{ doc("curve_location") }}'}
      - name: programme
        data_type: varchar
        description: >
          `antibody` (at birth), `antibody_with_catch_up` or `maternal_vaccine`.
      - name: start_month
        data_type: integer
        description: >
          The first month of births that are protected, 1 to 12. Mothers must be vaccinated some
          weeks earlier.
      - name: length_months
        data_type: integer
        description: The number of months of births that are protected.
      - name: is_year_round
        data_type: boolean
        description: Whether that is all twelve. The start month then makes no difference.
      - name: is_best_start
        data_type: boolean
        description: >
          Whether this start averts most for the programme and length, the earliest on a tie.
      - {name: doses, data_type: double, description: Doses a year.}
      - name: admissions_averted
        data_type: double
        description: Admissions averted a year, in the mean season.
      - name: admissions_averted_lower
        data_type: double
        description: '{{ doc("immunisation_lower") }}'
      - name: admissions_averted_upper
        data_type: double
        description: '{{ doc("immunisation_upper") }}'
      - name: averted_per_100k_births
        data_type: double
        description: Admissions averted per 100,000 births in the whole year.
      - name: doses_per_admission_averted
        data_type: double
        description: Doses for each admission averted. Null if none is averted.
      - name: doses_per_admission_lower
        data_type: double
        description: '{{ doc("immunisation_lower") }}'
      - name: doses_per_admission_upper
        data_type: double
        description: '{{ doc("immunisation_upper") }}'
      - name: year_round_admissions_averted
        data_type: double
        description: Admissions averted by the same product given all year.
      - name: year_round_doses_per_admission
        data_type: double
        description: Doses for each admission averted when given all year.
      - name: share_of_year_round_pct
        data_type: double
        description: >
          Admissions averted as a percentage of year-round dosing. With catch-up it can exceed 100.
      - name: assumed_coverage_pct
        data_type: double
        description: The percentage of those eligible who get a dose.
      - name: assumed_efficacy_pct
        data_type: double
        description: The percentage of admissions prevented, on average over the months below.
      - name: assumed_protection_months
        data_type: integer
        description: How long protection lasts or, if it wanes, how long the trial followed it.
      - name: assumed_catch_up_months
        data_type: integer
        description: The age under which infants get a catch-up dose at the start, 0 if none do.
      - name: assumed_half_life_months
        data_type: double
        description: When half of the protection is left. Null if it does not wane.
