"""Only what changed is read, and the raw tables follow the user's own files."""

import dataclasses
import os

import pytest

from epitide.errors import EpitideError
from epitide.sources import registry
from epitide.warehouse import load_ledger
from tests.reader.samples import counts, erviss, gsod, tarred, workbook, zipped

WEATHER = "location,date,temp_c\nDE,2019-01-01,3\n"


def test_rows_say_where_they_came_from(loading):
    loading.put("surveillance/lab_2024-01-19.zip", zipped({"a.csv": counts(3, "oops", *[1] * 30)}))
    summary = loading.load()
    name = "surveillance/lab_2024-01-19.zip/a.csv"
    assert loading.rows(
        "select source_file, source_line, file_date::varchar, revision, row_count, rejected_count "
        "from raw.surveillance natural join audit.loads where cases = 3"
    ) == [(name, 2, "2024-01-19 00:00:00", 0, 31, 1)]
    assert loading.rows("select * exclude (file_id) from audit.rejected_rows") == [
        (name, 0, 3, "cases", "oops", "is not a number")
    ]
    assert summary.warnings == [
        f"1 row was refused in {name}; see audit.rejected_rows.",
        f"{name}, line 3: cases 'oops' is not a number.",
    ]


def test_only_a_new_file_is_read(loading):
    loading.put("weather/a.csv", WEATHER)
    touched = loading.put("surveillance/a.csv", counts(1))
    first = loading.load()
    touched.touch()
    assert loading.load().fingerprints == first.fingerprints
    loading.put("surveillance/b.csv", counts(2, location="FRA"))
    summary = loading.load()
    assert summary.files_read == ["surveillance/b.csv"]
    assert summary.changed_tables == {"surveillance"}


def test_a_corrected_or_removed_file_loses_its_old_rows(loading):
    path = loading.put("surveillance/a.csv", counts(1, 2))
    os.utime(path, (0, 0))
    loading.load()
    path.write_text(counts(1, 5))
    os.utime(path, (0, 0))  # The same size and date, as after a restore from a backup.
    loading.load()
    assert loading.cases() == [1, 5]
    path.unlink()
    assert loading.load().notes == ["Removed the rows of surveillance/a.csv."]
    assert loading.cases() == loading.rows("from audit.loads") == []
    assert not loading.vintages.exists()


@pytest.mark.parametrize("content", [counts(1, 2), erviss(1, 2)], ids=["own", "published"])
def test_the_same_file_twice_changes_nothing(loading, content):
    original = loading.put("surveillance/a.csv", content)
    loading.load()
    loading.put("surveillance/a (1).csv", content)
    assert loading.load().changed_tables == set()
    assert loading.cases() == [1, 2]
    original.unlink()
    loading.load()
    assert loading.cases() == [1, 2]


def test_equal_files_are_not_duplicates_when_their_names_have_meaning(loading):
    loading.configure(
        '[[inputs.mappings]]\npattern = "*"\nlayout = "surveillance"\nvalues.location = "{file}"'
    )
    for name in ("Spain", "Italy"):
        loading.put(f"surveillance/{name}.csv", "week,cases\n201901,0\n")
    loading.load()
    assert loading.rows("select location from raw.surveillance order by 1") == [("ESP",), ("ITA",)]


def test_a_changed_setting_rereads_the_files_that_it_bears_on(loading):
    loading.put("weather/a.csv", WEATHER)
    loading.put("surveillance/a.csv", counts(1))
    loading.load()
    loading.configure('[[inputs.files]]\npattern = "surveillance"\nweek_system = "mmwr"')
    assert loading.load().files_read == ["surveillance/a.csv"]
    assert loading.rows("select dayname(week_start) from raw.surveillance") == [("Sunday",)]
    loading.configure('[inputs]\nignore = ["surveillance"]')
    loading.load()
    assert loading.cases() == []


def test_changed_code_rereads_the_files_of_that_layout(loading, monkeypatch):
    loading.put("weather/a.csv", WEATHER)
    loading.put("surveillance/a.csv", counts(1))
    loading.load()

    def after_an_upgrade(name):
        return "new" if name == "tidy_weather" else registry.code_fingerprint(name)

    monkeypatch.setattr(load_ledger, "code_fingerprint", after_an_upgrade)
    assert loading.load().files_read == ["weather/a.csv"]
    assert loading.rows("select count(*) from raw.weather") == [(1,)]


