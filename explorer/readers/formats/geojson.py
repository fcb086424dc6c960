"""GeoJSON as a table: each feature's geometry and properties."""

from dataclasses import replace
from typing import Any

from explorer.graph.crs import LONLAT, UNNAMED_PLANE
from explorer.readers.cells import keyword
from explorer.readers.reading import Reading
from explorer.readers.shapes import shape_of, shared_crs
from explorer.readers.tables.columns import Column, Table
from explorer.readers.tables.headings import WEIGHTS
from explorer.readers.tables.records import table_of_records


def features_of(document: Any) -> list[Any] | None:
    """The features of a GeoJSON document, with a bare geometry wrapped as one. None if this is not GeoJSON."""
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
    """A table with a row for each feature: its geometry, then its properties. `ours` says that we wrote the file."""
    reading.refuse_hints(("header",), "GeoJSON")
    about = document if isinstance(document, dict) else {}
    shapes = [_member(feature, "geometry") for feature in features]
    # PostGIS gives each geometry a crs of its own.
    crs = shared_crs([*features, *shapes]) or shared_crs([about])
    lines = [f"features[{place}]" for place in range(len(features))]
    records = [_member(feature, "properties") for feature in features]
    if not ours:
        records = [
            record | {"feature": feature["id"]} if isinstance(feature, dict) and "id" in feature else record
            for record, feature in zip(records, features, strict=True)
        ]
    # A hint may name any property, and the reader gives its own meaning to a few.
    needed = {*WEIGHTS, "geometry", *map(keyword, [reading.weight, *(reading.columns or ())])}
    table = table_of_records(records, lines, lambda name: keyword(name) in needed)
    names = table.names or []
    return replace(
        table,
        names=["feature.geometry" if "geometry" in names else "geometry", *names],
        columns=[Column.of([shape or None for shape in shapes]), *table.columns],
        kind="edges" if ours else None,
        crs=crs or (UNNAMED_PLANE if about.get("planar") else LONLAT),
        ours=ours,
    )


def _member(item: Any, name: str) -> dict[str, Any]:
    return item[name] if isinstance(item, dict) and isinstance(item.get(name), dict) else {}
