"""The few figures of the report's first screen, in words that name no table and no setting."""

from collections.abc import Iterator
from dataclasses import dataclass

from duckdb import DuckDBPyConnection

from epitide._wording import some
from epitide.findings.burden import _HEADLINE_AGES
from epitide.report._rows import KEY, SERIES, day_text, fetch
from epitide.report._sections.transmission_fits import main_warning

_MOST_CHANGES = 3
_MAIN_SERIES = f"""marts.season_status join {SERIES} using ({KEY})
    where is_main_pathogen and age_group is null"""


@dataclass(frozen=True)
class Headline:
    """A figure in large type, under its title and above the sentences that explain it."""

    title: str
    figure: str
    lines: list[str]
    is_alert: bool = False


def this_week(connection: DuckDBPyConnection) -> list[Headline]:
    """Status, what changed and the next four weeks, where there are weekly series."""
    if not (status := list(_status(connection))):
        return []
    return [*status, _changes(connection), *_next_weeks(connection)]


def main_figures(connection: DuckDBPyConnection) -> list[Headline]:
    """One for each other analysis that has results."""
    parts = (_usual_season, _burden, _immunisation, _transmission)
    return [headline for part in parts for headline in part(connection)]


def stopped_feeds(connection: DuckDBPyConnection) -> list[str]:
    """Why the figures may not be this week's."""
    rows = connection.sql("""
        select message from audit.changes join audit.feeds on subject = feed
        where kind = 'feed_stopped' and ended_at is null order by feed
    """).fetchall()
    return [message for (message,) in rows]


def _status(connection: DuckDBPyConnection) -> Iterator[Headline]:
    places = fetch(
        connection,
        f"""select place, bool_or(phase = 'epidemic') as is_in,
            bool_or(phase != 'unknown') as is_known, bool_or(phase = 'post_epidemic') as is_past
        from {_MAIN_SERIES} group by place order by place""",
    )
    if not places:
        return
    known = [place for place in places if place["is_known"]]
    names = [place["place"] for place in known if place["is_in"]]
    past = sum(place["is_past"] and not place["is_in"] for place in known)
    counts = {"not yet": len(known) - len(names) - past, "past it": past}
    counts["not known"] = len(places) - len(known)
    others = ", ".join(f"{count} {state}" for state, count in counts.items() if count)
    if not known:
        yield Headline("Status", "Not known", ["There are too few recent or past counts to tell."])
    elif len(places) == 1:
        figure = "Epidemic" if names else "Past the epidemic" if past else "No epidemic yet"
        yield Headline("Status", figure, [f"In {places[0]['place']}."], bool(names))
    else:
        lines = [" ".join(f"{text}." for text in (some(names), others) if text)]
        figure = f"Epidemic in {len(names)} of {len(places)} locations"
        yield Headline("Status", figure if names else "No epidemic", lines, bool(names))


def _changes(connection: DuckDBPyConnection) -> Headline:
    """Those since the last run with new data, so that an idle run does not wipe them."""
    (runs,) = fetch(
        connection,
        """select count(*) as updates, max(run_id) as latest from audit.runs
        where status = 'succeeded' and models_built > 0""",
    )
    rows = fetch(
        connection,
        """select message from audit.changes
        where run_id >= $latest and kind != 'check_failed' and ended_at is null
        order by kind != 'epidemic_began', kind desc, message""",
        latest=runs["latest"],
    )
    lines = [row["message"] for row in rows]
    if not lines and runs["updates"] < 2:
        return Headline("What changed", "First report", ["There is no earlier one to compare."])
    if not lines:
        nothing = "No epidemic began, no threshold was passed and no feed stopped."
        return Headline("What changed", "Nothing new", [nothing])
    figure = f"{len(lines)} change{'s' * (len(lines) > 1)}"
    if len(lines) > _MOST_CHANGES:
        lines[_MOST_CHANGES - 1 :] = ["The rest are listed under Status."]
    return Headline("What changed", figure, lines, is_alert=True)


