version: 2

models:
  - name: fitted_surface
    description: >
      One row per variant, model and node of a grid over the first two predictors, with 41 nodes
      along each. The fit is neither clipped nor rescaled. A centred predictor is a difference from
      the location's own mean, not a thermometer reading. A node need not be weather that can occur;
      `activity_by_weather` describes only weather that did.
    data_tests:
      - unique_key:
          arguments:
            columns: [variant, model, x_value, y_value, z_value]
    columns:
      - name: variant
        data_type: varchar
        description: "{{ doc('model_variant') }}"
      - name: model
        data_type: varchar
        description: "{{ doc('model_role') }}"
      - name: x_predictor
        data_type: varchar
        description: The first predictor, named as in `model_selection`.
      - name: x_value
        data_type: double
        description: Its value, in the variable's metric unit.
      - name: y_predictor
        data_type: varchar
        description: The second predictor; null if the model has one.
      - name: y_value
        data_type: double
        description: Its value, in the variable's metric unit.
      - name: z_predictor
        data_type: varchar
        description: The third predictor; null if the model has fewer.
      - name: z_value
        data_type: double
        description: The value of the third predictor that usually goes with the other two.
      - name: fitted_annual_pct
        data_type: double
        description: The fitted weekly percentage of a season's cases; null where masked.
      - name: nearby_rows
        data_type: integer
        description: Training rows within one and a half grid steps of the node.
      - name: is_masked
        data_type: boolean
        description: Whether too few training rows are near for the fit to be shown.
