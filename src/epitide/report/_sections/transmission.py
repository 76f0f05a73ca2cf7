"""Charts of the seasonal effect on transmission, with its scenarios and convergence."""

from collections.abc import Iterator
from dataclasses import replace

from duckdb import DuckDBPyConnection

from epitide.report._blocks import Block, Figure
from epitide.report._charts import (
    BLUE,
    GREY,
    INK,
    ORANGE,
    PALE,
    RED,
    Spec,
    category,
    chart,
    colour_by,
    column,
    day,
    hover,
    layer,
    number,
    tips,
)
from epitide.report._rows import fetch, range_text, words
from epitide.report._sections import transmission_fits
from epitide.report._sections.transmission_fits import BY_SCENARIO, MODEL, SCENARIO

_MODEL_COLOURS = {"Brauner": BLUE, "Sharma": ORANGE}
_PERCENTILES = f"""
    round(100 * median, 1) as pct, 100 * lower_50 as from_50, 100 * upper_50 as to_50,
    100 * lower_95 as from_95, 100 * upper_95 as to_95,
    {range_text("from_95", "to_95", 1)} as limits
"""
# With one model, the pooled rows only repeat it.
_NOT_A_REPEAT = "(model <> 'pooled' or count(distinct model) over (partition by scenario) > 2)"


def blocks(connection: DuckDBPyConnection) -> Iterator[Block]:
    """The results, each under a warning if the main fits cannot be trusted; then diagnostics."""
    warning = transmission_fits.main_warning(connection)
    results = (
        *(_curve, _posteriors, _inferred_curve, _peak_day, _effects),
        *(transmission_fits.reproduction, transmission_fits.walks, _scenarios),
    )
    for result in results:
        yield replace(result(connection), warning=warning)
    yield transmission_fits.fitted_counts(connection)
    yield transmission_fits.convergence(connection)


def _curve(connection: DuckDBPyConnection, scenario: str = "main") -> Figure:
    rows = fetch(
        connection,
        f"""
        select {MODEL} as model, date '2000-12-31' + day_of_year as day,
            day + 1 as next_day, strftime(day, '%-d %b') as day_text, is_covered,
            round(median, 2) as factor, median, lower_50, upper_50, lower_95, upper_95,
            {range_text("lower_95", "upper_95", 2)} as limits
        from marts.transmission_curve as curve where scenario = $scenario
        qualify {_NOT_A_REPEAT}
        order by curve.model <> 'pooled', model, day_of_year
        """,
        scenario=scenario,
    )
    bands = [
        layer("area", {"opacity": 0.2}, y=number(f"lower_{level}"), y2=column(f"upper_{level}"))
        for level in (95, 50)
    ]
    y = number("median", "R relative to its annual mean", scale={"zero": False})
    unseen = {"color": PALE, "opacity": 0.3, "aria": False}
    spec = chart(
        layer("rect", unseen, where="!datum.is_covered", x2=column("next_day")),
        *bands,
        layer("line", y=y),
        hover(y=y, tooltip=tips(day_text="Day", factor="Factor on R", limits="95% interval")),
        x=day("day", axis={"tickCount": "month"}),
        height=240,
    )
    return Figure(
        key="seasonal-curve",
        title="The seasonal curve",
        note="With 50% and 95% bands. The cosine shape and the day of its peak are assumed. Any "
        "grey days have no counts, so the curve there is extrapolated.",
        rows=rows,
        pickers=("model",),
        spec=spec,
        is_half_width=True,
    )


def _inferred_curve(connection: DuckDBPyConnection) -> Figure:
    return replace(
        _curve(connection, "inferred_peak"),
        key="inferred-curve",
        title="The curve when its peak is inferred",
        note="As the seasonal curve, but the counts choose its peak day." + _doubt(connection),
    )


def _doubt(connection: DuckDBPyConnection) -> str:
    unconverged = connection.sql(
        "from marts.transmission_fits where scenario = 'inferred_peak' and not is_converged"
    ).fetchall()
    return " This fit has not converged: do not rely on it." * bool(unconverged)


def _peak_day(connection: DuckDBPyConnection) -> Figure:
    # Day 1 is 1 January, and draws run on either side of it without wrapping.
    day_of = "(date '2000-12-31' + round({})::integer)".format
    rows = fetch(
        connection,
        f"""
        select {MODEL} as model, {day_of("3 * round(value / 3)")} as day,
            strftime(day, '%-d %b') as day_text,
            round(100 * count(*) / sum(count(*)) over (partition by draws.model), 1) as pct
        from marts.transmission_draws as draws
        where scenario = 'inferred_peak' and parameter = 'peak_day'
        group by draws.model, day order by model, day
        """,
    )
    median, lower, upper = (
        f"strftime({day_of(name)}, '%-d %b')" for name in ("median", "lower_95", "upper_95")
    )
    caption = fetch(
        connection,
        f"""
        select format('{{}}: {{}} ({{}} to {{}}).', {MODEL}, {median}, {lower}, {upper}) as text
        from marts.transmission_seasonality
        where scenario = 'inferred_peak' and quantity = 'peak_day'
        qualify {_NOT_A_REPEAT} order by model = 'pooled', model
        """,
    )
    spec = chart(
        layer("area", {"opacity": 0.25, "interpolate": "step"}),
        layer("line", {"interpolate": "step", "strokeWidth": 1.5}),
        hover(tooltip=tips(model="Model", day_text="Around", pct="Draws (%)")),
        x=day("day", "%-d %b"),
        y=number("pct", "Draws in three days (%)", stack=None),
        color=colour_by("model", _MODEL_COLOURS, rows),
        height=210,
    )
    return Figure(
        key="peak-day",
        title="The inferred day of the peak",
        note="Medians are given with 95% intervals." + _doubt(connection),
        rows=rows,
        more_rows={"caption": caption},
        spec=spec,
        is_half_width=True,
    )


