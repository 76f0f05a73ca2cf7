"""How the transmission models fitted: random walks, fitted counts and convergence."""

from duckdb import DuckDBPyConnection

from epitide.report._blocks import Figure, Table
from epitide.report._charts import (
    BLUE,
    INK,
    ORANGE,
    Spec,
    chart,
    colour_by,
    column,
    day,
    hover,
    layer,
    number,
    tips,
)
from epitide.report._rows import Rows, day_text, fetch, words

MODEL = words("model")
SCENARIO = f"""case
    when sweep = 'fixed_peak' then 'Peak on '
        || strftime(date '2000-12-31' + round(sweep_value)::int, '%-d %b')
    when sweep = 'r0_prior' then format('Prior mean of R₀ {{:g}}', sweep_value)
    when scenario = 'main' then 'Main fit'
    when scenario = 'non_seasonal' then 'No season'
    when scenario = 'non_seasonal_all_regions' then 'No season, all regions'
    else {words("scenario")}
end"""
BY_SCENARIO = "scenario <> 'main', sweep nulls first, sweep_value, scenario"


def main_warning(connection: DuckDBPyConnection) -> str:
    """Why the main results should not be relied on, if there is a reason."""
    (main,) = fetch(
        connection,
        f"""
        select string_agg({MODEL}, ' and ' order by model) filter (not is_converged) as unconverged,
            bool_or(not is_amplitude_identified) as is_unidentified
        from marts.transmission_fits where scenario = 'main'
        """,
    )
    reasons = {
        f"Not converged ({main['unconverged']}): do not rely on these figures.": main[
            "unconverged"
        ],
        "The counts cover too little of the year to identify the season.": main["is_unidentified"],
    }
    return " ".join(reason for reason, applies in reasons.items() if applies)


def reproduction(connection: DuckDBPyConnection) -> Figure:
    """One region's R as it was, and as it would have been without interventions."""
    rows = fetch(
        connection,
        f"""
        with days as (
            from marts.transmission_reproduction where scenario = 'main'
            qualify (date - min(date) over (partition by model)) % 7 = 0
        ),
        curves as (
            select model, region, date, 'As it was' as curve, r_median as r, r_lower_95 as lower,
                r_upper_95 as upper from days
            union all
            select model, region, date, 'Without interventions', r_without_interventions_median,
                r_without_interventions_lower_95, r_without_interventions_upper_95 from days
        )
        select region || ' (' || {MODEL} || ')' as area, curve, date as day,
            {day_text("date")} as day_text, round(r, 2) as r, round(lower, 2) as lower,
            round(upper, 2) as upper
        from curves order by model, region, curve, date
        """,
    )
    line: Spec = {
        "x": day("day", "%b %Y", axis={"tickCount": "month"}),
        "y": number("r", "Reproduction number R", scale={"zero": False}),
        "color": colour_by("curve", {"As it was": BLUE, "Without interventions": ORANGE}),
    }
    tooltip = tips(curve="R", day_text="Day", r="Median", lower="2.5%", upper="97.5%")
    spec = chart(
        layer("area", {"opacity": 0.2}, **line | {"y": number("lower"), "y2": column("upper")}),
        layer("rule", {"color": INK, "strokeDash": [4, 4]}, rows="one", y=number("r")),
        layer("line", **line),
        hover(tooltip=tooltip, **line),
        height=220,
    )
    return Figure(
        key="reproduction",
        title="R with and without interventions",
        note="Medians and 95% bands, on one day a week. Without interventions, R moves with the "
        "season, and in the Sharma model with its random walk. The epidemic grows above 1.",
        rows=rows,
        more_rows={"one": [{"r": 1}]},
        pickers=("area",),
        spec=spec,
    )


