"""Finds the flow, and gives it a Prefect server unless the user has named one."""

import shutil
import sys
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, contextmanager
from functools import partial
from importlib import import_module
from importlib.metadata import version
from itertools import takewhile
from pathlib import Path
from subprocess import PIPE, Popen
from typing import Any
from urllib.parse import urlsplit

from filelock import FileLock

from epitide import progress
from epitide._prefect_server import LOOPBACK, READY, point_prefect_at
from epitide._prefect_settings import NamedServer, named_server
from epitide.environment import user_cache_dir
from epitide.errors import EpitideError
from epitide.project import PROJECT_DIR
from epitide.sources.downloads._proxies import exempt_from_proxy, proxy_for


def load_flow() -> Any:
    """The warehouse flow, loaded by its entrypoint as a deployment would load it."""
    from prefect.flows import load_flow_from_entrypoint

    entrypoint = f"{PROJECT_DIR / 'flows' / 'warehouse.py'}:run_warehouse"
    return load_flow_from_entrypoint(entrypoint, use_placeholder_flow=False)


@contextmanager
def prefect_server(
    schedule_on_port: int | None = None,
    import_meanwhile: Iterable[str] = (),
    then: Callable[[], None] = lambda: None,
) -> Iterator[str]:
    """Yield the address of Prefect's API. Call this before anything imports Prefect.

    Unless Prefect's settings name a server, one starts beside this process, and cannot outlive it.
    Given a port, it also schedules deployments and shows Prefect's pages. The modules named are
    imported in turn, and `then` is called, for as long as the server is starting.
    """
    if server := named_server():
        yield _connect(server)
        return
    port = [] if schedule_on_port is None else [str(schedule_on_port)]
    # Each scheduler has a database of its own, so that no run is scheduled twice.
    name = f"serve-{schedule_on_port}" if port else "runs"
    home = user_cache_dir() / "prefect" / version("prefect") / name
    command = [sys.executable, "-P", "-m", "epitide._prefect_server", str(home), *port]
    with ExitStack() as stack:
        with progress.track("Starting Prefect"), _setting_up(home):
            process = stack.enter_context(Popen(command, stdin=PIPE, stdout=PIPE, text=True))
            imports = (partial(import_module, name) for name in import_meanwhile)
            address = _wait_for(process, home, schedule_on_port, [*imports, then])
        stack.callback(_flush_prefect_clients)
        yield address


def _wait_for(
    process: Popen[str], home: Path, port: int | None, chores: Iterable[Callable[[], object]]
) -> str:
    assert process.stdout
    if not (address := process.stdout.readline().strip()).startswith("http://"):
        raise EpitideError(
            f"Port {port or 0} cannot be used ({address}). Choose another with --port, or set "
            "PREFECT_API_URL if a Prefect server is already running there."
        )
    point_prefect_at(address, home)
    # An agency's proxy cannot reach this machine's loopback.
    exempt_from_proxy(LOOPBACK)
    with ThreadPoolExecutor(1) as reader:
        answer = reader.submit(process.stdout.readline)
        for chore in takewhile(lambda _: not answer.done(), chores):
            chore()
    if answer.result().strip() != READY:
        raise EpitideError(
            f"Prefect's server did not start. Delete {home}, which holds only the history of "
            "runs, and try again."
        )
    return address


def _connect(server: NamedServer) -> str:
    """The address of the user's server, once it has let us in."""
    import httpx
    from prefect import get_client
    from prefect.settings import get_current_settings

    from epitide.sources.downloads._certificates import certificate_failure

    address = get_current_settings().api.url or server.address
    try:
        host = urlsplit(address).hostname or ""
        # Prefect's client knows the system's proxy, but not the hosts that are to bypass it.
        if host in (LOOPBACK, "localhost", "::1") or not proxy_for(address):
            exempt_from_proxy(host)
        with get_client(sync_client=True) as client:
            if unanswered := client.api_healthcheck():
                raise unanswered
            # The health check asks for no password.
            client.hello()
    except (httpx.HTTPError, httpx.InvalidURL, OSError, ValueError) as error:
        place = f"at {address}, which {server.origin} names"
        status = error.response.status_code if isinstance(error, httpx.HTTPStatusError) else None
        if status in (httpx.codes.UNAUTHORIZED, httpx.codes.FORBIDDEN):
            problem = (
                f"The Prefect server {place}, refuses access (HTTP {status}). Set its "
                "PREFECT_API_AUTH_STRING, or PREFECT_API_KEY for Prefect Cloud"
            )
        elif refused := certificate_failure(error):
            problem = (
                f"The Prefect server {place}, cannot be used ({refused}). Set "
                "PREFECT_API_SSL_CERT_FILE to its authority's certificate in PEM format"
            )
        else:
            problem = f"No Prefect server answers {place} ({error}). Start it"
        raise EpitideError(f"{problem}, or {server.way_out} to run without one.") from None
    return address


@contextmanager
def _setting_up(home: Path) -> Iterator[None]:
    """Let one process at a time create Prefect's database, and redo one that was left half made."""
    home.parent.mkdir(parents=True, exist_ok=True)
    with FileLock(home.with_suffix(".lock")):
        ready = home / "ready"
        if not ready.exists():
            shutil.rmtree(home, ignore_errors=True)
            home.mkdir()
        yield
        ready.touch()


def _flush_prefect_clients() -> None:
    """Logs and events are sent in the background, and must arrive before the server stops."""
    from prefect.events.worker import EventsWorker
    from prefect.logging.handlers import APILogWorker

    APILogWorker.drain_all(timeout=10)
    EventsWorker.drain_all(timeout=10)
