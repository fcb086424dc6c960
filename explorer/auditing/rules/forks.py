"""Checks clustering Steps 2 and 3 (Lemmas 6.2 and 6.3), which remove the branching nodes from the long trees.

At level i the clusters are the *nodes* of a cluster graph. Its edges are the *cluster tree*, which comes from the
minimum spanning tree (MST), and ℰ_i, the surviving edges of the level's *band*: the input edges that weigh just under
the scale L_i. Five steps group the nodes into *subgraphs*, which become the next level's clusters. A path's weight
counts its edges and the *potentials* of its nodes, which bound their clusters' diameters. The nodes that are in no
subgraph yet form a forest. One of its trees is *long* if its diameter is 6L_i or more, and a *fork*, or branching
node, has three or more tree edges.

- Step 2 takes the forks of that forest in turn. Each grows a ball in the forest, and stops in each direction at the
  first node at distance L_i or more. The ball becomes a subgraph, unless the tree runs out before that radius.
- Step 3 takes each node of a long path that is a fork of the whole cluster tree, and adds it to a neighbour's
  subgraph.

Neither step is run again. The check works out from the record which nodes were free at each turn, and tests each ball
against distances of its own. A threshold times `JUST_UNDER` or `JUST_OVER` leaves room for rounding: between the two,
either outcome passes.

- `Facts` (auditing/facts.py) holds the engine's record of one level, and the audit's own measurements of it.
  `facts.seed_of[node]` is the node at which its subgraph began. `facts.ungrouped_after(step)` has the forest, and
  masks for its nodes (`member`) and for those in `long` and `short` trees.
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


def step_two(facts: Facts) -> Iterator[Check]:
    """Each fork in turn, if its tree reaches that far, grouped the free nodes around it out to distance L_i."""
    tree, size, leftover = facts.tree, facts.node_count, facts.ungrouped_after(Step.TWO)
    node, grouped = np.arange(size), facts.joined_in(Step.TWO)
    if not (grouped | (tree.degree > 2)).any():
        return
    # Forks take their turns in the order of their numbers, so the centre that took a node also tells when it was taken.
    # The time is −1 for a node that Step 1 took, and NEVER for one that is left over.
    taken_at = np.where(grouped, facts.seed_of, np.where(leftover.member, NEVER, -1))
    tail, head = tree.edges.ravel(), tree.edges[:, ::-1].ravel()  # each tree edge, in both directions
    free_neighbours = np.bincount(tail[taken_at[head] >= tail], minlength=size)  # at the node's own turn
    was_fork = (taken_at >= node) & (free_neighbours > 2)

    # In a tree that is left over, the first fork had its turn too, and is checked as the centre of a failed ball.
    leftover_forks, root = np.flatnonzero(was_fork & leftover.member), leftover.forest.root
    first_fork = group_min(size, root[leftover_forks], leftover_forks)[root]
    centre_of = np.where(leftover.member, first_fork, taken_at)
    centre_of[centre_of == NEVER] = -1
    balls, is_centre = tree.within_groups(centre_of), centre_of == node
    distance = balls.distance_from(is_centre) / facts.level.scale

    # A node within the radius must bring in every neighbour that is still free, and a node beyond it none.
    within_radius = (centre_of >= 0) & (distance < JUST_UNDER)
    free_but_outside = (centre_of[head] != centre_of[tail]) & (taken_at[head] > centre_of[tail])
    stopped_early = facts.node_mask(tail[within_radius[tail] & free_but_outside])
    child, parent = balls.edges.T
    too_far = grouped & facts.node_mask(child[np.minimum(distance[child], distance[parent]) > JUST_OVER])

    too_small = grouped & is_centre & ~balls.any_in_tree(distance >= JUST_UNDER)
    wrongly_left = leftover.member & is_centre & balls.any_in_tree(distance > JUST_OVER)
    wrong_edge = facts.tree_edges_of(Step.TWO) != (balls.has_parent & grouped)
    yield facts.nodes.among(grouped | (centre_of >= 0) | (tree.degree > 2)).rule(
        "Step 2",
        {
            "nodes not connected to their centre": grouped & ~balls.any_in_tree(is_centre),
            "centres that were not branching nodes at their turn": is_centre & ~was_fork,
            "branching nodes skipped at their turn": was_fork & grouped & ~is_centre,
            "nodes within Lᵢ of their centre that left a neighbour out": stopped_early,
            "nodes grouped beyond the first one at distance Lᵢ from the centre": too_far,
            "subgraphs of radius under Lᵢ": too_small,
            "branching nodes left ungrouped although their tree reaches distance Lᵢ": wrongly_left,
            "nodes with the wrong tree edge": wrong_edge,
        },
    )


def step_three(facts: Facts) -> Iterator[Check]:
    """Each fork of the cluster tree that was left on a long path joined the subgraph of its first grouped neighbour."""
    leftover, moved = facts.ungrouped_after(Step.TWO), facts.joined_in(Step.THREE)
    is_fork, hosts = facts.tree.degree > 2, ~leftover.member
    cases = facts.nodes.among(moved | (is_fork & leftover.member))
    if not cases.included.any():
        return
    edge = attaching_edges(facts, moved, hosts)
    # A node with no edge to a host gets NEVER, which matches no seed.
    expected_seed = seed_across(facts, edge, hosts, otherwise=edge)
    wrongly_moved = moved & (~is_fork | leftover.short)
    wrong_subgraph = moved & (facts.seed_of != expected_seed)
    yield cases.rule(
        "Step 3",
        {
            "nodes attached that are not branching nodes on a long path": wrongly_moved,
            "branching nodes left on a long path": is_fork & leftover.long & ~moved,
            "nodes not in their first grouped neighbour's subgraph": wrong_subgraph,
        },
    )
    wrong_edge = facts.tree_edges_of(Step.THREE) != facts.node_mask(edge[edge != NEVER])
    yield facts.nodes.among(wrong_edge).rule("Step 3", {"nodes with the wrong tree edge": wrong_edge})