def _posteriors(connection: DuckDBPyConnection) -> Figure:
    rows = fetch(
        connection,
        f"""
        with draws as (
            select model, value from marts.transmission_draws
            where scenario = 'main' and parameter = 'amplitude'
        ),
        grid as (
            select (max(value) - min(value)) / 30 as step, min(value) as start,
                unnest(range(-1, 31)) as bin
            from draws having step > 0
        ),
        densities as (
            select model, start + (bin + 0.5) * step as amplitude,
                avg((least(floor((value - start) / step), 29) = bin)::int) / step as density
            from draws cross join grid group by model, bin, start, step
        )
        select {MODEL} as model, amplitude, density,
            round(median, 3) as median, {range_text("lower_95", "upper_95", 3)} as limits
        from densities join marts.transmission_seasonality using (model)
        where scenario = 'main' and quantity = 'amplitude'
        order by model, amplitude
        """,
    )
    caption = fetch(
        connection,
        f"""
        select format('{{}}: {{:.3f}} ({{:.3f}} to {{:.3f}}).', {MODEL}, median, lower_95, upper_95)
            as text
        from marts.transmission_seasonality where scenario = 'main' and quantity = 'amplitude'
        qualify {_NOT_A_REPEAT} order by model = 'pooled', model
        """,
    )
    spec = chart(
        layer("area", {"opacity": 0.25, "interpolate": "step"}),
        layer("line", {"interpolate": "step", "strokeWidth": 1.5}),
        hover(tooltip=tips(model="Model", median="Median amplitude", limits="95% interval")),
        x=number("amplitude", "Amplitude (fraction of mean R)", axis={"grid": False}),
        y=number("density", "Posterior density", stack=None),
        color=colour_by("model", _MODEL_COLOURS, rows),
        height=210,
    )
    return Figure(
        key="posteriors",
        title="Posterior amplitude by model",
        note="An amplitude of 0.25 puts R a quarter above its mean at the peak. Medians are given "
        "with 95% intervals.",
        rows=rows,
        more_rows={"caption": caption},
        spec=spec,
        is_half_width=True,
    )


def _intervals(title: str, tooltip: list[Spec]) -> list[Spec]:
    """A median with its 50% and 95% intervals, along the x axis."""
    dot = {"size": 70, "opacity": 1, "stroke": "white", "strokeWidth": 1}
    return [
        layer("rule", {"strokeWidth": 1.2}, x=number("from_95"), x2=column("to_95")),
        layer("rule", {"strokeWidth": 4}, x=number("from_50"), x2=column("to_50")),
        layer("circle", dot, x=number("pct", title), tooltip=tooltip),
    ]


def _effects(connection: DuckDBPyConnection) -> Figure:
    rows = fetch(
        connection,
        f"""
        select {MODEL} as model, effect, {_PERCENTILES},
            if(kind = 'season', 'Season', 'Interventions') as cause
        from marts.transmission_effects where scenario = 'main' and model <> 'pooled'
        order by model, kind <> 'season', kind, median desc, effect
        """,
    )
    title = "Reduction in R (%)"
    spec = chart(
        *_intervals(title, tips(effect="Effect", pct=title, limits="95% interval")),
        y=category("effect", axis={"grid": True}),
        color=colour_by("cause", {"Season": RED, "Interventions": GREY}, rows),
        height={"step": 22},
    )
    return Figure(
        key="effects",
        title="The season beside the interventions",
        note="Medians with 50% and 95% intervals. Reductions multiply, so they do not add up to "
        "the total. Peak to trough is half a year, and peak to mid a quarter.",
        rows=rows,
        pickers=("model",),
        spec=spec,
    )


def _scenarios(connection: DuckDBPyConnection) -> Figure:
    rows = fetch(
        connection,
        f"""
        select
            if(quantity = 'peak_to_trough', 'Season, peak to trough', {words("quantity")})
                as effect,
            {SCENARIO} as change, {MODEL} as model, {_PERCENTILES},
            if(is_converged, 'Yes', 'No') as converged
        from marts.transmission_seasonality as results
        where quantity in ('peak_to_trough', 'all_interventions') and model <> 'pooled'
        qualify count(distinct scenario) over (partition by quantity) > 1
        order by quantity desc, {BY_SCENARIO}, model
        """,
    )
    title = "Reduction in R (%)"
    tooltip = tips(
        change="Scenario", model="Model", pct=title, limits="95% interval", converged="Converged"
    )
    flag = layer(
        "text",
        {"text": "not converged", "align": "left", "dx": 5, "fontSize": 10},
        where="datum.converged == 'No'",
        x=number("to_95"),
        color={"value": INK},
    )
    spec = chart(
        *_intervals(title, tooltip),
        flag,
        y=category("change"),
        yOffset=category("model", scale={"paddingOuter": 0.5}),
        color=colour_by("model", _MODEL_COLOURS, rows),
        height={"step": 28},
    )
    return Figure(
        key="scenarios",
        title="Does the answer survive other assumptions?",
        note="Each scenario changes one thing about the main fit. Medians with 50% and 95% "
        "intervals.",
        rows=rows,
        pickers=("effect",),
        spec=spec,
    )
