"""Graphs and points from files, uploads and data frames."""

import os
from dataclasses import replace
from pathlib import Path
from typing import Any

from explorer.graph.annotated import AnnotatedGraph, Points
from explorer.readers.columns import Table
from explorer.readers.formats import format_of, parser_of
from explorer.readers.reading import HINTS, Reading, Unreadable, blaming
from explorer.readers.table_kind import from_table
from explorer.readers.text import decode, load

__all__ = ["HINTS", "from_frame", "read", "read_bytes"]


def read(path: str | os.PathLike[str], **hints: Any) -> AnnotatedGraph | Points:
    """Read a graph or a set of points from a file, which may be gzipped.

    Parameters
    ----------
    path : str or path
        A table (CSV, TSV or whitespace), or TSPLIB, DIMACS, SteinLib, GraphML, GML, Pajek, Matrix Market
        or node-link JSON.
    format : str, optional
        "table", "tsplib", "dimacs", "steinlib", "graphml", "gml", "pajek", "matrix-market" or "json".
        The default goes by the extension, then by the content.
    kind : {"edges", "points"}, optional
        What a table's rows are.
    weight : str, int or None, optional
        The attribute or column that holds the weights. None gives every edge weight 1.
    columns : list, optional
        A table's two columns of edge ends, or its columns of coordinates: names, or numbers from 1.
    header : bool, optional
        Whether a table's first row names its columns.
    decimal : {".", ","}, optional
        The decimal mark.
    encoding : str, optional
        The encoding of a file with no byte-order mark.

    Returns
    -------
    networkx.Graph or Points
        A simple undirected graph with a float "weight" on each edge, or points, of which
        `numpy.asarray` gives an (n, d) array. Its `notes` say what the reader decided.

    Raises
    ------
    ValueError
        With the file, the line and the cause; or, if the file is ambiguous, with the hint to pass.
    """
    reading = Reading.with_hints(hints)
    reading.path = Path(path).expanduser()
    with blaming(reading.path.name):
        return _parse(reading.path.name, load(reading.path), reading)


def read_bytes(name: str, content: bytes | memoryview, **hints: Any) -> AnnotatedGraph | Points:
    """`read` for an upload. The name gives the format; nothing is read from disk."""
    reading = Reading.with_hints(hints)
    with blaming(name):
        return _parse(name, bytes(content), reading)


def read_among(name: str, files: dict[str, bytes], **hints: Any) -> AnnotatedGraph | Points:
    """One of several files that were uploaded together."""
    reading = Reading.with_hints(hints)
    reading.beside = files
    with blaming(name):
        return _parse(name, files[name], reading)


def from_frame(frame: Any, **hints: Any) -> AnnotatedGraph | Points:
    """A pandas data frame as an edge list or a table of points, by the rules of `read`."""
    reading = Reading.with_hints(hints)
    with blaming("The data frame", "row"):
        _refuse_hints(reading, ("format", "header", "encoding"), "a data frame")
        if frame.empty:
            raise Unreadable("there are no rows of data.")
        cells = frame.astype(object).where(frame.notna(), None)
        columns = [cells.iloc[:, place].tolist() for place in range(frame.shape[1])]
        unnamed = list(frame.columns) == list(range(len(columns)))
        names = None if unnamed else [str(name).strip() for name in frame.columns]
        index = frame.index.tolist()
        labels = index if frame.index.is_unique and index != list(range(len(index))) else None
        return _with_notes(from_table(Table(names, columns, index, labels), reading), reading)


def _parse(name: str, content: bytes, reading: Reading) -> AnnotatedGraph | Points:
    reading.name = name
    text = decode(content, reading)
    chosen = reading.format or format_of(text, reading.suffix)
    if chosen != "table":
        _refuse_hints(reading, ("columns", "header"), f"the {chosen} format")
    return _with_notes(parser_of(chosen)(text, reading), reading)


def _refuse_hints(reading: Reading, names: tuple[str, ...], subject: str) -> None:
    for name in names:
        if getattr(reading, name) is not None:
            raise Unreadable(f"the option {name} does not apply to {subject}.")


def _with_notes(data: AnnotatedGraph | Points, reading: Reading) -> AnnotatedGraph | Points:
    kind = "points" if isinstance(data, Points) else "edges"
    if reading.kind not in (None, kind):
        raise Unreadable(f"this holds {kind}, not {reading.kind}.")
    if isinstance(data, Points):
        if reading.weight is not None or reading.unweighted:
            raise Unreadable("this holds points, whose weights are their distances; leave the weight out.")
        return replace(data, notes=tuple(reading.notes))
    data.notes = tuple(reading.notes)
    return data
