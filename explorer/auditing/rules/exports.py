"""Checks that each export, a NetworkX graph or a file, holds the spanner's edges and weights.

Files are parsed here and not by our readers, so that a mistake shared by a writer and its reader cannot hide.
"""

import csv
import io
import json
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping
from numbers import Integral
from typing import TYPE_CHECKING, Any, NamedTuple

import networkx as nx

from explorer.auditing.cases import Cases
from explorer.auditing.check import Check
from explorer.auditing.journal import Journal
from explorer.graph.arrays import Floats, Ints
from explorer.readers.delimited.formulas import unescaped

if TYPE_CHECKING:
    from explorer.engine.spanner import Spanner

# An edge's two ends, as the export names them, and its attributes.
Row = tuple[Any, Any, Mapping[str, Any]]


class Export(NamedTuple):
    format: str  # "NetworkX", or a file's
    content: Any  # the graph, or the file's bytes
    all_edges: bool = False


def _parsed(export: Export, labels: list) -> tuple[list, Iterable[Row]]:
    """The export's name for each vertex in turn, and its edges."""
    if export.format == "NetworkX":
        return labels, export.content.edges(data=True)
    if export.format == "json":
        document = json.loads(export.content)
        rows = [(repr(edge["source"]), repr(edge["target"]), edge) for edge in document["edges"]]
        # Labels of other types are converted, and are known only by their place in the list.
        nodes = zip(labels, document["nodes"], strict=True)
        return [repr(label if type(label) in (int, str) else node["id"]) for label, node in nodes], rows
    names = [str(int(label) if isinstance(label, Integral) else label) for label in labels]
    if export.format == "graphml":
        return names, nx.read_graphml(io.BytesIO(export.content)).edges(data=True)
    if export.format == "geojson":
        table = [feature["properties"] for feature in json.loads(export.content)["features"]]
        return names, [(str(row["source"]), str(row["target"]), row) for row in table]
    # One attribute, such as a road's geometry, can be longer than the module allows by default.
    usual = csv.field_size_limit(2**31 - 1)
    try:
        table = list(csv.DictReader(io.StringIO(export.content.decode("utf-8-sig"), newline="")))
    finally:
        csv.field_size_limit(usual)
    return names, [(unescaped(row["source"]), unescaped(row["target"]), row) for row in table]


def _counted(ends: Ints, weights: Floats) -> Counter:
    """A multiset of the edges, each as (unordered pair, weight)."""
    return Counter(zip(map(frozenset, ends.tolist()), weights.tolist(), strict=True))


def _pairs(edges: Counter) -> set:
    return {pair for pair, _ in edges if len(pair) == 2}


def _weight_attribute(journal: Journal, export: Export) -> str | None:
    """The attribute that should hold the run's weights in this export.

    It is None if there is none: a NetworkX graph keeps the user's own "weight" even when a function gave the weights.
    """
    own, weight = journal.terms.graph.source.edge_attributes, journal.terms.options.weight
    if export.format != "NetworkX" or own is None:
        return "weight"
    if callable(weight):
        return None if any("weight" in attributes for attributes in own) else "weight"
    return weight


def _breaches(journal: Journal, spanner: "Spanner", export: Export) -> dict[str, bool]:
    """For each way in which an export can be wrong, whether this one is."""
    source = journal.terms.graph.source
    labels, column = list(source.labels), _weight_attribute(journal, export)
    names, rows = _parsed(export, labels)
    position = {name: vertex for vertex, name in enumerate(names)}
    kept: Counter = Counter()
    dropped: Counter = Counter()
    for u, v, attributes in rows:
        # A table lists a vertex with no edges as a loop.
        if position[u] != position[v]:
            value = attributes.get(column) if column else None
            edges = dropped if export.all_edges and str(attributes["kept"]) == "False" else kept
            edges[frozenset((position[u], position[v])), 1.0 if value in (None, "") else float(value)] += 1
    owed = _counted(spanner.edges, spanner.weights)
    given = _counted(source.ends, source.weights) if export.all_edges else owed
    return {
        "other vertices than the input's": export.format == "NetworkX" and list(export.content) != labels,
        "other edges than the spanner's": _pairs(kept) != _pairs(owed),
        "other weights than the run used": bool(column) and kept != owed,
        "dropped edges that are not the input's": bool(dropped - given)
        or _pairs(dropped) != _pairs(given) - _pairs(owed),
    }


def faithful(journal: Journal, spanner: "Spanner", exports: Iterable[Export]) -> Iterator[Check]:
    for export in exports:
        try:
            breaches = _breaches(journal, spanner, export)
        except (KeyError, TypeError, ValueError, SyntaxError, csv.Error, nx.NetworkXError) as error:
            breaches = {f"contents that cannot be read ({error!r})": True}
        yield Cases.single().rule(
            "Exports", {f"{export.format} exports with {what}": found for what, found in breaches.items()}
        )
