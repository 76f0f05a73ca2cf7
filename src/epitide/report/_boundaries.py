"""The outlines that a map needs, flattened so that shapes are true at its middle latitude."""

import json
import math
from dataclasses import dataclass
from functools import cache
from pathlib import Path

import numpy as np

from epitide.report._charts import Spec
from epitide.report._rows import Rows

_MARGIN_DEGREES = 1.5
# Russia's outline would turn a map of Europe into one of Asia.
_WIDEST_FRAMED_DEGREES = 70


@dataclass(frozen=True)
class Atlas:
    """GeoJSON in the map's own plane, where x is the longitude times `squeeze`."""

    frame: Spec
    shapes: dict[str, Spec]
    squeeze: float


def atlas_of(places: Rows) -> Atlas:
    """The view that holds these places, with their own outlines and the countries around them."""
    outlines, chosen = _outlines(), {place["location"] for place in places}
    points = [np.array([[place["longitude"], place["latitude"]] for place in places], dtype=float)]
    for location in chosen & outlines.keys():
        mainland = max(outlines[location], key=len)
        if np.ptp(mainland[:, 0]) < _WIDEST_FRAMED_DEGREES:
            points.append(mainland)
    low = np.vstack(points).min(axis=0) - _MARGIN_DEGREES
    high = np.vstack(points).max(axis=0) + _MARGIN_DEGREES
    squeeze = max(math.cos(math.radians((low[1] + high[1]) / 2)), 0.3)
    # A wide screen shows more than the frame.
    reach = 1.5 * (high - low).max()

    def flat(ring: np.ndarray) -> list[list[float]]:
        return (ring * [squeeze, 1]).round(2).tolist()

    shapes = {}
    for key, rings in outlines.items():
        near = [r for r in rings if all(r.max(0) > low - reach) and all(r.min(0) < high + reach)]
        if near and (key in chosen or not key.startswith("USA-")):
            shapes[key] = {"type": "Polygon", "coordinates": [flat(ring) for ring in near]}
    corners = {"type": "MultiPoint", "coordinates": flat(np.array([low, high]))}
    return Atlas({"type": "Feature", "properties": {}, "geometry": corners}, shapes, squeeze)


@cache
def _outlines() -> dict[str, list[np.ndarray]]:
    stored = json.loads((Path(__file__).parent / "assets/boundaries.json").read_bytes())
    return {key: [np.reshape(r, (-1, 2)) / 10 for r in rings] for key, rings in stored.items()}
