"""The newest weeks as reported and corrected, the next four, and how earlier forecasts did."""

from collections.abc import Iterator

from duckdb import DuckDBPyConnection

from epitide._wording import digits_text, figure_text
from epitide.report._blocks import Block, Figure, Table
from epitide.report._charts import (
    BLUE,
    GREY,
    INK,
    ORANGE,
    PURPLE,
    Spec,
    chart,
    colour_by,
    column,
    day,
    layer,
    number,
    tips,
    unit_title,
)
from epitide.report._rows import KEY, Rows, day_text, fetch, unit_text, words
from epitide.report._sections.outlook import CURRENT

_WEEKS_SHOWN = 20
_EARLIER = "Forecast two weeks before"
_COLOURS = {"Reported": INK, "Corrected": ORANGE, "Forecast": BLUE, _EARLIER: PURPLE}

_FAN = f"""(
    select {KEY}, week_start, horizon, {
    ", ".join(
        f"max(value) filter (quantile_level = {level}) as {name}"
        for name, level in (
            ("lower_90", 0.05),
            ("lower_50", 0.25),
            ("median", 0.5),
            ("upper_50", 0.75),
            ("upper_90", 0.95),
        )
    )
}
    from marts.forecasts group by all
) as fan"""
_SERIES = f"""(
    select {KEY}, series, prominence, measure, week_start as newest_week,
        week_start - 7 * {_WEEKS_SHOWN} as first_week
    from {CURRENT} join {_FAN} using ({KEY}) where horizon = 0
) as shown"""


def blocks(connection: DuckDBPyConnection) -> Iterator[Block]:
    yield _fan(connection)
    yield _weeks(connection)


def _fan(connection: DuckDBPyConnection) -> Figure:
    def rows_of(kind: str, figures: str, source: str) -> Rows:
        return fetch(
            connection,
            f"""select series, '{kind}' as kind, week_start as day,
                {day_text("week_start")} as week, {figures}
            from {_SERIES} join {source} order by prominence, week_start""",
        )

    # A replayed date shows its newest weeks as they stood, and none that came after.
    reported = f"""(
        select {KEY}, week_start, coalesce(reported, if(status = 'reported', value, null)) as value
        from marts.activity_weekly full join marts.nowcasts using ({KEY}, week_start)
    ) using ({KEY}) where week_start between first_week and newest_week"""
    corrected = f"""marts.nowcasts using ({KEY})
        where basis != 'uncorrected' and (lower_90 < upper_90 or estimate != reported)"""
    earlier = f"""marts.forecast_scores using ({KEY})
        where horizon = 2 and week_start between first_week and newest_week
        qualify as_of = max(as_of) over (partition by series, week_start)"""
    return Figure(
        key="next-weeks",
        title="The newest weeks and the next four",
        note="Corrected figures allow for late reports. The fan holds the forecast's 50% and 90% "
        "intervals, bars are 90% intervals, and dashed lines are thresholds.",
        rows=rows_of("Reported", "value", reported),
        more_rows={
            "marks": rows_of(_EARLIER, "median as value, lower_90, upper_90", earlier)
            + rows_of("Corrected", "estimate as value, lower_90, upper_90", corrected),
            "fan": rows_of(
                "Forecast",
                "median as value, lower_90, upper_90, lower_50, upper_50",
                f"{_FAN} using ({KEY})",
            ),
            "thresholds": _thresholds(connection),
            "caption": _captions(connection),
            "units": fetch(
                connection,
                f"select series, {unit_text('week')} as unit from {_SERIES} order by all",
            ),
        },
        pickers=("series",),
        spec=_fan_spec(),
    )


def _thresholds(connection: DuckDBPyConnection) -> Rows:
    """Those that the forecast may reach, and the next one."""
    return fetch(
        connection,
        f"""
        select series, {words("level")} as level, threshold as value
        from {_SERIES} join marts.forecast_exceedance using ({KEY})
        group by series, level, threshold
        qualify coalesce(lag(max(probability)) over (partition by series order by threshold), 1)
            >= 0.05
        order by series, threshold
        """,
    )


