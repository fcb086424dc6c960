"""A layout for graphs with no coordinates, in which the MST does not cross itself, so that clusters stay compact.

It is a multilevel force layout. The tree is coarsened to a point by merging away leaves and vertices with one child
(bends). They are then put back, and after each round the positions are relaxed by moves too short to cause a
crossing.

Positions are complex numbers, in units that give each vertex an area of one. Chords are the edges outside the tree.
"""

import math

import numpy as np
from numpy.typing import NDArray

from explorer.graph.arrays import Floats, Ints
from explorer.graph.graph import Graph
from explorer.graph.spanning import kruskal, preorder

Places = NDArray[np.complex128]

_ASPECT = 1.5
_EDGE_ROOM, _VERTEX_ROOM, _MARGIN = 0.9, 1.1, 0.3
_LONGEST_STEP = 0.35
# A larger tree is relaxed roughly: in fewer steps, on a coarser grid, and with fewer edges kept clear of each vertex.
_MOST_WITH_CARE = 15_000


def tree_layout(graph: Graph) -> Floats:
    """(n, 2), spread evenly over a wide rectangle."""
    in_tree = kruskal(graph)
    parent = _rooted(graph.ends[in_tree], graph.size)
    lightest_chords = graph.ends[~in_tree][: 3 * graph.size].T
    places = _grown(parent, np.ones(graph.size), lightest_chords, np.random.default_rng(0))
    return np.column_stack((places.real, places.imag))


def _rooted(ends: Ints, size: int) -> Ints:
    """Each vertex's parent. Components are chained by size into one tree, whose root is its own parent."""
    order, parent_edge = preorder(ends, size)
    parent = np.arange(size, dtype=np.int32)
    below = parent_edge >= 0
    parent[below] = ends[parent_edge[below]].sum(axis=1) - parent[below]
    starts = np.flatnonzero(~below[order])
    roots = order[starts[np.argsort(-np.diff(starts, append=size), kind="stable")]]
    parent[roots[1:]] = roots[:-1]
    return parent


