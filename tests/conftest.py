"""Fixtures that many tests share. The two big workspaces are built once and never changed."""

import gc
import os
import shutil
import tempfile
from pathlib import Path

import pytest
from filelock import FileLock
from hypothesis import HealthCheck, settings

from epitide.demo.generate import generate_demo
from epitide.warehouse.database import connect_published
from epitide.workspace import Workspace
from tests.open_files import as_strict_as_windows
from tests.support import REPOSITORY, build, make_workspace

settings.register_profile(
    "seeded", derandomize=True, deadline=None, suppress_health_check=[HealthCheck.too_slow]
)
settings.load_profile("seeded")

# As `epitide run` does: at Python's usual rate, looking for garbage takes a fifth of each build.
gc.set_threshold(200_000, 20, 20)

# No test may report to a developer's own Prefect server.
for name in [name for name in os.environ if name.startswith(("PREFECT_API", "PREFECT_PROFILE"))]:
    del os.environ[name]
_PREFECT_HOME = tempfile.TemporaryDirectory()
os.environ["PREFECT_HOME"] = _PREFECT_HOME.name


@pytest.fixture(scope="session")
def shared():
    """The folder of real public files, which may not be redistributed with the project."""
    folder = Path(os.environ.get("EPITIDE_SHARED", REPOSITORY.parent / "shared")).resolve()
    if not (folder / "data").is_dir():
        pytest.skip(f"no real data in {folder}; set EPITIDE_SHARED to its folder")
    return folder


@pytest.fixture(scope="session")
def build_once(tmp_path_factory):
    """Builds a named workspace for the whole test run, whichever xdist worker asks first."""
    root = tmp_path_factory.getbasetemp()
    if "PYTEST_XDIST_WORKER" in os.environ:
        root = root.parent
    only = os.environ.get("EPITIDE_TEST_ONLY")

    def get(name, fill):
        workspace = Workspace(root / name)
        with FileLock(root / f"{name}.lock"):
            if not workspace.warehouse.exists():
                fill(workspace)
                with as_strict_as_windows():
                    build(workspace, only.split(",") if only else None)
        return workspace

    return get


@pytest.fixture(scope="session")
def demo_workspace(build_once):
    return build_once("demo", generate_demo)


@pytest.fixture(scope="session")
def europe_workspace(build_once, shared):
    def fill(workspace):
        make_workspace(workspace.root, "[seasonality]\nfirst_season = 2010\nlast_season = 2018\n")
        data = shared / "data"
        shutil.copy(data / "europe/weather_daily.csv.gz", workspace.inputs / "weather")
        flunet = data / "surveillance/flunet/VIW_FNT_2023-02-14.csv.gz"
        shutil.copy(flunet, workspace.inputs / "surveillance")

    return build_once("europe", fill)


@pytest.fixture(scope="session")
def demo_warehouse(demo_workspace):
    with connect_published(demo_workspace) as connection:
        yield connection


@pytest.fixture(scope="session")
def europe_warehouse(europe_workspace):
    with connect_published(europe_workspace) as connection:
        yield connection


def pytest_sessionfinish(session):
    """In CI a skipped test is a failure: it would mean that real files went untested."""
    reporter = session.config.pluginmanager.get_plugin("terminalreporter")
    if os.environ.get("CI") and reporter and reporter.stats.get("skipped"):
        reporter.write_line("\nTests were skipped, which CI does not allow.", red=True)
        session.exitstatus = pytest.ExitCode.TESTS_FAILED
