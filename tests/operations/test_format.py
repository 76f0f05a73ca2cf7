"""The format version, and migrations between versions."""

import duckdb
import pytest

from epitide.cli import main
from epitide.errors import EpitideError
from epitide.warehouse.migrate import FORMAT_VERSION, MIGRATIONS, migrate
from tests.operations.small_workspace import checksum, rows
from tests.releases.history import FORMATS
from tests.support import build


def test_the_file_records_its_format(small_workspace):
    sql = "select format_version from audit.warehouse"
    assert rows(small_workspace, sql) == [(FORMAT_VERSION,)]


def test_a_newer_format_is_refused_untouched(workspace, capsys):
    with duckdb.connect(workspace.warehouse) as connection:
        connection.execute("update audit.warehouse set format_version = format_version + 1")
    before = checksum(workspace.warehouse)
    with pytest.raises(EpitideError, match="Upgrade Epitide"):
        build(workspace)
    assert main(["query", "-w", str(workspace.root), "select 1"]) == 1
    assert "Upgrade Epitide" in capsys.readouterr().err
    assert checksum(workspace.warehouse) == before


def test_someone_elses_database_is_refused_untouched(workspace):
    workspace.warehouse.unlink()
    with duckdb.connect(workspace.warehouse) as connection:
        connection.execute("create table mine as select 1")
    before = checksum(workspace.warehouse)
    with pytest.raises(EpitideError, match="not written by Epitide"):
        build(workspace)
    assert checksum(workspace.warehouse) == before


def test_migrations_run_once_in_order_and_keep_the_rows(workspace):
    later = {
        FORMAT_VERSION + 2: lambda db: db.execute("update raw.surveillance set twice = cases * 2"),
        FORMAT_VERSION + 1: lambda db: db.execute("alter table raw.surveillance add twice double"),
    }
    ((total,),) = rows(workspace, "select sum(cases) from raw.surveillance")
    with duckdb.connect(workspace.warehouse) as connection:
        for _ in range(2):
            migrate(connection, later, target=FORMAT_VERSION + 2)
    assert rows(workspace, "select sum(twice) from raw.surveillance") == [(2 * total,)]
    assert rows(workspace, "select format_version from audit.warehouse") == [(FORMAT_VERSION + 2,)]


def test_each_earlier_format_has_a_migration_and_a_commit_to_test_it_on():
    """tests/releases/test_upgrade.py builds a workspace with each of these commits."""
    assert sorted(MIGRATIONS) == list(range(2, FORMAT_VERSION + 1))
    assert set(FORMATS) | {FORMAT_VERSION} == set(range(1, FORMAT_VERSION + 1))


def test_a_raw_table_that_no_migration_explains_is_refused_with_a_remedy_that_works(workspace):
    with duckdb.connect(workspace.warehouse) as connection:
        connection.execute("alter table raw.surveillance drop column tests")
    with pytest.raises(EpitideError, match=r"has lost its column tests\. Move the file away"):
        build(workspace)
    workspace.warehouse.unlink()
    build(workspace)
    assert rows(workspace, "select count(*), count(tests) from raw.surveillance") == [(218, 0)]
