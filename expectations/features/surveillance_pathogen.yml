table: intermediate.int_surveillance__periods
also_reads: [intermediate.int_surveillance__series, settings.seasonality]
query: >
  select
      string_agg(distinct pathogen, ', ' order by pathogen) as pathogens_in_inputs,
      count(*) filter (where pathogen = (select lower(pathogen) from settings.seasonality))
          as rows_of_pathogen
  from intermediate.int_surveillance__series
  having count(*) > 0
identify_by: [pathogens_in_inputs]
checks:
  - rule: The surveillance files have counts for the configured pathogen
    severity: warning
    remedy: Set pathogen under [seasonality] in epitide.toml to one that they have.
    expect: column_values_to_be_between
    with: {column: rows_of_pathogen, min_value: 1}
