models:
  - name: season_levels
    description: >
      One row per series and season that has earlier seasons to compare with. Pandemic seasons and
      those with a long hole are left out. A jump usually means that testing or reporting changed,
      not the epidemic: it spoils thresholds in counts, but not timing.
    columns:
      - {name: pathogen, data_type: varchar, description: '{{ doc("pathogen") }}'}
      - {name: location, data_type: varchar, description: '{{ doc("location") }}'}
      - {name: system, data_type: varchar, description: '{{ doc("system") }}'}
      - {name: season, data_type: integer, description: '{{ doc("season") }}'}
      - {name: cases, data_type: double, description: "The season's cases, so far if unfinished."}
      - name: lowest_earlier_cases
        data_type: double
        description: The fewest cases of up to three seasons before it that have min_reported_weeks.
      - name: highest_earlier_cases
        data_type: double
        description: The most cases of the same seasons.
      - name: is_jump
        data_type: boolean
        description: >
          Whether the total lies level_jump_ratio times beyond that range, for counts with min_cases
          on the higher side. A season that is unfinished or has too few weeks can only jump upwards.
      - {name: measure, data_type: varchar, description: '{{ doc("measure") }}'}
      - name: total
        data_type: double
        description: The sum of the finished weeks' figures, in any measure.
      - name: lowest_earlier_total
        data_type: double
        description: The lowest such sum of the earlier seasons.
      - name: highest_earlier_total
        data_type: double
        description: The highest.
