table: intermediate.int_surveillance__weekly
query: >
  select pathogen, location, system, arg_min(week_start, cases) as week_start, min(cases) as cases
  from intermediate.int_surveillance__weekly
  group by pathogen, location, system
  order by pathogen, location, system
identify_by: [pathogen, location, system, week_start]
checks:
  - rule: No count is negative
    severity: critical
    remedy: Correct the file that the table's source_file names for that week.
    expect: column_values_to_be_between
    with: {column: cases, min_value: 0}
