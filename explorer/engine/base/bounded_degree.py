"""A spanner of bounded degree: the covering graph, with the sink transformation at its hubs."""

import math

import numpy as np

from explorer.engine.base.covering import Covering
from explorer.graph.arrays import Floats, Ints

# A hub has this many times more arcs coming in than any point has going out.
_HUB = 4


def base_spanner(points: Floats, stretch: float, radius: float = math.inf) -> Ints:
    """The edges, some of them twice, of a spanner of all pairs within `radius`. None is longer than that."""
    if len(points) < 2:
        return np.empty((0, 2), np.int32)
    # Copies of a point form a chain, and the first speaks for them all.
    order = np.lexsort(points.T).astype(np.int32)
    is_copy = np.append(False, (points[order[1:]] == points[order[:-1]]).all(axis=1))
    chains = np.column_stack((order[:-1], order[1:]))[is_copy[1:]]
    distinct = order[~is_copy]
    places = points[distinct]

    covering, sink_stretch = Covering(places, stretch, radius), math.sqrt(stretch)
    is_hub, tails = np.zeros(len(places), np.bool_), np.arange(len(places), dtype=np.int32)
    arcs = np.empty((0, 2), np.int32)
    # An arc into a hub becomes a longer path, so it covers less, and its tail must choose again.
    while len(tails):
        chosen = covering.arcs(tails, np.where(is_hub, sink_stretch, 1.0))
        arcs = np.concatenate((arcs[~np.isin(arcs[:, 0], tails)], chosen))
        out_degree, in_degree = (np.bincount(end, minlength=len(places)) for end in arcs.T)
        new_hub = (in_degree > _HUB * out_degree.max()) & ~is_hub
        is_hub |= new_hub
        tails = np.unique(arcs[new_hub[arcs[:, 1]], 0])

    spokes, arcs = arcs[is_hub[arcs[:, 1]]], arcs[~is_hub[arcs[:, 1]]]
    sinks = [
        edge
        for hub in np.flatnonzero(is_hub).tolist()
        for edge in _sink(places, hub, spokes[spokes[:, 1] == hub, 0], sink_stretch)
    ]
    return np.concatenate((chains, distinct[arcs], distinct[np.array(sinks, np.int32).reshape(-1, 2)]))


def _sink(points: Floats, hub: int, spokes: Ints, stretch: float) -> list[tuple[int, int]]:
    """A tree in place of the hub's star: the nearest spoke stays, and those that it covers become its own."""
    edges = []
    stars = [(hub, spokes)]
    while stars:
        centre, spokes = stars.pop()
        lengths = np.linalg.norm(points[spokes] - points[centre], axis=1)
        while len(spokes):
            nearest = lengths.argmin()
            rest = np.linalg.norm(points[spokes] - points[spokes[nearest]], axis=1)
            covered = (rest < lengths) & (lengths[nearest] + stretch * rest <= stretch * lengths)
            covered[nearest] = False
            edges.append((centre, int(spokes[nearest])))
            stars.append((int(spokes[nearest]), spokes[covered]))
            covered[nearest] = True
            spokes, lengths = spokes[~covered], lengths[~covered]
    return edges
