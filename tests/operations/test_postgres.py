"""Publishing to a real PostgreSQL."""

import shutil
import sys
import uuid
from datetime import date
from decimal import Decimal

import psycopg
import pytest

from epitide.errors import EpitideError
from epitide.warehouse._postgres import _without_secrets
from epitide.workspace import Workspace
from tests.operations.postgres import PASSWORD, postgres_server
from tests.operations.servers import running, wait_for
from tests.operations.small_workspace import locations, rows, write_counts
from tests.operations.test_own_project import put
from tests.support import build

AWKWARD = "Côte d'Azur; drop table marts.seasons; --"


@pytest.fixture(scope="module")
def server():
    with postgres_server() as server:
        yield server


@pytest.fixture
def ask(server, monkeypatch):
    """Queries an empty database, to which runs now publish."""

    def in_database(name):
        def execute(sql):
            with psycopg.connect(server.url(name), autocommit=True) as connection:
                cursor = connection.execute(sql)
                return cursor.fetchall() if cursor.description else None

        return execute

    name = f"test_{uuid.uuid4().hex}"
    in_database("postgres")(f"create database {name}")
    monkeypatch.setenv("EPITIDE_POSTGRES_URL", server.url(name))
    execute = in_database(name)
    execute.url = server.url(name)
    return execute


def test_every_mart_arrives_with_its_rows_types_and_comments(demo_workspace, tmp_path, ask):
    demo = Workspace(shutil.copytree(demo_workspace.root, tmp_path / "demo [copy]"))
    build(demo)
    marts = rows(demo, "select table_name from duckdb_tables() where schema_name = 'marts'")
    sent = "select table_schema, table_name from information_schema.tables "
    assert set(ask(sent + "where table_schema !~ '^(pg_|information)'")) == {
        ("epitide", "published"),
        *(("marts", name) for (name,) in marts),
    }
    for (name,) in marts:
        query = f"select * from marts.{name}"
        assert sorted(ask(query), key=repr) == sorted(rows(demo, query), key=repr), name
    table = "'marts.seasons'::regclass"
    ((of_table, of_column),) = ask(f"select obj_description({table}), col_description({table}, 2)")
    assert of_table.startswith("SIMULATED DATA. One row per") and of_column.startswith("The place")
    assert "0 of" in build(demo).notes[-1]

    ask("update epitide.published set is_simulated = false")
    with pytest.raises(EpitideError, match="holds real results, and these are simulated"):
        build(demo)


def test_readers_keep_their_grants_and_views_through_a_kill_and_an_outage(
    workspace, server, ask, tmp_path
):
    build(workspace)
    ask("""create role reader; grant select on marts.seasons to reader;
        create view public.places as select distinct location from marts.seasons;
        alter table marts.seasons drop column onset_week""")
    old = {
        table: ask(f"select distinct location from marts.{table}")
        for table in ("activity_weekly", "locations")
    }
    write_counts(workspace, "south.csv", AWKWARD)

    # The publisher has rewritten the tables before this one when it meets the lock.
    script = "import sys; from tests.support import *; build(Workspace(sys.argv[1]))"
    waiting = "select 1 from pg_stat_activity where wait_event_type = 'Lock'"
    with psycopg.connect(ask.url) as blocker:
        blocker.execute("lock table marts.seasons in exclusive mode")
        with running([sys.executable, "-c", script, workspace.root], tmp_path / "log"):
            wait_for(lambda: ask(waiting), tmp_path / "log")
            assert ask("select distinct location from marts.locations") == [("Northland",)]
    assert {table: ask(f"select distinct location from marts.{table}") for table in old} == old
    assert locations(workspace) == {"Northland", AWKWARD}

    server.stop()
    try:
        with pytest.raises(EpitideError, match=r"are published, but .* cannot be reached") as down:
            build(workspace)
    finally:
        server.start()
    assert PASSWORD not in str(down.value)

    assert build(workspace).models_built == 0
    assert set(ask("select * from public.places")) == {("Northland",), (AWKWARD,)}
    assert ask("select count(onset_week) > 0 from marts.seasons") == [(True,)]
    assert ask("select has_table_privilege('reader', 'marts.seasons', 'select')") == [(True,)]
    stored = [path for path in workspace.root.rglob("*") if path.is_file()]
    assert [path for path in stored if PASSWORD.encode() in path.read_bytes()] == []


def test_own_models_go_too_with_small_counts_withheld(workspace, ask):
    workspace.settings_file.write_text("[privacy]\nsmallest_count = 5\n")
    ages = "location,week_start,age_group,cases\nTown,2018-01-01,0-4,2\nTown,2018-01-01,5+,30\n"
    put(workspace, "inputs/surveillance/ages.csv", ages + "Town,2018-01-08,0-4,20\n")
    put(workspace, "models/patients.sql", "select * from raw.burden_cases")
    kinds = put(
        workspace,
        "models/Kinds.sql",
        """select min(week_start) as "First week", min(cases) as fewest, 1.5 as share,
        sum(7) as total, [1, 2] as items from {{ ref('activity_by_age') }} where week_start
        = (select min(week_start) from {{ ref('activity_by_age') }})""",
    )
    build(workspace, "seasonality")
    assert ask("select cases from marts.activity_by_age where cases is not null") == [(20,)]
    assert ask('select * from custom."Kinds"') == [
        (date(2018, 1, 1), None, Decimal("1.5"), 14, "[1, 2]")
    ]
    assert ask("select to_regclass('custom.patients')") == [(None,)]
    kinds.unlink()
    build(workspace, "seasonality")
    assert ask('select * from custom."Kinds"') == []


def test_a_table_of_someone_elses_is_left_alone(workspace, ask):
    ask("create schema marts; create table marts.seasons as select 1 as theirs")
    with pytest.raises(EpitideError, match="that is not Epitide's"):
        build(workspace)
    assert ask("select to_regclass('marts.locations')") == [(None,)]
    ask("alter table marts.seasons rename to their_seasons")
    build(workspace)
    assert ask("select * from marts.their_seasons") == [(1,)]
    assert ask("select distinct location from marts.seasons") == [("Northland",)]


@pytest.mark.parametrize(
    "url",
    [
        "postgresql://ada:xyzzy%zz@127.0.0.1/db",
        "postgresql://ada:abc@xyzzy@127.0.0.1/db",
        "postgresql://127.0.0.1/db?password=xyzzy",
        "host=127.0.0.1 password=xyzzy",
        "ada:xyzzy@127.0.0.1/db",
    ],
)
def test_a_password_that_the_driver_quotes_is_hidden(url):
    assert "xyzzy" not in _without_secrets(f'cannot parse "{url}" near "xyzzy%zz"', url)
