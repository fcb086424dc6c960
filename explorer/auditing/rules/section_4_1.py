"""Checks what section 4.1 of the paper does before any level: the tree, the edges' bands, and the subdivision.

The construction keeps the minimum spanning tree (MST), and sets w̄ = w(MST) ÷ m for m edges. With ε the ratio between
one level's scale and the next:

- Any other edge is *too long* if it is heavier than the whole MST, *light* if it weighs at most w̄ ÷ ε, and otherwise
  *heavy*. Light edges are all kept (Observation 4.1).
- The heavy edges are sorted into *bands* of nearly equal weight, one for each level i of each hierarchy σ
  (Definition 4.2).
- *Virtual vertices* cut each tree edge into segments of weight at most w̄ (Observation 4.4).

The tree is compared with SciPy's, and the classes, bands and segments with thresholds that the audit works out
itself.

- `Journal` (auditing/journal.py) holds what the audit knows of the whole run. Its `prologue` is the engine's record
  of this stage. An edge's number is its row in `terms.graph`, which is in weight order.
- `journal.subdivided_mst` is a `Forest` (measures/forests.py): arrays over the original and virtual vertices, in
  which an edge has the number of its child. `subdivision.place` gives each original vertex's number there.
- `Cases` (auditing/cases.py) are the things that a rule is tested on. `rule(name, {message: mask})` gives a `Check`,
  one row of the report, which fails if any mask marks a case.
"""

from collections.abc import Iterator

import numpy as np

from explorer.auditing.cases import Cases, arrays_differ, weights_differ
from explorer.auditing.check import Check
from explorer.auditing.journal import Journal
from explorer.auditing.measures.pairs import group_min, mask_of, pair_keys


def tree(journal: Journal) -> Iterator[Check]:
    """The tree is the minimum spanning tree that SciPy finds, and its weight and w̄ are recorded correctly."""
    from scipy.sparse import coo_array
    from scipy.sparse.csgraph import minimum_spanning_tree

    prologue, graph = journal.prologue, journal.terms.graph
    count = len(graph.ends)
    if not count:
        return
    # The edges are in weight order, so their ranks give the same tree, with ties to the earlier edge.
    ranks = coo_array((np.arange(1.0, count + 1), tuple(graph.ends.T)), shape=(graph.size,) * 2)
    in_mst = mask_of(count, minimum_spanning_tree(ranks).data.astype(np.int64) - 1)
    weight = graph.weights[in_mst].sum()
    wrong_weight = weights_differ(prologue.tree_weight, weight) or weights_differ(
        prologue.ladder.mean_weight, weight / count
    )
    wrong_edges = mask_of(count, prologue.tree_edges) != in_mst
    yield Cases.of_edges(graph.ends).rule(
        "Minimum tree",
        {
            "edges on which the tree and SciPy's minimum spanning tree disagree": wrong_edges,
            "edges of a tree whose weight or w̄ is recorded wrongly": in_mst & wrong_weight,
        },
    )


def classes(journal: Journal) -> Iterator[Check]:
    """Each edge outside the tree is light, in one band, or too long, as its weight says."""
    prologue, graph = journal.prologue, journal.terms.graph
    weights, count = graph.weights, len(graph.ends)
    useful = ~mask_of(count, prologue.tree_edges) & (weights <= prologue.tree_weight)
    light = useful & (weights <= journal.scale(1, 0))  # that scale is w̄ ÷ ε
    band_count, misplaced = np.zeros(count, np.int64), np.zeros(count, np.bool_)
    for (index, sigma), band in prologue.bands.items():
        lower, upper = journal.band_range(index, sigma)
        # The band must belong to a level that exists, and list its edges in order.
        is_valid = index >= 1 and 1 <= sigma <= journal.terms.hierarchies and (np.diff(band) > 0).all()
        np.add.at(band_count, band, 1)
        misplaced[band] = (weights[band] < lower) | (weights[band] >= upper) | (not is_valid)
    cases, light_count = Cases.of_edges(graph.ends), np.bincount(prologue.light_edges, minlength=count)
    yield cases.rule(
        "Edge classes",
        {
            "edges wrongly marked as light or not light": light_count != light,
            "edges wrongly marked as heavy or not heavy": band_count != (useful & ~light),
        },
    )
    yield cases.among(band_count > 0).rule("Bands", {"edges in the wrong band": misplaced})


def subdivision(journal: Journal) -> Iterator[Check]:
    """Each tree edge is cut into the fewest equal segments of at most w̄, and the vertices are numbered depth first."""
    prologue, graph, forest = journal.prologue, journal.terms.graph, journal.subdivided_mst
    place, mean_weight = prologue.subdivision.place, prologue.ladder.mean_weight
    original_at = np.full(forest.size, -1)  # −1 for a virtual vertex
    original_at[place] = np.arange(graph.size)

    # Recover the MST from the subdivision. Cutting just below each original vertex leaves a chain for each tree edge:
    # its virtual vertices, and then its lower end. From here on, arrays are by original vertex.
    chains = forest.with_edges(original_at[forest.parent] < 0)
    chain_start = chains.root[place]
    children = np.flatnonzero(forest.has_parent[chain_start])
    parent = np.arange(graph.size)  # a root is its own
    parent[children] = original_at[forest.parent[chain_start[children]]]
    keys = pair_keys(np.column_stack((children, parent[children])))
    tree_keys = pair_keys(graph.ends[prologue.tree_edges])
    wrong_edges = arrays_differ(np.sort(keys), np.sort(tree_keys))
    wrong_tree = wrong_edges or arrays_differ(parent, prologue.subdivision.original_parent)

    # The edge above each vertex must be cut evenly. A root has edge −1, which gets the weight 0.
    edge = np.full(graph.size, -1)
    if not wrong_tree:
        edge[children[np.argsort(keys)]] = prologue.tree_edges[np.argsort(tree_keys)]
    weight = np.append(graph.weights, 0)[edge]
    segments = np.ceil(weight / mean_weight).clip(min=1) if mean_weight else np.ones(graph.size)
    wrong_count = (place - chain_start + 1 != segments) | (segments.sum() != forest.size)
    uneven = chains.any_in_tree(weights_differ(forest.length, forest.length[chains.root]))[place]
    wrong_total = weights_differ(forest.length[place] * segments, weight)

    # The numbering must start at each component's lowest vertex, and go down the heaviest edge first.
    root = forest.root[place]
    wrong_root = original_at[root] != group_min(forest.size, root, np.arange(graph.size))[root]
    siblings = children[np.lexsort((place[children], parent[children]))]
    after_lighter_sibling = (np.diff(parent[siblings]) == 0) & (np.diff(edge[siblings]) > 0)
    out_of_order = wrong_root | mask_of(graph.size, siblings[1:][after_lighter_sibling])
    yield Cases.every(graph.size).rule(
        "Subdivision",
        {
            "vertices of a subdivision that does not match the tree": wrong_tree,
            "tree edges not cut into the fewest equal segments": wrong_count | uneven | wrong_total,
            "vertices numbered out of order": out_of_order,
        },
    )
