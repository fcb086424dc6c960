"""Checks Step 1, which forms stars round high nodes, and then attaches the other high nodes and their neighbours.

The stars' centres are taken from the record, and checked to be those that a greedy pass in node order picks. The two
rounds of attaching are then replayed from them. `owner` is the centre that each node should end up with.
"""

from collections.abc import Iterator

import numpy as np

from explorer.auditing.check import Check
from explorer.auditing.facts import Facts
from explorer.auditing.measures.pairs import NEVER, group_min, mask_of
from explorer.engine.steps.grouping import Step


def step_one(facts: Facts) -> Iterator[Check]:
    size, ends, grouped = facts.node_count, facts.graph.ends, facts.joined_in(Step.ONE)
    high = (facts.degree >= facts.terms.high_degree) & facts.terms.with_step_one.met
    if not (high | grouped).any():
        return
    # Arc 2e runs along edge e, and arc 2e + 1 back, so a lower arc is a lighter one.
    tail, head = ends.ravel(), ends[:, ::-1].ravel()
    centre = grouped & (facts.seed_of == np.arange(size))
    spokes = np.flatnonzero(centre[tail])
    stars = centre + np.bincount(head[spokes], minlength=size)
    owner = np.where(centre, np.arange(size), NEVER)
    owner[head[spokes]] = tail[spokes]
    blocked_by = np.minimum(owner, group_min(size, tail, owner[head]))

    used = mask_of(len(ends), spokes // 2)
    for wanted in (high, facts.node_mask(head[high[tail]])):
        arcs = np.flatnonzero((wanted & (owner == NEVER))[tail] & (owner != NEVER)[head])
        lightest = group_min(size, tail[arcs], arcs)
        lightest = lightest[lightest != NEVER]
        owner[tail[lightest]], used[lightest // 2] = owner[head[lightest]], True

    recorded = facts.clustering.uses_edge & grouped[ends[:, 0]] & grouped[ends[:, 1]]
    yield facts.nodes.among(high | grouped | (owner != NEVER)).rule(
        "Step 1",
        {
            "centres that are not high": centre & ~high,
            "nodes in two stars": stars > 1,
            "high nodes passed over though no earlier star was in the way": high
            & ~centre
            & (blocked_by >= np.arange(size)),
            "nodes in the wrong subgraph": np.where(grouped, facts.seed_of, NEVER) != owner,
            "nodes not tied by their lightest edge to an earlier round": facts.node_mask(
                ends[recorded != used]
            ),
            "nodes tied by a tree edge": facts.tree_edges_of(Step.ONE),
        },
    )
