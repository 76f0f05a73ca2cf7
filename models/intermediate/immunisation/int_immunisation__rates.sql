{{ config(tags=['temporary']) }}

with spans as (
    select distinct
        months_needed,
        least(months_followed, 36) as months_followed
    from {{ ref('int_immunisation__programmes') }}
),

bands as (
    select
        bands.*,
        spans.months_needed,
        unnest(
            generate_series(bands.first_month, least(bands.last_month, spans.months_followed - 1))
        )::integer as age_months
    from {{ ref('int_burden__child_rates') }} as bands
    cross join spans
)

select
    region,
    replicate,
    age_months,
    admissions as rate_per_100k,
    severe_not_admitted,
    mild_attended,
    mild_not_attended,
    deaths_in_hospital,
    coalesce(
        deaths_out_of_hospital,
        deaths_in_hospital * out_of_hospital_death_pct / (100 - out_of_hospital_death_pct)
    ) as deaths_out_of_hospital,
    last_month - first_month + 1 as band_months,
    population / band_months as population,
    months_needed
from bands
cross join {{ source('settings', 'immunisation') }}
