"""A spanner as CSV, GraphML, JSON or GeoJSON, with each edge's fate. `explorer.read` reads them all back.

`table.py` lays the spanner out in columns, and each format turns a block of rows at a time into text.
"""

import os
from collections.abc import Iterator
from pathlib import Path

from explorer.atomic import write_atomically
from explorer.engine.subgraph import Subgraph
from explorer.writers.csv import csv_text
from explorer.writers.geojson import geojson_text
from explorer.writers.graphml import graphml_text
from explorer.writers.node_link import node_link_text
from explorer.writers.table import edge_table

_WRITERS = {"csv": csv_text, "graphml": graphml_text, "json": node_link_text, "geojson": geojson_text}
FORMATS = tuple(_WRITERS)


def write(spanner: Subgraph, path: str | os.PathLike[str], *, all_edges: bool = False) -> None:
    """The same as `spanner.save(path, all_edges=all_edges)`."""
    write_atomically(path, _pieces(spanner, format_of(path), all_edges))


def format_of(path: str | os.PathLike[str]) -> str:
    """The format that a file's extension asks for."""
    format = Path(path).suffix.lower().removeprefix(".")
    if format not in FORMATS:
        raise ValueError(
            f"Cannot tell what to write to {Path(path).name}: end it in .csv, .graphml, .json or .geojson."
        )
    return format


def to_bytes(spanner: Subgraph, format: str, *, all_edges: bool = False) -> bytes:
    """What `write` would put in a file of the format "csv", "graphml", "json" or "geojson"."""
    if format not in FORMATS:
        raise ValueError(f"format must be one of {', '.join(map(repr, FORMATS))}, not {format!r}.")
    return b"".join(_pieces(spanner, format, all_edges))


def _pieces(spanner: Subgraph, format: str, all_edges: bool) -> Iterator[bytes]:
    return map(str.encode, _WRITERS[format](edge_table(spanner, all_edges), spanner))
