"""What the benchmarks share: the real files, ways to measure, and Markdown tables."""

import compileall
import io
import multiprocessing
import os
import resource
import shutil
import subprocess
import sys
import tempfile
import time
import zipfile
from collections.abc import Callable, Iterable, Mapping, Sequence
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path
from typing import Any, NamedTuple

from epitide.project import PROJECT_DIR
from epitide.workspace import Workspace
from tests.releases.history import RELEASES

DATA = Path(os.environ.get("EPITIDE_SHARED", PROJECT_DIR.parent / "shared")) / "data"
EPITIDE = [sys.executable, "-m", "epitide"]
_GB_PER_RSS_UNIT = (1 if sys.platform == "darwin" else 1024) / 1e9


class Cost(NamedTuple):
    seconds: float
    cpu_seconds: float
    peak_gb: float


def stopwatch() -> Callable[[], Cost]:
    """Gives this process's cost since now. Its peak memory is that of its whole life."""
    start, cpu_start = time.perf_counter(), time.process_time()

    def read() -> Cost:
        peak_gb = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * _GB_PER_RSS_UNIT
        return Cost(time.perf_counter() - start, time.process_time() - cpu_start, peak_gb)

    return read


def in_new_process(function: Callable[..., Any], *arguments: object) -> Any:
    """So that the peak memory is the function's own."""
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
        return pool.submit(function, *arguments).result()


def measure(command: Sequence[object], variables: Mapping[str, str] | None = None) -> Cost:
    """The cost of a command, which must succeed. Its memory is that of its largest process."""
    # Importing Epitide has pointed Numba at this process's cache.
    inherited = {name: value for name, value in os.environ.items() if name != "NUMBA_CACHE_DIR"}
    start = time.perf_counter()
    with tempfile.TemporaryFile() as output:
        process = subprocess.Popen(
            list(map(str, command)),
            stdout=output,
            stderr=output,
            env={**inherited, **(variables or {})},
        )
        _, status, usage = os.wait4(process.pid, 0)
        if status:
            output.seek(0)
            raise SystemExit(output.read().decode())
    cpu_seconds = usage.ru_utime + usage.ru_stime
    return Cost(time.perf_counter() - start, cpu_seconds, usage.ru_maxrss * _GB_PER_RSS_UNIT)


def released(folder: Path) -> dict[str, str]:
    """The variables under which `EPITIDE` is the last release, taken from this repository."""
    command = ["git", "archive", "--format=zip", RELEASES[-1]]
    archive = subprocess.check_output(command, cwd=PROJECT_DIR)
    zipfile.ZipFile(io.BytesIO(archive)).extractall(folder / "release")
    compileall.compile_dir(folder / "release/src", quiet=1)
    return {"PYTHONPATH": str(folder / "release/src"), "EPITIDE_CACHE_DIR": str(folder / "cache")}


def lay_out(root: Path, files: Mapping[str, Iterable[str]], settings: str = "") -> Workspace:
    """A workspace with the real files that match some patterns, by their input folder."""
    workspace = Workspace(root)
    for subject, patterns in files.items():
        (workspace.inputs / subject).mkdir(parents=True, exist_ok=True)
        for pattern in patterns:
            if not (found := list(DATA.glob(pattern))):
                raise SystemExit(f"There is no {DATA / pattern}. Set EPITIDE_SHARED.")
            for file in found:
                shutil.copyfile(file, workspace.inputs / subject / file.name)
    workspace.settings_file.write_text(settings, encoding="utf-8")
    return workspace


def print_table(title: str, header: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    print(f"\n{title}\n")
    for cells in [header, ["---"] * len(header), *rows]:
        print("| " + " | ".join("-" if cell is None else str(cell) for cell in cells) + " |")
    sys.stdout.flush()
