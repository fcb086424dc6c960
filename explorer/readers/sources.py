"""Takes a file, an upload or a table in memory through the right reader, to an `ArrayGraph` or `Points`.

The rest of the package calls this directly, and so does not pay for the NetworkX graph that `explorer.read` makes.
"""

import os
from dataclasses import replace
from itertools import islice
from pathlib import Path
from typing import Any

import numpy as np

from explorer.graph.annotated import ArrayGraph, Points
from explorer.graph.spanning import between_two_trees, components
from explorer.readers.detection import TABULAR, binary_reader, format_of, parse
from explorer.readers.guesses import warn_of_guesses
from explorer.readers.lonlat import on_the_globe
from explorer.readers.reading import ROWS_SHOWN, Reading, Unreadable, blaming
from explorer.readers.tables.arrays import array_table
from explorer.readers.tables.data_frames import frame_table, is_frame
from explorer.readers.tables.table_kind import from_table
from explorer.readers.text import decode, lines_of, load


def read_source(source: Any, reading: Reading) -> ArrayGraph | Points:
    """Read a path, a data frame, an array or a list of rows."""
    if isinstance(source, str | os.PathLike):
        reading.path = Path(source).expanduser()
        with blaming(reading.path.name):
            content = load(reading.path)
        return read_content(reading.path.name, content, reading)
    framed = is_frame(source)
    subject = "data frame" if framed else type(source).__name__
    reading.name = f"The {subject}"
    with blaming(reading.name, "row", reading.guesses):
        reading.refuse_hints(("format", "header", "encoding", "layer"), f"a {subject}")
        table = frame_table(source, reading) if framed else array_table(source, reading)
        # Whoever calls a bare array points means all its columns.
        if not framed and table.names is None and reading.kind == "points":
            reading.columns = reading.columns or range(1, len(table.columns) + 1)
        return _finished(from_table(table, reading), reading)


def read_content(name: str, content: bytes, reading: Reading) -> ArrayGraph | Points:
    """Read the bytes of a file with this name."""
    reading.name = name
    with blaming(name, guesses=reading.guesses):
        if reader := binary_reader(content, reading):
            return _finished(reader(content, reading), reading)
        text = decode(content, reading)
        first = islice(lines_of(text, ()), ROWS_SHOWN + 1)
        reading.findings.lines = [line[:70] + "…" if len(line) > 70 else line for _, line in first]
        reading.findings.format = chosen = reading.format or format_of(text, reading)
        unused = ("layer",) if chosen in TABULAR else ("layer", "columns", "header")
        reading.refuse_hints(unused, f"the {chosen} format")
        return _finished(parse(chosen, text, reading), reading)


def _finished(data: ArrayGraph | Points, reading: Reading) -> ArrayGraph | Points:
    """The result with its notes attached, after applying or refusing the hints that its reader did not use.

    This is also where the warning about any guesses is issued.
    """
    kind = "points" if isinstance(data, Points) else "edges"
    if reading.kind is not None and (reading.kind == "points") != (kind == "points"):
        raise Unreadable(f"this holds {kind}, not {reading.kind}.")
    if isinstance(data, Points):
        if reading.weight is not None or reading.unweighted:
            raise Unreadable("this holds points, whose weights are their distances; leave the weight out.")
        if reading.lonlat and data.longitude_latitude is None:
            data = on_the_globe(data.coordinates, data.labels, [None] * len(data), reading)
        reading.findings.lonlat = data.longitude_latitude is not None
    elif reading.findings.lonlat is None:
        reading.refuse_hints(("lonlat",), "a graph")
    reading.findings.kind = reading.findings.kind or kind
    if reading.findings.kind != "matrix":
        reading.refuse_hints(("zeros",), "anything but a table that is a matrix")
    if reading.findings.split is None:
        reading.refuse_hints(("split", "snap"), "anything but lines whose ends have no names")
    if isinstance(data, ArrayGraph):
        _note_pieces(data, reading)
    warn_of_guesses(reading)
    return replace(data, notes=tuple(reading.notes))


def _note_pieces(graph: ArrayGraph, reading: Reading) -> None:
    """Say so if the graph is not connected, since that is the commonest sign of a misreading."""
    ends = graph.source.ends
    # Kruskal's loop shows that a graph is connected in a fraction of the time that SciPy takes to label its pieces.
    count = len(graph) - np.count_nonzero(between_two_trees(ends, len(graph), np.ones(len(ends), np.bool_)))
    if count > 1:
        piece = components(len(graph), ends)[1]
        reading.note(
            f"The graph is in {count:,} pieces (connected components). "
            f"The largest has {np.bincount(piece).max():,} of the {len(graph):,} vertices."
        )
