"""Checks each feed against the clock, which no dbt model may read."""

from dataclasses import astuple, dataclass
from datetime import date, timedelta

from duckdb import DuckDBPyConnection

from epitide.settings import Settings

_MONTHLY_GRACE_WEEKS = 5
_TITLES = {
    "own_weekly": "Your weekly tables",
    "own_monthly": "Your monthly tables",
    "weather": "The weather files",
}
_PERIOD_ENDS = """
    select feed, list(distinct last_day), bool_and(is_monthly)
    from (
        select month_start is not null as is_monthly,
            case when revision > 0 then layout when is_monthly then 'own_monthly'
                else 'own_weekly' end as feed,
            coalesce(week_start + 6, last_day(month_start)) as last_day
        from raw.surveillance
        where (coalesce(cases, value) is not null or is_suppressed)
            and coalesce(week_start, month_start) <= $today
        union all
        select false, 'weather', date from raw.weather where date <= $today
    )
    group by feed order by feed
"""


@dataclass(frozen=True)
class Feed:
    """A row of audit.feeds."""

    feed: str
    last_day: date
    checked_on: date
    missed_weeks: int
    is_stopped: bool
    was_current: bool

    def explain(self) -> str:
        title = _TITLES.get(self.feed, f"The files of {self.feed}")
        return f"{title} have nothing newer than {self.last_day.day} {self.last_day:%b %Y}."


def check_feeds(connection: DuckDBPyConnection, settings: Settings, today: date) -> list[Feed]:
    """Bring audit.feeds up to date."""
    rules, last_season = settings.monitoring, settings.seasonality.last_season
    is_of_the_past = settings.outlook.as_of or (last_season or today.year) < today.year - 1
    earlier = dict(connection.sql("select feed, was_current from audit.feeds").fetchall())
    connection.execute("delete from audit.feeds")
    if settings.simulated or is_of_the_past:
        return []
    feeds = []
    for name, ends, is_monthly in connection.execute(_PERIOD_ENDS, {"today": today}).fetchall():
        missed = _missed_weeks(ends, today, 31 if is_monthly else 7)
        is_late = missed >= rules.feed_stopped_after_weeks + _MONTHLY_GRACE_WEEKS * is_monthly
        is_stopped = is_late and name not in rules.retired_feeds
        was_current = earlier.get(name, False) or not is_late
        feeds.append(Feed(name, max(ends), today, missed, is_stopped, was_current))
        connection.execute("insert into audit.feeds values (?, ?, ?, ?, ?, ?)", astuple(feeds[-1]))
    return feeds


def worrying(feeds: list[Feed]) -> list[Feed]:
    """The stopped feeds, less archives that were loaded beside current counts."""
    has_news = any(not each.is_stopped for each in feeds if each.feed != "weather")
    return [
        each
        for each in feeds
        if each.is_stopped and (each.was_current or not (has_news or each.feed == "weather"))
    ]


def _missed_weeks(period_ends: list[date], today: date, period_days: int) -> int:
    """Whole weeks since the newest period, less those in which it also paused a year before."""
    first, last = min(period_ends), max(period_ends)
    year = timedelta(weeks=52)
    recent = [end for end in period_ends if end >= last - year]
    days = [last + timedelta(weeks=week + 1) - year for week in range((today - last).days // 7)]
    return sum(
        not first <= day <= last or any(0 <= (end - day).days < period_days for end in recent)
        for day in days
    )
