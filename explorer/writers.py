"""A spanner as CSV, GraphML, JSON or GeoJSON, with each edge's fate. `explorer.read` reads them all back."""

import csv
import io
import json
import math
import os
import re
from collections.abc import Hashable, Mapping
from pathlib import Path
from typing import Any

import networkx as nx
import numpy as np

from explorer.atomic import write_atomically
from explorer.engine.fates import Fate
from explorer.engine.spanner import Spanner
from explorer.graph.arrays import Floats, Ints, where
from explorer.graph.attributes import spare_name
from explorer.graph.coordinates import own_coordinates
from explorer.graph.graph import Source
from explorer.graph.limits import MOST_DEPTH
from explorer.readers.cells import as_number
from explorer.readers.formulas import escaped
from explorer.readers.json_text import FORMAT, VERSION

FORMATS = ("csv", "graphml", "json", "geojson")

_NOT_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


def write(spanner: Spanner, path: str | os.PathLike[str], *, all_edges: bool = False) -> None:
    """Write a spanner to a .csv, .graphml, .json or .geojson file. If that fails, an existing file stays whole.

    An edge's `weight` is the one that the run used. If the input had another, that is its `original_weight`.
    With `all_edges`, the dropped edges are written too, and the attribute `kept` tells them apart.
    """
    write_atomically(path, to_bytes(spanner, format_of(path), all_edges=all_edges))


def format_of(path: str | os.PathLike[str]) -> str:
    """The format that a file's extension asks for."""
    format = Path(path).suffix.lower().removeprefix(".")
    if format not in FORMATS:
        raise ValueError(
            f"Cannot tell what to write to {Path(path).name}: end it in .csv, .graphml, .json or .geojson."
        )
    return format


def to_bytes(spanner: Spanner, format: str, *, all_edges: bool = False) -> bytes:
    """What `write` would put in a file of the format "csv", "graphml", "json" or "geojson"."""
    if format not in FORMATS:
        raise ValueError(f"format must be one of {', '.join(map(repr, FORMATS))}, not {format!r}.")
    graph = _graph_to_write(spanner, all_edges)
    if format == "geojson":
        return _geojson(graph, spanner._graph.source)
    if format == "json":
        return _json(graph, {"stretch_bound": spanner.stretch_bound, "lightness": spanner.lightness})
    return _csv(graph) if format == "csv" else _graphml(graph)


def _graph_to_write(spanner: Spanner, all_edges: bool) -> nx.Graph:
    """The edges with the user's attributes, and with the run's `weight`, `fate` and perhaps `kept`."""
    graph, source, labels = spanner.to_networkx(), spanner._graph.source, spanner.labels
    rows = spanner._graph.source_rows[spanner._chosen]
    if all_edges:
        rows = np.concatenate((rows, _add_dropped_edges(graph, spanner)))
    edges = [graph[labels[u]][labels[v]] for u, v in source.ends[rows].tolist()]
    _set_column(edges, "weight", source.weights[rows].tolist())
    # A baseline's fates are empty, yet written: a `fate` beside `weight` tells the reader not to ask for the weight.
    names = {fate.value: str(fate) for fate in Fate}
    fates = (
        [""] * len(rows) if spanner.fates is None else [names[code] for code in spanner.fates[rows].tolist()]
    )
    _set_column(edges, "fate", fates)
    if all_edges:
        _set_column(edges, "kept", [place < len(spanner.edges) for place in range(len(rows))])
    return graph


def _add_dropped_edges(graph: nx.Graph, spanner: Spanner) -> Ints:
    """Returns their rows in the input. Of parallel edges only the lightest is added, as only it was considered."""
    if spanner.fates is None:
        raise ValueError(
            "A baseline records no fates, so it has no dropped edges to write. Leave out all_edges."
        )
    source, labels, added = spanner._graph.source, spanner.labels, []
    considered = source.ends[:, 0] == source.ends[:, 1]
    considered[spanner._graph.source_rows] = True
    for row, (u, v) in zip(where(considered).tolist(), source.ends[considered].tolist(), strict=True):
        if not graph.has_edge(labels[u], labels[v]):
            attributes = source.edge_attributes[row] if source.edge_attributes else {}
            graph.add_edges_from([(labels[u], labels[v], attributes)])
            added.append(row)
    return np.array(added, np.int32)


