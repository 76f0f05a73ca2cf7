"""Distances on the globe. The SQL macro `distance_km` gives the same."""

import numpy as np
from numpy.typing import ArrayLike

_EARTH_RADIUS_KM = 6371


def great_circle_km(
    latitudes: ArrayLike, longitudes: ArrayLike, to_latitudes: ArrayLike, to_longitudes: ArrayLike
) -> np.ndarray:
    """A row for each place of the first pair, and a column for each of the second."""
    north = np.radians(np.asarray(latitudes))[:, None]
    other_north = np.radians(np.asarray(to_latitudes))
    east = np.radians(np.asarray(longitudes)[:, None] - np.asarray(to_longitudes))
    cosine = np.sin(north) * np.sin(other_north)
    cosine += np.cos(north) * np.cos(other_north) * np.cos(east)
    return _EARTH_RADIUS_KM * np.arccos(np.clip(cosine, -1, 1))
