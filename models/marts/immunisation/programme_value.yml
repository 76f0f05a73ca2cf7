models:
  - name: programme_value
    description: >
      One row per region, programme, start month, length and price of a dose: what a year of the
      programme averts and costs, against no programme. Read it with programme_assumptions. Health
      figures repeat for each price, so never add over prices. Intervals and probabilities are given
      for the best starts and the start_months.
    data_tests:
      - unique_key:
          arguments:
            columns: [region, programme, start_month, length_months, price_per_dose]
      - joins_to:
          config: {severity: warn}
          arguments: {to: ref('immunisation_basis'), columns: [region]}
      - accepted_values:
          config: {severity: warn}
          arguments:
            column_name: programme
            values: [antibody, antibody_with_catch_up, maternal_vaccine]
    columns:
      - name: region
        data_type: varchar
        description: '{{ doc("immunisation_region") }}'
      - name: is_national
        data_type: boolean
        description: Whether this is the sum of the regions' burdens.
      - name: programme
        data_type: varchar
        description: >
          `antibody`, `antibody_with_catch_up` or `maternal_vaccine`.
      - name: start_month
        data_type: integer
        description: The first month of births protected. 1 is January.
      - name: length_months
        data_type: integer
        description: The months of births protected. A region without a season has 12 alone.
      - name: price_per_dose
        data_type: double
        description: A price from the table of costs. Null without one.
      - name: is_year_round
        data_type: boolean
        description: Whether the length is 12.
      - name: is_best_start
        data_type: boolean
        description: Whether this start averts most admissions for its length.
      - name: doses
        data_type: double
        description: Doses given in a year.
      - name: admissions_averted
        data_type: double
        description: Admissions averted in a year.
      - name: admissions_averted_lower
        data_type: double
        description: The lower limit of its 95% interval.
      - name: admissions_averted_upper
        data_type: double
        description: The upper limit.
      - name: deaths_averted
        data_type: double
        description: Deaths averted in hospital and, where they are known, outside it.
      - name: deaths_averted_lower
        data_type: double
        description: The lower limit of its 95% interval.
      - name: deaths_averted_upper
        data_type: double
        description: The upper limit.
      - name: dalys_averted
        data_type: double
        description: >
          Disability-adjusted life years averted: discounted years of life, and time spent ill.
      - name: dalys_averted_lower
        data_type: double
        description: The lower limit of its 95% interval.
      - name: dalys_averted_upper
        data_type: double
        description: The upper limit.
      - name: severe_not_admitted_averted
        data_type: double
        description: Severe episodes without admission.
      - name: mild_attended_averted
        data_type: double
        description: Mild episodes with a visit.
      - name: mild_not_attended_averted
        data_type: double
        description: Mild episodes without one.
      - name: deaths_in_hospital_averted
        data_type: double
        description: Deaths in hospital.
      - name: deaths_out_of_hospital_averted
        data_type: double
        description: Deaths outside hospital.
      - name: care_costs_averted
        data_type: double
        description: The cost of the admissions and visits averted.
      - name: programme_cost
        data_type: double
        description: The cost of doses, with their wastage and delivery.
      - name: net_cost
        data_type: double
        description: The programme's cost less that of the care averted.
      - name: net_cost_lower
        data_type: double
        description: The lower limit of its 95% interval.
      - name: net_cost_upper
        data_type: double
        description: The upper limit.
      - name: cost_per_daly
        data_type: double
        description: >
          Net cost over DALYs averted. A negative figure means that money is saved, and its size
          then ranks nothing. Null if no DALY is averted.
      - name: cost_per_daly_lower
        data_type: double
        description: The lower limit of its 95% interval.
      - name: cost_per_daly_upper
        data_type: double
        description: The upper limit. Null beside a lower one if the programme may avert nothing.
      - name: probability_cost_saving
        data_type: double
        description: The share of draws with a net cost below 0.
      - name: probability_cost_effective
        data_type: double
        description: >
          The share of draws whose net cost is at most threshold_per_daly for each DALY averted.
      - name: threshold_per_daly
        data_type: double
        description: The most that you would pay to avert a DALY, from the settings.
      - name: cost_neutral_price
        data_type: double
        description: The price of a dose at which the net cost is 0.
      - name: break_even_price
        data_type: double
        description: >
          The highest price at which the programme is cost-effective. Negative if a free dose would
          not be.
      - name: break_even_price_lower
        data_type: double
        description: The lower limit of its 95% interval.
      - name: break_even_price_upper
        data_type: double
        description: The upper limit.
      - name: currency
        data_type: varchar
        description: As the table of costs names it.
