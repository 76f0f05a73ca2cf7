models:
  - name: season_boundaries
    description: >
      One row per pathogen and location with a season large enough to judge, showing how active the
      virus usually is when its seasons begin. Where the boundary cuts the epidemic, each season
      holds parts of two, and its onset is not to be trusted.
    columns:
      - {name: pathogen, data_type: varchar, description: '{{ doc("pathogen") }}'}
      - {name: location, data_type: varchar, description: '{{ doc("location") }}'}
      - {name: season_start_week, data_type: integer, description: The week in which seasons start.}
      - name: boundary_pct
        data_type: double
        description: The mean annual percentage of the four weeks around the boundary.
      - name: quietest_week
        data_type: integer
        description: The middle of the quietest 16 weeks, and so the best season_start_week.
      - name: quietest_pct
        data_type: double
        description: What boundary_pct would be in the quietest week.
      - name: is_epidemic_cut
        data_type: boolean
        description: >
          Whether boundary_pct is above an even share of the year and twice quietest_pct.
