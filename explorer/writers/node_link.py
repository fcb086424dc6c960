"""JSON in NetworkX's node-link layout."""

import json
from collections.abc import Iterator

from explorer.engine.subgraph import Subgraph
from explorer.graph.attributes import Columns
from explorer.readers.formats.json_layouts import FORMAT, VERSION
from explorer.writers.table import (
    Table,
    blocks,
    plain,
    plain_columns,
    spelt,
    vertex_columns,
    with_ends,
    with_own,
)


def node_link_text(edges: Table, spanner: Subgraph) -> Iterator[str]:
    figures = plain({"stretch_bound": spanner.stretch_bound, "lightness": spanner.lightness})
    about = {"format": FORMAT, "version": VERSION, "directed": False, "multigraph": False, "graph": figures}
    names = [plain(label, depth=3) for label in spanner.labels]
    yield json.dumps(about)[:-1] + ', "nodes": ['
    yield from _listed(with_own({"id": names}, plain_columns(vertex_columns(spanner))), len(names))
    listed = list(_listed(with_ends(Table(edges.ends, plain_columns(edges.columns)), names), len(edges.ends)))
    # By default NetworkX looks for "edges" from 3.6 on, and for "links" before that, as D3's examples do.
    for key in ("edges", "links"):
        yield f'], "{key}": ['
        yield from listed
    yield "]}\n"


def _listed(columns: Columns, count: int) -> Iterator[str]:
    for rows in blocks(count):
        yield (", " if rows.start else "") + ", ".join(json_objects(columns, rows))


def json_objects(columns: Columns, rows: slice) -> list[str]:
    """Each of these rows as the text of a JSON object. The first column must have no absent values."""
    members = (
        spelt(values[rows], json.dumps, f"{', ' if place else '{'}{json.dumps(name)}: ")
        for place, (name, values) in enumerate(columns.items())
    )
    return ["".join(row) + "}" for row in zip(*members, strict=True)]
