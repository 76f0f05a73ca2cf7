"""Jobs on a real Dask scheduler with two worker processes, on loopback."""

import shutil
import sys
from contextlib import ExitStack, contextmanager
from functools import partial

import duckdb
import pytest
from distributed import Client

from epitide import progress
from epitide.errors import EpitideError
from epitide.jobs import cluster_map, serial_map, thread_map
from epitide.warehouse.database import connect_published, content_digest
from epitide.workspace import Workspace
from tests.operations.servers import free_port, running
from tests.support import build

FITTED = [
    "intermediate.int_seasonality__weather_model",
    "intermediate.int_outlook__forecasts",
    "intermediate.int_transmission__posterior",
    "intermediate.int_forecast__weeks",
]


@pytest.fixture(scope="module")
def cluster(tmp_path_factory):
    folder, port = tmp_path_factory.mktemp("dask"), free_port()
    address = f"tcp://127.0.0.1:{port}"
    dask = [sys.executable, "-m", "dask"]
    # Dask opens an HTTP port beside each process even without a dashboard.
    local = ["--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0"]
    worker = [*dask, "worker", address, *local, "--nthreads", "1", "--no-nanny"]
    with ExitStack() as stack:
        stack.enter_context(running([*dask, "scheduler", *local, "--port", port], folder / "log"))
        workers = [
            stack.enter_context(running(worker, folder / f"{name}.log", cwd=folder))
            for name in ("first", "second")
        ]
        with Client(address, timeout=120) as client:
            client.wait_for_workers(2, timeout=120)
            yield address, workers, client


def test_every_way_of_running_jobs_keeps_their_order_and_reports_each(cluster):
    items = [(len, "a"), ("b",), ()]  # Dask would take the first of these for a task.
    for job_map in (
        serial_map,
        partial(thread_map, threads=2),
        partial(cluster_map, address=cluster[0]),
    ):
        seen = {}
        assert job_map(len, items, seen.__setitem__) == [2, 1, 0]
        assert seen == {0: 2, 1: 1, 2: 0}
        with pytest.raises(ValueError, match="many"):
            job_map(int, ["1", "many"])


def test_a_scheduler_that_does_not_answer_is_named(monkeypatch):
    monkeypatch.setattr("epitide.jobs._SCHEDULER_TIMEOUT_SECONDS", 1)
    with pytest.raises(EpitideError, match="No Dask scheduler answers"):
        cluster_map(abs, [1], address=f"tcp://127.0.0.1:{free_port()}")


def test_the_cluster_gives_the_local_results_though_a_worker_is_lost(
    cluster, demo_workspace, demo_warehouse, tmp_path
):
    address, workers, client = cluster
    demo = Workspace(shutil.copytree(demo_workspace.root, tmp_path / "demo"))
    for kept in ("fits", "onsets", "forecasts"):
        shutil.rmtree(demo.state / kept)
    with demo.settings_file.open("a") as settings:
        settings.write(f'\n[compute]\nscheduler_address = "{address}"\n')
    with duckdb.connect(demo.warehouse) as connection:
        for table in FITTED:
            connection.execute(f"drop table {table}")

    class KillsAWorker:
        """Strikes when the first of many jobs has ended, while both workers hold others."""

        @contextmanager
        def track(self, label, total):
            is_the_moment = label == "Cross-validating weather models"
            yield lambda count=1: workers[0].kill() if is_the_moment else None

    with progress.showing_on(KillsAWorker()):
        assert build(demo).models_built == len(FITTED)

    assert workers[0].poll() is not None
    (modules,) = client.run(lambda: list(__import__("sys").modules)).values()
    analyses = ("seasonality", "outlook", "transmission", "_forecast")
    assert {f"epitide.{name}" for name in analyses} <= set(modules)
    with connect_published(demo) as connection:
        for table in FITTED:
            assert content_digest(connection, table) == content_digest(demo_warehouse, table), table
