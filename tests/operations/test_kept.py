"""Kept results are used only for the same data and code, and only while they are whole."""

from dataclasses import dataclass

import numpy as np
import pandas as pd
import pyarrow as pa

from epitide._kept import Kept
from epitide.jobs import serial_map


@dataclass
class Job:
    values: np.ndarray
    rows: pd.DataFrame


def job(value, doubted=None):
    return Job(np.array([value, np.nan]), pd.DataFrame({"doubted": [doubted]}))


def run(folder, jobs, code="first"):
    """The results, and how many had to be worked out."""
    made = []

    def double(each):
        made.append(each)
        return pa.table({"result": [2 * each.values[0]]})

    kept = Kept(folder, code, serial_map)
    results = [table["result"][0].as_py() for table in kept.map(double, jobs)]
    kept.remove_unused()
    return results, len(made)


def test_only_what_changed_is_worked_out_again(tmp_path):
    (tmp_path / "theirs.parquet").touch()
    assert run(tmp_path, [job(1), job(2)]) == ([2, 4], 2)
    assert run(tmp_path, [job(2), job(3), job(1)]) == ([4, 6, 2], 1)
    assert run(tmp_path, [job(1, np.array([5]))]) == ([2], 1)
    assert run(tmp_path, [job(1, np.array([6]))]) == ([2], 1)
    assert run(tmp_path, [job(1, np.array([6]))], code="second") == ([2], 1)
    assert len(list(tmp_path.iterdir())) == 2
    assert (tmp_path / "theirs.parquet").exists()


def test_a_file_cut_short_is_made_again(tmp_path):
    run(tmp_path, [job(1)])
    (file,) = tmp_path.iterdir()
    file.write_bytes(file.read_bytes()[:-20])
    assert run(tmp_path, [job(1)]) == ([2], 1)
    assert run(tmp_path, [job(1)]) == ([2], 0)
