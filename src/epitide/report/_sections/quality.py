"""Tables of where the data came from, and of what was left out or looks wrong."""

from collections.abc import Iterator

from duckdb import DuckDBPyConnection

from epitide.report._blocks import Block, Table
from epitide.report._rows import KEY, PLACES, SERIES, fetch, words

# A warehouse can hold tens of thousands of files, and the report must stay small enough to mail.
_MOST_ROWS = 100
_SEASONS = f"""(
    select {KEY}, season, is_included, exclusion_reason from marts.seasons
    union all select {KEY}, season, is_included, exclusion_reason from marts.seasons_monthly
)"""


def blocks(connection: DuckDBPyConnection) -> Iterator[Block]:
    yield _warnings(connection)
    yield _sources(connection)
    yield _feeds(connection)
    yield _freshness(connection)
    yield _weather(connection)
    yield _exclusion_reasons(connection)
    yield _excluded_seasons(connection)
    yield _refused_rows(connection)


def _warnings(connection: DuckDBPyConnection) -> Table:
    rows = fetch(
        connection,
        """
        with of_files as (
            select source_file, unnest(warnings) as warning from audit.loads
        ),
        of_the_run as (
            select unnest(arg_max(warnings, run_id)) as warning
            from audit.runs where status = 'succeeded'
        ),
        warnings as (
            select 1 as rank, 'Check not met' as subject,
                rule || coalesce(': not so in ' || format('{:,}', failed_rows)
                    || if(failed_rows = 1, ' row of ', ' rows of ') || table_name, '') || '.'
                    || coalesce(' ' || remedy, '') as warning,
                nullif(array_to_string(examples[:2], chr(10)), '') as examples
            from audit.checks where is_current and status = 'failed'
            union all
            select 2, 'This run', warning, null from of_the_run
            anti join of_files on contains(of_the_run.warning, of_files.warning)
            union all
            select 3, if(count(*) = 1, 'A file', format('{:,} files', count(*))), warning,
                array_to_string(min(source_file, 3), chr(10))
            from of_files group by warning
        )
        select subject as "From", warning as "Warning", examples as "Examples"
        from warnings order by rank, warning limit $most
        """,
        most=_MOST_ROWS,
    )
    return Table(
        key="warnings",
        title="Warnings",
        note=_cut_note(len(rows), "audit.checks and audit.loads"),
        rows=rows,
    )


def _sources(connection: DuckDBPyConnection) -> Table:
    rows = fetch(
        connection,
        f"""
        select
            if(count(distinct input_file) = 1, min(input_file),
                format('{{}} and {{:,}} more', min(input_file), count(distinct input_file) - 1))
                as "Files",
            layout as "Layout", {words("status")} as "Status",
            sum(row_count) as "Rows read", sum(rejected_count) as "Rows refused",
            max(loaded_at)::date as "Last read"
        from audit.loads group by layout, status order by status <> 'loaded', "Files", layout
        """,
    )
    (checks,) = fetch(
        connection,
        """
        select count(*) filter (status = 'passed') as passed,
            count(*) filter (status = 'failed') as failed
        from audit.checks where is_current
        """,
    )
    return Table(
        key="sources",
        title="Sources",
        note=f"The data and results pass {checks['passed']} of the "
        f"{checks['passed'] + checks['failed']} checks that apply to them. Every kept vintage of "
        "a publisher's file counts towards its rows.",
        rows=rows,
        tones={"Status": {"Unrecognised": "alert", "Empty": "notice"}},
    )


def _feeds(connection: DuckDBPyConnection) -> Table:
    rows = fetch(
        connection,
        """
        select feed as "Feed", last_day as "Newest day", checked_on as "Checked on",
            if(is_stopped, if(was_current, 'Stopped', 'Never current'), null) as "Reporting"
        from audit.feeds order by feed
        """,
    )
    tones = {"Reporting": {"Stopped": "alert", "Never current": "quiet"}}
    return Table(key="feeds", title="Freshness by the clock", rows=rows, tones=tones)


def _freshness(connection: DuckDBPyConnection) -> Table:
    rows = fetch(
        connection,
        f"""
        select series as "Location", source as "Source", first_week_start as "First week",
            last_week_start as "Last week", weeks_behind as "Weeks behind",
            if(is_stale, 'Stopped', null) as "Reporting"
        from audit.series_freshness join {SERIES} using ({KEY})
        order by is_stale desc, series
        """,
    )
    return Table(
        key="freshness",
        title=f"Freshness of the counts: {len(rows)} series",
        note="Weeks behind the newest week of any series, not behind today.",
        rows=rows,
        tones={"Reporting": {"Stopped": "notice"}},
        is_folded=len(rows) > 8,
    )


def _weather(connection: DuckDBPyConnection) -> Table:
    rows = fetch(
        connection,
        f"""
        select place as "Location", arg_max(sources, week_start) as "Latest source",
            min(week_start) as "First week", max(week_start) as "Last week",
            max(station_count) as "Most stations",
            round(100 * sum(interpolated_day_count) / sum(day_count), 1) as "Days interpolated (%)"
        from marts.weather_weekly join {PLACES} using (location)
        where temp_c is not null group by place order by place
        """,
    )
    return Table(
        key="weather-freshness",
        title=f"Freshness of the weather: {len(rows)} location{'s' * (len(rows) != 1)}",
        rows=rows,
        is_folded=len(rows) > 8,
    )


def _exclusion_reasons(connection: DuckDBPyConnection) -> Table:
    rows = fetch(
        connection,
        f"""
        select {words("exclusion_reason")} as "Why", count(*) as "Seasons",
            count(distinct location) as "Locations"
        from {_SEASONS} where not is_included group by all order by "Seasons" desc, "Why"
        """,
    )
    ((total,),) = connection.execute(f"select count(*) from {_SEASONS}").fetchall()
    return Table(
        key="exclusion-reasons",
        title=f"Excluded seasons: {sum(row['Seasons'] for row in rows):,} of {total:,}",
        note="These have no observed onset, and no model learns from them.",
        rows=rows,
    )


def _excluded_seasons(connection: DuckDBPyConnection) -> Table:
    rows = fetch(
        connection,
        f"""
        with reasons as (
            select {KEY}, count(*) as seasons,
                {words("exclusion_reason")} || ' (' || string_agg(season, ', ' order by season)
                    || ')' as reason
            from {_SEASONS} where not is_included group by {KEY}, exclusion_reason
        )
        select series as "Location", sum(seasons) as "Seasons",
            string_agg(reason, '. ' order by reason) || '.' as "Why, and which"
        from reasons join {SERIES} using ({KEY}) group by series order by series
        """,
    )
    return Table(
        key="excluded-seasons",
        title="Excluded seasons by location",
        note="A season is named by the year in which it starts.",
        rows=rows,
        is_folded=len(rows) > 8,
    )


def _refused_rows(connection: DuckDBPyConnection) -> Table:
    # The report gets mailed, so the refused cells themselves stay in the warehouse.
    rows = fetch(
        connection,
        """
        select source_file as "File", column_name as "Column", reason as "Why",
            count(*) as "Rows", array_to_string(min(source_line, 3), ', ') as "First lines"
        from audit.rejected_rows group by all order by "Rows" desc, "File", "Column", "Why"
        limit $most
        """,
        most=_MOST_ROWS,
    )
    return Table(
        key="refused-rows",
        title="Refused rows",
        note=_cut_note(len(rows), "audit.rejected_rows"),
        rows=rows,
    )


def _cut_note(count: int, tables: str) -> str:
    return f"The first {count} are shown; {tables} can tell you the rest." * (count == _MOST_ROWS)
