"""A spanner of bounded degree: the covering graph, with the sink transformation at its hubs."""

import math

import numpy as np

from explorer.engine.base.box_tree import padded
from explorer.engine.base.covering import Covering
from explorer.engine.base.fan import distance
from explorer.graph.arrays import Floats, Ints
from explorer.graph.compiled import kernel
from explorer.graph.graph import first_between_each_pair

# A hub has this many times more arcs coming in than any point has going out.
_HUB = 4


def base_spanner(points: Floats, stretch: float, radius: float = math.inf) -> Ints:
    """The edges of a spanner of all pairs within `radius`. None is longer than that."""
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
    in_space = padded(places)
    sinks = [
        _sink(in_space, hub, spokes[spokes[:, 1] == hub, 0], sink_stretch)
        for hub in np.flatnonzero(is_hub).tolist()
    ]
    edges = np.concatenate((chains, distinct[np.concatenate((arcs, *sinks))]))
    # Two points often choose each other.
    return edges[first_between_each_pair(edges, len(points))]


@kernel
def _sink(points: Floats, hub: int, spokes: Ints, stretch: float) -> Ints:
    """A tree in place of the hub's star: the nearest spoke stays, and those that it covers become its own.

    A star is a centre and a run of `spokes`, which are rearranged so that every star's stay together.
    """
    edges, lengths, others = (
        np.empty((len(spokes), 2), np.int32),
        np.empty(len(spokes)),
        np.empty_like(spokes),
    )
    stars, count = [(hub, 0, len(spokes))], 0
    while stars:
        centre, first, stop = stars.pop()
        while first < stop:
            for place in range(first, stop):
                lengths[place] = distance(points, centre, spokes[place])
            at = first + lengths[first:stop].argmin()
            nearest, covered, left = spokes[at], first, 0
            for place in range(first, stop):
                spoke = spokes[place]
                rest = distance(points, nearest, spoke)
                if place == at:
                    continue
                if rest < lengths[place] and lengths[at] + stretch * rest <= stretch * lengths[place]:
                    spokes[covered] = spoke
                    covered += 1
                else:
                    others[left] = spoke
                    left += 1
            for place in range(left):
                spokes[covered + 1 + place] = others[place]
            edges[count, 0], edges[count, 1] = centre, nearest
            count += 1
            stars.append((int(np.int64(nearest)), first, covered))
            first = covered + 1
    return edges
