"""The `[compute]` settings."""

import os

from pydantic import Field

from epitide.settings.section import Section


class ComputeSettings(Section):
    """Where the work is done. Nothing here changes a result."""

    threads: int | None = Field(
        None, ge=1, description="Threads for DuckDB and the statistics. Unset, one for each core."
    )
    memory_limit_gb: float = Field(
        2.0, ge=0.25, description="Memory that DuckDB may use before it spills to disk."
    )
    scheduler_address: str | None = Field(
        None,
        description="A Dask scheduler for LOESS candidates, backtests and transmission fits. "
        "Needs the `cluster` extra. Unset, they run on this machine.",
        examples=["tcp://127.0.0.1:8786"],
    )

    @property
    def _thread_count(self) -> int:
        if hasattr(os, "sched_getaffinity"):
            return self.threads or len(os.sched_getaffinity(0))
        return self.threads or os.cpu_count() or 1
