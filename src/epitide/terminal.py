"""The terminal during a run: progress and findings there, the libraries' chatter in a file."""

import os
import re
import shlex
import shutil
import sys
import textwrap
import time
import traceback
from collections.abc import Iterator
from contextlib import contextmanager, redirect_stderr, redirect_stdout, suppress
from pathlib import Path
from typing import TYPE_CHECKING, TextIO

from rich.console import Console, detect_legacy_windows
from rich.progress import BarColumn, Progress, TaskProgressColumn, TextColumn, TimeElapsedColumn

from epitide.errors import EpitideError
from epitide.progress import Advance
from epitide.workspace import Workspace

if TYPE_CHECKING:
    from epitide.summary import RunSummary

_LOG_LIMIT_BYTES = 10_000_000
# Where there is no screen to redraw, a long step prints a line this often.
_HEARTBEAT_SECONDS = 30
# A step leaves a line if it took this long; a step within another must take longer.
_WORTH_A_LINE_SECONDS = 0.5
_INNER_WORTH_A_LINE_SECONDS = 10


class Terminal:
    """Draws progress bars and the closing summary."""

    def __init__(self, workspace: Workspace, stream: TextIO) -> None:
        self._workspace = workspace
        # Windows tells the size of the standard descriptors only, not of a duplicate.
        width = shutil.get_terminal_size((100, 24)).columns if stream.isatty() else 100
        self._console = Console(
            file=stream,
            width=min(width, 110),
            # An old Windows console would print the codes for colours and bars as text.
            force_terminal=False if detect_legacy_windows() else None,
            markup=False,
            highlight=False,
            emoji=False,
        )
        self._bars = Progress(
            TextColumn("  {task.description}", markup=False),
            BarColumn(),
            TaskProgressColumn(),
            TimeElapsedColumn(),
            console=self._console,
            transient=True,
            refresh_per_second=4,
            redirect_stdout=False,
            redirect_stderr=False,
            disable=not self._console.is_terminal,
        )

    @contextmanager
    def track(self, label: str, total: int | None) -> Iterator[Advance]:
        """Show a step as a bar, and leave a line with its time when it ends."""
        started = last_line = time.monotonic()
        done = 0
        bar = self._bars.add_task(label, total=total)
        if not self._bars.disable:
            self._bars.start()

        def advance(count: int = 1) -> None:
            nonlocal done, last_line
            done += count
            self._bars.advance(bar, count)
            if self._bars.disable and time.monotonic() - last_line > _HEARTBEAT_SECONDS:
                last_line = time.monotonic()
                self._console.print(f"  {label}: {done:,}" + (f" of {total:,}" if total else ""))

        try:
            yield advance
        finally:
            self._bars.remove_task(bar)
            if not self._bars.tasks and not self._bars.disable:
                self._bars.stop()
        least = _INNER_WORTH_A_LINE_SECONDS if self._bars.tasks else _WORTH_A_LINE_SECONDS
        if (seconds := time.monotonic() - started) >= least:
            self._console.print(f"  {label:<52}{seconds:6.1f} s", style="dim")

    def show_summary(self, summary: "RunSummary") -> None:
        """End with the warnings, the findings and where the outputs are."""
        from epitide.summary import SIMULATED_NOTICE

        notes = list(summary.notes)
        if not summary.models_built:
            notes.append("No inputs or settings of the chosen analyses changed: nothing rebuilt.")
        self._section("This run", [(note, "") for note in notes])
        warnings = [*summary.warnings, *(check.explain(1) for check in summary.failed_checks)]
        self._section("Warnings", [(warning, "yellow") for warning in warnings])
        self._section("Not up to date", [(feed, "yellow") for feed in summary.stopped_feeds])
        self._section("What changed", [(change, "") for change in summary.changes])
        if summary.is_simulated:
            self._console.print(f"\n{SIMULATED_NOTICE}", style="bold yellow")
        for analysis, findings in summary.findings.items():
            lines = [
                (f"Warning: {each.text}", "yellow") if each.is_warning else (each.text, "")
                for each in findings
            ]
            self._section(analysis.capitalize(), lines)
        self._show_outputs()

    def _section(self, title: str, lines: list[tuple[str, str]]) -> None:
        if lines:
            self._console.print(f"\n{title}", style="bold")
        for text, style in lines:
            for number, line in enumerate(_printable(text).splitlines()):
                wrapped = textwrap.fill(
                    line,
                    self._console.width,
                    initial_indent="    " if number else "  - ",
                    subsequent_indent="      " if line.startswith(" ") else "    ",
                    break_long_words=False,
                    break_on_hyphens=False,
                )
                self._console.print(wrapped, style=style, soft_wrap=True)

    def _show_outputs(self) -> None:
        workspace = self._workspace
        folder = _quoted(str(_shortest(workspace.root)))
        self._console.print("\nOutputs", style="bold")
        for name, place in (
            ("Report", _shortest(workspace.report)),
            ("Warehouse", _shortest(workspace.warehouse)),
            ("Exports", _shortest(workspace.exports)),
            ("Logs", _shortest(workspace.logs)),
            ("Tables", f'epitide query -w {folder} "show tables from marts"'),
        ):
            self._console.print(f"  {name:<10} {place}", soft_wrap=True)


