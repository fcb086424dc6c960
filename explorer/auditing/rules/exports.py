"""Checks that each export (a graph, a matrix, a data frame or a file) holds the spanner's edges, weights and fates.

This rule is not from the paper: it makes sure that the spanner which was audited is the one that the user gets. An
edge's *fate* is the reason why it was kept or dropped. With `all_edges`, an export lists the dropped edges too. Only
the vertices' names, the edges, the weights and the fates are compared.

results/exports.py makes the exports in memory, up to limits on their size, and the data frame only if pandas can be
imported. Files are parsed here with `csv`, `json` and NetworkX, and not by our readers, so that a mistake shared by a
writer and its reader cannot hide. A writer may raise an error only if the input has something that its format cannot
hold, which refusals.py decides.

- `Subgraph` (engine/subgraph.py) is the run's spanner. Its `edges` are pairs of vertex numbers, and its `fates` are
  by edge of the input.
- `Journal` (auditing/journal.py) holds what the audit knows of the whole run. `journal.terms.graph.source` is the
  input as given, with the vertices' `labels`.
- `Cases` (auditing/cases.py) are the things that a rule is tested on. `rule(name, {message: mask})` gives a `Check`,
  one row of the report, which fails if any mask marks a case. Here the one case is an export, and each mask is a
  bool.
"""

import csv
import io
import json
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping
from numbers import Integral
from typing import TYPE_CHECKING, Any, NamedTuple

import networkx as nx
import numpy as np

from explorer.auditing.cases import Cases, arrays_differ, weights_differ
from explorer.auditing.check import Check
from explorer.auditing.journal import Journal, is_kept
from explorer.auditing.lemmas import stretch
from explorer.auditing.rules.refusals import may_refuse
from explorer.engine.fates import Fate
from explorer.graph.arrays import Floats, Ints
from explorer.readers.delimited.formulas import unescaped

if TYPE_CHECKING:
    from explorer.engine.subgraph import Subgraph

# An edge's two ends, as the export names them, and its attributes.
Row = tuple[Any, Any, Mapping[str, Any]]


class Export(NamedTuple):
    """One export of a spanner. The format "stretch" stands for the result of `measure_stretch()`."""

    format: str  # "NetworkX", "SciPy", "pandas", "stretch", or a file's
    content: Any  # the object or the file's bytes; or the exception that was raised in its place
    all_edges: bool = False
    fates: bool = True  # whether it should give each edge's fate


def _parsed(export: Export, labels: list) -> tuple[list, Iterable[Row]]:
    """The export's name for each vertex in turn, and its edges."""
    if export.format == "NetworkX":
        return labels, export.content.edges(data=True)
    if export.format == "pandas":
        return labels, [(row["source"], row["target"], row) for row in export.content.to_dict("records")]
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


def _multiset(ends: Ints, weights: Floats) -> Counter:
    """A multiset of the edges, each as (unordered pair, weight)."""
    return Counter(zip(map(frozenset, ends.tolist()), weights.tolist(), strict=True))


def _pairs(edges: Counter) -> set:
    """The unordered pairs in a multiset of edges, without loops."""
    return {pair for pair, _ in edges if len(pair) == 2}


def _has_wrong_fates(journal: Journal, spanner: "Subgraph", written: Iterable[tuple]) -> bool:
    """Whether any (unordered pair, whether it is kept, fate in words) is not that of an edge of the input."""
    if spanner.fates is None:
        return False
    words = {fate.value: str(fate) for fate in Fate}
    pairs = map(frozenset, journal.terms.graph.source.ends.tolist())
    expected = zip(
        pairs, is_kept(spanner.fates).tolist(), map(words.get, spanner.fates.tolist()), strict=True
    )
    return not set(written) <= set(expected)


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


