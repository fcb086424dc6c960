"""Longitude and latitude as points in space."""

from collections.abc import Hashable, Sequence

import numpy as np
from numpy.typing import ArrayLike

from explorer.graph.annotated import Points
from explorer.graph.points import in_space
from explorer.readers.reading import Reading, Unreadable, option

LONGITUDES = ("longitude", "lon", "long", "lng")
LATITUDES = ("latitude", "lat")


def fits_the_globe(longitude_latitude: np.ndarray) -> bool:
    return bool((np.abs(longitude_latitude) <= (180, 90)).all())


def on_the_globe(
    longitude_latitude: ArrayLike,
    labels: Sequence[Hashable] | None,
    lines: Sequence[object],
    reading: Reading,
) -> Points:
    """The places; or plane points, if the user says that these are no degrees."""
    degrees = np.asarray(longitude_latitude, dtype=np.float64)
    if reading.lonlat is False:
        return Points(degrees, labels)
    if degrees.shape[1] != 2:
        raise Unreadable(
            f"longitude and latitude are two coordinates, and these points have {degrees.shape[1]}."
        )
    for row, axis in np.argwhere(np.abs(degrees) > (360, 90))[:1]:
        name, most = (("longitude", 360), ("latitude", 90))[axis]
        raise Unreadable(
            f"the {name} {degrees[row, axis]:g} is not within ±{most} degrees. "
            f"For a plane, pass {option('lonlat', False)}.",
            lines[row],
        )
    reading.note("The points are places on the globe; distances are straight lines through it, in km.")
    return Points(in_space(degrees), labels, degrees)