def test_an_unknown_file_is_reported_on_every_run(loading):
    loading.put("surveillance/odd.csv", "a,b\n1,2\n")
    loading.put("surveillance/~$open.xlsx", "lock")
    for _ in range(2):
        (warning,) = loading.load().warnings
        assert warning.startswith("surveillance/odd.csv: Its layout is not known")


def test_a_slip_in_the_header_of_a_loaded_file_stops_the_run(loading):
    loading.put("surveillance/a.csv", counts(1))
    loading.load()
    loading.put("surveillance/a.csv", counts(1).replace("cases", "casse"))
    with pytest.raises(EpitideError, match=r"loaded before.*no column cases"):
        loading.load()


def test_every_bad_file_is_named_at_once(loading):
    for name in "ab":
        loading.put(f"surveillance/{name}.csv", counts(name * 2))
    with pytest.raises(EpitideError, match=r"(?s)a\.csv.*b\.csv"):
        loading.load()


def test_columns_that_no_layout_reads_are_stored_nowhere(loading):
    loading.configure("[inputs]\nmax_refused_pct = 100")
    own = "location,week,cases,patient,x\nDE,201901,1,Secret,\nDE,201902,oops,Secret,\n"
    own += "DE,201903,Secret,\nDE,201904,1,5,Secret,x\n"
    loading.put("surveillance/a.zip", zipped({"own.csv": own, "ecdc.csv": erviss(2)}))
    sheets = {"ecdc": [row.split(",") for row in erviss(3).splitlines()], "list": [["Secret"]]}
    loading.put("surveillance/b.xlsx", workbook(sheets))
    summary = loading.load()
    assert loading.cases() == [1, 2, 3]
    tables = ("raw.surveillance", "audit.loads", "audit.rejected_rows")
    stored = [dataclasses.asdict(summary), *(loading.rows(f"from {table}") for table in tables)]
    assert "Secret" not in str(stored)
    assert not loading.vintages.exists()
    assert {path.name for path in loading.workspace.state.iterdir()} <= {"content_hashes.json"}


def test_a_bad_file_in_a_batch_is_left_to_the_table_reader(loading):
    members = {f"{station}.csv": gsod(station, [50] * 30) for station in range(5)}
    members["3.csv"] = gsod(3, [50] * 29 + ["warm"])
    loading.put("weather/2019.tar.gz", tarred(members))
    loading.load()
    assert loading.rows("select is_bulk, row_count from audit.loads order by source_file") == [
        *[(True, 30)] * 3,
        (False, 29),
        (True, 30),
    ]
    assert loading.rows("select count(*), round(avg(temp_c), 9) from raw.weather") == [(149, 10)]
    assert loading.rows("select source_file, source_line from audit.rejected_rows") == [
        ("weather/2019.tar.gz/3.csv", 31)
    ]


@pytest.mark.parametrize(
    ("column", "cell", "effect"),
    [
        ("pathogen", "influenza", "read as rsv"),
        ("system", "sentinel", "read as rsv, unspecified"),
        ("measure", "percent", "read as rsv, unspecified, count"),
        ("tests", "90", "tests would be erased"),
    ],
)
def test_a_lost_column_gives_a_file_no_other_meaning(loading, column, cell, effect):
    path = loading.put("surveillance/a.csv", f"location,week,cases,{column}\nDE,201901,3,{cell}\n")
    loading.load()
    path.write_text("location,week,cases\nDE,201901,3\n")
    with pytest.raises(EpitideError, match=f"no longer has the column {column}, so .*{effect}"):
        loading.load()
    path.rename(path.with_name("b.csv"))
    loading.load()
    assert loading.rows("select source_file from raw.surveillance") == [("surveillance/b.csv",)]


def test_dated_files_are_compared_with_the_ones_before(loading):
    loading.put("surveillance/a_2024-01-19.csv", "location,week,cases,tests\nDE,202401,3,9\n")
    loading.put("surveillance/a_2024-01-26.csv", "location,week,cases\nDE,202402,3\n")
    loading.put("surveillance/2024-01-19_ecdc.csv", erviss(*range(9)))
    loading.put("surveillance/2024-01-26_ecdc.csv", erviss(1, 2))
    for _ in range(2):
        lost, shorter = sorted(loading.load().warnings, reverse=True)
        assert lost.startswith("surveillance/a_2024-01-26.csv: It no longer has the column tests")
        assert "2 rows where it gave 9. Earlier vintages stand" in shorter
