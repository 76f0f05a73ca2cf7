with

settings as (select * from {{ source('settings', 'seasonality') }}),

onsets as (select * from {{ ref('int_seasonality__onsets') }}),

locations as (select * from {{ ref('int_locations__places') }}),

main_model as (
    select * from {{ ref('model_selection') }}
    where variant = 'main' and is_selected
),

steps as (
    select bool_and(week_start is null) is true as is_monthly_alone
    from {{ ref('int_surveillance__periods') }}
    where is_main_pathogen
),

unknown_entries as (
    select entries.entry
    from settings
    cross join unnest(settings.clinician_selected) as entries (entry)
    where not exists (
        select 1
        from {{ ref('seasons') }} as seasons
        where seasons.is_main_pathogen and {{ names_series('entries.entry', 'seasons') }}
    )
),

unregressed_locations as (
    select unnest(regression_locations) as location from settings
    except
    select location from {{ ref('int_seasonality__onset_positions') }}
),

unpredicted_locations as (
    select location from locations
    where weather_location is not null
    except
    select location from {{ ref('predicted_onsets') }}
    where variant = 'main'
),

left_out as (
    select
        locations.name,
        string_agg(distinct fits.season::varchar, ', ' order by fits.season::varchar) as seasons
    from {{ ref('int_seasonality__weather_model') }} as fits
    inner join locations on fits.location = locations.location
    where fits.part = 'left_out'
    group by locations.name
),

cut_locations as (
    select distinct locations.name
    from {{ ref('int_seasonality__seasons') }} as seasons
    inner join onsets on seasons.location = onsets.location and seasons.season = onsets.season
    inner join locations on seasons.location = locations.location
    where seasons.is_epidemic_cut and onsets.has_weather
),

notes as (
    select
        topic,
        is_warning,
        note
    from {{ ref('int_seasonality__weather_model') }}
    where part = 'notes'

    union all
    select
        'main_skipped' as topic,
        true as is_warning,
        'The weather model and the onset baselines were skipped: there is no finished season of '
        || settings.pathogen || ' with usable counts. marts.seasons gives the reason for each.'
            as note
    from settings
    cross join steps
    where not exists (select 1 from onsets) and not steps.is_monthly_alone

    union all
    select
        'main_skipped' as topic,
        false as is_warning,
        'The weather model and the outlook need weekly figures, and those of ' || settings.pathogen
        || ' are monthly. marts.seasons_monthly has their seasons.' as note
    from settings
    cross join steps
    where steps.is_monthly_alone

    union all
    select
        'test_season_moved' as topic,
        true as is_warning,
        'The test season is ' || main_model.test_season || ': last_season, ' || settings.last_season
        || ', has no finished series with usable counts.' as note
    from main_model
    inner join settings on main_model.test_season != settings.last_season

    union all
    select
        'test_season_unscored' as topic,
        true as is_warning,
        'The weather model was not tested: no series has both weather and usable counts in '
        || test_season || '.' as note
    from main_model
    where not exists (select 1 from {{ ref('test_season_errors') }})

    union all
    select
        'sensitivity_skipped' as topic,
        len(settings.clinician_selected) > 0 as is_warning,
        'There is no sensitivity analysis: [seasonality] clinician_selected names none of the '
        || 'training series.' as note
    from main_model
    cross join settings
    where
        not exists (
            select 1
            from {{ ref('int_seasonality__weather_model') }} as fits
            where fits.variant = 'sensitivity'
        )

    union all
    select
        'unknown_series' as topic,
        true as is_warning,
        '[seasonality] clinician_selected names series that are not in marts.seasons: '
        || string_agg(entry, ', ' order by entry) || '.' as note
    from unknown_entries
    having count(*) > 0

    union all
    select
        'seasons_left_out' as topic,
        false as is_warning,
        'Left out of training for gaps in their weather: '
        || {{ name_a_few("name || ' (' || seasons || ')'") }} || '.' as note
    from left_out
    having count(*) > 0

    union all
    select
        'epidemics_cut' as topic,
        true as is_warning,
        'The weather model learns from, and is scored on, seasons that start in mid-epidemic in '
        || {{ name_a_few('name') }} || '. audit.season_boundaries suggests better start weeks.'
            as note
    from cut_locations
    having count(*) > 0

    union all
    select
        'locations_unpredicted' as topic,
        true as is_warning,
        'No onset is predicted where no season has nearly complete weather for the model''s '
        || 'predictors: ' || {{ name_a_few('locations.name') }} || '.' as note
    from unpredicted_locations
    inner join locations on unpredicted_locations.location = locations.location
    cross join main_model
    having count(*) > 0

    union all
    select
        'locations_unregressed' as topic,
        true as is_warning,
        '[seasonality] regression_locations names locations without a usable season or without '
        || 'coordinates: ' || string_agg(location, ', ' order by location) || '.' as note
    from unregressed_locations
    having count(*) > 0

    union all
    select
        'regression_skipped' as topic,
        false as is_warning,
        'Onset was not regressed on position: that needs differing onsets in five locations that '
        || 'have coordinates and start their seasons in the same week.' as note
    from settings
    where
        exists (select 1 from onsets)
        and not exists (
            select 1 from {{ ref('onset_regression') }} as regression
            where regression.scope = 'chosen' or len(settings.regression_locations) = 0
        )
)

select
    topic,
    is_warning,
    note
from notes
order by topic, note
