"""The table of where each series stands."""

from collections.abc import Iterator

from duckdb import DuckDBPyConnection

from epitide._wording import figure_text
from epitide.report._blocks import Block, Table
from epitide.report._rows import KEY, SERIES, Rows, day_text, fetch, words

_FORECAST = f"""
    case basis
        when 'observed' then {day_text("onset_week_start")} || ' (observed)'
        when 'not_timed' then 'Too few data'
        when 'no_cases' then 'No cases'
        when 'year_round' then 'No clear season'
        when 'fell_to_zero' then 'Fell to zeros'
        else if(has_skill is false, 'No useful forecast', {day_text("onset_week_start")} || ' ('
            || strftime(onset_lower_90, '%-d %b') || ' to ' || strftime(onset_upper_90, '%-d %b')
            || ')' || if(probability_too_few_cases >= 0.5, ' ‡', ''))
    end || if(is_epidemic_cut and onset_week_start is not null and has_skill is not false, ' †', '')
"""
_STATUS = f"""marts.season_status
    join {SERIES} using ({KEY})
    left join (
        select {KEY}, max({_FORECAST}) filter (is_current_season) as onset,
            max({_FORECAST}) filter (not is_current_season) as next_onset
        from marts.onset_forecasts
        left join (select pathogen, location, is_epidemic_cut from audit.season_boundaries)
            using (pathogen, location)
        group by all
    ) using ({KEY})
"""
_ONSETS = """
    onset as "Main weeks begin (90% interval)", expected_peak_week_start as "Peak week",
    next_onset as "Next season's main weeks"
"""
_FOOTNOTES = {
    "†": " † Unreliable: the season's start week cuts this location's epidemic in two.",
    "‡": " ‡ The season will probably have too few cases to time.",
}

_TONES = {
    "Phase": {
        "Pre-epidemic": "good",
        "Epidemic": "alert",
        "Post-epidemic": "quiet",
        "Out of season": "severe",
    },
    "Intensity": {"Low": "good", "Medium": "notice", "High": "alert", "Very high": "severe"},
}


def blocks(connection: DuckDBPyConnection) -> Iterator[Block]:
    """Current series, then stale ones. Without an outlook, each series' past seasons."""
    current, stale = _current(connection), _stale(connection)
    yield from (current, stale) if current.rows or stale.rows else (_history(connection),)


def changes(connection: DuckDBPyConnection) -> Iterator[Block]:
    """The newest changes. Failed checks are under Data quality."""
    rows = fetch(
        connection,
        """
        select noticed_at::date as "Noticed", message as "Change", ended_at::date as "Over since"
        from audit.changes where kind != 'check_failed'
        order by noticed_at desc, kind, message limit 100
        """,
    )
    yield Table(key="changes", title="What changed", rows=rows, is_folded=len(rows) > 8)


def _footnotes(rows: Rows) -> str:
    cells = " ".join(str(cell) for row in rows for cell in row.values())
    return "".join(note for sign, note in _FOOTNOTES.items() if sign in cells)


def _current(connection: DuckDBPyConnection) -> Table:
    rows = fetch(
        connection,
        f"""
        select
            series as "Location",
            if(is_out_of_season, 'Out of season',
                {words("replace(nullif(phase, 'unknown'), '_', '-')")}) as "Phase",
            {words("nullif(intensity, 'unknown')")} as "Intensity",
            case trend
                when 'rising' then format('▲ {{:.0f}}% a week', growth_pct)
                when 'falling' then format('▼ {{:.0f}}% a week', -growth_pct)
                when 'no_clear_change' then 'No clear change'
            end as "Trend",
            threshold_crossed_week_start as "Crossed the threshold",
            {_ONSETS},
            latest_week_start as "Latest week",
            if(bool_and(measure = 'count') over (), round(latest_cases)::bigint, null) as "Cases",
            if(bool_and(measure = 'count') over (), null, {figure_text("latest_value")}) as "Level",
            if(correction = 'corrected', format('{{:g}}', round(latest_estimate, 2)), null)
                as "Corrected",
            format('{{:.1f}}%', positivity_pct) as "Tests positive"
        from {_STATUS}
        where not is_stale
        order by is_main desc, pathogen, is_out_of_season is not true,
            list_position(['epidemic', 'pre_epidemic', 'post_epidemic', 'unknown'], phase), series
        """,
    )
    return Table(
        key="status-now",
        title="Status by location",
        note="Phase and intensity compare the latest finished week with thresholds from the past. "
        "The main weeks hold most of a season's cases. Their start, the onset, usually comes "
        "after the threshold is crossed. Where a corrected figure is shown, "
        "the status goes by it. Elsewhere, late reports can make a trend look falling. "
        "A dash means too few data to tell." + _footnotes(rows),
        rows=rows,
        tones=_TONES,
        has_intervals=True,
        links_to="series",
    )


def _stale(connection: DuckDBPyConnection) -> Table:
    rows = fetch(
        connection,
        f"""
        select
            series as "Location",
            latest_week_start as "Latest week",
            weeks_stale as "Weeks since",
            {_ONSETS}
        from {_STATUS}
        where is_stale
        order by series
        """,
    )
    return Table(
        key="status-stale",
        title=f"Without recent reports: {len(rows)} series",
        note="These have no phase or trend. Their forecasts lean on history and on neighbours."
        + _footnotes(rows),
        rows=rows,
        is_folded=len(rows) > 5,
        has_intervals=True,
        links_to="series",
    )


def _history(connection: DuckDBPyConnection) -> Table:
    rows = fetch(
        connection,
        f"""
        select
            series as "Location",
            count(*) filter (is_included) as "Usable seasons",
            (quantile_disc((onset_week_of_season, onset_week), 0.5) filter (is_in_training))[2]
                as "Median onset week",
            quantile_disc(duration_weeks, 0.5) filter (is_in_training) as "Median weeks long",
            max(onset_week_start) as "Latest onset"
        from marts.seasons join {SERIES} using ({KEY})
        group by series
        order by "Usable seasons" = 0, series
        """,
    )
    return Table(
        key="status-history",
        title="Status by location",
        note="The outlook was not run, so this shows past seasons only.",
        rows=rows,
    )
