models:
  - name: immunisation_basis
    description: >
      One row per region of the burden: the seasonal curve that goes with it, or why it has no rows
      in immunisation_timing and birth_month_risk. It is empty if there is no burden.
    data_tests:
      - unique_key: {arguments: {columns: [region]}}
    columns:
      - {name: region, data_type: varchar, description: '{{ doc("immunisation_region") }}'}
      - name: is_national
        data_type: boolean
        description: Whether the region is the whole country.
      - {name: location, data_type: varchar, description: '{{ doc("curve_location") }}'}
      - name: seasons_used
        data_type: integer
        description: The number of that location's finished training seasons.
      - name: replicates
        data_type: integer
        description: >
          The number of burden replicates behind the intervals. With none, they show only the spread
          of seasons.
      - name: births
        data_type: double
        description: Births a year, taken as the population under one year of age.
      - name: widest_age_band_months
        data_type: integer
        description: >
          The widest age group under one year. Wide groups hide the high risk of the first months,
          and so understate what doses at birth avert.
      - name: missing_reason
        data_type: varchar
        description: Why the region has no results, and what to do. Null if it has them.
      - name: caveat
        data_type: varchar
        description: >
          Why the curve may not suit the region, such as that it is another country's or has no
          single season. Null if nothing is known against it.
      - name: has_year_round_value
        data_type: boolean
        description: Whether programme_value has year-round dosing, which needs no season.

