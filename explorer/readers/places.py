"""Longitude and latitude as points in space."""

from collections.abc import Hashable, Iterable, Sequence
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from explorer.graph.annotated import Points
from explorer.graph.crs import LONLAT, in_degrees, is_geographic
from explorer.graph.points import in_space
from explorer.readers.cells import as_number
from explorer.readers.reading import Reading, Unreadable, option, shown

LONGITUDES = ("longitude", "lon", "long", "lng")
LATITUDES = ("latitude", "lat")


def fits_the_globe(longitude_latitude: np.ndarray) -> bool:
    return bool((np.abs(longitude_latitude) <= (180, 90)).all())


def are_degrees(coordinates: np.ndarray, crs: str) -> bool:
    """Whether points in this system lie on the globe. If neither it nor their size tells, the user must."""
    geographic = is_geographic(crs)
    # No angles are larger, even in grads.
    if geographic is None and (np.abs(coordinates[:, :2]) <= (400, 100)).all():
        raise Unreadable(
            f"the system {shown(crs)} is unknown here, and may be in degrees. Pass {option('lonlat', True)} "
            f"if it is, or {option('lonlat', False)} for a plane. With pyproj installed, most systems are known."
        )
    return bool(geographic)


def name_degrees(vertices: Iterable[dict[str, Any]], crs: object, reading: Reading) -> bool:
    """Rename the vertices' x and y to longitude and latitude, if that is what they are in this system."""
    placed = [each for each in vertices if None not in (as_number(each.get("x")), as_number(each.get("y")))]
    geographic = is_geographic(crs)
    if placed and geographic:
        coordinates = np.array([[as_number(each.pop(axis)) for axis in "xy"] for each in placed])
        for each, (longitude, latitude) in zip(placed, in_degrees(coordinates, crs).tolist(), strict=True):
            each.update(longitude=longitude, latitude=latitude)
        if crs != LONLAT:
            reading.note("The graph's crs makes x and y longitude and latitude.")
    elif placed and crs and geographic is None:
        reading.note(
            f"The system {shown(crs)} is unknown here, so x and y are drawn in a plane. The weights do not depend "
            "on it. With pyproj installed, most systems are known."
        )
    return bool(geographic)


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
