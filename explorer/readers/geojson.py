"""GeoJSON as a table: points, or lines whose properties name their ends."""

from dataclasses import replace
from typing import Any

from explorer.graph.crs import LONLAT, UNNAMED_PLANE
from explorer.readers.columns import Table
from explorer.readers.geometry import as_position, shape_of, shared_crs
from explorer.readers.headings import named_ends, worded_ends
from explorer.readers.reading import Reading, Unreadable
from explorer.readers.records import table_of_records


def features_of(document: Any) -> list[Any] | None:
    """None, if this is no GeoJSON."""
    if isinstance(document, list):
        return document if document and all(map(_is_feature, document)) else None
    if not isinstance(document, dict):
        return None
    if document.get("type") == "FeatureCollection" and isinstance(document.get("features"), list):
        return document["features"]
    if document.get("type") == "GeometryCollection" and isinstance(document.get("geometries"), list):
        return [{"geometry": each} for each in document["geometries"]]
    return [document] if _is_feature(document) else [{"geometry": document}] if shape_of(document) else None


def _is_feature(item: Any) -> bool:
    return isinstance(item, dict) and item.get("type") == "Feature"


def table_of(document: Any, features: list[Any], ours: bool, reading: Reading) -> Table:
    reading.refuse_hints(("header",), "GeoJSON")
    about = document if isinstance(document, dict) else {}
    shapes = [_member(feature, "geometry") for feature in features]
    # PostGIS gives each geometry a crs of its own.
    crs = shared_crs([*features, *shapes]) or shared_crs([about])
    records = [_member(feature, "properties") for feature in features]
    lines = [f"features[{place}]" for place in range(len(features))]
    if ours or any(shape_of(shape) in ("linestring", "multilinestring") for shape in shapes):
        # Points among lines are the network's junctions, which the lines' ends give too.
        rows = [row for row, shape in enumerate(shapes) if ours or shape_of(shape) != "point"]
        table = table_of_records([records[row] for row in rows], [lines[row] for row in rows])
        if rows and not (reading.columns or named_ends(table.names or ()) or worded_ends(table.names or ())):
            raise Unreadable(
                "this holds lines, which are edges only if two properties name their ends, such as source and "
                "target. Add them, or choose them with columns (--columns)."
            )
        table = replace(table, kind="edges", end_positions=[_line_ends(shapes[row]) for row in rows])
    else:
        table = _points(features, shapes, records, lines)
    return replace(table, crs=crs or (UNNAMED_PLANE if about.get("planar") else LONLAT))


def _member(item: Any, name: str) -> dict[str, Any]:
    return item[name] if isinstance(item, dict) and isinstance(item.get(name), dict) else {}


def _points(features: list[Any], shapes: list[Any], records: list[Any], lines: list[str]) -> Table:
    rows, places = [], []
    for feature, shape, record, line in zip(features, shapes, records, lines, strict=True):
        parts = [shape or None]
        if shape_of(shape) == "multipoint" and isinstance(shape.get("coordinates"), list):
            parts = [{"type": "Point", "coordinates": each} for each in shape["coordinates"]]
        own = {"feature": feature["id"]} if isinstance(feature, dict) and "id" in feature else {}
        rows += [{**record, **own, "geometry": part} for part in parts]
        places += [line] * len(parts)
    return table_of_records(rows, places)


def _line_ends(shape: dict[str, Any]) -> tuple[Any, Any]:
    ends = []
    for end in (0, -1):
        position = shape.get("coordinates")
        while isinstance(position, list) and position and isinstance(position[end], list):
            position = position[end]
        ends.append(as_position(position))
    return ends[0], ends[1]
