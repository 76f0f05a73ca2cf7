"""Scores the nowcast and the four-week forecast on real releases, through `epitide run`."""

import argparse
import tempfile
import time
from collections.abc import Callable
from pathlib import Path

import duckdb
import numpy as np
import pandas as pd
from jinja2 import Template

from benchmarks._support import DATA, EPITIDE, measure
from epitide._forecast.quantiles import LEVELS
from epitide._forecast.release import Rules
from epitide._forecast.replay import replay
from epitide.outlook.growth import weekly_growth
from epitide.project import PROJECT_DIR

_HUB = DATA / "recent/rsv_hub"
_WINTER = "month(as_of) not between 4 and 9"
_SCORES = """count(*) as n, round(sum(wis) / sum(baseline_wis), 3) as relative_wis,
    round(100 * avg(is_within_50::int)) as in_50, round(100 * avg(is_within_95::int), 1) as in_95"""


def hub_scores(connection: duckdb.DuckDBPyConnection, hub: Path = _HUB) -> pd.DataFrame:
    """Our forecasts and the ensemble's on the hub's own tasks, against the hub's baseline."""
    macros = Template((PROJECT_DIR / "macros/forecast.sql").read_text("utf-8")).module
    wis = macros.weighted_interval_score("quantiles", "observed")  # type: ignore[attr-defined]
    in_95 = macros.is_within(95, "quantiles", "observed")  # type: ignore[attr-defined]
    quantiles = ", ".join(f'"q{level:g}"' for level in LEVELS)
    return connection.sql(f"""
        with ours as (
            select 'Epitide' as model, reference_date, number as location, horizon - 1 as horizon,
                week_start + 6 as target_end_date, observed, wis, is_within_95
            from marts.forecast_scores
            join '{hub}/rounds.csv' using (as_of)
            join reference.surveillance_regions using (location)
            where system = 'nhsn' and horizon > 0
        ),
        theirs as (
            select model, reference_date, location, horizon, {wis} as wis, {in_95} as is_within_95
            from (
                select *, [{quantiles}]::double[] as quantiles
                from '{hub}/quantiles_baseline_ensemble.parquet'
            )
            join (from ours select * exclude (model, wis, is_within_95))
                using (reference_date, location, horizon, target_end_date)
        )
        select scored.model, horizon + 1 as weeks_ahead, count(*) as n,
            round(sum(scored.wis) / sum(baseline.wis), 3) as relative_wis,
            round(100 * avg(scored.is_within_95::int), 1) as in_95
        from (from ours union all by name from theirs) as scored
        join theirs as baseline using (reference_date, location, horizon)
        where baseline.model = 'RSVHub-baseline'
        group by scored.model, rollup (horizon) order by all
    """).df()


def nowcast_scores(connection: duckdb.DuckDBPyConnection) -> pd.DataFrame:
    """By system, over the releases of October to March that are eight weeks older than the last."""
    weeks = connection.sql(f"""
        select * from marts.nowcast_backtest
        qualify {_WINTER} and observed is not null
            and as_of <= max(as_of) over (partition by system) - 56
    """).df()
    rows = []
    for system, own in weeks.groupby("system"):
        newest = own[own["delay_weeks"] == 0]
        errors = newest[["reported", "estimate"]].sub(newest["observed"], axis=0).abs().mean()
        is_within = newest["observed"].between(newest["lower_90"], newest["upper_90"])
        growths = [_growths(each.tail(5)) for _, each in own.groupby(["location", "as_of"])]
        reported, corrected, final = np.reshape([each for each in growths if each], (-1, 3)).T
        bias = [pd.Series(each - final).clip(-100, 100).mean() for each in (reported, corrected)]
        rows.append((system, len(newest), *errors, 100 * is_within.mean(), len(final), *bias))
    names = "system n error_reported error_corrected in_90 trends growth_reported growth_corrected"
    return pd.DataFrame(rows, columns=names.split()).round(2)


