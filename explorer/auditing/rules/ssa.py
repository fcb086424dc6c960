"""Checks the SSA's choice of edges, by running a plain version of the family's SSA on the same input.

An SSA that the user supplies has no rule to follow, and is not checked here.
"""

import math
from collections.abc import Iterator

import numpy as np

from explorer.auditing.cases import arrays_differ
from explorer.auditing.check import Check
from explorer.auditing.facts import Facts
from explorer.auditing.measures.pairs import group_min, mask_of
from explorer.graph.arrays import Flags, Floats, Ints

# The steps from a ball's centre to a node: each is an edge, and the node that it leads to.
Way = tuple[tuple[int, int], ...]


def balls(nodes: list[int], ends: Ints, k: int) -> tuple[Flags, dict[int, int], dict[int, dict[int, Way]]]:
    """Run Halperin–Zwick, which grows breadth-first balls a layer at a time.

    Returns flags for the edges kept, the centre of each node's ball, and each centre's `Way` to every node that it
    reached.
    """
    around: dict[int, dict[int, int]] = {node: {} for node in nodes}
    for edge, (u, v) in enumerate(zip(*ends.T.tolist(), strict=True)):
        around[u][v] = around[v][u] = edge
    growth, kept, centre_of, ways = len(nodes) ** (1 / k), [], {}, {}
    for centre in nodes:
        if centre in centre_of:
            continue
        layer, inside = [centre], 0
        way_to: dict[int, Way] = {centre: ()}
        for _ in range(k):
            centre_of.update(dict.fromkeys(layer, centre))
            inside, rim = inside + len(layer), []
            for node in layer:
                fresh = [other for other in around[node] if other not in way_to and other not in centre_of]
                kept += [around[node][other] for other in fresh]
                way_to.update({other: (*way_to[node], (around[node][other], other)) for other in fresh})
                rim += fresh
            if len(rim) + inside <= growth * inside:
                break
            layer = rim
        ways[centre] = way_to
    return mask_of(len(ends), np.array(kept, np.int64)), centre_of, ways


def _nearest_in_each_cone(places: Floats, ends: Ints, angle: float) -> Flags:
    """Run the cone SSA. Returns flags for the edges that are the shortest in their cone at either end."""
    tail, head = ends.T.ravel(), ends[:, ::-1].T.ravel()
    offset, dimension = places[head] - places[tail], places.shape[1]
    if dimension == 2:
        count = math.ceil(math.tau / angle)
        cone = np.floor(np.arctan2(offset[:, 1], offset[:, 0]) / math.tau * count) % count
    else:
        side = abs(offset).max(axis=1, keepdims=True)
        cone = np.floor(offset / (side + (side == 0)) * math.sqrt(dimension) / angle)
    by_distance = np.argsort((offset * offset).sum(axis=1), kind="stable")
    # Adding 0 makes −0 and 0 the same cone.
    nearest = np.unique(np.column_stack((tail, cone + 0))[by_distance], axis=0, return_index=True)[1]
    return mask_of(len(ends), by_distance[nearest] % len(ends))


def answer(facts: Facts) -> Iterator[Check]:
    terms, level, given = facts.terms, facts.level, facts.between_high
    if terms.options.ssa is not None or not given.any():
        return
    ends, owed, misplaced = facts.graph.ends[given], given.copy(), False
    if terms.family == "general":
        owed[given], centre_of, _ = balls(level.high.tolist(), ends, terms.options.k)
        misplaced = arrays_differ(level.ssa_balls, [centre_of[node] for node in level.high.tolist()])
    elif terms.geometric and terms.points is not None:
        # A cluster's representative is its first vertex.
        vertex = group_min(facts.node_count, level.cluster_of, np.arange(len(level.cluster_of)))
        owed[given] = _nearest_in_each_cone(
            terms.points.take(vertex, axis=0, mode="clip"), ends, terms.band_width
        )
    yield facts.edges.among(given).rule(
        "SSA",
        {
            "edges that the SSA's rule keeps, and it dropped": owed & ~facts.kept_by_ssa,
            "edges that the SSA's rule drops, and it kept": facts.kept_by_ssa & ~owed,
            "edges of a level whose balls are misrecorded": misplaced,
        },
    )
