version: 2

models:
  - name: new_place_onsets
    description: >
      One row per location without usable counts of the main pathogen: when its epidemic usually
      begins, by the method that did best when locations with counts were left out in turn. It is a
      time of year and not a forecast of one season.
    data_tests:
      - unique_key: {arguments: {columns: [location]}}
      - relationships:
          config: {severity: warn}
          arguments: {column_name: location, to: ref('locations'), field: location}
    columns:
      - name: location
        data_type: varchar
        description: "{{ doc('location') }}"
      - name: zone
        data_type: varchar
        description: "{{ doc('new_place_zone') }}"
      - name: basis
        data_type: varchar
        description: "{{ doc('new_place_basis') }}"
      - name: method
        data_type: varchar
        description: The best method in `new_place_skill`; null if there is no test.
      - name: onset_week
        data_type: integer
        description: The week of the year in which `usual_onset` falls.
      - name: usual_onset
        data_type: varchar
        description: >
          The month and day on which the onset week usually starts, such as 12-03; null if there is
          a `no_date_reason`.
      - name: earliest_80
        data_type: varchar
        description: The month and day that open the 80% interval for one season's onset.
      - name: latest_80
        data_type: varchar
        description: The month and day that close it, which may be in the next year.
      - name: margin_80_weeks
        data_type: double
        description: >
          Half the interval's width: the larger of the method's margin and that of `best_on_others`.
      - name: mean_abs_error_weeks
        data_type: double
        description: >
          The error to expect: the larger of the method's and that of `best_on_others`.
      - name: tested_locations
        data_type: integer
        description: Locations in the test behind these figures.
      - name: neighbours_km
        data_type: double
        description: The mean distance to the zone's nearest three locations with counts.
      - name: no_date_reason
        data_type: varchar
        description: >
          Why there is no date: `nothing_known` (no coordinates and no onset from the weather),
          `too_few_locations` to test, `too_far` from counts for the test to apply, or
          `too_uncertain` (the interval exceeds half a year).
