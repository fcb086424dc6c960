"""A file, an upload or a table in memory, read as far as arrays."""

import os
from dataclasses import replace
from itertools import islice
from pathlib import Path
from typing import Any

from explorer.graph.annotated import ArrayGraph, Points
from explorer.readers.arrays import array_table
from explorer.readers.formats import TABULAR, format_of, parser_of
from explorer.readers.frames import frame_table, is_frame
from explorer.readers.places import on_the_globe
from explorer.readers.reading import ROWS_SHOWN, Reading, Unreadable, blaming
from explorer.readers.table_kind import from_table
from explorer.readers.text import decode, lines_of, load


def read_source(source: Any, reading: Reading) -> ArrayGraph | Points:
    if isinstance(source, str | os.PathLike):
        reading.path = Path(source).expanduser()
        reading.name = reading.path.name
        with blaming(reading.name):
            return _parse(decode(load(reading.path), reading), reading)
    framed = is_frame(source)
    subject = "data frame" if framed else type(source).__name__
    with blaming(f"The {subject}", "row"):
        reading.refuse_hints(("format", "header", "encoding"), f"a {subject}")
        table = frame_table(source) if framed else array_table(source, reading)
        # Whoever calls a bare array points means all its columns.
        if not framed and table.names is None and reading.kind == "points":
            reading.columns = reading.columns or range(1, len(table.columns) + 1)
        return _finished(from_table(table, reading), reading)


def read_content(name: str, content: bytes, reading: Reading) -> ArrayGraph | Points:
    reading.name = name
    with blaming(name):
        return _parse(decode(content, reading), reading)


def _parse(text: str, reading: Reading) -> ArrayGraph | Points:
    reading.findings.lines = [
        line[:70] + "…" * (len(line) > 70) for _, line in islice(lines_of(text, ()), ROWS_SHOWN + 1)
    ]
    reading.findings.format = chosen = reading.format or format_of(text, reading.suffix)
    if chosen not in TABULAR:
        reading.refuse_hints(("columns", "header"), f"the {chosen} format")
    return _finished(parser_of(chosen)(text, reading), reading)


def _finished(data: ArrayGraph | Points, reading: Reading) -> ArrayGraph | Points:
    """Hold the result to the hints that its reader had no use for, and add the notes."""
    kind = "points" if isinstance(data, Points) else "edges"
    if reading.kind is not None and (reading.kind == "points") != (kind == "points"):
        raise Unreadable(f"this holds {kind}, not {reading.kind}.")
    if isinstance(data, Points):
        if reading.weight is not None or reading.unweighted:
            raise Unreadable("this holds points, whose weights are their distances; leave the weight out.")
        if reading.lonlat and data.longitude_latitude is None:
            data = on_the_globe(data.coordinates, data.labels, [None] * len(data), reading)
        reading.findings.lonlat = data.longitude_latitude is not None
    else:
        reading.refuse_hints(("lonlat",), "a graph")
    reading.findings.kind = reading.findings.kind or kind
    return replace(data, notes=tuple(reading.notes))
