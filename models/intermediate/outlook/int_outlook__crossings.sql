{% set series = 'pathogen, location, system' %}

with weeks as (
    select
        weeks.*,
        if(
            weeks.system ilike '%antigen%',
            settings.antigen_positivity_threshold_pct,
            settings.positivity_threshold_pct
        ) as positivity_threshold_pct
    from {{ ref('int_outlook__weekly_thresholds') }} as weeks
    cross join {{ source('settings', 'outlook') }} as settings
),

-- The withheld counts that come this far are small, and so below every threshold.
crossings as (
    select
        *,
        coalesce(judged_value, 0) > pre_epidemic as is_above,
        coalesce(judged_value, 0) > coalesce(post_epidemic, pre_epidemic) as is_not_down,
        positivity_pct >= positivity_threshold_pct as is_positive
    from weeks
),

-- One week above a threshold, or one week's dip over a holiday, settles nothing.
pairs as (
    select
        *,
        lag(weeks_ago) over in_order = weeks_ago + 1 as follows_on,
        is_above and follows_on and lag(is_above) over in_order as is_second_above,
        is_positive and follows_on and lag(is_positive) over in_order as is_second_positive,
        is_not_down or lag(is_not_down, 1, false) over in_order as is_still_up,
        is_positive and value > 1
        or lag(is_positive and value > 1, 1, false) over in_order as is_still_positive
    from crossings
    window in_order as (partition by {{ series }} order by week_start)
)

select
    *,  -- noqa: AM04
    min(week_start - 7) filter (where is_second_above) over season
        as threshold_crossed_week_start,
    min(week_start - 7) filter (where is_second_positive) over season
        as positivity_onset_week_start,
    -- Distance from the usual epidemic, forwards or backwards round the year.
    least(
        fmod(usual_first_week - week_of_season + 52, 52),
        fmod(week_of_season - usual_last_week + 52, 52)
    ) * (week_of_season not between usual_first_week and usual_last_week)::integer
        as weeks_from_usual
from pairs
window season as (partition by {{ series }}, season)
qualify weeks_ago = 0
