"""A spanner as CSV, GraphML, JSON or GeoJSON, with each edge's fate. `explorer.read` reads them all back."""

import csv
import io
import json
import math
import os
import re
import secrets
import shutil
from collections.abc import Hashable, Mapping
from contextlib import suppress
from pathlib import Path
from typing import Any

import networkx as nx
import numpy as np

from explorer.engine.fates import Fate
from explorer.engine.spanner import Spanner
from explorer.graph.arrays import Floats
from explorer.graph.graph import Source
from explorer.graph.limits import MOST_DEPTH
from explorer.readers.formulas import escaped
from explorer.readers.geometry import is_geographic
from explorer.readers.json_text import FORMAT, VERSION

FORMATS = ("csv", "graphml", "json", "geojson")

_NOT_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


def write(spanner: Spanner, path: str | os.PathLike[str], *, all_edges: bool = False) -> None:
    """Write a spanner to a .csv, .graphml, .json or .geojson file. If that fails, an existing file stays whole.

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
    graph = spanner.to_networkx(fates=True)
    if all_edges:
        _add_dropped_edges(graph, spanner)
    if format == "geojson":
        return _geojson(graph, spanner._graph.source)
    if format == "json":
        return _json(graph, {"stretch_bound": spanner.stretch_bound, "lightness": spanner.lightness})
    return _csv(graph) if format == "csv" else _graphml(graph)


def write_atomically(path: str | os.PathLike[str], content: bytes) -> None:
    """Replace a file in one step, so that it holds either all of the old content or all of the new."""
    target = Path(path).expanduser().resolve()  # through a link, so that the link survives
    draft = target.with_name(f".{secrets.token_hex(8)}.part")
    try:
        with draft.open("xb") as file:
            file.write(content)
            file.flush()
            os.fsync(file.fileno())
        if target.exists():
            shutil.copymode(target, draft)
        draft.replace(target)
    except OSError as error:
        raise OSError(error.errno, error.strerror, os.fspath(path)) from None
    finally:
        if draft.exists():
            draft.unlink()


def _add_dropped_edges(graph: nx.Graph, spanner: Spanner) -> None:
    nx.set_edge_attributes(graph, True, "kept")
    labels = list(graph)
    ends, weights = spanner.input_edges.tolist(), spanner.input_weights.tolist()
    if spanner.fates is None:
        raise ValueError(
            "A baseline records no fates, so it has no dropped edges to write. Leave out all_edges."
        )
    for (u, v), weight, fate in zip(ends, weights, spanner.fates, strict=True):
        if not graph.has_edge(labels[u], labels[v]):
            graph.add_edge(labels[u], labels[v], weight=weight, fate=str(Fate(fate)), kept=False)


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
    return {f"original_{name}" if name in reserved else name: value for name, value in plain.items()}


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
            "geometry": {"type": "Point", "coordinates": at[u]}
            if u == v
            else {"type": "LineString", "coordinates": [at[u], at[v]]},
            "properties": row,
        }
        for u, v, row in _rows(graph)
    ]
    return (json.dumps(document, allow_nan=False) + "\n").encode()


def _places(source: Source) -> tuple[Floats, bool]:
    """Each vertex's coordinates, and whether they are longitude and latitude."""
    if source.longitude_latitude is not None:
        return _wrapped(source.longitude_latitude), True
    found = [(source.points, False)] if source.points is not None else []
    geographic = is_geographic(str(source.graph_attributes.get("crs")))
    for names in (("longitude", "latitude"), ("x", "y"), ("pos",)):
        with suppress(KeyError, TypeError, ValueError):
            rows = [[each[name] for name in names] for each in source.vertex_attributes or ()]
            found.append(
                (np.array(rows, float).reshape(len(source.labels), -1), geographic or "latitude" in names)
            )
    for places, degrees in found:
        if places.shape[1] in (2, 3) and np.isfinite(places).all():
            return (_wrapped(places) if degrees else places), degrees
    raise ValueError(
        "GeoJSON needs two or three coordinates for every vertex: points, or the attributes longitude and "
        "latitude, x and y, or pos. Write another format instead."
    )


def _wrapped(degrees: Floats) -> Floats:
    """With longitudes within ±180."""
    wrapped, longitudes = degrees.copy(), degrees[:, 0]
    wrapped[:, 0] = np.where(np.abs(longitudes) > 180, longitudes - np.copysign(360, longitudes), longitudes)
    return wrapped
