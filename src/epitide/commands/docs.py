"""`epitide docs`."""

import shutil
import sys
import tempfile
from contextlib import suppress
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path

from epitide.errors import EpitideError
from epitide.warehouse._data_docs import write_data_docs
from epitide.warehouse._own_models import own_nodes, parse_own_models
from epitide.warehouse.audit import Journal
from epitide.warehouse.database import connect_published
from epitide.warehouse.dbt_invocation import _invoke, dbt_target_dir, parsed_project
from epitide.warehouse.migrate import read_format_version
from epitide.workspace import Workspace


def main(workspace: Workspace, port: int) -> None:
    """Serve dbt's documentation and the checks' Data Docs on loopback, until interrupted."""
    with connect_published(workspace) as connection:
        read_format_version(connection)
        current = connection.sql("select suite from audit.checks where is_current").fetchall()
    # The checks of a run that published nothing are the ones that a reader most wants to see.
    unpublished = [check.suite for run in Journal(workspace).read() for check in run.checks]
    with tempfile.TemporaryDirectory() as folder:
        site = _generate_site(workspace, Workspace(folder))
        suites = {*unpublished, *(suite for (suite,) in current)}
        hosts = write_data_docs(workspace, suites, site / "checks")
        handler = partial(SimpleHTTPRequestHandler, directory=str(site))
        try:
            server = ThreadingHTTPServer(("127.0.0.1", port), handler)
        except (OSError, OverflowError) as error:
            raise EpitideError(f"Port {port} cannot be used ({error}). Try --port.") from None
        with server, suppress(KeyboardInterrupt):
            address = f"http://127.0.0.1:{server.server_port}/"
            print(f"The lineage and dictionary are at {address} (Ctrl+C stops).")
            print(f"The latest results of the checks are at {address}checks/")
            if hosts:
                print(f"Those pages load their styles and scripts from {', '.join(hosts)}.")
            sys.stdout.flush()
            server.serve_forever()


def _generate_site(workspace: Workspace, scratch: Workspace) -> Path:
    # dbt opens its database for writing, which the published file must never be.
    shutil.copyfile(workspace.warehouse, scratch.warehouse)
    dbt_target_dir(scratch).mkdir(parents=True)
    manifest = parsed_project()
    if own := parse_own_models(workspace, scratch):
        # Their parents' stubs have the same keys as our models, so the lineage joins up.
        manifest.nodes.update(own_nodes(own))
        manifest.sources.update(own.sources)
    arguments = ["docs", "generate", "--no-compile"]
    outcome = _invoke(arguments, scratch, scratch.warehouse, manifest, None)
    scratch.warehouse.unlink()
    if not outcome.success:
        raise EpitideError(f"dbt could not generate its documentation: {outcome.exception}")
    # dbt writes the site's manifest only when it parses the project itself.
    manifest.write(str(dbt_target_dir(scratch) / "manifest.json"))
    return dbt_target_dir(scratch)
