"""Remake the report's boundaries: python -m scripts.map_boundaries COUNTRIES STATES.

The arguments are countries-110m.json of the npm package world-atlas 2 and states-10m.json of
us-atlas 3. They hold Natural Earth's and the US Census Bureau's boundaries, which are in the
public domain.
"""

import argparse
import csv
import json
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import numpy as np

from epitide._countries import country_code
from epitide.project import PROJECT_DIR

_ASSET = PROJECT_DIR / "src/epitide/report/assets/boundaries.json"
_STEPS_PER_DEGREE = 10


def _outlines(path: Path, layer: str) -> Iterator[tuple[dict[str, Any], list[list[int]]]]:
    """Each shape of a TopoJSON layer, with its rings as x, y, x, y in tenths of a degree."""
    topology = json.loads(path.read_bytes())
    scale, shift = topology["transform"]["scale"], topology["transform"]["translate"]
    arcs = [np.cumsum(arc, axis=0) * scale + shift for arc in topology["arcs"]]
    for shape in topology["objects"][layer]["geometries"]:
        polygons = shape["arcs"] if shape["type"] == "MultiPolygon" else [shape["arcs"]]
        rings = []
        for ring in (ring for polygon in polygons for ring in polygon):
            points = np.vstack([arcs[i] if i >= 0 else arcs[~i][::-1] for i in ring])
            # A ring that crosses the date line stays in one piece, on the side of its bulk.
            points[:, 0] = np.unwrap(points[:, 0], period=360)
            points[:, 0] -= 360 * np.round(points[:, 0].mean() / 360)
            steps = np.round(points * _STEPS_PER_DEGREE).astype(int)
            steps = steps[np.r_[True, np.diff(steps, axis=0).any(axis=1)]]
            if len(steps) > 6:
                rings.append(steps.ravel().tolist())
        if rings:
            yield shape, rings


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("countries", type=Path)
    parser.add_argument("states", type=Path)
    files = parser.parse_args()
    with (PROJECT_DIR / "seeds/surveillance_regions.csv").open(encoding="utf-8") as seed:
        states = {row["name"]: row["location"] for row in csv.DictReader(seed)}
    shapes = {}
    for shape, rings in _outlines(files.countries, "countries"):
        name = shape["properties"]["name"]
        shapes[country_code(shape.get("id", name)) or name] = rings
    del shapes["ATA"]
    for shape, rings in _outlines(files.states, "states"):
        if (location := states.get(shape["properties"]["name"], "")).startswith("USA-"):
            shapes[location] = rings
    lines = (f'"{key}":{json.dumps(shapes[key], separators=(",", ":"))}' for key in sorted(shapes))
    _ASSET.write_text("{\n" + ",\n".join(lines) + "\n}\n", encoding="utf-8")


if __name__ == "__main__":
    main()