unit_tests:
  - name: a_region_takes_its_own_curve_or_its_countrys_and_never_a_namesakes
    model: immunisation_basis
    given:
      - input: ref('burden_replicates')
        rows:
          - {region: Texas, is_national: false, country: USA}
          - {region: Georgia, is_national: false, country: USA}
          - {region: Yukon, is_national: false, country: CAN}
          - {region: Ohio, is_national: false, country: USA}
      - input: ref('int_immunisation__rates')
        rows:
          - {region: Texas, replicate: 0, rate_per_100k: 900, months_needed: 1}
          - {region: Georgia, replicate: 0, rate_per_100k: 900, months_needed: 1}
          - {region: Yukon, replicate: 0, rate_per_100k: 900, months_needed: 1}
          - {region: Ohio, replicate: 0, rate_per_100k: 900, months_needed: 2}
      - input: ref('int_outlook__monthly_shares')
        rows:
          - {location: TX, season: 2018}
          - {location: GEO, season: 2018}
          - {location: USA, season: 2018}
      - {input: ref('seasons'), rows: []}
      - {input: ref('seasons_monthly'), rows: []}
      - input: ref('int_locations__places')
        rows:
          - {location: TX, name: Texas, parent: HHS06}
          - {location: HHS06, name: Region 6, parent: USA}
          - {location: GEO, name: Georgia}
          - {location: USA, name: United States}
      - input: ref('countries')
        rows: [{iso3: GEO, name: Georgia}, {iso3: USA, name: United States}]
      - {input: "source('settings', 'burden')", rows: [{country: USA}]}
      - input: source('settings', 'outlook')
        rows: [{immunisation_location: null}]
      - {input: "source('settings', 'immunisation')", rows: [{live_births: null}]}
      - input: source('settings', 'seasonality')
        rows: [{pathogen: rsv}]
    expect:
      rows:
        - {region: Texas, location: TX, missing_reason: null}
        - {region: Georgia, location: USA, missing_reason: null}
        - region: Yukon
          location: null
          missing_reason: >-
            CAN has no finished season that may be trained on (see marts.seasons). Add its counts,
            or set [outlook] immunisation_location.
        - region: Ohio
          location: USA
          missing_reason: >-
            The burden lacks an admission rate for some of the first 2 months of age. Add them, or
            widen its age groups.

  - name: niger_among_states_is_a_state
    model: immunisation_basis
    given:
      - input: ref('burden_replicates')
        rows:
          - {region: Niger, is_national: false, country: null}
          - {region: Kano, is_national: false, country: null}
      - input: ref('int_immunisation__rates')
        rows:
          - {region: Niger, replicate: 0, rate_per_100k: 900, months_needed: 1}
          - {region: Kano, replicate: 0, rate_per_100k: 900, months_needed: 1}
      - input: ref('int_outlook__monthly_shares')
        rows: [{location: NER, season: 2018}, {location: NGA, season: 2018}]
      - {input: ref('seasons'), rows: []}
      - {input: ref('seasons_monthly'), rows: []}
      - input: ref('int_locations__places')
        rows: [{location: NER, name: Niger}, {location: NGA, name: Nigeria}]
      - input: ref('countries')
        rows: [{iso3: NER, name: Niger}, {iso3: NGA, name: Nigeria}, {iso3: TCD, name: Chad}]
      - {input: "source('settings', 'burden')", rows: [{country: null}]}
      - {input: "source('settings', 'outlook')", rows: [{immunisation_location: null}]}
      - {input: "source('settings', 'immunisation')", rows: [{live_births: null}]}
      - {input: "source('settings', 'seasonality')", rows: [{pathogen: rsv}]}
    expect:
      rows:
        - {region: Niger, location: null}
        - {region: Kano, location: null}

  - name: the_setting_outranks_a_countrys_name
    model: immunisation_basis
    given:
      - input: ref('burden_replicates')
        rows:
          - {region: Niger, is_national: false, country: null}
      - input: ref('int_immunisation__rates')
        rows:
          - {region: Niger, replicate: 0, rate_per_100k: 900, months_needed: 1}
      - input: ref('int_outlook__monthly_shares')
        rows: [{location: NER, season: 2018}, {location: NGA, season: 2018}]
      - {input: ref('seasons'), rows: []}
      - {input: ref('seasons_monthly'), rows: []}
      - input: ref('int_locations__places')
        rows: [{location: NER, name: Niger}, {location: NGA, name: Nigeria}]
      - input: ref('countries')
        rows: [{iso3: NER, name: Niger}, {iso3: NGA, name: Nigeria}, {iso3: TCD, name: Chad}]
      - {input: "source('settings', 'burden')", rows: [{country: null}]}
      - {input: "source('settings', 'outlook')", rows: [{immunisation_location: NGA}]}
      - {input: "source('settings', 'immunisation')", rows: [{live_births: null}]}
      - {input: "source('settings', 'seasonality')", rows: [{pathogen: rsv}]}
    expect:
      rows:
        - {region: Niger, location: NGA, caveat: null}

  - name: a_name_of_two_places_is_pointed_out
    model: immunisation_basis
    given:
      - input: ref('burden_replicates')
        rows:
          - {region: Niger, is_national: false, country: null}
      - input: ref('int_immunisation__rates')
        rows:
          - {region: Niger, replicate: 0, rate_per_100k: 900, months_needed: 1}
      - input: ref('int_outlook__monthly_shares')
        rows: [{location: NER, season: 2018}, {location: NGA, season: 2018}]
      - {input: ref('seasons'), rows: []}
      - {input: ref('seasons_monthly'), rows: []}
      - input: ref('int_locations__places')
        rows: [{location: NER, name: Niger}, {location: NGA, name: Nigeria}]
      - input: ref('countries')
        rows: [{iso3: NER, name: Niger}, {iso3: NGA, name: Nigeria}, {iso3: TCD, name: Chad}]
      - {input: "source('settings', 'burden')", rows: [{country: null}]}
      - {input: "source('settings', 'outlook')", rows: [{immunisation_location: null}]}
      - {input: "source('settings', 'immunisation')", rows: [{live_births: null}]}
      - {input: "source('settings', 'seasonality')", rows: [{pathogen: rsv}]}
    expect:
      rows:
        - region: Niger
          location: NER
          caveat: >-
            Niger names both a country and a region of another, and the seasons of NER were used.
            Set [burden] country to say which.

  - name: niger_among_countries_is_one_and_a_borrowed_season_is_pointed_out
    model: immunisation_basis
    given:
      - input: ref('burden_replicates')
        rows:
          - {region: Niger, is_national: false, country: null}
          - {region: Chad, is_national: false, country: null}
      - input: ref('int_immunisation__rates')
        rows:
          - {region: Niger, replicate: 0, rate_per_100k: 900, months_needed: 1}
          - {region: Chad, replicate: 0, rate_per_100k: 900, months_needed: 1}
      - input: ref('int_outlook__monthly_shares')
        rows: [{location: NER, season: 2018}, {location: NGA, season: 2018}]
      - {input: ref('seasons'), rows: []}
      - {input: ref('seasons_monthly'), rows: []}
      - input: ref('int_locations__places')
        rows: [{location: NER, name: Niger}, {location: NGA, name: Nigeria}]
      - input: ref('countries')
        rows: [{iso3: NER, name: Niger}, {iso3: NGA, name: Nigeria}, {iso3: TCD, name: Chad}]
      - {input: "source('settings', 'burden')", rows: [{country: null}]}
      - {input: "source('settings', 'outlook')", rows: [{immunisation_location: NGA}]}
      - {input: "source('settings', 'immunisation')", rows: [{live_births: null}]}
      - {input: "source('settings', 'seasonality')", rows: [{pathogen: rsv}]}
    expect:
      rows:
        - {region: Niger, location: NER, caveat: null}
        - region: Chad
          location: NGA
          caveat: >-
            The burden is that of TCD, but the seasons are those of Nigeria (NGA). The best months
            hold only if the season comes at the same time in both.
