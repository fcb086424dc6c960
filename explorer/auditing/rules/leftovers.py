"""Checks clustering Step 5 (Lemma 6.8), which groups all the nodes that are left, and the partition of Lemma 4.21.

At level i the clusters are the *nodes* of a cluster graph. Its edges are the *cluster tree*, which comes from the
minimum spanning tree (MST), and ℰ_i, the surviving edges of the level's *band*: the input edges that weigh just under
the scale L_i. Five steps group the nodes into *subgraphs*, which become the next level's clusters. A path's weight
counts its edges and the *potentials* of its nodes, which bound their clusters' diameters. After Step 4 the ungrouped
nodes form *short* trees, of diameter under 6L_i, and *long* paths.

- Step 5A adds each short tree to an earlier subgraph, across one tree edge. With no such edge, it is a subgraph
  itself.
- Step 5B cuts each long path into *pieces* of weight L_i or more. A piece with a tree edge to an earlier subgraph
  joins it, and any other is a new subgraph.
- The nodes are then *high* (with many edges in ℰ_i), *low⁻* (whose subgraphs need not release potential) or *low⁺*.

The steps are not run again. The pieces are read off the record, and their weights and attachments are worked out
here. A threshold times `JUST_UNDER` or `JUST_OVER` leaves room for rounding: between the two, either outcome passes.

- `Facts` (auditing/facts.py) holds the engine's record of one level, and the audit's own measurements of it.
  `facts.seed_of[node]` is the node at which its subgraph began. A *host* is a node that Steps 1 to 4 grouped, and a
  tree edge has the number of its child.
- `line`, a `Line` (measures/lines.py), lays the long paths end to end, so that a piece is a range of *positions*. By
  position, it has the `node`, its path's `first` and `last` positions, and the prefix weights `before` and `after`.
- `Cases` (auditing/cases.py) are the things that a rule is tested on. `rule(name, {message: mask})` gives a `Check`,
  one row of the report, which fails if any mask marks a case.
- `group_min` gives each group's minimum, or `NEVER`, which is above every index, for an empty group.
"""

from collections.abc import Iterator

import numpy as np

from explorer.auditing.cases import JUST_OVER, JUST_UNDER
from explorer.auditing.check import Check
from explorer.auditing.facts import Facts
from explorer.auditing.measures.pairs import NEVER, group_min
from explorer.auditing.rules.attaching import attaching_edges, seed_across
from explorer.engine.steps.grouping import Step


def step_five_a(facts: Facts) -> Iterator[Check]:
    """Each short tree joined a subgraph by its lowest-numbered edge to a host or, with no such edge, became its own."""
    leftover, joined = facts.ungrouped_after(Step.FOUR), facts.joined_in(Step.FIVE_A)
    root, hosts = leftover.forest.root, ~leftover.member
    # For each node, the edge by which its whole tree should attach.
    edge = group_min(facts.node_count, root, attaching_edges(facts, joined, hosts))[root]
    wrong_subgraph = joined & (facts.seed_of != seed_across(facts, edge, hosts, otherwise=root))
    expected_edges = (joined & leftover.forest.has_parent) | facts.node_mask(edge[edge != NEVER])
    wrong_edge = facts.tree_edges_of(Step.FIVE_A) != expected_edges
    step = facts.clustering.joined_in
    ungrouped = (step < Step.ONE.value) | (step > Step.FIVE_B.value)
    yield facts.nodes.among(joined | leftover.short | wrong_edge | ungrouped).rule(
        "Step 5A",
        {
            "nodes that no step grouped": ungrouped,
            "nodes of short trees left out": leftover.short & ~joined,
            "nodes of long trees grouped as if the tree were short": leftover.long & joined,
            "nodes not in the subgraph across their tree's first edge": wrong_subgraph,
            "nodes with the wrong tree edge": wrong_edge,
        },
    )


def _pieces(facts: Facts) -> tuple[np.ndarray, np.ndarray]:
    """The first and last position of each piece of Step 5B. A piece ends where the next tree edge is in no subgraph."""
    line = facts.step_five_paths
    begins = ~(line.continues & facts.clustering.uses_tree_edge[line.edge])
    return np.flatnonzero(begins), np.flatnonzero(np.roll(begins, -1))


def step_five_b(facts: Facts) -> Iterator[Check]:
    """Each long path was cut into the shortest pieces that reach L_i. A piece beside a host joined its subgraph."""
    line, scale = facts.step_five_paths, facts.level.scale
    hosts, joined = ~facts.ungrouped_after(Step.FOUR).member, facts.joined_in(Step.FIVE_B)
    if not joined.any():
        return
    first, last = _pieces(facts)
    path_end, first_node, last_node = line.last[first], line.node[first], line.node[last]
    too_light = line.weight(first, last) < scale * JUST_UNDER
    # A piece ends at the first node that brings it to L_i, unless less than L_i of the path would then remain.
    full_at = np.searchsorted(line.after, line.before[first] + scale * JUST_OVER).clip(max=path_end)
    remainder = line.weight(full_at + 1, path_end)
    too_long = np.where(last < path_end, last > full_at, remainder > scale * JUST_OVER)

    # A piece attaches at its first node if it can, and otherwise at its last.
    edge_to_host = attaching_edges(facts, joined, hosts)
    edge = np.where(edge_to_host[first_node] != NEVER, edge_to_host[first_node], edge_to_host[last_node])
    expected_seed = np.full(facts.node_count, -1)
    expected_seed[line.node] = np.repeat(
        seed_across(facts, edge, hosts, otherwise=first_node), last - first + 1
    )
    recorded_edges = facts.tree_edges_of(Step.FIVE_B) & (hosts | hosts[facts.tree.parent])
    yield facts.nodes.among(joined | recorded_edges).rule(
        "Step 5B",
        {
            "nodes that are on no path": joined & (line.position < 0),
            "pieces lighter than Lᵢ": facts.node_mask(first_node[too_light]),
            "pieces that could have ended sooner": facts.node_mask(first_node[too_long]),
            "nodes in the wrong subgraph": joined & (facts.seed_of != expected_seed),
            "nodes with the wrong tree edge": recorded_edges != facts.node_mask(edge[edge != NEVER]),
        },
    )


def partition(facts: Facts) -> Iterator[Check]:
    """Each node is in the right part.

    It is high by its degree. If not, it is low⁻ in a piece that holds neither end of its path, or in a *degenerate*
    tree, where Steps 1 to 4 formed nothing. The rest are low⁺.
    """
    level, line = facts.level, facts.step_five_paths
    first, last = _pieces(facts)
    is_internal = (first > line.first[first]) & (last < line.last[first])
    in_internal_piece = facts.node_mask(line.node[np.repeat(is_internal, last - first + 1)])
    # In the naive scheme, every node with an edge in ℰ_i is high.
    high = facts.degree >= (facts.terms.high_degree if facts.terms.not_naive.met else 1)
    low_minus = (in_internal_piece | facts.degenerate) & ~high
    low_plus = ~(high | low_minus)
    yield facts.nodes.rule(
        "Partition",
        {
            "nodes wrongly marked as high or not high": facts.node_mask(level.high) != high,
            "nodes wrongly marked as low⁻ or not low⁻": facts.node_mask(level.low_minus) != low_minus,
            "nodes wrongly marked as low⁺ or not low⁺": facts.node_mask(level.low_plus) != low_plus,
            "nodes wrongly marked as degenerate or not": facts.clustering.degenerate != facts.degenerate,
        },
    )
