"""What the newest weeks will come to, what the next four hold, and how earlier forecasts did."""

from duckdb import DuckDBPyConnection

from epitide._wording import digits_text, figure_text
from epitide.findings import Finding


def next_weeks(
    connection: DuckDBPyConnection, pathogen: str, for_virus: str, status: str
) -> list[Finding]:
    """`status` is SQL for the season's status, with each series' name in `series`."""
    connection.execute("set variable pathogen = ?", [pathogen])
    # The example is the series with most cases now.
    current = f"""(
        select *, row_number() over (
            order by age_group is not null, measure != 'count', latest_estimate desc, series
        ) = 1 as is_example
        from {status} where pathogen = getvariable('pathogen') and not is_stale
    )"""
    texts = [
        *_corrections(connection, current, for_virus),
        *_forecast(connection, current, for_virus),
        *_record(connection, for_virus),
    ]
    return [Finding(text) for text in texts]


def _corrections(connection: DuckDBPyConnection, current: str, for_virus: str) -> list[str]:
    rows = connection.sql(f"""
        select correction, count(*), first(
            series || ' has reported ' || {figure_text("latest_value")} || ', which should come to '
            || {figure_text("latest_estimate")} || {_interval("latest_lower_90", "latest_upper_90")}
            order by measure != 'count', abs(latest_estimate - latest_value) desc, series
        )
        from {current} as status
        -- A replay of past releases shows figures that have settled since.
        where correction != 'uncorrected' or not exists (
            from marts.nowcasts
            where (pathogen, location, system, basis)
                = (status.pathogen, status.location, status.system, 'corrected')
        )
        group by correction order by correction
    """).fetchall()
    wording = {
        "corrected": "The newest weeks of {series} are corrected for late reports. {example}.",
        "left_out": "The newest weeks of {series} are left out, as leave_out_weeks asks.",
        "uncorrected": "The newest weeks of {series} are uncorrected: no earlier release shows how "
        "late their reports come, and late reports make a trend look falling. Keep each release, "
        "or set leave_out_weeks under [forecast].",
    }
    return [
        wording[basis].format(series=f"{count} series{for_virus}", example=example)
        for basis, count, example in rows
    ]


def _forecast(connection: DuckDBPyConnection, current: str, for_virus: str) -> list[str]:
    rows = connection.sql(f"""
        select series, strftime(week_start, '%-d %b %Y'),
            {figure_text("median")} || {_interval("lower", "upper")},
            (select count(*) from marts.forecasts
                where pathogen = getvariable('pathogen') and horizon = 4 and quantile_level = 0.5)
        from (
            select pathogen, location, system, week_start, min(value) as lower,
                median(value) as median, max(value) as upper
            from marts.forecasts where horizon = 4 and quantile_level in (0.05, 0.5, 0.95)
            group by all
        )
        inner join {current} using (pathogen, location, system)
        where is_example
    """).fetchall()
    return [
        f"Four weeks on, in the week of {day}, {series} should have {figure}{for_virus}. "
        f"marts.forecasts has {count} series."
        for series, day, figure, count in rows
    ]


def _record(connection: DuckDBPyConnection, for_virus: str) -> list[str]:
    # Counts, percentages and rates cannot be added up, so the first that there is speaks for all.
    rows = connection.sql("""
        select is_flattering, sum(n), sum(n * mean_wis) / sum(n * mean_baseline_wis),
            sum(n * coverage_95_pct) / sum(n)
        from marts.forecast_skill inner join marts.season_status using (pathogen, location, system)
        where pathogen = getvariable('pathogen') and horizon > 0 and age_group is null
        group by is_flattering, measure having sum(n * mean_baseline_wis) > 0
        order by is_flattering, measure limit 1
    """).fetchall()
    return [
        f"In {count:,} earlier forecasts{for_virus} of one to four weeks, the error was "
        f"{relative:.2f} times that of assuming no change, and {coverage:.0f}% of the figures "
        "lay in their 95% interval."
        + " This flatters them: they were made from figures that were completed later."
        * is_flattering
        for is_flattering, count, relative, coverage in rows
    ]


def _interval(lower: str, upper: str) -> str:
    return f"' (90% interval ' || {digits_text(lower)} || ' to ' || {digits_text(upper)} || ')'"
