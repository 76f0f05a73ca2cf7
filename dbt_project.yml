name: epitide
profile: epitide
require-dbt-version: [">=1.11.0", "<1.12.0"]

model-paths: [models, python_models]
seed-paths: [seeds]
macro-paths: [macros]
test-paths: [tests/dbt]

flags:
  send_anonymous_usage_stats: false
  require_generic_test_arguments_property: true

models:
  epitide:
    # Tables throughout: DuckDB 1.x clients cannot resolve views that 2.x wrote.
    +materialized: table
    +schema: intermediate
    staging:
      +schema: staging
    marts:
      +schema: marts
      +contract: {enforced: true}
      +persist_docs: {relation: true, columns: true}
    audit:
      +schema: audit
      +contract: {enforced: true}
      +persist_docs: {relation: true, columns: true}

seeds:
  epitide:
    +schema: reference
    # Otherwise dbt loads a seed into the columns that an earlier release gave its table.
    +full_refresh: true
