"""Forecasts for many days. Each day's are kept, and made again only if its data or code change."""

from collections.abc import Iterator
from functools import partial
from itertools import islice
from pathlib import Path

import numpy as np
import pandas as pd
import pyarrow as pa
from threadpoolctl import threadpool_limits

from epitide._forecast.panel import SERIES, History, Panel
from epitide._forecast.release import BASES, Rules, forecast_release
from epitide._kept import Kept
from epitide._source_digest import source_digest
from epitide.jobs import JobMap, serial_map

_DAYS_AT_ONCE = 32
_SCHEMA = pa.schema(
    {
        **dict.fromkeys(SERIES, pa.string()),
        **dict.fromkeys(["as_of", "week_key"], pa.date32()),
        "horizon": pa.int32(),
        "basis": pa.string(),
        **dict.fromkeys(["reported", "delay", "completeness", "examples"], pa.float64()),
        **dict.fromkeys(["quantiles", "baseline"], pa.list_(pa.float64())),
    }
)

_Day = tuple[np.datetime64, pd.DataFrame, np.ndarray, Panel]


def replay(
    series: pd.DataFrame,
    reports: pd.DataFrame,
    triangle: pd.DataFrame,
    requests: pd.DataFrame,
    rules: Rules,
    folder: Path,
    job_map: JobMap = serial_map,
) -> pa.Table:
    """The weeks of every request. The frames are the `int_forecast__` tables of their names."""
    code = source_digest(Path(__file__)) + np.__version__ + repr(rules)
    days, kept = _days(series, reports, triangle, requests), Kept(folder, code, job_map)
    tables: list[pa.Table] = []
    # The limit that each job sets is for the whole process, and must outlast its threads.
    with threadpool_limits(1, "blas"):
        while batch := list(islice(days, _DAYS_AT_ONCE)):
            weeks = kept.map(partial(_weeks, rules=rules), [panel for *_, panel in batch])
            tables += map(_named, batch, weeks)
    kept.remove_unused()
    return pa.concat_tables([_SCHEMA.empty_table(), *tables])


def _days(
    series: pd.DataFrame, reports: pd.DataFrame, triangle: pd.DataFrame, requests: pd.DataFrame
) -> Iterator[_Day]:
    # An age band repeats its series' cases, so it must not change that series' forecast.
    for _, pool in series.groupby(["pathogen", "age_group"], dropna=False):
        history = History(pool, reports, triangle)
        for (as_of, is_cut), wanted in requests.merge(pool[SERIES]).groupby(["as_of", "is_cut"]):
            day = np.datetime64(as_of, "D")
            if known := history.on(day, is_cut):
                names, panel = known[0][SERIES], known[1]
                is_wanted = pd.MultiIndex.from_frame(names).isin(wanted.set_index(SERIES).index)
                yield day, names, is_wanted, panel


def _weeks(panel: Panel, rules: Rules) -> pa.Table:
    weeks = forecast_release(panel, rules)
    weeks["week_key"] = panel.last_week + 7 * weeks.pop("weeks_after_last")
    weeks["basis"] = BASES[weeks["basis"]]
    rows = weeks.pop("row")
    return pa.table({"row": rows} | {name: _column(name, each) for name, each in weeks.items()})


def _named(day: _Day, weeks: pa.Table) -> pa.Table:
    """The weeks that were asked for, with their series and day."""
    as_of, names, is_wanted, _ = day
    weeks = weeks.filter(is_wanted[weeks["row"].to_numpy()])
    rows = weeks["row"].to_numpy()
    for name in SERIES:
        weeks = weeks.append_column(name, _column(name, names[name].to_numpy(object)[rows]))
    weeks = weeks.append_column("as_of", _column("as_of", np.full(len(rows), as_of)))
    return weeks.select(_SCHEMA.names).cast(_SCHEMA)


def _column(name: str, values: np.ndarray) -> pa.Array:
    kind = _SCHEMA.field(name).type
    return pa.array(list(values) if values.ndim > 1 else values, kind, from_pandas=True)