def _grown(parent: Ints, mass: Floats, chords: Ints, random: np.random.Generator) -> Places:
    """Lays out the tree without its lightest leaves and bends, by recursion, and then puts them back.

    A vertex's `mass` is the number of original vertices that have been merged into it.
    """
    size = len(parent)
    if size == 1:
        return np.array([_box(1) / 2])
    vertices, children = np.arange(size), np.bincount(parent, minlength=size)
    child = vertices.copy()
    child[parent] = vertices
    cost = np.where((children < 2) & (parent != vertices), mass * random.uniform(1, 1.3, size), np.inf)
    cut = (cost < np.sort(cost)[math.ceil(0.45 * size)]) & (cost < cost[parent]) & (cost <= cost[child])
    bend = cut & (children == 1)
    heir = np.where(bend & (mass[child] < mass[parent]), child, np.where(cut, parent, vertices))
    # A hub's leaves merge with one another, so that they do not all sprout from one point.
    crowded = (children == 0) & (children[parent] > 30)
    for hub in np.intersect1d(parent[crowded & cut], parent[crowded & ~cut]):
        siblings = crowded & (parent == hub)
        heir[siblings & cut] = random.choice(vertices[siblings & ~cut], (siblings & cut).sum())
    merged = (np.cumsum(~cut, dtype=np.int32) - 1)[heir]
    above, links = merged[np.where(cut[parent], parent[parent], parent)], merged[chords]
    coarse = _grown(
        above[~cut], np.bincount(merged, mass).astype(float), links[:, links[0] != links[1]], random
    )

    places = coarse[merged] * math.sqrt(size / len(coarse))
    places[bend] = (places[parent] + places[child])[bend] / 2
    noise = np.exp(2j * np.pi * random.random(size))
    heading = _pull(places, chords, 0, fade=0.25) + 0.01 * noise
    places += cut * np.where(bend, 1e-4 * noise, 1e-2 * heading / abs(heading))
    return _relaxed(places, parent, mass, chords[:, :: 1 + chords.shape[1] // (3 * size)])


def _box(size: int) -> complex:
    """The far corner of the rectangle that holds this many vertices."""
    return complex(math.sqrt(size * _ASPECT), math.sqrt(size / _ASPECT))


def _relaxed(places: Places, parent: Ints, mass: Floats, chords: Ints) -> Places:
    """Even out the density and shorten edges. In the full tree, room for names counts for more than chords."""
    size, full = len(places), mass.max() == 1
    tree, rest = np.array([np.arange(size), parent]), np.sqrt(np.bincount(parent)[parent]) / 2
    chord_strength = (0.075 if full else 0.25) * min(1, size / (chords.shape[1] + 1))
    rounds = 6 if full else 4 if 100 < size < 1000 else 3 if 20 < size <= 100 else 2
    for _ in range(rounds if size < 5000 else 1):
        near = _near_edges(places, parent)
        for _ in range(3 if size <= _MOST_WITH_CARE else 1):
            move = 0.6 * _pressure(places, mass) + 0.25 * _pull(places, tree, rest, fade=0)
            move += chord_strength * _pull(places, chords, 0, fade=0.25)
            places = _moved(places, move, parent, near, spacing=0.3 * full)
    return places


def _total(index: Ints, values: Places, size: int) -> Places:
    return np.bincount(index, values.real, size) + 1j * np.bincount(index, values.imag, size)


def _pull(places: Places, ends: Ints, rest: Floats | float, fade: float) -> Places:
    """The force on each vertex from springs of length `rest`. It is bounded, and with `fade` long springs weaken."""
    span = places[ends[1]] - places[ends[0]]
    length = abs(span) + 1e-12
    span *= np.minimum(length - rest, 2) / length / (1 + fade * length)
    degree = np.bincount(ends.ravel(), minlength=len(places))
    return _total(ends.ravel(), np.append(span, -span), len(places)) / np.maximum(1, degree / 2)


def _pressure(places: Places, mass: Floats) -> Places:
    """The move that would even out the density, from Poisson's equation on a grid."""
    from scipy.fft import dctn, idctn, next_fast_len
    from scipy.ndimage import map_coordinates

    height = _box(len(places)).imag
    rows = 2 * next_fast_len(math.ceil(height if len(places) <= _MOST_WITH_CARE else height / 2))
    shape, scale = (round(rows * _ASPECT), rows), rows / height
    at = np.array([places.real, places.imag]) * scale
    cells = np.ravel_multi_index(tuple(at.astype(int)), shape, mode="clip")
    density = np.bincount(cells, mass, math.prod(shape)).reshape(shape)
    x, y = (np.pi * np.arange(side) / side for side in shape)
    waves = x[:, None] ** 2 + y**2
    waves[0, 0] = np.inf
    dx, dy = np.gradient(idctn(dctn(density / density.mean()) * np.exp(-waves / 2) / waves))
    return -map_coordinates(dx + 1j * dy, at - 0.5, order=1, mode="nearest") / scale


def _near_edges(places: Places, parent: Ints) -> tuple[Ints, Ints]:
    """Pairs of a vertex and a nearby tree edge that does not end at it. An edge is named by its lower vertex."""
    from scipy.spatial import KDTree

    size, span = len(places), places[parent] - places
    counts = 1 + (abs(span) / max(1, abs(span).mean() / 2)).astype(int)
    edge = np.arange(size).repeat(counts)
    along = (np.arange(len(edge)) - (np.cumsum(counts) - counts)[edge] + 0.2) / counts[edge]
    marks = KDTree((places[edge] + along * span[edge]).view(float).reshape(-1, 2))
    nearest = max(14, 2000 // size) if size <= _MOST_WITH_CARE else 8
    found = marks.query(places.view(float).reshape(-1, 2), min(len(edge), nearest))[1]
    edges, own = np.sort(edge[found]), np.arange(size)[:, None]
    wanted = (np.diff(edges, prepend=-1) > 0) & (edges != own) & (parent[edges] != own)
    return np.nonzero(wanted)[0].astype(np.int32), edges[wanted]


def _moved(places: Places, move: Places, parent: Ints, near: tuple[Ints, Ints], spacing: float) -> Places:
    """Adds repulsion between vertices and edges to `move`, and makes it.

    The move is cut short so that neither a vertex nor an edge closes half the gap between them. So they never
    cross.
    """
    size, box, (vertex, edge) = len(places), _box(len(places)), near
    span, offset = (places[parent] - places)[edge], places[vertex] - places[edge]
    along = np.clip((offset * span.conj()).real / (abs(span) ** 2 + 1e-18), 0, 1)
    # A leaf may pass over a sibling's edge, since their edges share an end and cannot cross.
    along[(np.bincount(parent, minlength=size) == 0)[vertex] & (parent[vertex] == parent[edge])] = 0
    away = offset - along * span
    gap, apart = abs(away) + 1e-12, abs(offset) + 1e-12
    push = 0.175 * away * np.maximum(0, _EDGE_ROOM / gap - 1)
    shove = spacing * offset * np.maximum(0, _VERTEX_ROOM / apart - 1)
    who = np.concatenate((vertex, edge, parent[edge]))
    target = (
        places + move + _total(who, np.concatenate((push + shove, push * (along - 1), -push * along)), size)
    )
    margin = _MARGIN + np.arange(size) / size / 100  # unequal, so that no two vertices share a corner
    move = (
        target.real.clip(margin, box.real - margin)
        + 1j * target.imag.clip(margin, box.imag - margin)
        - places
    )
    closing = (move[who].reshape(3, -1) * away.conj()).real * [[-1], [1], [1]] / (0.45 * gap**2)
    excess = np.maximum(1, abs(move) / _LONGEST_STEP)
    np.maximum.at(excess, who, closing.ravel())
    return places + move / excess
