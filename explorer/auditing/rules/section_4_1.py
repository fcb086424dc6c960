"""Checks what section 4.1 does before any level: the tree, each edge's class and band, and the subdivision."""

from collections.abc import Iterator

import numpy as np

from explorer.auditing.cases import Cases, arrays_differ, weights_differ
from explorer.auditing.check import Check
from explorer.auditing.journal import Journal
from explorer.auditing.measures.pairs import group_min, mask_of, pair_keys


def tree(journal: Journal) -> Iterator[Check]:
    """The tree is the minimum spanning tree that SciPy finds, and its weight and w̄ are rightly stated."""
    from scipy.sparse import coo_array
    from scipy.sparse.csgraph import minimum_spanning_tree

    prologue, graph = journal.prologue, journal.terms.graph
    edges = len(graph.ends)
    if not edges:
        return
    # The edges are in weight order, so their ranks give the same tree, with ties to the earlier edge.
    ranks = coo_array((np.arange(1.0, edges + 1), tuple(graph.ends.T)), shape=(graph.size,) * 2)
    minimum = mask_of(edges, minimum_spanning_tree(ranks).data.astype(np.int64) - 1)
    weight = graph.weights[minimum].sum()
    misweighed = weights_differ(prologue.tree_weight, weight) or weights_differ(
        prologue.ladder.mean_weight, weight / edges
    )
    yield Cases.of_edges(graph.ends).rule(
        "Minimum tree",
        {
            "edges on which the tree and SciPy's differ": mask_of(edges, prologue.tree_edges) != minimum,
            "edges of a tree whose weight or w̄ is misstated": minimum & misweighed,
        },
    )


def classes(journal: Journal) -> Iterator[Check]:
    """Each edge outside the tree is light, in one band, or too long, as its weight says."""
    prologue, graph = journal.prologue, journal.terms.graph
    weights, edges = graph.weights, len(graph.ends)
    useful = ~mask_of(edges, prologue.tree_edges) & (weights <= prologue.tree_weight)
    light = useful & (weights <= journal.scale(1, 0))
    listed, misplaced = np.zeros(edges, np.int64), np.zeros(edges, np.bool_)
    for (index, sigma), band in prologue.bands.items():
        lower, upper = journal.band_range(index, sigma)
        exists = index >= 1 and 1 <= sigma <= journal.terms.hierarchies and (np.diff(band) > 0).all()
        np.add.at(listed, band, 1)
        misplaced[band] = (weights[band] < lower) | (weights[band] >= upper) | (not exists)
    every = Cases.of_edges(graph.ends)
    yield every.rule(
        "Edge classes",
        {
            "edges wrongly light or not light": np.bincount(prologue.light_edges, minlength=edges) != light,
            "edges wrongly heavy or not heavy": listed != (useful & ~light),
        },
    )
    yield every.among(listed > 0).rule("Bands", {"edges in the wrong band": misplaced})


def subdivision(journal: Journal) -> Iterator[Check]:
    """Each tree edge is cut into the fewest equal segments of at most w̄, and the vertices are numbered depth first."""
    prologue, graph, forest = journal.prologue, journal.terms.graph, journal.subdivided_mst
    place, mean = prologue.subdivision.place, prologue.ladder.mean_weight
    vertex_at = np.full(forest.size, -1)
    vertex_at[place] = np.arange(graph.size)
    # Cut above each original vertex's first piece, and every tree edge is a chain of its own.
    chains = forest.with_edges(vertex_at[forest.parent] < 0)
    first = chains.root[place]
    children = np.flatnonzero(forest.has_parent[first])
    above = np.arange(graph.size)
    above[children] = vertex_at[forest.parent[first[children]]]

    keys, tree_keys = (
        pair_keys(np.column_stack((children, above[children]))),
        pair_keys(graph.ends[prologue.tree_edges]),
    )
    edge = np.full(graph.size, -1)
    mismatched = arrays_differ(np.sort(keys), np.sort(tree_keys)) or arrays_differ(
        above, prologue.subdivision.original_parent
    )
    if not mismatched:
        edge[children[np.argsort(keys)]] = prologue.tree_edges[np.argsort(tree_keys)]
    weight = np.append(graph.weights, 0)[edge]
    pieces = np.ceil(weight / mean).clip(min=1) if mean else np.ones(graph.size)
    uneven = mask_of(forest.size, chains.root[weights_differ(forest.length, forest.length[chains.root])])[
        first
    ]
    miscut = (place - first + 1 != pieces) | (pieces.sum() != forest.size) | uneven

    # The numbering must start at each component's lowest vertex, and go down the heaviest edge first.
    root = forest.root[place]
    siblings = children[np.lexsort((place[children], above[children]))]
    early = (np.diff(above[siblings]) == 0) & (np.diff(edge[siblings]) > 0)
    misrooted = vertex_at[root] != group_min(forest.size, root, np.arange(graph.size))[root]
    yield Cases.every(graph.size).rule(
        "Subdivision",
        {
            "vertices of a subdivision that is not of the tree": mismatched,
            "tree edges not cut into the fewest equal segments": miscut
            | weights_differ(forest.length[place] * pieces, weight),
            "vertices numbered out of turn": misrooted | mask_of(graph.size, siblings[1:][early]),
        },
    )