def _set_column(edges: list[dict[Any, Any]], name: str, values: list[Any]) -> None:
    """Give each edge its value. If any has another by that name, all their own values move to a spare name."""
    pairs = list(zip(edges, values, strict=True))
    if any(name in edge and not _is_same(edge[name], value) for edge, value in pairs):
        spare = spare_name(name, set().union(*edges))
        for edge in edges:
            if name in edge:
                edge[spare] = edge[name]
    for edge, value in pairs:
        edge[name] = value


def _is_same(own: Any, value: Any) -> bool:
    return as_number(own) == value if isinstance(value, float) else str(own) == str(value)


def _plain(value: Any, depth: int = 3) -> Any:
    """The nearest value that JSON can hold. `depth` is how deep in a document it lies."""
    if isinstance(value, np.generic | np.ndarray):
        value = value.tolist()
    if isinstance(value, Mapping | list | tuple) and depth > MOST_DEPTH:
        raise ValueError(f"An attribute is nested past the limit of {MOST_DEPTH}. Flatten it, or remove it.")
    if isinstance(value, Mapping):
        return {str(key): _plain(each, depth + 1) for key, each in value.items()}
    if isinstance(value, list | tuple):
        return [_plain(each, depth + 1) for each in value]
    if isinstance(value, float):
        return float(value) if math.isfinite(value) else None
    return value if value is None or isinstance(value, int) else str(value)


def _attributes(attributes: Mapping[Any, Any], reserved: tuple[str, ...] = ()) -> dict[str, Any]:
    """Plain values, under names that do not clash with the format's own."""
    plain = _plain(attributes)
    return {spare_name(name, plain) if name in reserved else name: value for name, value in plain.items()}


def _flat(attributes: Mapping[str, Any]) -> dict[str, Any]:
    """For formats without lists: each becomes its JSON text."""
    return {
        name: json.dumps(value, ensure_ascii=False) if isinstance(value, list | dict) else value
        for name, value in attributes.items()
        if value is not None
    }


def _names(graph: nx.Graph) -> dict[Hashable, Any]:
    """Each vertex as an integer or as text."""
    names = {vertex: int(vertex) if isinstance(vertex, int | np.integer) else str(vertex) for vertex in graph}
    if len(set(map(str, names.values()))) < len(names):
        raise ValueError("Two vertices have the same name as text, as 1 and '1' do. Write JSON instead.")
    return names


def _rows(graph: nx.Graph) -> list[tuple[Hashable, Hashable, dict[str, Any]]]:
    """Each edge's ends, and its cells in a table."""
    names = _names(graph)
    # An edge list has no other way to hold a vertex with no edges, and readers drop the loop.
    loops = [(v, v, {"weight": 0.0, "fate": "isolated"}) for v in nx.isolates(graph)]
    return [
        (
            u,
            v,
            {"source": names[u], "target": names[v], **_flat(_attributes(attributes, ("source", "target")))},
        )
        for u, v, attributes in [*graph.edges(data=True), *loops]
    ]


def _csv(graph: nx.Graph) -> bytes:
    rows = [row for *_, row in _rows(graph)]
    header = list(
        dict.fromkeys(["source", "target", "weight", "fate", *(name for row in rows for name in row)])
    )
    text = io.StringIO()
    text.write("\ufeff")  # without the mark, Excel reads UTF-8 as a Windows code page
    # Quoted, a name that starts with # is no comment.
    writer = csv.writer(text, quoting=csv.QUOTE_NONNUMERIC)
    for cells in [header, *([row.get(name, "") for name in header] for row in rows)]:
        writer.writerow([escaped(cell) if isinstance(cell, str) else cell for cell in cells])
    return text.getvalue().encode()


