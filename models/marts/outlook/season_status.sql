-- A date from a kind of forecast that has been of no use is withheld.
with forecasts as (
    select
        * replace (
            {% for name in ['onset_week_start', 'onset_lower_90', 'onset_upper_90'] -%}
                if(has_skill is false, null, {{ name }}) as {{ name }},
            {% endfor -%}
            if(has_skill is false, null, peak_week_start) as peak_week_start
        )
    from {{ ref('onset_forecasts') }}
),

upcoming as (
    select
        pathogen,
        location,
        system,
        onset_week_start
    from forecasts
    where not is_current_season
)

select
    dated.pathogen,
    dated.location,
    dated.system,
    dated.current_season as season,
    dated.as_of,
    dated.week_start as latest_week_start,
    dated.weeks_stale,
    dated.is_stale,
    if(dated.measure = 'count', dated.value, null) as latest_cases,
    dated.phase,
    dated.phase_basis,
    dated.intensity,
    case
        when growth.growth_pct is null or dated.has_fallen_to_zero then 'unknown'
        when growth.growth_lower_pct > 0 then 'rising'
        when growth.growth_upper_pct < 0 then 'falling'
        else 'no_clear_change'
    end as trend,
    growth.growth_pct,
    growth.growth_lower_pct,
    growth.growth_upper_pct,
    dated.pre_epidemic as pre_epidemic_threshold,
    dated.threshold_crossed_week_start,
    dated.is_out_of_season,
    dated.positivity_pct,
    case when dated.positivity_pct is not null then dated.positivity_threshold_pct end
        as positivity_threshold_pct,
    dated.is_positive as is_above_positivity_threshold,
    dated.positivity_onset_week_start,
    forecasts.basis as onset_basis,
    forecasts.onset_week_start as expected_onset_week_start,
    forecasts.onset_lower_90,
    forecasts.onset_upper_90,
    forecasts.probability_started,
    forecasts.probability_within_4_weeks,
    forecasts.probability_too_few_cases,
    upcoming.onset_week_start as next_season_onset_week_start,
    dated.measure,
    dated.value as latest_value,
    dated.age_group,
    dated.is_main_pathogen,
    dated.testing_ratio,
    dated.has_testing_changed,
    dated.is_adjusted_for_testing,
    dated.has_fallen_to_zero,
    forecasts.peak_week_start as expected_peak_week_start,
    forecasts.has_skill,
    case
        when dated.quantiles is not null then 'corrected'
        when dated.has_weeks_left_out then 'left_out'
        else 'uncorrected'
    end as correction,
    coalesce(dated.quantiles[12], dated.value) as latest_estimate,
    dated.quantiles[3] as latest_lower_90,
    dated.quantiles[21] as latest_upper_90,
    dated.intensity_lower,
    dated.intensity_upper,
    dated.probability_above_threshold,
    growth.reported_growth_pct
from {{ ref('int_outlook__phases') }} as dated
inner join forecasts on {{ same_series('dated', 'forecasts') }}
left join upcoming on {{ same_series('dated', 'upcoming') }}
left join {{ ref('int_outlook__growth') }} as growth on {{ same_series('dated', 'growth') }}
where forecasts.is_current_season
order by dated.pathogen, dated.location, dated.system
