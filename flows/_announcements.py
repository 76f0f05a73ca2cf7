"""Emits each change as a Prefect event, and sends it once to the user's address."""

import logging
import os
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from prefect.events import emit_event

from epitide.project import digest
from epitide.settings import Settings
from epitide.warehouse._changes import Change, Outbox
from epitide.workspace import Workspace

_URL_VARIABLE = "EPITIDE_NOTIFY_URL"
_MOST_LINES = 50
# These write addresses to the log, and a webhook's address is its password.
_TALKATIVE = ("apprise", "httpx", "httpcore", "urllib3")


def announce(workspace: Workspace, settings: Settings) -> str | None:
    """Announce what waits. If it cannot be sent it goes on waiting, and this says why."""
    events = Outbox(workspace, "events")
    for change in (changes := events.waiting()):
        emit_event(
            f"epitide.{change.kind.replace('_', '.')}",
            resource={
                "prefect.resource.id": f"epitide.workspace.{digest(str(workspace.root))[:12]}",
                "prefect.resource.name": workspace.root.name,
            },
            payload=change.model_dump(mode="json") | {"is_simulated": settings.simulated},
        )
    events.remove(changes)

    notifications = Outbox(workspace, "notifications")
    block_name, url = settings.monitoring.notification_block, os.environ.get(_URL_VARIABLE)
    if (changes := notifications.waiting()) and (block_name or url):
        title = "Simulated data: " * settings.simulated + f"Epitide, {workspace.root.name}"
        try:
            with _quiet():
                block = _saved_block(block_name) if block_name else _block_for(str(url).strip())
                with block.raise_on_failure():
                    block.notify(_body(changes), subject=title)
        except Exception as error:
            # The error's own text may hold the address.
            status = getattr(getattr(error, "response", None), "status_code", None)
            cause = f"HTTP {status}" if status else type(error).__name__
            address = f"the block {block_name}" if block_name else _URL_VARIABLE
            return (
                f"What changed could not be sent to {address} ({cause}). Check that address. The "
                "next run tries again."
            )
    notifications.remove(changes)
    return None


def _saved_block(name: str) -> Any:
    from prefect.blocks.core import Block

    return Block.load(name)


def _block_for(url: str) -> Any:
    from prefect.blocks.notifications import (
        AppriseNotificationBlock,
        CustomWebhookNotificationBlock,
    )

    if not url.lower().startswith(("http://", "https://")):
        return AppriseNotificationBlock(url=url)  # type: ignore[arg-type]
    return CustomWebhookNotificationBlock(  # type: ignore[call-arg]
        name="epitide", url=url, json_data={"text": "{{subject}}\n{{body}}"}
    )


def _body(changes: list[Change]) -> str:
    # Chat services and mail take angle brackets in a place's name for mentions and markup.
    lines = [each.message.translate(str.maketrans("<>{}", "‹›()")) for each in changes]
    if (more := len(lines) - _MOST_LINES) > 0:
        lines[_MOST_LINES:] = [f"audit.changes has {more} more."]
    return "\n".join(lines)


@contextmanager
def _quiet() -> Iterator[None]:
    levels = {log: log.level for log in map(logging.getLogger, _TALKATIVE)}
    for log in levels:
        log.setLevel(logging.CRITICAL)
    try:
        yield
    finally:
        for log, level in levels.items():
            log.setLevel(level)
