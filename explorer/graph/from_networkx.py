"""A NetworkX graph as arrays, with its weights checked."""

import math
import warnings
from collections.abc import Callable, Hashable, Sequence
from itertools import chain, compress
from numbers import Real
from typing import Any

import networkx as nx
import numpy as np

from explorer.graph.arrays import Floats, Ints
from explorer.graph.attributes import Snapshot, copy_of
from explorer.graph.graph import Attributes, Source
from explorer.graph.limits import check_size

Weight = str | Callable[[Any, Any, Any], float | None] | None


def from_networkx(graph: nx.Graph, weight: Weight) -> Source:
    if graph.is_directed():
        first: Attributes = next((data for *_, data in graph.edges(data=True)), {})
        # Street networks from OSMnx are directed, and call their weights "length".
        by_length = weight == "weight" and "weight" not in first and "length" in first
        advice = ", with weight='length'" if by_length else ""
        raise ValueError(f"The graph is directed, and spanners here are not. Pass G.to_undirected(){advice}.")
    labels = list(graph)
    ends, attributes = _edges(graph, labels)
    if callable(weight):
        values = _computed(labels, ends, attributes, weight, graph.is_multigraph())
        # As in NetworkX's shortest paths, a weight of None hides the edge.
        shown = [value is not None for value in values]
        ends = ends[np.array(shown, np.bool_)]
        snapshot = Snapshot(list(compress(attributes, shown)))
        weights = checked_weights(list(compress(values, shown)), labels, ends)
    else:
        snapshot = Snapshot(attributes)
        weights = _stored(labels, ends, attributes, snapshot, weight)
    return Source(
        labels,
        ends,
        weights,
        graph_attributes=copy_of(graph.graph),
        vertex_attributes=Snapshot([data for _, data in graph.nodes(data=True)]),
        edge_attributes=snapshot,
        weight_is_computed=callable(weight),
    )


def _edges(graph: nx.Graph, labels: list[Hashable]) -> tuple[Ints, list[Attributes]]:
    """The edges in the order of `G.edges`, which is itself several times slower than this."""
    adjacency = dict(graph.adjacency())
    rows = [adjacency[label] for label in labels]
    degrees = np.fromiter(map(len, rows), np.int64, len(rows))
    check_size("The graph", len(labels), int(degrees.sum()) // 2)
    neighbours: Any = chain.from_iterable(rows)
    if not all(type(label) is int and label == position for position, label in enumerate(labels)):
        neighbours = map({label: position for position, label in enumerate(labels)}.__getitem__, neighbours)
    heads = np.fromiter(neighbours, np.int32, int(degrees.sum()))
    tails = np.repeat(np.arange(len(rows), dtype=np.int32), degrees)
    forward = tails <= heads
    ends = np.column_stack((tails[forward], heads[forward]))
    attributes = list(compress(chain.from_iterable(row.values() for row in rows), forward.tobytes()))
    if graph.is_multigraph():
        ends = np.repeat(ends, [len(keyed) for keyed in attributes], axis=0)
        attributes = [data for keyed in attributes for data in keyed.values()]
    return ends, attributes


def _computed(
    labels: Sequence[Hashable],
    ends: Ints,
    attributes: list[Attributes],
    weight: Callable[..., Any],
    multigraph: bool,
) -> list[Any]:
    """What the user's weight function returns for each edge."""
    values: list[Any] = []
    try:
        for (u, v), data in zip(ends.tolist(), attributes, strict=True):
            values.append(weight(labels[u], labels[v], data))
    except (LookupError, TypeError, AttributeError, ValueError) as error:
        if not multigraph:
            raise
        raise ValueError(
            f"{_edge_name(labels, ends, len(values))} made the weight function raise {error!r}. On a multigraph "
            "it gets the attributes of one parallel edge at a time, and not, as in NetworkX, those of all of them "
            "by key. Write it as for a simple graph, such as lambda u, v, data: data['length']. "
            "The lightest of parallel edges is the one that counts."
        ) from error
    return values


def _stored(
    labels: Sequence[Hashable],
    ends: Ints,
    attributes: list[Attributes],
    snapshot: Snapshot,
    weight: str | None,
) -> Floats:
    """The weights in the edge attribute named `weight`; or 1 for each edge, if the graph is unweighted."""
    if weight is None:
        return np.ones(len(ends))
    try:
        values = snapshot.column(weight)  # quicker than another pass over the graph's own dictionaries
    except KeyError:
        _explain_missing(labels, ends, attributes, weight)
        return np.ones(len(ends))
    return checked_weights(values, labels, ends)


def _explain_missing(labels: Sequence[Hashable], ends: Ints, attributes: list[Attributes], name: str) -> None:
    """Some edge lacks the weight attribute. Raise an error that says what to do, unless the graph is unweighted."""
    if any(name in data for data in attributes):
        row = next(row for row, data in enumerate(attributes) if name not in data)
        raise ValueError(
            f"{_edge_name(labels, ends, row)} has no {name!r} attribute, though other edges have one. "
            "Give every edge a weight, or pass weight=None for unit weights."
        )
    numeric = sorted({key for data in attributes for key in data if _looks_numeric(data[key])}, key=str)
    numeric.sort(key=lambda key: key not in ("length", "distance"))
    offer = (
        f" Its edges carry {', '.join(map(repr, numeric))}: pass weight={numeric[0]!r}." if numeric else ""
    )
    if name != "weight":
        raise ValueError(f"No edge has a {name!r} attribute.{offer} For unit weights pass weight=None.")
    if numeric:
        warnings.warn(
            f"No edge has a 'weight' attribute, so every edge counts as 1.{offer} "
            "Pass weight=None if unit weights are what you mean.",
            stacklevel=2,
        )


def _looks_numeric(value: object) -> bool:
    return isinstance(value, Real | str) and not isinstance(value, bool) and not math.isnan(_number(value))


def _number(value: Any) -> float:
    try:
        return float(value)
    except (TypeError, ValueError, OverflowError):
        return math.nan


def checked_weights(values: Any, labels: Sequence[Hashable], ends: Ints) -> Floats:
    try:
        weights = np.fromiter(values, np.float64, len(ends)) if isinstance(values, list) else values
    except (TypeError, ValueError, OverflowError):
        weights = np.array([_number(value) for value in values])
    bad = ~(np.isfinite(weights) & (weights >= 0))
    if bad.any():
        row = int(bad.argmax())
        value = values[row].item() if isinstance(values[row], np.generic) else values[row]
        raise ValueError(
            f"{_edge_name(labels, ends, row)} has weight {value!r}. Weights must be finite numbers, "
            "zero or more (not negative, NaN or infinite): correct it, or remove the edge."
        )
    return weights


def _edge_name(labels: Sequence[Hashable], ends: Ints, row: int) -> str:
    return f"Edge ({labels[ends[row, 0]]!r}, {labels[ends[row, 1]]!r})"
