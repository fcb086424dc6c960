"""JSON, and which of its layouts a document has: node-link data, Cytoscape's, GeoJSON, or records."""

import gc
import json
from typing import Any

from explorer.graph.annotated import ArrayGraph, Points
from explorer.graph.limits import MOST_DEPTH, MOST_LINES
from explorer.readers.formats import geojson, node_link
from explorer.readers.reading import Reading, Unreadable, shown
from explorer.readers.shapes import declared_crs
from explorer.readers.tables.columns import Column, Table
from explorer.readers.tables.headings import recognised, suggestive
from explorer.readers.tables.records import table_of_lists, table_of_records
from explorer.readers.tables.table_kind import from_table
from explorer.readers.text import lines_of
from explorer.readers.unsupported import refuse_text

FORMAT = "spanner-explorer"
VERSION = 1

_TOO_DEEP = f"the JSON is nested past the limit of {MOST_DEPTH}."


def parse(text: str, reading: Reading) -> ArrayGraph | Points:
    document = _document(text)
    _check_depth(document)
    ours = isinstance(document, dict) and document.get("format") == FORMAT
    if ours and str(document.get("version")) != str(VERSION):
        raise Unreadable(
            f"the format's version is {shown(document.get('version'))}, but this release reads {VERSION}. "
            "Upgrade spanner-explorer."
        )
    if isinstance(document, dict) and document.get("type") == "Topology":
        refuse_text("", ".topojson")
    if (features := geojson.features_of(document)) is not None:
        return from_table(geojson.table_of(document, features, ours, reading), reading)
    if (lists := node_link.lists_of(document)) is not None:
        reading.refuse_hints(("columns", "header"), "node-link data")
        about = document.get("graph", document.get("data")) if isinstance(document, dict) else None
        return node_link.graph_of(*lists, declared_crs(about), ours, reading)
    reading.refuse_hints(("header",), "JSON")
    return from_table(_table(document, reading), reading)


def _document(text: str) -> Any:
    """The parsed JSON. A file with one document on each line (JSON Lines) gives a list of them."""
    if text.count("[") + text.count("{") > MOST_LINES:
        raise Unreadable(f"the JSON is past the limit of {MOST_LINES:,} lists and objects. Use a part of it.")
    number = 0
    try:
        try:
            return json.loads(text)
        except json.JSONDecodeError as error:
            if error.msg != "Extra data" or "\n" in text[: error.pos].strip():
                raise
        documents = []  # JSON Lines
        for number, line in lines_of(text, ()):  # noqa: B007, the handler reports it
            documents.append(json.loads(line))
        return documents
    except json.JSONDecodeError as error:
        raise Unreadable(f"the JSON is malformed or cut off ({error.msg}).", number or error.lineno) from None
    except RecursionError:
        raise Unreadable(_TOO_DEEP) from None


def _check_depth(document: Any) -> None:
    level = [document]
    for _ in range(MOST_DEPTH + 1):
        level = gc.get_referents(*level)  # the members of lists and objects, many times faster than a loop
    if level:
        raise Unreadable(_TOO_DEEP)


def _table(document: Any, reading: Reading) -> Table:
    """The table in a document that is a list of records or rows, an object with one such list, or one of columns."""
    name = ""
    if isinstance(document, dict):
        # pandas keys each column's cells by their rows.
        first: Any = next(iter(document.values()), None)
        if all(isinstance(each, dict) and each.keys() == first.keys() for each in document.values()):
            document = {name: [each[row] for row in first] for name, each in document.items()}
        lists = {name: each for name, each in document.items() if isinstance(each, list) and each}
        nested = [name for name, each in lists.items() if isinstance(each[0], list | dict)]
        sizes = set(map(len, lists.values()))
        if len(nested) == 1 and "columns" not in lists:
            name, document = nested[0], lists[nested[0]]
        # Without headings that say so, an object of lists may as well be each vertex's neighbours.
        elif len(sizes) == 1 and (reading.columns or recognised(list(lists)) or suggestive(list(lists))):
            return Table(list(lists), list(map(Column.of, lists.values())), range(*sizes))
    if isinstance(document, list) and document:
        lines = [f"{name}[{row}]" for row in range(len(document))]
        if all(isinstance(row, dict) for row in document):
            return table_of_records(document, lines)
        if all(isinstance(row, list) for row in document):
            return table_of_lists(document, lines)
    raise Unreadable(
        "expected an object with the lists 'nodes' and 'edges' (or 'links'), Cytoscape's 'elements', GeoJSON, "
        "or a list of records."
    )
