"""A saved build gives back its free space, and loses nothing in doing so."""

import duckdb
import pytest

from epitide.warehouse._compact import save_and_close
from epitide.warehouse.database import connect_for_writing


@pytest.mark.parametrize(("small_blocks", "block"), [(False, 2**18), (True, 2**14)])
def test_a_file_with_much_free_space_shrinks(tmp_path, small_blocks, block):
    path = tmp_path / "build.duckdb"
    connection = connect_for_writing(path)
    connection.execute("""
        create table dropped as select hash(range) as noise from range(4000000);
        checkpoint;
        create schema marts;
        create table marts.kept as select range as number from range(1000);
        comment on column marts.kept.number is 'A number';
        checkpoint;
        drop table dropped;
    """)
    assert path.stat().st_size > 30e6
    save_and_close(connection, path, small_blocks)

    assert [each.name for each in tmp_path.iterdir()] == [path.name]
    assert path.stat().st_size < 2e6
    with duckdb.connect(path, read_only=True) as saved:
        assert saved.sql("""
            select sum(number), (select block_size from pragma_database_size()),
                (select comment from duckdb_columns() where table_name = 'kept')
            from marts.kept
        """).fetchall() == [(499500, block, "A number")]
