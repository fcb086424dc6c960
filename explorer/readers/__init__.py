"""Reads graphs and points from files, uploads and data frames.

A file passes through these parts, in order:

- `sources.py` loads it and drives the rest. Shapefiles, GeoPackage, Parquet and Excel skip the next step.
- `text.py` decodes any other file, and `detection.py` picks its format.
- `formats/` parses a named format, mostly into vertices and arcs, which `graphs.py` gathers. `delimited/` parses CSV
  and its like into a `Table`.
- `tables/` decides whether a `Table` holds edges, lines, points or a matrix, and which columns matter. Data frames,
  arrays, JSON records and GeoJSON become tables too, and join here. `lines/` works out where lines meet.
- `merging.py` makes the arcs a simple, undirected graph. Points skip this step.

The result is an `ArrayGraph` or `Points`, and `read` turns the first into a NetworkX graph. One `Reading`
(`reading.py`) goes along all the way, with the user's hints and the notes on what was decided. `guesses.py` has the
rule for when a reader decides, warns or asks.
"""

import os
from typing import Any, Unpack

from explorer.graph.annotated import AnnotatedGraph, ArrayGraph, Points
from explorer.readers.keywords import Hints, spells_out_keywords
from explorer.readers.reading import HINTS, Reading, blaming
from explorer.readers.sources import read_content, read_source

__all__ = ["HINTS", "from_frame", "read", "read_bytes"]


@spells_out_keywords({"weight": "weight"})
def read(path: str | os.PathLike[str] | Any, **hints: Unpack[Hints]) -> AnnotatedGraph | Points:
    """Read a graph or a set of points from a file, which may be gzipped, or from a table in memory.

    Parameters
    ----------
    path : str, path, data frame, array or list of rows
        A file holds a table (CSV, TSV or whitespace), JSON, GeoJSON, or TSPLIB, DIMACS, SteinLib, GraphML,
        GEXF, GML, Pajek, Matrix Market, METIS, Triangle's points or SIF. With the optional extra "files", it may
        be a shapefile, a GeoPackage, Parquet or an Excel workbook.
    format : str, optional
        "table", "json", "geojson", "tsplib", "dimacs", "steinlib", "graphml", "gexf", "gml", "pajek",
        "matrix-market", "metis", "triangle" or "sif". The default goes by the content and the extension.
    kind : {"edges", "points", "matrix"}, optional
        What a table's rows are.
    weight : str, int or None, optional
        The attribute or column that holds the weights. None gives every edge weight 1.
    columns : list, optional
        A table's two columns of edge ends, or its columns of coordinates: names, or numbers from 1.
    lonlat : bool, optional
        Whether the two coordinates are longitude and latitude, in that order and in degrees.
    header : bool, optional
        Whether a table's first row names or counts what is below it, and so is no data.
    decimal : {".", ","}, optional
        The decimal mark.
    encoding : str, optional
        The encoding of a file with no byte-order mark.
    zeros : bool, optional
        Whether a zero in a matrix is an edge of length 0, and not the lack of one.
    layer : str, optional
        The layer of a GeoPackage, or the sheet of a workbook.
    split : bool, optional
        Whether lines meet at every vertex that they share, as in OpenStreetMap, and not only at their ends.
    snap : float, optional
        Join a line's end to any line within this distance, in the unit of the coordinates, or in km on the globe.

    Returns
    -------
    networkx.Graph or Points
        A simple undirected graph with a float "weight" on each edge, or points, of which
        `numpy.asarray` gives an (n, d) array. Its `notes` say what the reader decided.

    Raises
    ------
    ValueError
        With the file, the line and the cause; or, if the file is ambiguous, with the hint to pass.

    Warns
    -----
    GuessWarning
        If no format, heading or hint settles how to read it. The message names the hints for each reading.
    """
    return _for_users(read_source(path, Reading.with_hints(hints)))


def read_bytes(name: str, content: bytes | memoryview, **hints: Any) -> AnnotatedGraph | Points:
    """`read` for a file's content. The name gives the format; nothing is read from disk."""
    return _for_users(read_content(name, bytes(content), Reading.with_hints(hints)))


def from_frame(frame: Any, **hints: Any) -> AnnotatedGraph | Points:
    """`read` for a data frame."""
    return read(frame, **hints)


def _for_users(data: ArrayGraph | Points) -> AnnotatedGraph | Points:
    """The result as the public functions return it: a graph becomes a NetworkX graph, and points stay as they are."""
    with blaming("The NetworkX graph"):
        return data.to_networkx() if isinstance(data, ArrayGraph) else data