def _next_weeks(connection: DuckDBPyConnection) -> Iterator[Headline]:
    """Likely means that the forecast's 50% interval lies wholly above or below this week."""
    (trend,) = fetch(
        connection,
        f"""
        with forecasts as (
            select {KEY}, max(week_start) as last_week,
                max(value) filter (horizon = 0 and quantile_level = 0.5) as now,
                max(value) filter (horizon = 4 and quantile_level = 0.25) > now as rises,
                max(value) filter (horizon = 4 and quantile_level = 0.75) < now as falls
            from marts.forecasts group by {KEY}
        )
        select count(*) as series, count_if(rises) as rising, count_if(falls) as falling,
            {day_text("max(last_week)")} as week
        from forecasts semi join (select * from {_MAIN_SERIES}) using ({KEY})
        """,
    )
    if not (total := trend["series"]):
        return
    rising, falling = trend["rising"], trend["falling"]
    figure = "Rising" if rising > falling else "Falling" if falling > rising else "No clear change"
    if total == 1:
        text = f"That is the likely direction up to the week of {trend['week']}."
    else:
        figure += f" in {max(rising, falling)} of {total} series" * (rising != falling)
        text = (
            f"By the week of {trend['week']}, {rising} are likely to be higher and {falling} "
            f"lower. For {total - rising - falling} the direction is unclear."
        )
    yield Headline("The next four weeks", figure, [text])


def _usual_season(connection: DuckDBPyConnection) -> Iterator[Headline]:
    """Only where the seasons share one calendar: an average of both hemispheres means nothing."""
    for row in fetch(
        connection,
        """
        select (quantile_disc((onset_week_of_season, onset_week), 0.5))[2] as week,
            quantile_disc(duration_weeks, 0.5) as weeks, count(*) as seasons
        from marts.seasons join marts.locations using (location)
        where is_in_training and is_main_pathogen and age_group is null and onset_week is not null
        having count(distinct locations.season_start_week) = 1
        """,
    ):
        text = f"The main weeks last {row['weeks']} weeks (medians of {row['seasons']} seasons)."
        yield Headline("The usual season", f"From week {row['week']}", [text])


def _burden(connection: DuckDBPyConnection) -> Iterator[Headline]:
    for row in fetch(
        connection,
        f"""
        select age_group, cases, cases_lower, cases_upper
        from marts.burden_estimates semi join ({_HEADLINE_AGES}) using (age_group, is_age_total)
        where is_national and outcome = 'severe' and care = 'attended' and cases is not null
        """,
    ):
        text = f"Nationally, {row['age_group']}{_interval(row['cases_lower'], row['cases_upper'])}."
        yield Headline("Admissions a year", f"{row['cases']:,.0f}", [text])


def _immunisation(connection: DuckDBPyConnection) -> Iterator[Headline]:
    for row in fetch(
        connection,
        """
        select monthname(make_date(2001, start_month, 1)) as month, admissions_averted as averted
        from marts.immunisation_timing
        where is_national and programme = 'antibody' and length_months = 6 and is_best_start
        order by start_month limit 1
        """,
    ):
        text = (
            f"Six months of doses avert about {row['averted']:,.0f} admissions, as assumed below."
        )
        yield Headline("Best start for antibody", row["month"], [text])


def _transmission(connection: DuckDBPyConnection) -> Iterator[Headline]:
    for row in fetch(
        connection,
        """
        select 100 * median as median, 100 * lower_95 as lower, 100 * upper_95 as upper
        from marts.transmission_seasonality
        where scenario = 'main' and quantity = 'peak_to_trough' order by model != 'pooled' limit 1
        """,
    ):
        title = "The season's effect"
        if warning := main_warning(connection):
            yield Headline(title, "Not reliable", [warning], is_alert=True)
        else:
            interval = _interval(row["lower"], row["upper"], "%")
            text = f"Transmission from peak to trough{interval}."
            direction = "lower" if row["median"] >= 0 else "higher"
            yield Headline(title, f"{abs(row['median']):.0f}% {direction}", [text])


def _interval(lower: float | None, upper: float | None, unit: str = "") -> str:
    return "" if lower is None else f" (95% interval {lower:,.0f}{unit} to {upper:,.0f}{unit})"
