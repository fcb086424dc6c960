"""Checks Steps 2 and 3, which take the forks (the branching nodes) out of the long trees."""

from collections.abc import Iterator

import numpy as np

from explorer.auditing.cases import JUST_OVER, JUST_UNDER
from explorer.auditing.check import Check
from explorer.auditing.facts import Facts
from explorer.auditing.measures.pairs import NEVER, group_min
from explorer.auditing.rules.attaching import attaching_edges, seed_across
from explorer.engine.steps.grouping import Step


def step_two(facts: Facts) -> Iterator[Check]:
    """Each fork in turn, if its tree reaches that far, took the ungrouped nodes round it out to distance L_i.

    Forks take their turns in the order of their numbers, so the centre that took a node also tells when it was taken.
    `taken_at` holds that centre: −1 for a node that Step 1 took, and `NEVER` for one that is left over.
    """
    tree, size, left = facts.tree, facts.node_count, facts.ungrouped_after(Step.TWO)
    node, grouped = np.arange(size), facts.joined_in(Step.TWO)
    if not (grouped | (tree.degree > 2)).any():
        return
    taken_at = np.where(grouped, facts.seed_of, np.where(left.member, NEVER, -1))
    tail, head = tree.edges.ravel(), tree.edges[:, ::-1].ravel()
    fork = (taken_at >= node) & (np.bincount(tail[taken_at[head] >= tail], minlength=size) > 2)

    # In a tree that is left over, the first fork had its turn too, and must have run out of tree.
    tried = np.flatnonzero(fork & left.member)
    centre_of = np.where(
        left.member, group_min(size, left.forest.root[tried], tried)[left.forest.root], taken_at
    )
    centre_of[centre_of == NEVER] = -1
    balls, centre = tree.within_groups(centre_of), centre_of == node
    distance = balls.distance_from(centre) / facts.level.scale
    child, above = balls.edges.T
    spreads = ((centre_of >= 0) & (distance < JUST_UNDER))[tail]
    missed = spreads & (centre_of[head] != centre_of[tail]) & (taken_at[head] > centre_of[tail])
    yield facts.nodes.among(grouped | (centre_of >= 0) | (tree.degree > 2)).rule(
        "Step 2",
        {
            "nodes cut off from their centre": grouped & ~balls.any_in_tree(centre),
            "centres that were not forks at their turn": centre & ~fork,
            "forks passed over at their turn": fork & grouped & ~centre,
            "nodes within Lᵢ of their centre that left a neighbour out": facts.node_mask(tail[missed]),
            "nodes taken beyond the first at distance Lᵢ": grouped
            & facts.node_mask(child[np.minimum(distance[child], distance[above]) > JUST_OVER]),
            "subgraphs of radius under Lᵢ": grouped & centre & ~balls.any_in_tree(distance >= JUST_UNDER),
            "forks left though their tree reaches Lᵢ": left.member
            & centre
            & balls.any_in_tree(distance > JUST_OVER),
            "nodes with the wrong tree edge": facts.tree_edges_of(Step.TWO) != (balls.has_parent & grouped),
        },
    )


def step_three(facts: Facts) -> Iterator[Check]:
    """Each fork of the cluster tree that was left on a long path joined the subgraph of its first grouped neighbour."""
    left, moved, fork = facts.ungrouped_after(Step.TWO), facts.joined_in(Step.THREE), facts.tree.degree > 2
    cases = facts.nodes.among(moved | fork & left.member)
    if not cases.chosen.any():
        return
    edge = attaching_edges(facts, moved, ~left.member)
    yield cases.rule(
        "Step 3",
        {
            "nodes moved that are not forks on a long path": moved & (~fork | left.short),
            "forks left on a long path": fork & left.long & ~moved,
            "nodes not in their first grouped neighbour's subgraph": moved
            & (facts.seed_of != seed_across(facts, edge, ~left.member, edge)),
        },
    )
    wrong = facts.tree_edges_of(Step.THREE) != facts.node_mask(edge[edge != NEVER])
    yield facts.nodes.among(wrong).rule("Step 3", {"nodes with the wrong tree edge": wrong})
