models:
  - name: transmission_effects
    description: >
      One row per scenario, model and effect, as the fraction by which it reduces R. Reductions
      multiply and do not add: use the all_interventions row for the total. A real-valued
      intervention counts at a level of 1. Nested limits on gatherings each add to the looser ones.
    data_tests:
      - unique_key:
          arguments:
            columns: [scenario, model, kind, effect]
      - joins_to:
          arguments: {to: ref('transmission_fits'), columns: [scenario, model]}
          config: {severity: warn, where: "model != 'pooled'"}
    columns:
      - name: scenario
        data_type: varchar
        description: '{{ doc("transmission_scenario") }}'
      - name: model
        data_type: varchar
        description: '{{ doc("transmission_model_or_pool") }}'
      - name: kind
        data_type: varchar
        description: >
          `intervention`, `all_interventions` or `season`. Only the season is pooled.
      - name: effect
        data_type: varchar
        description: The intervention's name, or a description.
      - name: median
        data_type: double
        description: '{{ doc("posterior_median") }}'
      - name: lower_50
        data_type: double
        description: '{{ doc("posterior_lower_50") }}'
      - name: upper_50
        data_type: double
        description: '{{ doc("posterior_upper_50") }}'
      - name: lower_95
        data_type: double
        description: '{{ doc("posterior_lower_95") }}'
      - name: upper_95
        data_type: double
        description: '{{ doc("posterior_upper_95") }}'
