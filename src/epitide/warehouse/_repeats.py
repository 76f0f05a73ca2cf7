"""Keeps raw.surveillance in proportion to what publishers change, not to how often they publish.

Of a run of vintages that say the same about a week, the first tells when that was published and the
last that it still stands. Those between are deleted; `vintages/` has the files whole. A release
also keeps the few rows that show its date, its newest weeks and whether it has tests.
"""

from collections.abc import Sequence

from duckdb import DuckDBPyConnection

from epitide.warehouse.load_ledger import Load

_SERIES = "pathogen, location, system, age_group, measure, month_start is null"
_ROWS = f"""
    select rowid as row_id, *, hash({_SERIES}) as series,
        coalesce(week_start, month_start) as period, coalesce(cases, value) as figure
    from raw.surveillance where revision > 0
"""
# This needs the whole file, so it is noted before any row goes.
MARK_EMPTY_YEARS = f"""
    update raw.surveillance set is_in_empty_year = found.is_long
    from (
        select row_id, coalesce(max(period) filter (is_stated) over run
            - min(period) filter (is_stated) over run >= 364, false) as is_long
        from (
            select row_id, file_id, published_at, series, period,
                figure is not null or is_suppressed or tests > 0 as is_stated,
                count(*) filter (figure > 0) over (
                    partition by file_id, published_at, series order by period) as zero_run
            from ({_ROWS}) where is_in_empty_year is null
        )
        window run as (partition by file_id, published_at, series, zero_run)
    ) as found
    where surveillance.rowid = found.row_id
"""
# The order is that of stg_surveillance_vintages.
_COMPARE = f"""
    create or replace temp table compared as
    with stated as not materialized (
        select *, figure is not null or is_suppressed is true or tests > 0 is true as is_stated,
            tests is not null and cases > tests is not true as has_tests,
            is_unfinished is true
                or published_at::date < coalesce(week_start + 6, last_day(month_start)) is true
                as is_partial
        from ({_ROWS}) where layout = $layout
    ),
    files as (
        select file_id, max(source_line) filter (is_stated) as last_line,
            row_number() over (order by source_file, revision) as position,
            max(greatest(max(file_date), max(
                period + if(month_start is null, interval 7 day, interval 1 month)
            ) filter (is_stated))) over (partition by source_file order by revision) as released_at
        from stated group by file_id, source_file, revision
    ),
    releases as (
        select file_id, published_at, series, max(period) as last_row,
            max(period) filter (is_stated) as last_stated,
            max(period) filter (figure is not null and not is_partial) as last_finished,
            max(period) filter (has_tests) as last_tested,
            bool_or(count(figure) > 0) over (
                partition by file_id, published_at, pathogen, system, age_group) as has_figures
        from stated group by file_id, published_at, series, pathogen, system, age_group
    ),
    contents as (
        select row_id, stated.series, period, source_line, position,
            stated.file_id in $new as is_new,
            coalesce(stated.published_at, released_at) as released_at,
            hash(cases, value, tests, is_suppressed, is_partial, is_in_empty_year, first_month,
                last_month, stated.published_at, last_tested is null, has_figures) as content,
            source_line = last_line is true
                or period in (last_row, last_stated, last_finished, last_tested) is true
                as is_needed
        from stated join files using (file_id)
        join releases on (stated.file_id, stated.series) = (releases.file_id, releases.series)
            and stated.published_at is not distinct from releases.published_at
    )
    select row_id,
        not is_needed and lag(content) over week = content and lead(content) over week = content
            as is_repeat,
        is_new and not lead(is_new) over week and lead(content) over week != content
            as is_before_older
    from contents
    window week as (partition by series, period order by released_at, position, source_line)
    qualify is_repeat or is_before_older
"""


def repeating_layouts(loads: Sequence[Load]) -> set[str]:
    """The layouts with enough vintages for rows to have been deleted."""
    layouts = [each.layout for each in loads if _is_of_counts(each)]
    return {name for name in layouts if name and layouts.count(name) > 2}


def drop_repeats(
    connection: DuckDBPyConnection, earlier: Sequence[Load], new: Sequence[Load]
) -> set[str]:
    """Delete the repeats that new vintages reveal.

    Gives the layouts to read again, since a new file is dated among vintages that have lost rows.
    """
    if not (vintages := list(filter(_is_of_counts, new))):
        return set()
    connection.execute(MARK_EMPTY_YEARS)
    out_of_order = set()
    for layout in repeating_layouts([*earlier, *new]) & {each.layout for each in vintages}:
        connection.execute(_COMPARE, {"layout": layout, "new": [e.file_id for e in vintages]})
        is_before_older = connection.sql("from compared where is_before_older limit 1").fetchall()
        if is_before_older and layout in repeating_layouts(earlier):
            out_of_order.add(layout)
        connection.execute(
            "delete from raw.surveillance where rowid in (select row_id from compared "
            "where is_repeat); drop table compared"
        )
    return out_of_order


def _is_of_counts(load: Load) -> bool:
    return load.revision > 0 and "surveillance" in load.raw_tables
