"""Stores the descriptions of the dbt YAML as comments, all in one transaction."""

from dataclasses import replace

from duckdb import DuckDBPyConnection

from epitide.warehouse.dictionary import describe_table
from epitide.warehouse.graph import project_graph
from epitide.warehouse.plan import Plan


def describe_tables(connection: DuckDBPyConnection, plan: Plan, *, is_simulated: bool) -> None:
    """Comment on new marts and on raw and audit tables, and label simulated marts."""
    label = "SIMULATED DATA. " if is_simulated else ""
    rebuilt = {*plan.features, *plan.results}
    connection.begin()
    for name, node in project_graph().items():
        table = node.table
        if table.schema == "marts":
            columns = table.columns if name in rebuilt or name in plan.to_empty else ()
            table = replace(table, description=label + table.description, columns=columns)
            describe_table(connection, table)
        elif table.schema in ("raw", "audit") and rebuilt and name in plan.fingerprints:
            describe_table(connection, table)
    connection.commit()
