"""Whether a coordinate reference system (CRS) is geographic. This is the only place that decides it.

pyproj decides if it is installed. Without it, only the common systems are known.
"""

import math
import re
import warnings
from typing import Any

from explorer.graph.arrays import Floats
from explorer.graph.optional import import_if_installed

LONLAT = "OGC:CRS84"  # the system of GeoJSON
UNNAMED_PLANE = ""

# EPSG's codes follow no rule, so these lists hold only codes that the tests check against pyproj.
_GEOGRAPHIC = {*range(4120, 4327), 4490, 4612, 4617, 4674, 4979, 6318, 6668, 7844} - {4217}
_PLANE = {2154, 3035, 3857, 27700, *range(32601, 32661), *range(32701, 32761)}
# As in EPSG:4326, urn:ogc:def:crs:EPSG:6.6:4326, a web address that ends in EPSG/0/4326, or the bare number.
_CODE = re.compile(r"(?:EPSG\W+(?:[\d.]*[:/])?|^(?=\d+$))(\d{1,9})", re.IGNORECASE)


def is_geographic(crs: object) -> bool | None:
    """True for longitude and latitude, False for lengths, and None if the system is unknown."""
    text = str(crs).strip()
    if text in (LONLAT, UNNAMED_PLANE):
        return text == LONLAT
    if (system := _from_pyproj(text)) is not None:
        return system.is_geographic
    text = text.lower()
    if (code := _epsg_code(text)) is not None:
        return True if code in _GEOGRAPHIC else False if code in _PLANE else None
    if re.match(r"proj(cs|crs)\[", text):
        return False
    if re.match(r"geog(cs|crs)\[", text):
        return None if re.search(r'unit\["(?!degree|met)', text) else True
    if re.search(r"crs:?(8[34]|27)|longlat|latlon|^wgs ?84$", text):
        return True
    return False if re.search(r"proj=(?!ob_tran)", text) else None


def in_degrees(coordinates: Floats, crs: object) -> Floats:
    """Geographic coordinates in degrees from Greenwich. A few systems count in grads, or from another meridian."""
    system = None if str(crs) == LONLAT else _from_pyproj(str(crs).strip())
    if system is None or not system.is_geographic:
        return coordinates
    degrees, meridian = coordinates.copy(), system.prime_meridian
    unit = math.degrees(system.axis_info[0].unit_conversion_factor)
    if not math.isclose(unit, 1):
        degrees[:, :2] *= unit
    degrees[:, 0] += math.degrees(meridian.longitude * meridian.unit_conversion_factor)
    return degrees


def _epsg_code(text: str) -> int | None:
    # Well-known text cites the codes of its parts, such as the datum of a projection.
    found = None if "[" in text else _CODE.search(text)
    return int(found[1]) if found else None


def _from_pyproj(text: str) -> Any:
    """None if pyproj is missing or broken, or does not know the system."""
    # pyproj would take a plain word for part of the name of some system.
    if not re.search(r"[\d=\[]", text):
        return None
    try:
        pyproj = import_if_installed("pyproj")
    except ImportError as error:
        warnings.warn(f"Only common coordinate systems are known here. {error}", RuntimeWarning, stacklevel=2)
        return None
    if pyproj is None:
        return None
    try:
        with warnings.catch_warnings(action="ignore", category=FutureWarning):  # about the older +init=
            return pyproj.CRS(_epsg_code(text) or text)
    except pyproj.exceptions.CRSError:
        return None
