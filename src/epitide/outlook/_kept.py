"""Keeps each cohort's forecasts, so that a new week redoes only the season in which it falls."""

import hashlib
from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import fields, is_dataclass
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.parquet as pq

from epitide.jobs import JobMap


def kept_map(
    forecast: Callable[[Any], pd.DataFrame],
    cohorts: list[Any],
    code: str,
    folder: Path,
    job_map: JobMap,
) -> list[pd.DataFrame]:
    """As `job_map`. `code` must change with anything but a cohort that could alter its result."""
    paths = [folder / f"{_digest(code, cohort)}.parquet" for cohort in cohorts]
    found = {path: frame for path in paths if (frame := _read(path)) is not None}
    lacking = {path: each for path, each in zip(paths, cohorts, strict=True) if path not in found}
    for path, frame in zip(lacking, job_map(forecast, lacking.values()), strict=True):
        found[path] = frame
        with path.open("wb") as file:
            pq.write_table(pa.Table.from_pandas(frame), file, write_page_checksum=True)
    for path in set(folder.glob("*.parquet")) - found.keys():
        path.unlink()
    return [found[path] for path in paths]


def _read(path: Path) -> pd.DataFrame | None:
    with suppress(OSError, pa.ArrowException), path.open("rb") as file:
        return pq.ParquetFile(file, page_checksum_verification=True).read().to_pandas()
    return None


def _digest(code: str, cohort: Any) -> str:
    digest = hashlib.sha256(code.encode())
    for array in _arrays(cohort):
        lists = [np.ravel(each).tolist() for each in array] if array.dtype == object else None
        digest.update(repr((array.shape, lists)).encode() + (b"" if lists else array.tobytes()))
    return digest.hexdigest()[:32]


def _arrays(value: Any) -> Iterator[np.ndarray]:
    if is_dataclass(value):
        for field in fields(value):
            yield from _arrays(getattr(value, field.name))
    elif isinstance(value, pd.DataFrame):
        yield from (value[column].to_numpy() for column in value)
    else:
        yield value
