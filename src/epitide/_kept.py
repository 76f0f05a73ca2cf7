"""Keeps the results of jobs on disk, so that a new week redoes only those whose data changed."""

import hashlib
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from dataclasses import fields, is_dataclass
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.parquet as pq

from epitide.jobs import JobMap


class Kept:
    """`code` must change with anything but a job's own data that could alter its result."""

    def __init__(self, folder: Path, code: str, job_map: JobMap) -> None:
        self._folder, self._code, self._job_map = folder, code, job_map
        self._used: set[Path] = set()

    def map(self, function: Callable[[Any], pa.Table], jobs: Sequence[Any]) -> list[pa.Table]:
        """As a `JobMap`, for jobs that are dataclasses of arrays and frames."""
        paths = [self._folder / f"{_digest(self._code, job)}.parquet" for job in jobs]
        found = {path: table for path in paths if (table := _read(path)) is not None}
        lacking = {path: job for path, job in zip(paths, jobs, strict=True) if path not in found}
        for path, table in zip(lacking, self._job_map(function, lacking.values()), strict=True):
            found[path] = table
            with path.open("wb") as file:
                pq.write_table(table, file, write_page_checksum=True)
        self._used.update(paths)
        return [found[path] for path in paths]

    def remove_unused(self) -> None:
        for path in set(self._folder.glob("[0-9a-f]" * 32 + ".*")) - self._used:
            path.unlink()


def _read(path: Path) -> pa.Table | None:
    """A file that a killed run left unfinished fails its checksums, and is made again."""
    with suppress(OSError, pa.ArrowException), path.open("rb") as file:
        return pq.ParquetFile(file, page_checksum_verification=True).read(use_threads=False)
    return None


def _digest(code: str, job: Any) -> str:
    digest = hashlib.sha256(code.encode())
    for array in _arrays(job):
        digest.update(repr(array.shape).encode())
        if array.dtype == object:
            items = [each.tolist() if isinstance(each, np.ndarray) else each for each in array]
            digest.update(repr(items).encode())
        elif array.dtype.kind == "f":
            # NaN has many bit patterns.
            digest.update(np.where(np.isnan(array), np.nan, array).tobytes())
        else:
            digest.update(array.tobytes())
    return digest.hexdigest()[:32]


def _arrays(value: Any) -> Iterator[np.ndarray]:
    if is_dataclass(value):
        for field in fields(value):
            yield from _arrays(getattr(value, field.name))
    elif isinstance(value, pd.DataFrame):
        yield from (value[column].to_numpy() for column in value)
    else:
        yield np.asarray(value)
