"""A workspace that a release stored opens, whole, with today's code.

The tests share one build, so they belong in one file, which xdist gives to one worker.
"""

import shutil

import duckdb
import pytest

from epitide.cli import main
from epitide.warehouse.dictionary import source_tables
from epitide.warehouse.graph import project_graph
from epitide.warehouse.migrate import FORMAT_VERSION, migrate
from epitide.workspace import Workspace
from tests.releases.checkout import run_script
from tests.releases.grains import GRAINS
from tests.releases.history import FORMATS, RELEASES
from tests.releases.schemas import schema_breaks
from tests.support import build

# What a run may write anew, since new code reads the files again and repeats the checks.
REWRITTEN = {"file_id", "reader_fingerprint", "loaded_at", "is_current"}
# A corrected reader may count a file's rows differently.
LOAD = ("source_file", "revision", "status", "content_hash")


@pytest.fixture(scope="module", params=list(dict.fromkeys([*RELEASES, *FORMATS.values()])))
def commit(request):
    return request.param


@pytest.fixture(scope="module")
def stored(released_code, tmp_path_factory):
    """As the release left it; never change it."""
    folder = tmp_path_factory.mktemp("stored")
    run_script(released_code, "store_workspace.py", folder / "workspace", cache=folder / "cache")
    return Workspace(folder / "workspace")


@pytest.fixture(scope="module")
def upgraded(stored, tmp_path_factory):
    workspace = Workspace(shutil.copytree(stored.root, tmp_path_factory.mktemp("upgraded") / "w"))
    build(workspace)
    return workspace


@pytest.fixture
def both(stored, upgraded):
    with attach(stored.warehouse, upgraded.warehouse) as connection:
        yield connection


def attach(old, new):
    connection = duckdb.connect()
    for name, path in {"old": old, "new": new}.items():
        connection.execute(f"attach '{path}' as {name} (read_only)")
    return connection


def tables(connection, database, *schemas):
    """The type of each column of each table."""
    found = connection.execute(
        "select schema_name || '.' || table_name, map(list(column_name), list(data_type)) "
        "from duckdb_columns() where database_name = ? and schema_name in ? group by all",
        [database, list(schemas)],
    ).fetchall()
    assert found
    return dict(sorted(found))


def table_breaks(connection):
    def schema(database):
        def of(columns):
            return {"properties": {name: {"type": kind} for name, kind in columns.items()}}

        found = tables(connection, database, "marts", "audit")
        return {"properties": {name: of(columns) for name, columns in found.items()}}

    return schema_breaks(schema("old"), schema("new"), "table")


def lost_rows(connection, columns_by_table):
    """For each table that lost some, the first rows that the new file lacks."""
    lost = {}
    for table, columns in columns_by_table.items():
        names = ", ".join(f'"{name}"' for name in columns)
        lost[table] = connection.execute(
            f"select {names} from old.{table} except all select {names} from new.{table} limit 3"
        ).fetchall()
    return {table: rows for table, rows in lost.items() if rows}


def grain_breaks(connection):
    breaks = []
    # An older release has only some of today's tables.
    for table in sorted(GRAINS.keys() & tables(connection, "old", "marts", "audit").keys()):
        key = GRAINS[table]
        ((before, after, repeats),) = connection.execute(
            f"select (select count(*) from old.{table}), count(*), "
            f"count(*) - count(distinct row({key})) from new.{table}"
        ).fetchall()
        if repeats:
            breaks.append(f"{table}: several rows for one {key}")
        # A later release may have less to remark on.
        if before and not after and not table.endswith("_notes"):
            breaks.append(f"{table}: emptied")
    return breaks


def contents(folder):
    return {p.relative_to(folder): p.read_bytes() for p in folder.rglob("*") if p.is_file()}


def test_query_reads_the_stored_file_before_any_run(stored, capsys):
    before = stored.warehouse.read_bytes()
    sql = "select distinct location from marts.seasons order by all"
    assert main(["query", "-w", str(stored.root), "-f", "csv", sql]) == 0
    assert capsys.readouterr().out.split() == ["location", "DEU", "Northland", "Southland"]
    assert stored.warehouse.read_bytes() == before


