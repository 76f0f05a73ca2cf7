with recursive

named_regions as (
    select distinct
        burden.region,
        burden.is_national,
        burden.country,
        burden.pathogen,
        coalesce(home.parent, burden.country) as stated_nation,
        coalesce(namesake.parent, namesake.iso3) as named_nation
    from {{ ref('burden_replicates') }} as burden
    left join {{ ref('countries') }} as home on burden.country = home.iso3
    left join {{ ref('countries') }} as namesake
        on lower(burden.region) in (lower(namesake.iso3), lower(namesake.name))
),

-- Niger among states is a state, and among countries a country.
regions as (
    select
        *,
        count_if(not is_national) over () as parts,
        count_if(not is_national and named_nation is not null) over () * 2 > parts
            as are_countries,
        coalesce(stated_nation, if(are_countries and parts > 1, named_nation, null)) as nation
    from named_regions
),

infants as (
    select
        region,
        count(rate_per_100k) filter (where replicate = 0 and is_needed) as months_known,
        max(months_needed) as months_needed,
        max(band_months) filter (where age_months < 12) as widest_age_band_months,
        {{ exact_sum('if(replicate = 0 and age_months < 12, population, 0)') }} as births,
        count(distinct replicate) - 1
        - count(distinct replicate) filter (where is_undefined and replicate > 0)
            as replicates
    from (
        select
            *,
            (age_months >= months_needed) is not true as is_needed,
            is_needed and rate_per_100k is null as is_undefined
        from {{ ref('int_immunisation__rates') }}
    )
    group by region
),

lineage (location, ancestor) as (
    select
        location,
        location as ancestor
    from {{ ref('int_locations__places') }}
    union
    select
        lineage.location,
        locations.parent as ancestor
    from lineage
    inner join {{ ref('int_locations__places') }} as locations
        on lineage.ancestor = locations.location
),

curves as (
    select
        shares.location,
        locations.name,
        min(coalesce(countries.parent, countries.iso3)) as nation,
        count(distinct shares.season) as seasons
    from (
        select distinct
            location,
            season
        from {{ ref('int_outlook__monthly_shares') }}
    ) as shares
    inner join {{ ref('int_locations__places') }} as locations
        on shares.location = locations.location
    inner join lineage on shares.location = lineage.location
    left join {{ ref('countries') }} as countries on lineage.ancestor = countries.iso3
    group by all
),

patterns as (
    select
        location,
        bool_and(pattern = 'year_round') as is_year_round,
        bool_and(pattern = 'two_seasons') as has_two_seasons
    from (
        select * from {{ ref('seasons') }}
        union all by name
        select * from {{ ref('seasons_monthly') }}
    ) as series
    where is_main_pathogen and represents_location and pattern != 'unknown'
    group by location
),

settings as (
    select
        outlook.immunisation_location,
        seasonality.pathogen as season_pathogen,
        burden.country is not null as is_country_set
    from {{ source('settings', 'outlook') }} as outlook
    cross join {{ source('settings', 'seasonality') }} as seasonality
    cross join {{ source('settings', 'burden') }} as burden
),

candidates as (
    select
        regions.*,
        settings.*,
        coalesce(settings.immunisation_location, regions.country) as wanted,
        curves.location,
        curves.name,
        curves.seasons,
        curves.nation as season_nation,
        coalesce(curves.location = curves.nation, false) as is_whole_nation,
        lower(regions.region) in (lower(curves.location), lower(curves.name))
        and coalesce(curves.nation = regions.nation, true)
        and (
            not is_whole_nation
            or (regions.are_countries and (regions.parts > 1 or immunisation_location is null))
        )
        and not (regions.is_national and immunisation_location is not null) as is_own,
        lower(wanted) in (lower(curves.location), lower(curves.name)) as is_wanted
    from regions
    cross join settings
    left join curves on true
),

matched as (
    select
        *,
        (is_own or is_wanted) is true as is_matched
    from candidates
    qualify row_number() over (
        partition by region
        order by
            is_own is true desc, is_wanted is true desc, (season_nation = nation) is true desc,
            is_whole_nation asc, location asc
    ) = 1
)

select
    matched.region,
    matched.is_national,
    case when matched.is_matched then matched.location end as location,
    case when matched.is_matched then matched.seasons::integer end as seasons_used,
    infants.replicates::integer as replicates,
    coalesce(
        births.live_births * infants.births
        / max(infants.births) filter (where matched.is_national) over (),
        infants.births
    ) as births,
    infants.widest_age_band_months::integer as widest_age_band_months,
    case
        when matched.pathogen != 'rsv'
            then 'The burden is that of ' || matched.pathogen || ', and the products are for RSV.'
        when matched.season_pathogen != 'rsv'
            then
                'The burden is that of RSV, but the seasons are those of '
                || matched.season_pathogen || '. Set [seasonality] pathogen to rsv.'
        when not matched.is_matched and matched.wanted is null
            then
                'The burden names no country, and no location with a finished season is named '
                || 'like its region. Set [outlook] immunisation_location.'
        when not matched.is_matched
            then
                matched.wanted || ' has no finished season that may be trained on (see '
                || 'marts.seasons). Add its counts, or set [outlook] immunisation_location.'
        when infants.months_known is null or infants.months_known < infants.months_needed
            then
                'The burden lacks an admission rate for some of the first '
                || coalesce(infants.months_needed, 12) || ' months of age. Add them, or widen '
                || 'its age groups.'
    end as missing_reason,
    if(missing_reason is null, nullif(concat_ws(
        ' ',
        case
            when matched.season_nation != matched.nation
                then
                    'The burden is that of ' || matched.nation || ', but the seasons are those of '
                    || matched.name || ' (' || matched.location || '). The best months hold only '
                    || 'if the season comes at the same time in both.'
            -- These countries share their names with a state or province of another.
            when
                matched.named_nation in ('GEO', 'LUX', 'MEX', 'NER') and matched.parts = 1
                and matched.immunisation_location is null and not matched.is_country_set
                then
                    matched.region || ' names both a country and a region of another, and the '
                    || 'seasons of ' || matched.location
                    || ' were used. Set [burden] country to say which.'
        end,
        case
            when patterns.is_year_round
                then
                    'RSV circulates all year in ' || matched.name || '. A seasonal programme '
                    || 'leaves many admissions uncovered and needs nearly as many doses for each '
                    || 'one averted, so compare it with year-round dosing.'
            when patterns.has_two_seasons
                then
                    matched.name || ' has two RSV seasons a year, and a short programme protects '
                    || 'against only one. Compare it with year-round dosing.'
        end
    ), ''), null) as caveat,
    coalesce(matched.pathogen = 'rsv' and infants.months_known >= infants.months_needed, false)
        as has_year_round_value
from matched
cross join {{ source('settings', 'immunisation') }} as births
left join patterns on matched.location = patterns.location
left join infants on matched.region = infants.region
order by matched.is_national desc, matched.region asc