@contextmanager
def open_terminal(workspace: Workspace) -> Iterator[Terminal]:
    """Send all output but the terminal's own to logs/epitide.log.

    The file descriptors are redirected, because compiled libraries bypass Python's streams.
    """
    workspace.logs.mkdir(exist_ok=True)
    log_file = workspace.logs / "epitide.log"
    if log_file.exists() and log_file.stat().st_size > _LOG_LIMIT_BYTES:
        # Windows refuses while another run or a viewer has the log open.
        with suppress(PermissionError):
            log_file.replace(log_file.with_suffix(".log.1"))
    with (
        log_file.open("a", encoding="utf-8") as log,
        os.fdopen(
            os.dup(1), "w", encoding=sys.stdout.encoding, errors="backslashreplace"
        ) as screen,
    ):
        # Made first, while descriptor 1 can still be asked what kind of console it is.
        terminal = Terminal(workspace, screen)
        try:
            with _redirected(1, log), _redirected(2, log):
                yield terminal
        except (EpitideError, OSError):
            raise
        except Exception as error:
            traceback.print_exc(file=log)
            raise EpitideError(
                f"The run failed unexpectedly: {type(error).__name__}: {error}\n"
                f"The published warehouse is whole. The details are in {log_file}."
            ) from error


@contextmanager
def _redirected(descriptor: int, log: TextIO) -> Iterator[None]:
    """Point a descriptor at the log, and Python's stream with it.

    A stream that was opened on a Windows console cannot write to a file put underneath it. Its
    stand-in is left open, because libraries keep the stream that they found when imported.
    """
    (sys.stdout if descriptor == 1 else sys.stderr).flush()
    original = os.dup(descriptor)
    try:
        os.dup2(log.fileno(), descriptor)
        stand_in = os.fdopen(
            descriptor, "w", buffering=1, encoding="utf-8", errors="backslashreplace", closefd=False
        )
        with (redirect_stdout if descriptor == 1 else redirect_stderr)(stand_in):
            try:
                yield
            finally:
                stand_in.flush()
    finally:
        os.dup2(original, descriptor)
        os.close(original)


def _quoted(argument: str) -> str:
    """An argument as this platform's shells take it. Windows' cmd knows only double quotes."""
    if sys.platform != "win32":
        return shlex.quote(argument)
    return argument if re.fullmatch(r"[\w.:\\/-]+", argument) else f'"{argument}"'


def _printable(text: str) -> str:
    """Users' text may hold control characters, which a terminal would obey."""
    return "".join(each if each.isprintable() or each == "\n" else " " for each in text)


def _shortest(path: Path) -> Path:
    return path.relative_to(Path.cwd()) if path.is_relative_to(Path.cwd()) else path