def _graphml(graph: nx.Graph) -> bytes:
    names = _names(graph)
    flat = nx.Graph()
    flat.add_nodes_from((names[v], _flat(_attributes(each))) for v, each in graph.nodes(data=True))
    flat.add_edges_from(
        (names[u], names[v], _flat(_attributes(each))) for u, v, each in graph.edges(data=True)
    )
    content = io.BytesIO()
    nx.write_graphml_xml(flat, content, infer_numeric_types=True)
    if forbidden := _NOT_XML.search(content.getvalue().decode()):
        raise ValueError(f"GraphML cannot hold the character {forbidden[0]!r}. Write JSON instead.")
    return content.getvalue()


def _json(graph: nx.Graph, figures: Mapping[str, float]) -> bytes:
    edges = [
        {"source": _plain(u), "target": _plain(v), **_attributes(each, ("source", "target"))}
        for u, v, each in graph.edges(data=True)
    ]
    document = {
        "format": FORMAT,
        "version": VERSION,
        "directed": False,
        "multigraph": False,
        "graph": _plain(figures),
        "nodes": [{"id": _plain(v), **_attributes(each, ("id",))} for v, each in graph.nodes(data=True)],
        # By default NetworkX looks for "edges" from 3.6 on, and for "links" before that, as D3's examples do.
        "edges": edges,
        "links": edges,
    }
    return (json.dumps(document, allow_nan=False) + "\n").encode()


def _geojson(graph: nx.Graph, source: Source) -> bytes:
    places, degrees = _places(source)
    at = dict(zip(source.labels, places.tolist(), strict=True))
    document: dict[str, Any] = {"type": "FeatureCollection", "format": FORMAT, "version": VERSION}
    if not degrees:
        # The standard has only degrees, but GDAL, and so QGIS and GeoPandas, still honour the older `crs`.
        document["planar"] = True
        if crs := source.graph_attributes.get("crs"):
            document["crs"] = {"type": "name", "properties": {"name": str(crs)}}
    document["features"] = [
        {
            "type": "Feature",
            "geometry": {"type": "Point", "coordinates": at[u]} if u == v else _line(at[u], at[v], degrees),
            "properties": row,
        }
        for u, v, row in _rows(graph)
    ]
    return (json.dumps(document, allow_nan=False) + "\n").encode()


def _places(source: Source) -> tuple[Floats, bool]:
    """Each vertex's coordinates, and whether they are longitude, within ±180, and latitude."""
    own = own_coordinates(source)
    if own is None or own[0].shape[1] not in (2, 3) or not np.isfinite(own[0]).all():
        raise ValueError(
            "GeoJSON needs two or three coordinates for every vertex: points, or the attributes longitude and "
            "latitude, x and y, or pos. Write another format instead."
        )
    places, degrees = own[0].copy(), own[1]
    if degrees:
        places[:, 0] -= 360 * np.round(places[:, 0] / 360)
    return places, degrees


def _line(start: list[float], end: list[float], degrees: bool) -> dict[str, Any]:
    """An edge goes the short way round the globe, cut in two where it crosses longitude 180 (RFC 7946, 3.1.9)."""
    if not degrees or abs(start[0] - end[0]) <= 180:
        return {"type": "LineString", "coordinates": [start, end]}
    # An end that lies on that meridian only has to be given on the other end's side of it.
    if abs(start[0]) == 180:
        return _line([-start[0], *start[1:]], end, degrees)
    if abs(end[0]) == 180:
        return _line(start, [-end[0], *end[1:]], degrees)
    before, after, side = 180 - abs(start[0]), 180 - abs(end[0]), math.copysign(180, start[0])
    cut = [a + (b - a) * before / (before + after) for a, b in zip(start[1:], end[1:], strict=True)]
    return {"type": "MultiLineString", "coordinates": [[start, [side, *cut]], [[-side, *cut], end]]}
