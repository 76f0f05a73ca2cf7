"""Lets any step report progress and warnings without knowing who is listening."""

import logging
import time
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, contextmanager, nullcontext
from typing import Protocol

Advance = Callable[..., None]

# The flow passes these records on to Prefect.
_LOG = logging.getLogger("epitide")
_LOG_EVERY_SECONDS = 15


class Display(Protocol):
    """Shows progress to a person."""

    def track(self, label: str, total: int | None) -> AbstractContextManager[Advance]: ...


# dbt runs models on threads of its own, which context variables would not reach.
_displays: list[Display] = []
_warning_lists: list[list[str]] = []


@contextmanager
def track(label: str, total: int | None = None) -> Iterator[Advance]:
    """Show a step while it runs. Call the value with the number of units just finished."""
    started = last_record = time.monotonic()
    done = 0
    shown = _displays[-1].track(label, total) if _displays else nullcontext(lambda count: None)
    with shown as advance_display:

        def advance(count: int = 1) -> None:
            nonlocal done, last_record
            done += count
            advance_display(count)
            if time.monotonic() - last_record > _LOG_EVERY_SECONDS:
                last_record = time.monotonic()
                _LOG.info("%s: %d of %s", label, done, total or "some")

        _LOG.info("%s%s", label, "" if total is None else f": {total} to do")
        yield advance
    _LOG.info("%s: done in %.1f s", label, time.monotonic() - started)


def warn(text: str) -> None:
    """Add a warning to the outcome of the current run, if there is one."""
    if _warning_lists and text not in _warning_lists[-1]:
        _warning_lists[-1].append(text)


@contextmanager
def showing_on(display: Display) -> Iterator[None]:
    """Send progress to `display` within the block."""
    _displays.append(display)
    try:
        yield
    finally:
        _displays.pop()


@contextmanager
def collecting_warnings(warnings: list[str]) -> Iterator[None]:
    """Append to `warnings` whatever `warn` is told within the block."""
    _warning_lists.append(warnings)
    try:
        yield
    finally:
        _warning_lists.pop()
