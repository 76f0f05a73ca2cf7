models:
  - name: birth_month_risk
    description: >
      One row per region and month of birth: RSV admissions in the first year of life, without
      immunisation. It assumes that every age follows the location's one seasonal curve.
    data_tests:
      - unique_key:
          arguments:
            columns: [region, is_national, birth_month]
      - joins_to:
          config: {severity: warn}
          arguments: {to: ref('immunisation_basis'), columns: [region]}
    columns:
      - {name: region, data_type: varchar, description: '{{ doc("immunisation_region") }}'}
      - name: is_national
        data_type: boolean
        description: Whether the region is the whole country.
      - {name: location, data_type: varchar, description: '{{ doc("curve_location") }}'}
      - name: birth_month
        data_type: integer
        description: The month of birth, 1 to 12.
      - name: admissions_per_100k
        data_type: double
        description: Admissions per 100,000 children born in that month, in the mean season.
      - name: admissions_lower_per_100k
        data_type: double
        description: '{{ doc("immunisation_lower") }}'
      - name: admissions_upper_per_100k
        data_type: double
        description: '{{ doc("immunisation_upper") }}'
      - name: admissions
        data_type: double
        description: Admissions among one year's births in that month.
      - name: relative_risk
        data_type: double
        description: The risk over the mean of all months of birth.
