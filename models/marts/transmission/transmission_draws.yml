models:
  - name: transmission_draws
    description: >
      One row per scenario, model, shared parameter and posterior draw. Draws of one chain are
      correlated, so their number overstates the precision; transmission_parameters has the ESS.
    data_tests:
      - unique_key:
          arguments:
            columns: [scenario, model, parameter, label, chain, draw]
      - joins_to:
          config: {severity: warn}
          arguments: {to: ref('transmission_fits'), columns: [scenario, model]}
    columns:
      - name: scenario
        data_type: varchar
        description: '{{ doc("transmission_scenario") }}'
      - name: model
        data_type: varchar
        description: '{{ doc("transmission_model") }}'
      - name: parameter
        data_type: varchar
        description: '{{ doc("transmission_parameter") }}'
      - name: label
        data_type: varchar
        description: '{{ doc("transmission_label") }}'
      - name: chain
        data_type: integer
        description: The chain, from 1.
      - name: draw
        data_type: integer
        description: The draw's place in its chain after warm-up, from 1.
      - name: value
        data_type: double
        description: The parameter's value, on its natural scale.
