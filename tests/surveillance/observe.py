"""Loads a workspace and builds the surveillance models alone, which is quicker than a whole run."""

from contextlib import closing

import duckdb

from epitide.settings import load_settings
from epitide.warehouse.database import connect_for_writing
from epitide.warehouse.dbt_invocation import invoke_dbt
from epitide.warehouse.dictionary import create_source_tables
from epitide.warehouse.load import load_inputs
from epitide.warehouse.migrate import stamp
from epitide.warehouse.settings_tables import store_settings


def load(workspace, models=None):
    """Load the inputs, and build the dbt selection `models` if there is one."""
    settings = load_settings(workspace)
    workspace.state.mkdir(exist_ok=True)
    with closing(connect_for_writing(workspace.warehouse, settings.compute)) as connection:
        create_source_tables(connection)
        stamp(connection, settings.simulated)
        store_settings(connection, settings)
        load_inputs(connection, workspace, settings, "test")
        if models:
            arguments = ["build", "--exclude-resource-type", "unit_test", "--select", models]
            arguments += ["--indirect-selection", "buildable"]
            outcome = invoke_dbt(arguments, workspace, workspace.warehouse)
            assert outcome.success, outcome.exception or [r.message for r in outcome.result]


def rows(workspace, sql, *parameters):
    with duckdb.connect(workspace.warehouse, read_only=True) as connection:
        return connection.execute(sql, parameters).fetchall()
