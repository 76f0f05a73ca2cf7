"""Prefect's server as a process of its own: python -m epitide._prefect_server HOME [PORT].

It prints its address at once and `ready` later. It ends when its input closes, which the system
sees to if the run is killed. Given a port, it also schedules deployments and shows its pages.
"""

import gc
import os
import signal
import socket
import sys
import threading
import time
from pathlib import Path

LOOPBACK = "127.0.0.1"
READY = "ready"


def point_prefect_at(address: str, home: Path) -> None:
    # The user's profiles stay behind in their own home.
    for name in ("PREFECT_PROFILE", "PREFECT_PROFILES_PATH"):
        os.environ.pop(name, None)
    os.environ.update(
        PREFECT_HOME=str(home),
        PREFECT_API_URL=address,
        PREFECT_UI_STATIC_DIRECTORY=str(home / "pages"),
        PREFECT_SERVER_UI_SHOW_PROMOTIONAL_CONTENT="false",
        # By default any web page in the user's browser may call the API.
        PREFECT_SERVER_CORS_ALLOWED_ORIGINS=address.removesuffix("/api"),
    )


def _main(home: str, port: str | None = None) -> None:
    # Ctrl+C reaches every process of a terminal, and the run still has its end to report.
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    to_run = os.fdopen(os.dup(1), "w", buffering=1)
    os.dup2(2, 1)
    try:
        listener = socket.create_server((LOOPBACK, int(port or 0)))
    except (OSError, OverflowError) as error:
        print(ascii(str(error)).strip("'"), file=to_run)
        return
    address = f"http://{LOOPBACK}:{listener.getsockname()[1]}/api"
    print(address, file=to_run)
    point_prefect_at(address, Path(home))

    gc.disable()
    import uvicorn
    from prefect.server.api.server import create_app

    server = uvicorn.Server(uvicorn.Config(create_app(ephemeral=port is None), log_config=None))
    thread = threading.Thread(target=server.run, args=([listener],), daemon=True)
    thread.start()
    while thread.is_alive() and not server.started:
        time.sleep(0.01)
    gc.freeze()
    gc.enable()
    if server.started:
        print(READY, file=to_run)
        sys.stdin.buffer.read()


if __name__ == "__main__":
    try:
        _main(*sys.argv[1:])
    except Exception:
        sys.excepthook(*sys.exc_info())
    # SQLite has committed all that it was sent, and an orderly end takes seconds.
    os._exit(0)
