"""The `[monitoring]` settings. Addresses are secrets, so they come from the environment."""

from pydantic import Field

from epitide.settings.section import Section


class MonitoringSettings(Section):
    """When a feed counts as stopped, and who is told of changes."""

    feed_stopped_after_weeks: int = Field(
        default=4,
        ge=1,
        le=52,
        description="A feed has stopped when, by today's date, it has missed this many weeks in "
        "which it reported a year before. A monthly feed has five weeks more.",
    )
    retired_feeds: tuple[str, ...] = Field(
        default=(), description="Feeds, as audit.feeds names them, that have ended for good."
    )
    notification_block: str | None = Field(
        default=None,
        pattern=r"^[a-z0-9-]+/[a-z0-9-]+$",
        description="A notification block saved on your Prefect server, which is sent each change.",
        examples=["slack-webhook/epidemics"],
    )