def walks(connection: DuckDBPyConnection) -> Figure:
    """Every region's random walk, with and without the season."""
    rows = fetch(
        connection,
        f"""
        with walks as (
            select scenario, region, date, walk_factor_median as factor
            from marts.transmission_reproduction where walk_factor_median is not null
            qualify (date - min(date) over ()) % 7 = 0
        ),
        with_medians as (
            select * from walks
            union all select scenario, null, date, median(factor) from walks group by all
        )
        select if(scenario = 'main', 'With the season', 'Without it') as fit, region as place,
            date as day, {day_text("date")} as day_text, round(factor, 3) as factor
        from with_medians order by scenario, region, date
        """,
    )
    caption = fetch(
        connection,
        """
        select 'Mean squared displacement: ' || string_agg(
            format('{:.3f} {} the season', mean, if(scenario = 'main', 'with', 'without')),
            ', ' order by scenario) || '.' as text
        from marts.transmission_seasonality
        where quantity = 'walk_mean_square' and scenario in ('main', 'non_seasonal')
        having count(*) > 0
        """,
    )
    regions = len({row["place"] for row in rows})
    thin = {"strokeWidth": 0.8, "opacity": 0.2 if regions > 30 else 0.45}
    spec = chart(
        layer("line", thin, where="datum.place != null", detail=column("place")),
        layer("line", {"strokeWidth": 3.5}, where="datum.place == null"),
        hover(
            where="datum.place == null",
            tooltip=tips(fit="Fit", day_text="Day", factor="Median factor on R"),
        ),
        x=day("day", "%b %Y", axis={"tickCount": "month"}),
        y=number("factor", "Factor on R (log scale)", **_log_scale(rows)),
        color=colour_by("fit", {"With the season": BLUE, "Without it": ORANGE}, rows),
    )
    return Figure(
        key="walks",
        title="The random walks",
        note="The change in R that the Sharma model cannot explain, in each region (thin) and "
        "their median (thick). The nearer it stays to 1, the more is explained.",
        rows=rows,
        more_rows={"caption": caption},
        spec=spec,
    )


def _log_scale(rows: Rows) -> Spec:
    """Vega would put no tick between 1 and 2, where half of the walks lie."""
    reach = max((max(row["factor"], 1 / row["factor"]) for row in rows if row["factor"]), default=1)
    ticks = [0.2, 0.33, 0.5, 0.67, 0.8, 1, 1.25, 1.5, 2, 3, 5]
    axis = {"values": ticks, "format": "~g", "tickCount": 99} if reach > 1.25 else {}
    return {"scale": {"type": "log", "nice": False}, "axis": axis}


def fitted_counts(connection: DuckDBPyConnection) -> Figure:
    """Observed against fitted counts, by week so that the page stays small."""
    rows = fetch(
        connection,
        f"""
        with weeks as (
            select model, region, outcome, date_trunc('week', date)::date as day,
                avg(observed order by date) as observed,
                avg(expected_median order by date) as fitted
            from marts.transmission_fitted where scenario = 'main' and not is_masked group by all
        )
        select region || ' (' || {MODEL} || ')' as area, {words("outcome")} as counts, day,
            {day_text("day")} as week, round(observed, 1) as observed, round(fitted, 1) as fitted
        from weeks order by model, region, outcome, day
        """,
    )
    tooltip = tips(week="Week of", observed="Observed a day", fitted="Fitted a day")
    spec = chart(
        layer("line", y=number("fitted", "Mean count a day")),
        layer("circle", {"color": INK, "size": 40}, y=number("observed"), tooltip=tooltip),
        x=day("day", "%-d %b %Y", axis={"tickCount": 5}, scale={"padding": 10}),
        height=200,
    )
    return Figure(
        key="fitted-counts",
        title="Fitted against observed counts",
        note="Dots are observed and the line is fitted: weekly means of the days that were used.",
        rows=rows,
        pickers=("area", "counts"),
        spec=spec,
    )


def convergence(connection: DuckDBPyConnection) -> Table:
    """The diagnostics of every fit."""
    rows = fetch(
        connection,
        f"""
        select {SCENARIO} as "Scenario", {MODEL} as "Model",
            if(is_converged, 'Yes', 'No') as "Converged",
            region_count as "Regions", chains * draws_per_chain as "Draws",
            try_cast(ess as bigint) as "Amplitude ESS",
            try_cast(r_hat as decimal(9, 3)) as "Amplitude R-hat",
            try_cast(lowest_ess as bigint) as "Lowest ESS",
            try_cast(highest_r_hat as decimal(9, 3)) as "Highest R-hat",
            divergences as "Divergences",
            replace(unconverged_parameters, '_', ' ') as "Parameters that fall short"
        from marts.transmission_fits
        left join (
            select scenario, model, ess, r_hat from marts.transmission_parameters
            where parameter = 'amplitude'
        ) using (scenario, model)
        order by {BY_SCENARIO}, model
        """,
    )
    return Table(
        key="convergence",
        title="Convergence",
        note="ESS is the effective number of draws, and R-hat is 1 when the chains agree. "
        "Convergence says that the sampler explored the model, not that the model suits the data.",
        rows=rows,
        tones={"Converged": {"Yes": "good", "No": "severe"}},
    )
