version: 2

models:
  - name: locations
    description: >
      One row per location in the weather, the surveillance or locations.csv, and per parent of
      one. Locations can contain one another, so do not add up figures across them.
    data_tests:
      - unique_key:
          arguments:
            columns: [location]
    columns:
      - {name: location, data_type: varchar, description: "{{ doc('location') }}"}
      - {name: name, data_type: varchar, description: Name to show.}
      - {name: parent, data_type: varchar, description: "The location that contains it, if any."}
      - name: latitude
        data_type: double
        description: >
          Degrees north, from locations.csv, the country's centre, its stations or its parent. A
          country over 35° wide is placed at its largest city.
      - {name: longitude, data_type: double, description: "Degrees east, likewise."}
      - {name: season_start_week, data_type: integer, description: Week of the year in which its seasons start.}
      - name: weather_location
        data_type: varchar
        description: Whose stations give its weather, its own or a parent's; null if it has no weather.
      - name: start_week_reason
        data_type: varchar
        description: >
          Where season_start_week is from: `given` in locations.csv, `europe` (the paper's week 40),
          `default`, or, because the default cut the epidemic, its own `counts` or its `parent`'s.
      - name: start_week_known_from
        data_type: date
        description: >
          The date from which the counts led to that week; null if they did not choose it. No
          backtest scores a season that began earlier.
