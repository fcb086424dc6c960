"""Checks clustering Step 1 (Lemma 6.1), which groups the high nodes and their neighbours into trees.

At level i the clusters are the *nodes* of a cluster graph. Its edges are the *cluster tree*, which comes from the
minimum spanning tree (MST), and ℰ_i, the surviving edges of the level's *band*: the input edges that weigh just under
the scale L_i. Five steps group the nodes into *subgraphs*, which become the next level's clusters. A node is *high*
if it has at least `high_degree` edges in ℰ_i, which is 2g/ε in the paper. Step 1 uses only those edges, in three
rounds:

1. Each high node in turn becomes the centre of a star with all its neighbours, unless that would overlap an earlier
   star.
2. Each other high node joins a star, by its lightest edge to one.
3. Each remaining neighbour of a high node joins by its lightest edge to a node from the first two rounds.

The paper leaves the order and the edges open; node order and the lightest edge are the engine's choices. The check
takes the centres from the record, and verifies that round 1 would pick exactly those. It then replays rounds 2 and 3
with array operations of its own, and compares the result with the record.

- `Facts` (auditing/facts.py) holds the engine's record of one level, and the audit's own measurements of it.
  `facts.seed_of[node]` is the node at which its subgraph began: here, the centre.
- `Cases` (auditing/cases.py) are the things that a rule is tested on. `rule(name, {message: mask})` gives a `Check`,
  one row of the report, which fails if any mask marks a case.
- `group_min` gives each group's minimum, or `NEVER`, which is above every index, for an empty group.
"""

from collections.abc import Iterator

import numpy as np

from explorer.auditing.check import Check
from explorer.auditing.facts import Facts
from explorer.auditing.measures.pairs import NEVER, group_min, mask_of
from explorer.engine.steps.grouping import Step


def step_one(facts: Facts) -> Iterator[Check]:
    size, ends, grouped = facts.node_count, facts.graph.ends, facts.joined_in(Step.ONE)
    # With Step 1 switched off, no node counts as high, and so none may be grouped.
    high = (facts.degree >= facts.terms.high_degree) & facts.terms.with_step_one.met
    if not (high | grouped).any():
        return
    # Arc 2e runs along edge e, and arc 2e + 1 back. The edges are in weight order, so a lower arc is no heavier.
    tail, head = ends.ravel(), ends[:, ::-1].ravel()
    node = np.arange(size)

    # Round 1. `centre_of` is the centre that each node should end up with, or NEVER if it has none so far.
    is_centre = grouped & (facts.seed_of == node)
    spokes = np.flatnonzero(is_centre[tail])
    star_count = is_centre + np.bincount(head[spokes], minlength=size)
    centre_of = np.where(is_centre, node, NEVER)
    centre_of[head[spokes]] = tail[spokes]
    # The first star that holds the node or a neighbour. Only one with an earlier centre can stop it being a centre.
    first_overlap = np.minimum(centre_of, group_min(size, tail, centre_of[head]))
    skipped = high & ~is_centre & (first_overlap >= node)

    # Rounds 2 and 3.
    expected_edges = mask_of(len(ends), spokes // 2)
    neighbour_of_high = facts.node_mask(head[high[tail]])
    for candidates in (high, neighbour_of_high):
        attached = centre_of != NEVER
        arcs = np.flatnonzero((candidates & ~attached)[tail] & attached[head])
        lightest = group_min(size, tail[arcs], arcs)
        lightest = lightest[lightest != NEVER]
        centre_of[tail[lightest]] = centre_of[head[lightest]]
        expected_edges[lightest // 2] = True

    recorded_centre = np.where(grouped, facts.seed_of, NEVER)
    recorded_edges = facts.clustering.uses_edge & grouped[ends[:, 0]] & grouped[ends[:, 1]]
    wrong_edge = facts.node_mask(ends[recorded_edges != expected_edges])
    yield facts.nodes.among(high | grouped | (centre_of != NEVER)).rule(
        "Step 1",
        {
            "centres that are not high": is_centre & ~high,
            "nodes in two stars": star_count > 1,
            "high nodes skipped although their star would overlap no earlier one": skipped,
            "nodes in the wrong subgraph": recorded_centre != centre_of,
            "nodes not attached by their lightest edge to a node of an earlier round": wrong_edge,
            "nodes attached by a tree edge": facts.tree_edges_of(Step.ONE),
        },
    )
