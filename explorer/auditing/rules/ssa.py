"""Checks the edges that the sparse spanner algorithm (SSA) kept, by running a plain version of it on the same input.

At each level, the clusters with many edges are the *high nodes*, and the edges between two of them go to the SSA.
These are of nearly equal weight, and the SSA keeps enough of them to give each of the others a short detour. Each
family of inputs has its own:

- General graphs (Theorem 3.5, Lemma 3.6): Halperin and Zwick's unweighted (2k − 1)-spanner, made of breadth-first
  trees.
- Points (Lemma 3.2): the directions around each node are split into narrow cones, and the shortest edge in each is
  kept.
- Minor-free graphs (Lemma 3.8): every edge is kept.

The versions here share no code with the engine's compiled ones. An SSA that the user supplies has no rule to follow,
and is not checked.

- `Facts` (auditing/facts.py) holds the engine's record of one level, and the audit's own measurements of it.
  `facts.graph.ends` has the pair of nodes for each edge of the cluster graph, and `between_high` and `kept_by_ssa`
  are masks over those edges.
- `Cases` (auditing/cases.py) are the things that a rule is tested on. `rule(name, {message: mask})` gives a `Check`,
  one row of the report, which fails if any mask marks a case.
"""

import math
from collections.abc import Iterator

import numpy as np

from explorer.auditing.cases import arrays_differ
from explorer.auditing.check import Check
from explorer.auditing.facts import Facts
from explorer.auditing.measures.pairs import group_min, mask_of
from explorer.graph.arrays import Flags, Floats, Ints

# A path from a ball's centre to a node, as steps of (an edge, the node that it leads to).
TreePath = tuple[tuple[int, int], ...]


def balls(
    nodes: list[int], ends: Ints, k: int
) -> tuple[Flags, dict[int, int], dict[int, dict[int, TreePath]]]:
    """Run Halperin–Zwick on n nodes. Each node that is in no ball yet grows one, breadth first, among the others.

    A ball keeps the edges to its next layer, but takes that layer in only if it would grow by a factor over n^(1/k).
    Returns flags for the edges kept, the centre of each node's ball, and each centre's path to every node that it
    reached, the last layer included.
    """
    edge_to: dict[int, dict[int, int]] = {node: {} for node in nodes}  # by node, and then by neighbour
    for edge, (u, v) in enumerate(ends.tolist()):
        edge_to[u][v] = edge_to[v][u] = edge
    growth = len(nodes) ** (1 / k)
    kept, centre_of, paths = [], {}, {}
    for centre in nodes:
        if centre in centre_of:
            continue
        layer, ball_size = [centre], 0
        path_to: dict[int, TreePath] = {centre: ()}
        for _ in range(k):
            centre_of.update(dict.fromkeys(layer, centre))
            ball_size += len(layer)
            next_layer = []
            for node in layer:
                for neighbour, edge in edge_to[node].items():
                    if neighbour not in path_to and neighbour not in centre_of:
                        kept.append(edge)
                        path_to[neighbour] = (*path_to[node], (edge, neighbour))
                        next_layer.append(neighbour)
            if ball_size + len(next_layer) <= growth * ball_size:
                break
            layer = next_layer
        paths[centre] = path_to
    return mask_of(len(ends), np.array(kept, np.int64)), centre_of, paths


def _nearest_in_each_cone(points: Floats, ends: Ints, angle: float) -> Flags:
    """Run the cone SSA. Returns flags for the edges that are the shortest in their cone at either end."""
    # For m edges, arcs e and m + e are the two directions of edge e.
    tail, head = ends.T.ravel(), ends[:, ::-1].T.ravel()
    offset, dimension = points[head] - points[tail], points.shape[1]
    if dimension == 2:
        count = math.ceil(math.tau / angle)
        cone = np.floor(np.arctan2(offset[:, 1], offset[:, 0]) / math.tau * count) % count
    else:
        # Project each direction onto the surface of a cube. Its cone is its cell in a grid there.
        side = abs(offset).max(axis=1, keepdims=True)
        cone = np.floor(offset / np.where(side == 0, 1, side) * math.sqrt(dimension) / angle)
    by_distance = np.argsort((offset * offset).sum(axis=1), kind="stable")
    # `unique` finds the first arc of each (tail, cone). Adding 0 makes −0 and 0 the same cone.
    nearest = np.unique(np.column_stack((tail, cone + 0))[by_distance], axis=0, return_index=True)[1]
    return mask_of(len(ends), by_distance[nearest] % len(ends))


def answer(facts: Facts) -> Iterator[Check]:
    """The SSA kept exactly the edges that its rule keeps."""
    terms, level, given = facts.terms, facts.level, facts.between_high
    if terms.options.ssa is not None or not given.any():
        return
    ends, wrong_balls = facts.graph.ends[given], False
    expected = given.copy()  # for a minor-free graph, all of them
    if terms.family == "general":
        expected[given], centre_of, _ = balls(level.high.tolist(), ends, terms.options.k)
        wrong_balls = arrays_differ(level.ssa_balls, [centre_of[node] for node in level.high.tolist()])
    elif terms.geometric and terms.points is not None:
        # A cluster is represented by the point of its lowest-numbered vertex.
        vertex = group_min(facts.node_count, level.cluster_of, np.arange(len(level.cluster_of)))
        expected[given] = _nearest_in_each_cone(
            terms.points.take(vertex, axis=0, mode="clip"), ends, terms.band_width
        )
    yield facts.edges.among(given).rule(
        "SSA",
        {
            "edges that the SSA should have kept, but dropped": expected & ~facts.kept_by_ssa,
            "edges that the SSA should have dropped, but kept": facts.kept_by_ssa & ~expected,
            "edges of a level whose Halperin–Zwick balls are recorded wrongly": wrong_balls,
        },
    )