def test_migrations_alone_give_todays_tables_and_keep_the_rows(commit, stored, tmp_path):
    """Fails when a raw or audit table changes without a new format and its migration.

    A run reads the inputs again, which would hide a migration that loses rows.
    """
    copy = shutil.copy(stored.warehouse, tmp_path)
    with duckdb.connect(copy) as connection:
        ((version,),) = connection.execute("select format_version from audit.warehouse").fetchall()
        assert all(version == listed for listed, writer in FORMATS.items() if writer == commit)
        migrate(connection)
    with attach(stored.warehouse, copy) as connection:
        old, new = (tables(connection, name, "raw", "audit") for name in ("old", "new"))
        # A run creates any table that is new, and rebuilds the audit tables that are dbt models.
        kept = [name for name in old if name.startswith("raw.") or name in source_tables()]
        for name in kept:
            columns = source_tables()[name].columns
            assert new[name] == {each.name: str(duckdb.sqltype(each.data_type)) for each in columns}
        kept.remove("audit.warehouse")
        assert lost_rows(connection, {name: old[name] for name in kept}) == {}


def test_the_upgrade_is_published_in_todays_format(both):
    assert both.execute("select format_version from new.audit.warehouse").fetchall() == [
        (FORMAT_VERSION,)
    ]
    runs = both.execute("select status from new.audit.runs order by started_at").fetchall()
    assert runs == [("interrupted",), ("succeeded",), ("succeeded",)]


def test_the_users_files_are_untouched(stored, upgraded):
    assert len(contents(stored.root / "vintages")) == 2
    assert contents(upgraded.root / "vintages") == contents(stored.root / "vintages")
    assert contents(upgraded.inputs) == contents(stored.inputs)
    assert upgraded.settings_file.read_bytes() == stored.settings_file.read_bytes()


def test_every_raw_row_is_kept(both):
    files = both.execute(
        "select distinct input_file, surveillance.revision from old.raw.surveillance "
        "join old.audit.loads using (file_id) order by all"
    ).fetchall()
    assert files == [
        ("surveillance/erviss.csv", 1),
        ("surveillance/erviss.csv", 2),
        ("surveillance/laboratory.csv", 0),
        ("surveillance/own.csv", 0),
    ]
    raw = tables(both, "old", "raw")
    assert lost_rows(both, {name: sorted(set(raw[name]) - REWRITTEN) for name in raw}) == {}


def test_the_audit_history_is_kept(both):
    audit = tables(both, "old", "audit")
    history = {
        name: sorted(set(audit[name]) - REWRITTEN) for name in ("audit.runs", "audit.checks")
    }
    history |= {"audit.loads": LOAD, "audit.rejected_rows": ("source_file", "source_line", "value")}
    assert all(both.execute(f"from old.{name}").fetchall() for name in history)
    assert lost_rows(both, history) == {}


def test_the_overwritten_vintage_still_counts(both):
    revisions = (
        "select location, week_start::varchar, cases - previous_cases from new.audit.revisions"
    )
    assert both.execute(revisions).fetchall() == [("DEU", "2018-01-29", 7)]
    # The first ten weeks are only in the overwritten file, and age rows must not add to totals.
    weeks = {"marts.activity_weekly": ("pathogen", "location", "system", "week_start", "cases")}
    assert lost_rows(both, weeks) == {}


def test_mart_and_audit_tables_keep_their_columns_and_types(both):
    assert table_breaks(both) == []
    # A table that is only left over in the file would be missing from a new workspace.
    assert set(tables(both, "old", "marts", "audit")) <= set(project_graph())


def test_tables_keep_their_grain(both):
    assert set(tables(both, "old", "marts")) <= set(GRAINS), "list the new marts in grains.py"
    assert grain_breaks(both) == []


def test_damage_to_the_tables_is_reported(stored, tmp_path):
    copy = shutil.copy(stored.warehouse, tmp_path)
    with duckdb.connect(copy) as connection:
        connection.execute("""
            drop table audit.fingerprints;
            alter table marts.seasons drop column onset_week;
            alter table marts.seasons alter season type varchar;
            alter table marts.seasons add column harmless integer;
            insert into marts.activity_weekly from marts.activity_weekly limit 1;
            delete from marts.burden_estimates;
            delete from raw.surveillance where revision = 1 and week_start = '2014-09-29';
        """)
    with attach(stored.warehouse, copy) as connection:
        assert sorted(table_breaks(connection)) == [
            "table audit.fingerprints: removed",
            "table marts.seasons onset_week: removed",
            "table marts.seasons season: no longer takes INTEGER",
        ]
        assert grain_breaks(connection) == [
            "marts.activity_weekly: several rows for one pathogen, location, system, week_start",
            "marts.burden_estimates: emptied",
        ]
        assert list(lost_rows(connection, tables(connection, "old", "raw"))) == ["raw.surveillance"]