def _captions(connection: DuckDBPyConnection) -> Rows:
    return fetch(
        connection,
        f"""
        select series, format('In the week of {{}}, expect {{}} (90% interval {{}} to {{}}). ',
            {day_text("fan.week_start")}, {figure_text("median")}, {digits_text("fan.lower_90")},
            {digits_text("fan.upper_90")}
        ) || case basis
            when 'corrected' then coalesce(format(
                'The newest week usually holds {{:.0f}}% of its final figure here.',
                usual_completeness_pct), 'The newest weeks are corrected for late reports.')
            when 'left_out' then 'The newest weeks are left out, and estimated from those before.'
            else 'The newest weeks are uncorrected, and may still be incomplete.'
        end as text
        from {_SERIES} join marts.nowcasts using ({KEY}, measure) join {_FAN} using ({KEY})
        where nowcasts.week_start = newest_week and horizon = 4
        order by series
        """,
    )


def _fan_spec() -> Spec:
    x, y = day("day", "%-d %b"), number("value", axis={"title": None})
    point: Spec = {"x": x, "y": y, "color": colour_by("kind", _COLOURS)}
    limits = tips(kind="Figure", week="Week of", value="Median", lower_90="5%", upper_90="95%")

    def between(level: int) -> Spec:
        return point | {"y": y | {"field": f"lower_{level}"}, "y2": column(f"upper_{level}")}

    label = {"align": "left", "x": 4, "dy": -6, "color": GREY}
    return chart(
        *(layer("area", {"opacity": 0.18}, rows="fan", **between(level)) for level in (90, 50)),
        layer("rule", {"color": GREY, "strokeDash": [4, 4]}, rows="thresholds", y=y),
        layer("text", label, rows="thresholds", y=y, text=column("level")),
        layer("line", {"point": True}, rows="fan", tooltip=limits, **point),
        layer("rule", {"opacity": 0.6}, rows="marks", **between(90)),
        layer("line", {"point": True}, tooltip=tips(week="Week of", value="Reported"), **point),
        layer("point", {"filled": True, "size": 45}, rows="marks", tooltip=limits, **point),
        unit_title(),
        height=185,
    )


def _weeks(connection: DuckDBPyConnection) -> Table:
    chances = ", ".join(
        f"""max(case when probability <= 0.01 then '1% or less'
            when probability >= 0.99 then '99% or more' else format('{{:.0f}}%', 100 * probability)
        end) filter (level = '{level}') as "Above {level.replace("_", " ")}\""""
        for level in ("epidemic", "medium", "high", "very_high")
    )
    rows = fetch(
        connection,
        f"""
        select series, week_start as "Week of", {figure_text("median")} as "Median",
            format('{{:g}} to {{:g}}', round(lower_90, 2), round(upper_90, 2)) as "90% interval",
            columns('^Above'),
            format('{{:.2f}}', relative_wis) as "Past error, against no change",
            format('{{:.0f}}% of {{}}', coverage_95_pct, n) || if(is_flattering, ' *', '')
                as "Past figures in the 95% interval"
        from {_SERIES} join {_FAN} using ({KEY})
        left join (select {KEY}, horizon, {chances} from marts.forecast_exceedance group by all)
            using ({KEY}, horizon)
        left join (
            from marts.forecast_skill
            qualify row_number() over (partition by {KEY}, horizon order by is_flattering) = 1
        ) using ({KEY}, horizon)
        where horizon > 0
        order by prominence, horizon
        """,
    )
    return Table(
        key="next-weeks-table",
        title="The chance of passing each threshold, and the forecast's record",
        note="The error is the weighted interval score of this series' earlier forecasts as far "
        "ahead. Below 1, they beat a forecast of no change. A star marks a record made from "
        "figures that were completed later, which flatters it.",
        rows=rows,
        pickers=("series",),
    )
