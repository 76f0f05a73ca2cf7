with dated as (
    select
        latest.*,
        series.as_of,
        series.current_season,
        series.weeks_stale,
        series.is_stale,
        series.age_group,
        series.is_main_pathogen,
        zeros.is_current is true as has_fallen_to_zero,
        case
            when series.is_stale or has_fallen_to_zero then null
            when latest.pre_epidemic is not null then 'thresholds'
            when latest.positivity_pct is not null then 'positivity'
        end as phase_basis
    from {{ ref('int_outlook__crossings') }} as latest
    inner join {{ ref('int_outlook__series') }} as series
        on {{ same_series('latest', 'series') }}
    left join {{ ref('sudden_zeros') }} as zeros
        on
            {{ same_series('latest', 'zeros') }}
            and zeros.is_current
            and latest.week_start >= zeros.first_week_start
)

select
    dated.*,  -- noqa: AM04
    case dated.phase_basis
        when 'thresholds'
            then case
                when dated.is_above then 'epidemic'
                when dated.threshold_crossed_week_start is null then 'pre_epidemic'
                when dated.is_still_up then 'epidemic'
                else 'post_epidemic'
            end
        when 'positivity'
            then case
                when dated.positivity_onset_week_start is null then 'pre_epidemic'
                when dated.is_still_positive then 'epidemic'
                else 'post_epidemic'
            end
        else 'unknown'
    end as phase,
    case
        when dated.phase_basis = 'thresholds'
            then
                (dated.is_second_above or dated.is_above and dated.judged_value >= dated.medium)
                is true
                and dated.judged_value >= if(dated.measure = 'count', 5, dated.medium / 10)
                and dated.weeks_from_usual >= settings.out_of_season_weeks
    end as is_out_of_season,
    {{ intensity('dated', 'dated.judged_value') }} as intensity,
    {{ intensity('dated', 'coalesce(dated.judged_quantiles[3], dated.value)') }} as intensity_lower,
    {{ intensity('dated', 'coalesce(dated.judged_quantiles[21], dated.value)') }}
        as intensity_upper,
    case
        when dated.phase_basis = 'thresholds' and dated.judged_quantiles is not null
            then {{ chance_above('dated.judged_quantiles', 'dated.pre_epidemic') }}
    end as probability_above_threshold
from dated
cross join {{ source('settings', 'outlook') }} as settings
