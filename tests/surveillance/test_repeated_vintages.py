"""Weekly downloads that mostly repeat each other give the same tables as whole copies would."""

import numpy as np
import pandas as pd
import pytest
from pandas.testing import assert_frame_equal

from epitide.warehouse.database import connect_published
from tests.support import build, make_workspace
from tests.surveillance.observe import load, rows

WEEKS = pd.date_range("2021-10-04", periods=125, freq="7D")
FIRST_RELEASE, RELEASES = 105, 20


def releases():
    """Counts arrive late, and old weeks are corrected, corrected back and blanked."""
    rng = np.random.default_rng(3)
    season = 5 + 200 * np.exp(3 * (np.cos(2 * np.pi * (np.arange(len(WEEKS)) - 12) / 52) - 1))
    final = {"DEU": rng.poisson(season), "FRA": rng.poisson(3 * season), "ITA": 0 * season}
    for number in range(RELEASES):
        weeks = WEEKS[: FIRST_RELEASE + number]
        reported = 1 - 0.4 ** np.arange(len(weeks), 0, -1)
        tables = []
        for country, cases in final.items():
            shown = pd.array(np.ceil(cases[: len(weeks)] * reported), dtype="Int64")
            if country == "DEU":
                shown[10] += 7 * (5 <= number < 9)
                shown[20] = None if number >= 12 else shown[20]
            calendar = weeks.isocalendar()
            columns = {"WHOREGION": "EUR", "HEMISPHERE": "NH", "COUNTRY_CODE": country}
            columns |= {"COUNTRY_AREA_TERRITORY": country, "ISO_WEEKSTARTDATE": weeks}
            columns |= {"ISO_YEAR": calendar["year"], "ISO_WEEK": calendar["week"]}
            columns |= {"ORIGIN_SOURCE": "NONSENTINEL", "SPEC_PROCESSED_NB": None, "INF_ALL": None}
            tables.append(pd.DataFrame(columns | {"RSV_PROCESSED": None, "RSV": shown}))
        day = weeks[-1] + pd.Timedelta(days=11)
        yield f"flunet_{day:%Y-%m-%d}.csv", pd.concat(tables).to_csv(index=False)


def write(workspace, files):
    for name, text in files:
        (workspace.inputs / "surveillance" / name).write_text(text, encoding="utf-8")


@pytest.fixture(scope="module")
def whole(tmp_path_factory):
    workspace = make_workspace(tmp_path_factory.mktemp("whole"))
    write(workspace, releases())
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr("epitide.warehouse._repeats.repeating_layouts", lambda loads: set())
        build(workspace)
    return workspace


def stored(workspace):
    return rows(workspace, "select count(*) from raw.surveillance")[0][0]


@pytest.mark.parametrize("order", ["week by week", "an old one last"])
def test_the_marts_are_those_of_whole_copies_from_a_fraction_of_the_rows(whole, tmp_path, order):
    workspace, files = make_workspace(tmp_path), list(releases())
    if order == "an old one last":
        files.append(files.pop(5))
    for file in files[:-1]:
        write(workspace, [file])
        load(workspace)
    write(workspace, files[-1:])
    build(workspace)

    assert stored(workspace) < 0.2 * stored(whole)
    with connect_published(workspace) as thinned, connect_published(whole) as copies:
        marts = [name for (name,) in copies.sql("show tables from marts").fetchall()]
        assert copies.sql("from marts.nowcast_backtest").fetchall()
        for table in [*(f"marts.{name}" for name in marts), "audit.revisions"]:
            sql = f"select columns(lambda name: name != 'file_id') from {table} order by all"
            assert_frame_equal(thinned.sql(sql).df(), copies.sql(sql).df(), obj=table)
