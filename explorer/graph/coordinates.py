"""Where the input puts its vertices, for drawing them and for writing GeoJSON."""

import numpy as np

from explorer.graph.arrays import Floats
from explorer.graph.crs import in_degrees, is_geographic
from explorer.graph.graph import Source


def own_coordinates(source: Source) -> tuple[Floats, bool] | None:
    """Each vertex's coordinates, and whether they are longitude and latitude; or None if some vertex has none."""
    if source.longitude_latitude is not None:
        return np.asarray(source.longitude_latitude, float), True
    if source.points is not None:
        return source.points, False
    for names in (("longitude", "latitude"), ("x", "y"), ("pos",)):
        try:
            rows = [[data[name] for name in names] for data in source.vertex_attributes or ()]
            places = np.array(rows, float).reshape(len(source.labels), -1)
        except (KeyError, TypeError, ValueError):
            continue
        if places.shape[1] >= 2 and np.isfinite(places[:, :2]).all():
            crs = source.graph_attributes.get("crs")
            if "latitude" in names:
                return places, True
            return (in_degrees(places, crs), True) if is_geographic(crs) else (places, False)
    return None
