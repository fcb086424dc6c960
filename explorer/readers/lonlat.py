"""Decides whether coordinates are longitude and latitude, and turns those that are into points in space, in km."""

from collections.abc import Hashable, Iterable, Sequence
from typing import Any

import numpy as np

from explorer.graph.annotated import Points
from explorer.graph.arrays import Floats
from explorer.graph.crs import LONLAT, in_degrees, is_geographic
from explorer.graph.points import in_space
from explorer.readers.cells import as_number
from explorer.readers.guesses import guess, question
from explorer.readers.reading import Reading, Unreadable, shown

LONGITUDES = ("longitude", "lon", "long", "lng")
LATITUDES = ("latitude", "lat")


def may_be_degrees(longitude_latitude: np.ndarray) -> bool:
    """Whether the values are in range for longitude and latitude. Values all within ±1 are never meant so."""
    return bool((np.abs(longitude_latitude) <= (180, 90)).all() and np.abs(longitude_latitude).max() > 1)


def are_degrees(coordinates: np.ndarray, crs: str | None, likely: bool, reading: Reading) -> bool:
    """Whether shapes lie on the globe. `likely` is the guess, if they fit it and have no system."""
    if reading.lonlat is not None:
        return reading.lonlat
    if crs is None:
        if not (np.abs(coordinates[:, :2]) <= (180, 90)).all():
            return False
        taken = "longitude and latitude" if likely else "a plane's"
        assumed = f"The shapes have no coordinate system, and their coordinates are taken for {taken}."
        guess(reading, assumed, lonlat=[likely, not likely])
        return likely
    geographic = is_geographic(crs)
    # Larger values cannot be angles, even in grads, so an unknown system with those is a plane.
    if geographic is None and (np.abs(coordinates[:, :2]) <= (400, 100)).all():
        doubt = f"the system {shown(crs)} is unknown here (pyproj knows most), and may be in degrees."
        raise question(doubt, lonlat=[True, False])
    return bool(geographic)


def name_degrees(vertices: Iterable[dict[str, Any]], crs: object, reading: Reading) -> bool:
    """Rename the vertices' x and y to longitude and latitude if `crs` is geographic, and return whether it is."""
    placed = [each for each in vertices if None not in (as_number(each.get("x")), as_number(each.get("y")))]
    geographic = is_geographic(crs)
    if placed and geographic:
        coordinates = np.array([[as_number(each.pop(axis)) for axis in "xy"] for each in placed])
        for each, (longitude, latitude) in zip(placed, in_degrees(coordinates, crs).tolist(), strict=True):
            each.update(longitude=longitude, latitude=latitude)
        if crs != LONLAT:
            reading.note("The graph's crs makes x and y longitude and latitude.")
    elif placed and crs and geographic is None:
        reading.note(f"The system {shown(crs)} is unknown here, so x and y are drawn in a plane.")
    return bool(geographic)


def check_degrees(degrees: np.ndarray, lines: Sequence[object] | np.ndarray) -> None:
    for row, axis in np.argwhere(np.abs(degrees) > (360, 90))[:1]:
        name, most = (("longitude", 360), ("latitude", 90))[axis]
        doubt = f"the {name} {degrees[row, axis]:g} is not within ±{most} degrees. Is this a plane?"
        raise question(doubt, lonlat=[False], line=lines[row])


def on_the_globe(
    degrees: Floats, labels: Sequence[Hashable] | None, lines: Sequence[object], reading: Reading
) -> Points:
    """Points in space for these longitudes and latitudes; or plane points, if the user passed lonlat=False."""
    if reading.lonlat is False:
        return Points(degrees, labels)
    if degrees.shape[1] != 2:
        raise Unreadable(f"longitude and latitude are two coordinates, not {degrees.shape[1]}.")
    check_degrees(degrees, lines)
    reading.note("The points are places on the globe; distances are straight lines through it, in km.")
    return Points(in_space(degrees), labels, degrees)