def _list_violations(journal: Journal, spanner: "Subgraph", export: Export) -> dict[str, bool]:
    """For each way in which a list of edges can be wrong, whether this one is."""
    source = journal.terms.graph.source
    labels, column = list(source.labels), _weight_attribute(journal, export)
    names, rows = _parsed(export, labels)
    position = {name: vertex for vertex, name in enumerate(names)}
    kept: Counter = Counter()
    dropped: Counter = Counter()
    fates = []
    for u, v, attributes in rows:
        if position[u] == position[v]:
            continue  # A table lists a vertex with no edges as a loop.
        pair = frozenset((position[u], position[v]))
        is_dropped = export.all_edges and str(attributes["kept"]) == "False"
        value = attributes.get(column) if column else None
        weight = 1.0 if value in (None, "") else float(value)
        if is_dropped:
            dropped[pair, weight] += 1
        else:
            kept[pair, weight] += 1
        fates.append((pair, not is_dropped, attributes.get("fate")))
    expected = _multiset(spanner.edges, spanner.weights)
    given = _multiset(source.ends, source.weights) if export.all_edges else expected
    wrong_dropped = bool(dropped - given) or _pairs(dropped) != _pairs(given) - _pairs(expected)
    wrong_vertices = export.format == "NetworkX" and list(export.content) != labels
    return {
        "vertices that differ from the input's": wrong_vertices,
        "edges that differ from the spanner's": _pairs(kept) != _pairs(expected),
        "weights that differ from the run's": bool(column) and kept != expected,
        "dropped edges that are not the input's": wrong_dropped,
        "fates that differ from the run's": export.fates and _has_wrong_fates(journal, spanner, fates),
    }


def _matrix_violations(journal: Journal, spanner: "Subgraph", matrix: Any) -> dict[str, bool]:
    """A sparse matrix must store each edge's weight, even a 0, on both sides of the diagonal, and nothing else."""
    entries, size = matrix.tocoo(), journal.terms.graph.size
    found = np.stack((entries.row, entries.col, entries.data))
    u, v = spanner.edges.T
    expected = np.hstack(((u, v, spanner.weights), (v, u, spanner.weights)))
    # The rows are (row, column, value), so this sorts both lists of entries by their position.
    found, expected = (each[:, np.lexsort(each[:2])] for each in (found, expected))
    return {
        "vertices that differ from the input's": matrix.shape != (size, size),
        "edges that differ from the spanner's": arrays_differ(found[:2], expected[:2]),
        "weights that differ from the run's": arrays_differ(found[2], expected[2]),
    }


def _violations(journal: Journal, spanner: "Subgraph", export: Export) -> dict[str, bool]:
    """For each way in which an export can be wrong, whether this one is."""
    if isinstance(export.content, Exception):
        return {f"an error in place of their contents ({export.content!r})": True}
    try:
        if export.format == "SciPy":
            return _matrix_violations(journal, spanner, export.content)
        return _list_violations(journal, spanner, export)
    except (
        AttributeError,
        KeyError,
        TypeError,
        ValueError,
        SyntaxError,
        csv.Error,
        nx.NetworkXError,
    ) as error:
        return {f"contents that cannot be read ({error!r})": True}


def _is_rightly_refused(journal: Journal, export: Export) -> bool:
    return isinstance(export.content, ValueError) and may_refuse(journal.terms, export.format)


def _is_misreported(journal: Journal, reported: Any, measured: float) -> bool:
    """Whether `measure_stretch()` disagrees with the audit, whose figure for many points is only a lower bound."""
    if isinstance(reported, Exception):
        return True
    terms = journal.terms
    sampled = terms.points is not None and terms.graph.size > stretch._MOST_POINTS_MEASURED
    if reported == measured or (sampled and reported > measured):
        return False
    return bool(np.isinf(measured) or weights_differ(reported, measured))


def check_exports(
    journal: Journal, spanner: "Subgraph", exports: Iterable[Export], final_stretch: Check | None
) -> Iterator[Check]:
    """Check each export. `final_stretch` is the audit's own measurement, or None if that could not be made."""
    for export in exports:
        if export.format == "stretch":
            wrong = final_stretch is not None and _is_misreported(
                journal, export.content, final_stretch.measured
            )
            yield Cases.single().rule(
                "Figures", {f"wrong result of measure_stretch ({export.content!r})": wrong}
            )
        elif not _is_rightly_refused(journal, export):
            violations = _violations(journal, spanner, export)
            yield Cases.single().rule(
                "Exports",
                {f"{export.format} exports with {what}": found for what, found in violations.items()},
            )
