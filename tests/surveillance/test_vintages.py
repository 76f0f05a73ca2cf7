"""Real vintages: an ERVISS file, whole, cut short and empty in either order, and a hub's."""

import gzip
import shutil
from io import BytesIO

import pandas as pd
import pytest

from epitide.sources.countries import country_code
from tests.support import make_workspace
from tests.surveillance.observe import load, rows

COUNTS = """
    select location, strftime(week_start, '%G-W%V'), cases
    from intermediate.int_surveillance__weekly
    where pathogen = 'rsv' and cases is not null
"""


@pytest.fixture(scope="module")
def vintages(shared):
    folder = shared / "data/surveillance/erviss"
    old, new = (
        gzip.decompress(next(folder.glob(f"{day}_sentinel*")).read_bytes())
        for day in ("2025-06-23", "2026-01-23")
    )
    line = b"Germany,2024-W05,RSV,RSV,RSV,detections,total,"
    # The cut falls inside a count of two digits.
    cut = new[: new.index(line) + len(line) + 1]
    assert new[len(cut) :][:1].isdigit()
    return {"old": old, "new": new, "cut": cut, "header": new[: new.index(b"\n") + 1], "empty": b""}


def detections(content):
    table = pd.read_csv(BytesIO(content)).query(
        "pathogentype == 'RSV' and indicator == 'detections' and countryname != 'EU/EEA'"
    )
    return {(country_code(row.countryname), row.yearweek): row.value for row in table.itertuples()}


def load_in_turn(folder, files):
    workspace = make_workspace(folder)
    for name, content in files:
        (workspace.inputs / "surveillance" / name).write_bytes(content)
        load(workspace)
    load(workspace, "+int_surveillance__weekly")
    return {(location, week): cases for location, week, cases in rows(workspace, COUNTS)}


@pytest.mark.parametrize("step", [1, -1], ids=["oldest first", "newest first"])
def test_the_newest_value_wins_and_broken_files_erase_nothing(tmp_path, vintages, step):
    days = ["2025-06-23", "2026-01-23", "2026-01-30", "2026-02-06", "2026-02-13"]
    files = [(f"{day}.csv", content) for day, content in zip(days, vintages.values(), strict=True)]
    expected = detections(vintages["old"]) | detections(vintages["new"])
    assert load_in_turn(tmp_path, files[::step]) == expected


def test_overwriting_one_file_keeps_its_history(tmp_path, vintages):
    files = [("latest.csv", content) for content in vintages.values()]
    expected = detections(vintages["old"]) | detections(vintages["new"])
    assert load_in_turn(tmp_path, files) == expected


@pytest.fixture(scope="module")
def hub(tmp_path_factory, shared):
    """The RSV hub's file, beside an invented one on influenza that blanks some of its figures."""
    workspace = make_workspace(tmp_path_factory.mktemp("hub"))
    folder = workspace.inputs / "surveillance"
    shutil.copy(shared / "data/recent/rsv_hub/time-series.parquet", folder)
    releases = {
        "2025-01-15": {"01": 10, "02": 20, "04": 30, "05": "NA", "06": 60},
        "2025-01-22": {"01": 11, "02": "NA", "05": "NA", "06": "NA"},
        "2025-01-29": {"06": 66},
        "2025-02-05": {"01": "NA", "04": "NA", "06": "NA"},
    }
    lines = [
        f"2025-01-11,{day},{state},wk inc flu hosp,{count}\n"
        for day, counts in releases.items()
        for state, count in counts.items()
    ]
    (folder / "flu.csv").write_text("".join(["date,as_of,location,target,observation\n", *lines]))
    load(workspace, "+int_surveillance__weekly")
    return workspace


def test_the_hubs_newest_release_counts_and_all_are_kept(hub):
    admissions = "where pathogen = 'rsv' and system = 'nhsn' and location = 'USA'"
    weekly, releases = "intermediate.int_surveillance__weekly", "staging.stg_surveillance_vintages"
    assert rows(hub, f"select sum(cases) from {weekly} {admissions}") == [(322_817,)]
    assert rows(hub, f"select count(distinct released_at) from {releases} {admissions}") == [(83,)]
    visits = f"select distinct measure, cases from {weekly} where system = 'nssp'"
    assert rows(hub, visits) == [("percent", None)]


def test_a_blank_withdraws_a_figure_but_a_missing_row_or_a_blank_release_does_not(hub):
    flu = "select location, cases from {} where pathogen = 'influenza'"
    assert dict(rows(hub, flu.format("intermediate.int_surveillance__weekly"))) == {
        "USA-AL": 11,
        "USA-AZ": 30,
        "USA-CA": 66,
    }
    withdrawn = rows(
        hub, flu.format("staging.stg_surveillance_vintages") + " and is_withdrawn order by location"
    )
    assert withdrawn == [("USA-AK", None), ("USA-CA", None)]
