models:
  - name: population
    description: >
      One row per place, year and age band, both sexes together, from one source for each place and
      year. A country and its regions are both here, and a source's bands may hold one another, so
      choose before summing.
    data_tests:
      - unique_key:
          arguments:
            columns: [location, year, first_month, last_month]
    columns:
      - name: location
        data_type: varchar
        description: ISO3 code for a country, otherwise the region's name as published.
      - name: parent
        data_type: varchar
        description: The country of a region, where the file tells.
      - name: is_country
        data_type: boolean
        description: Whether the place is a whole country.
      - name: year
        data_type: integer
        description: Calendar year.
      - name: reference_year
        data_type: double
        description: >
          When people were counted: 2020.0 is 1 January 2020 and 2020.5 is mid-year.
      - name: first_month
        data_type: integer
        description: Youngest age in the band, in completed months.
      - name: last_month
        data_type: integer
        description: Oldest age in completed months, inclusive. Null for an open-ended band.
      - name: population
        data_type: double
        description: Persons. Some publishers give fractions of one.
      - name: source
        data_type: varchar
        description: The publisher, or tidy for your own table.
