"""Longitude and latitude as points in space."""

from collections.abc import Hashable, Sequence

import numpy as np
from numpy.typing import ArrayLike

from explorer.graph.annotated import Points
from explorer.graph.points import in_space
from explorer.readers.reading import Reading, Unreadable

LONGITUDES = ("longitude", "lon", "long", "lng")
LATITUDES = ("latitude", "lat")


def on_the_globe(
    longitude_latitude: ArrayLike,
    labels: Sequence[Hashable] | None,
    lines: Sequence[object],
    reading: Reading,
) -> Points:
    degrees = np.asarray(longitude_latitude, dtype=np.float64)
    for row, axis in np.argwhere(np.abs(degrees) > (360, 90))[:1]:
        name, most = (("longitude", 360), ("latitude", 90))[axis]
        raise Unreadable(f"the {name} {degrees[row, axis]:g} is not within ±{most} degrees.", lines[row])
    reading.note("The points are places on the globe; distances are straight lines through it, in km.")
    return Points(in_space(degrees), labels, degrees)
