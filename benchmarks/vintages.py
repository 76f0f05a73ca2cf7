"""A new FluNet download in a workspace that has one earlier download, and in one that has many.

The downloads are simulated from one real file: each ends a week later than the one before, and its
two newest weeks lack some laboratories.
"""

import argparse
import gzip
import tempfile
from collections.abc import Iterator
from pathlib import Path

import pandas as pd

from benchmarks._support import DATA, EPITIDE, lay_out, measure, print_table
from benchmarks.whole_run import EUROPE_SETTINGS, EUROPE_WEATHER, FLUNET
from epitide.warehouse.database import connect_published


def _downloads(count: int) -> Iterator[tuple[str, bytes]]:
    """Compressed weeks can be joined as they are, which saves minutes."""
    table = pd.read_csv(DATA / FLUNET, dtype=str, keep_default_na=False)
    mondays, weeks = zip(*table.groupby("ISO_WEEKSTARTDATE"), strict=True)

    def packed(rows: pd.DataFrame, header: bool = False) -> bytes:
        return gzip.compress(rows.to_csv(index=False, header=header).encode(), 1)

    whole = [packed(rows, header=number == 0) for number, rows in enumerate(weeks)]
    for end in range(len(weeks) - count, len(weeks)):
        late = [packed(weeks[end - 1].iloc[5:]), packed(weeks[end].iloc[::2])]
        day = pd.Timestamp(str(mondays[end])) + pd.Timedelta(days=11)
        yield f"flunet_{day:%Y-%m-%d}.csv.gz", b"".join([*whole[: end - 1], *late])


def _new_week(root: Path, earlier: int) -> list[float]:
    workspace = lay_out(root, EUROPE_WEATHER | {"surveillance": []}, EUROPE_SETTINGS)
    for number, (name, content) in enumerate(_downloads(earlier + 1), start=1):
        (workspace.inputs / "surveillance" / name).write_bytes(content)
        if number >= earlier:
            cost = measure([*EPITIDE, "run", root])
    with connect_published(workspace) as connection:
        rows = connection.table("raw.surveillance").shape[0]
    return [cost.seconds, rows, workspace.warehouse.stat().st_size / 1e6]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--vintages", type=int, default=150)
    count = parser.parse_args().vintages
    with tempfile.TemporaryDirectory() as name:
        one, many = (_new_week(Path(name, str(earlier)), earlier) for earlier in (1, count))
    print_table(
        "After a new download",
        ["Earlier downloads", "Seconds", "Stored rows", "Warehouse, MB"],
        [
            [1, *(f"{value:,.0f}" for value in one)],
            [count, *(f"{value:,.0f}" for value in many)],
            ["Ratio", *(f"{late / early:.2f}" for early, late in zip(one, many, strict=True))],
        ],
    )


if __name__ == "__main__":
    main()
