table: intermediate.int_surveillance__age_bands
also_reads: [intermediate.int_surveillance__series, settings.surveillance]
query: >
  select
      band,
      (select coalesce(array_to_string(list(distinct age_group order by age_group)[:20], ', '), 'none')
          from intermediate.int_surveillance__series where age_group is not null) as groups_in_inputs,
      band in (select age_group from intermediate.int_surveillance__age_bands) as is_found
  from (select unnest(age_series) as band from settings.surveillance)
  order by band
identify_by: [band, groups_in_inputs]
checks:
  - rule: Every band in [surveillance] age_series is found in a series
    severity: warning
    remedy: >
      Choose a band that is an age group in marts.activity_by_age, or one that groups of counts fill
      exactly. Percentages and rates are never added.
    expect: column_values_to_be_in_set
    with: {column: is_found, value_set: [true]}
