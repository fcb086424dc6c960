"""Checks Step 5, which groups all the nodes that are left, and the partition into high, low⁺ and low⁻ that follows."""

from collections.abc import Iterator

import numpy as np

from explorer.auditing.cases import MAYBE, SURELY
from explorer.auditing.check import Check
from explorer.auditing.facts import Facts
from explorer.auditing.measures.pairs import NEVER, least
from explorer.auditing.rules.attaching import attaching_edges, owner_across
from explorer.engine.steps.grouping import Step


def step_five_a(facts: Facts) -> Iterator[Check]:
    """Each short tree joined the subgraph across its first tree edge to one or, with no such edge, became its own."""
    left, joined = facts.left_after(Step.FOUR), facts.joined_in(Step.FIVE_A)
    top = left.forest.top
    edge = least(facts.size, top, attaching_edges(facts, joined, ~left.member))[top]
    used = (joined & left.forest.linked) | facts.flags(edge[edge != NEVER])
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
            & (facts.owner != owner_across(facts, edge, ~left.member, top)),
            "nodes with the wrong tree edge": wrong_edge,
        },
    )


def _pieces(facts: Facts) -> tuple[np.ndarray, np.ndarray]:
    """The first and last place of each piece of Step 5B, by the tree edges that the subgraphs use."""
    line = facts.broken_up
    begins = ~(line.continues & facts.clustering.uses_tree_edge[line.edge])
    return np.flatnonzero(begins), np.flatnonzero(np.roll(begins, -1))


def step_five_b(facts: Facts) -> Iterator[Check]:
    """Each long path was cut into the shortest pieces that reach L_i. A piece beside an older subgraph joined it."""
    line, scale, hosts = facts.broken_up, facts.level.scale, ~facts.left_after(Step.FOUR).member
    joined = facts.joined_in(Step.FIVE_B)
    if not joined.any():
        return
    first, last = _pieces(facts)
    end, head = line.last[first], line.node[first]
    # A piece ends at the first node that brings it to L_i, unless less than L_i would then remain.
    full = np.searchsorted(line.after, line.before[first] + scale * SURELY).clip(max=end)
    overfull = np.where(last < end, last > full, line.weight(full + 1, end) > scale * SURELY)

    tie = attaching_edges(facts, joined, hosts)
    edge = np.where(tie[head] != NEVER, tie[head], tie[line.node[last]])
    owner = np.full(facts.size, -1)
    owner[line.node] = np.repeat(owner_across(facts, edge, hosts, head), last - first + 1)
    across = facts.tree_edges_of(Step.FIVE_B) & (hosts | hosts[facts.tree.parent])
    yield facts.nodes.among(joined | across).rule(
        "Step 5B",
        {
            "nodes that are on no path": joined & (line.place < 0),
            "pieces lighter than Lᵢ": facts.flags(head[line.weight(first, last) < scale * MAYBE]),
            "pieces that could have ended sooner": facts.flags(head[overfull]),
            "nodes in the wrong subgraph": joined & (facts.owner != owner),
            "nodes with the wrong tree edge": across != facts.flags(edge[edge != NEVER]),
        },
    )


def partition(facts: Facts) -> Iterator[Check]:
    """Each node is in the right part.

    It is high by its degree. If not, it is low⁻ in a degenerate tree or an inner piece of a long path, and else low⁺.
    """
    level, line, (first, last) = facts.level, facts.broken_up, _pieces(facts)
    internal = np.repeat((first > line.first[first]) & (last < line.last[first]), last - first + 1)
    high = facts.degree >= (facts.terms.high_degree if facts.terms.heeds_band.met else 1)
    low_minus = (facts.flags(line.node[internal]) | facts.degenerate) & ~high
    yield facts.nodes.rule(
        "Partition",
        {
            "nodes wrongly high, or not": facts.flags(level.high) != high,
            "nodes wrongly low⁻, or not": facts.flags(level.low_minus) != low_minus,
            "nodes wrongly low⁺, or not": facts.flags(level.low_plus) != ~(high | low_minus),
            "nodes wrongly degenerate, or not": facts.clustering.degenerate != facts.degenerate,
        },
    )
