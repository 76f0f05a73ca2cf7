select
    pathogen,
    location,
    system,
    week_start,
    week_system,
    cases,
    tests,
    is_suppressed,
    source,
    source_file,
    published_system,
    measure,
    value,
    is_unfinished
from {{ ref('int_surveillance__series') }}
where age_group is null and week_start is not null
