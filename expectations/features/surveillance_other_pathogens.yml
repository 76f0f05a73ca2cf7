table: intermediate.int_surveillance__series
also_reads: [settings.surveillance]
query: >
  select
      listed,
      (select string_agg(distinct pathogen, ', ' order by pathogen)
          from intermediate.int_surveillance__series) as pathogens_in_inputs,
      listed in (select pathogen from intermediate.int_surveillance__series) as has_data
  from (select unnest(pathogens) as listed from settings.surveillance)
  order by listed
identify_by: [listed, pathogens_in_inputs]
checks:
  - rule: Every virus in [surveillance] pathogens has data
    severity: warning
    remedy: Add a file that has it, spell it as the inputs do, or take it off the list.
    expect: column_values_to_be_in_set
    with: {column: has_data, value_set: [true]}
