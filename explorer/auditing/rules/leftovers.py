"""Checks Step 5, which groups all the nodes that are left, and the partition into high, low⁺ and low⁻ that follows."""

from collections.abc import Iterator

import numpy as np

from explorer.auditing.cases import JUST_OVER, JUST_UNDER
from explorer.auditing.check import Check
from explorer.auditing.facts import Facts
from explorer.auditing.measures.pairs import NEVER, group_min
from explorer.auditing.rules.attaching import attaching_edges, seed_across
from explorer.engine.steps.grouping import Step


def step_five_a(facts: Facts) -> Iterator[Check]:
    """Each short tree joined the subgraph across its first tree edge to one or, with no such edge, became its own."""
    left, joined = facts.ungrouped_after(Step.FOUR), facts.joined_in(Step.FIVE_A)
    top = left.forest.root
    edge = group_min(facts.node_count, top, attaching_edges(facts, joined, ~left.member))[top]
    used = (joined & left.forest.has_parent) | facts.node_mask(edge[edge != NEVER])
    wrong_edge = facts.tree_edges_of(Step.FIVE_A) != used
    ungrouped = (facts.clustering.joined_in < Step.ONE.value) | (
        facts.clustering.joined_in > Step.FIVE_B.value
    )
    yield facts.nodes.among(joined | left.short | wrong_edge | ungrouped).rule(
        "Step 5A",
        {
            "nodes that no step grouped": ungrouped,
            "nodes of short trees left out": left.short & ~joined,
            "nodes of long trees taken whole": left.long & joined,
            "nodes not in the subgraph across their tree's first edge": joined
            & (facts.seed_of != seed_across(facts, edge, ~left.member, top)),
            "nodes with the wrong tree edge": wrong_edge,
        },
    )


def _pieces(facts: Facts) -> tuple[np.ndarray, np.ndarray]:
    """The first and last place of each piece of Step 5B, by the tree edges that the subgraphs use."""
    line = facts.step_five_paths
    begins = ~(line.continues & facts.clustering.uses_tree_edge[line.edge])
    return np.flatnonzero(begins), np.flatnonzero(np.roll(begins, -1))


def step_five_b(facts: Facts) -> Iterator[Check]:
    """Each long path was cut into the shortest pieces that reach L_i. A piece beside an older subgraph joined it."""
    line, scale, hosts = facts.step_five_paths, facts.level.scale, ~facts.ungrouped_after(Step.FOUR).member
    joined = facts.joined_in(Step.FIVE_B)
    if not joined.any():
        return
    first, last = _pieces(facts)
    end, head = line.last[first], line.node[first]
    # A piece ends at the first node that brings it to L_i, unless less than L_i would then remain.
    full = np.searchsorted(line.after, line.before[first] + scale * JUST_OVER).clip(max=end)
    overfull = np.where(last < end, last > full, line.weight(full + 1, end) > scale * JUST_OVER)

    tie = attaching_edges(facts, joined, hosts)
    edge = np.where(tie[head] != NEVER, tie[head], tie[line.node[last]])
    owner = np.full(facts.node_count, -1)
    owner[line.node] = np.repeat(seed_across(facts, edge, hosts, head), last - first + 1)
    across = facts.tree_edges_of(Step.FIVE_B) & (hosts | hosts[facts.tree.parent])
    yield facts.nodes.among(joined | across).rule(
        "Step 5B",
        {
            "nodes that are on no path": joined & (line.position < 0),
            "pieces lighter than Lᵢ": facts.node_mask(head[line.weight(first, last) < scale * JUST_UNDER]),
            "pieces that could have ended sooner": facts.node_mask(head[overfull]),
            "nodes in the wrong subgraph": joined & (facts.seed_of != owner),
            "nodes with the wrong tree edge": across != facts.node_mask(edge[edge != NEVER]),
        },
    )


def partition(facts: Facts) -> Iterator[Check]:
    """Each node is in the right part.

    It is high by its degree. If not, it is low⁻ in a degenerate tree or an inner piece of a long path, and else low⁺.
    """
    level, line, (first, last) = facts.level, facts.step_five_paths, _pieces(facts)
    internal = np.repeat((first > line.first[first]) & (last < line.last[first]), last - first + 1)
    high = facts.degree >= (facts.terms.high_degree if facts.terms.not_naive.met else 1)
    low_minus = (facts.node_mask(line.node[internal]) | facts.degenerate) & ~high
    yield facts.nodes.rule(
        "Partition",
        {
            "nodes wrongly high, or not": facts.node_mask(level.high) != high,
            "nodes wrongly low⁻, or not": facts.node_mask(level.low_minus) != low_minus,
            "nodes wrongly low⁺, or not": facts.node_mask(level.low_plus) != ~(high | low_minus),
            "nodes wrongly degenerate, or not": facts.clustering.degenerate != facts.degenerate,
        },
    )
