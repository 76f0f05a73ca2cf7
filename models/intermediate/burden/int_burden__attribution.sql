{{ config(tags=['temporary']) }}

with

draws as (
    select * from {{ ref('int_burden__bootstrap') }}
),

age_groups as (
    select * from {{ ref('stg_burden_age_groups') }}
),

detection as (
    select
        draws.replicate,
        draws.detail as syndrome,
        draws.age_group,
        age_groups.af_group,
        draws.value as detection_rate,
        draws.value * draws.sample_size as positive,
        draws.sample_size as tested
    from draws
    inner join age_groups on draws.age_group = age_groups.age_group
    where draws.quantity = 'detection_rate'
),

pooled as (
    select
        replicate,
        syndrome,
        af_group,
        {{ exact_sum('positive') }} as positive,
        {{ exact_sum('tested - positive') }} as negative
    from detection
    group by replicate, syndrome, af_group
),

two_by_two as (
    select
        pooled.*,
        controls.value * controls.sample_size as control_positive,
        controls.sample_size - control_positive as control_negative,
        -- An empty cell is padded in proportion to the groups' sizes (Sweeting et al. 2004). Equal
        -- halves would make a few controls, none of them positive, seem to carry the virus.
        (least(pooled.positive, pooled.negative, control_positive, control_negative) < 0.5)::integer
        / (pooled.positive + pooled.negative + controls.sample_size) as padding_each,
        padding_each * (pooled.positive + pooled.negative) as padding,
        padding_each * controls.sample_size as control_padding,
        coalesce(confounding.value, 1) as confounding_factor
    from pooled
    left join draws as controls
        on
            controls.quantity = 'control_detection_rate'
            and pooled.replicate = controls.replicate
            and pooled.af_group = controls.age_group
    left join draws as confounding
        on
            confounding.quantity = 'confounding_factor'
            and pooled.replicate = confounding.replicate
            and pooled.af_group = confounding.age_group
            and pooled.syndrome = confounding.detail
),

odds as (
    select
        replicate,
        syndrome,
        af_group,
        positive / (positive + negative) as pooled_detection_rate,
        confounding_factor * (positive + padding) / (negative + padding)
        / ((control_positive + control_padding) / (control_negative + control_padding))
            as odds_ratio
    from two_by_two
),

supplied as (
    select
        replicate,
        age_group,
        regexp_extract(quantity, '[a-z]+$') as syndrome,
        max(value) filter (where starts_with(quantity, 'af_')) as fraction,
        max(value) filter (where starts_with(quantity, 'odds_ratio_')) as odds_ratio
    from draws
    where quantity in ('af_sari', 'af_ili', 'odds_ratio_sari', 'odds_ratio_ili')
    group by all
),

combined as (
    select
        odds.replicate,
        odds.syndrome,
        age_groups.age_group,
        coalesce(
            detection.detection_rate,
            if(settings.untested_age_groups = 'pool', odds.pooled_detection_rate, null)
        ) as detection_rate,
        if(supplied.fraction is null, coalesce(supplied.odds_ratio, odds.odds_ratio), null)
            as odds_ratio,
        supplied.fraction as supplied_fraction,
        settings.use_attributable_fraction
    from odds
    inner join age_groups on odds.af_group = age_groups.af_group
    cross join {{ source('settings', 'burden') }} as settings
    left join detection
        on
            odds.replicate = detection.replicate
            and odds.syndrome = detection.syndrome
            and age_groups.age_group = detection.age_group
    left join supplied
        on
            odds.replicate = supplied.replicate
            and odds.syndrome = supplied.syndrome
            and age_groups.age_group = supplied.age_group
)

select
    replicate,
    syndrome,
    age_group,
    detection_rate,
    odds_ratio,
    use_attributable_fraction and coalesce(supplied_fraction, odds_ratio) is not null
        as is_attributed,
    case
        when is_attributed then greatest(coalesce(supplied_fraction, 1 - 1 / odds_ratio), 0)
        else 1
    end as attributable_fraction,
    detection_rate * attributable_fraction as rsv_share
from combined