def _growths(weeks: pd.DataFrame) -> list[float] | None:
    """The growth as reported, as corrected and in the final figures."""
    days = (weeks["week_start"] - weeks["week_start"].max()).dt.days.to_numpy()
    if len(weeks) < 5 or days.min() < -28 or weeks["delay_weeks"].min() > 1:
        return None
    fits = [weekly_growth(days / 7, weeks[name]) for name in ("reported", "mean", "observed")]
    return [fit[0] for fit in fits if fit] if all(fits) else None


def _hub(connection: duckdb.DuckDBPyConnection) -> None:
    print(hub_scores(connection).to_string(index=False))
    _releases(connection)
    series, reports, triangle, requests = (
        connection.table(f"intermediate.int_forecast__{name}").df()
        for name in ("series", "reports", "triangle", "requests")
    )
    for label, wanted in (("One release", requests[requests["is_current"]]), ("All", requests)):
        with tempfile.TemporaryDirectory() as folder:
            start = time.perf_counter()
            replay(series, reports, triangle, wanted, Rules(), Path(folder))
        print(f"{label}, on one thread: {time.perf_counter() - start:.1f} s")


def _releases(connection: duckdb.DuckDBPyConnection) -> None:
    print(nowcast_scores(connection).to_string(index=False))
    connection.sql(f"""
        select system, {_WINTER} as is_winter, {_SCORES} from marts.forecast_scores
        where horizon > 0 group by system, rollup (is_winter) order by all
    """).show()


def _influenza(connection: duckdb.DuckDBPyConnection) -> None:
    connection.sql(f"""
        select case when start_week_reason = 'europe' then 'Europe'
                when latitude > 23.5 then 'other northern'
                when latitude < -23.5 then 'southern' else 'tropical or unknown' end as places,
            year(as_of - 273) as year_from_october, {_SCORES}
        from marts.forecast_scores join marts.locations using (location)
        where horizon > 0 group by rollup (places, year_from_october) order by all
    """).show()


def _since(day: str) -> str:
    return f"[forecast]\nbacktest_from = {day}\n"


# The files, the rows to keep of them, the settings, and what to print.
_STUDIES: dict[str, tuple[str, str, str, Callable[[duckdb.DuckDBPyConnection], None]]] = {
    "admissions": ("recent/rsv_hub/time*", "target like '%hosp'", _since("2025-11-19"), _hub),
    "hub": ("recent/rsv_hub/time*", "", _since("2025-11-19"), _hub),
    "erviss": ("recent/erviss/rsv_snapshots_[Ss]*", "", _since("2023-12-01"), _releases),
    "rsv-net": ("recent/series/us_rsvnet*", "", _since("2024-09-01"), _releases),
    "germany": ("recent/series/germany*vintages*", "", _since("2024-07-01"), _releases),
    "influenza": (
        "surveillance/flunet/VIW_FNT_2023-02-14*",
        "",
        _since("2017-10-01") + '[seasonality]\npathogen = "influenza"\nlast_season = 2018\n',
        _influenza,
    ),
}


def _run(name: str, root: Path) -> None:
    pattern, rows, settings, show = _STUDIES[name]
    inputs = root / "inputs/surveillance"
    inputs.mkdir(parents=True, exist_ok=True)
    (root / "epitide.toml").write_text(settings)
    for path in DATA.glob(pattern):
        if rows:
            duckdb.read_parquet(str(path)).filter(rows).write_parquet(str(inputs / path.name))
        else:
            (inputs / path.name).write_bytes(path.read_bytes())
    cost = measure([*EPITIDE, "run", root])
    print(f"\n{name}: the whole run took {cost.seconds:.0f} s and {cost.peak_gb:.2f} GB")
    with duckdb.connect(root / "warehouse.duckdb", read_only=True) as connection:
        show(connection)


def main() -> None:
    """Build a workspace for each study, and print its scores."""
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("studies", nargs="*", help=f"any of {', '.join(_STUDIES)}; by default all")
    parser.add_argument("--keep", type=Path, help="a folder in which to leave the workspaces")
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        for name in arguments.studies or _STUDIES:
            _run(name, (arguments.keep or Path(folder)) / name)


if __name__ == "__main__":
    main()
