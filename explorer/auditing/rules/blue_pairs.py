"""Checks Step 4: in weight order, each edge whose ends are still blue forms a subgraph with their intervals.

On a long path, a node is red if it is within L_i of an end, and blue if not. A node's interval is the part of the path
within L_i of it. Taking an interval cuts the path, which turns more nodes red. The step is not run again here:
`taken_at` holds, for each place on the `Line`, the edge that took it, and that tells who was blue at any edge's turn.
"""

from collections.abc import Iterator

import numpy as np

from explorer.auditing.cases import JUST_OVER, JUST_UNDER
from explorer.auditing.check import Check
from explorer.auditing.facts import Facts
from explorer.auditing.measures.lines import Line
from explorer.auditing.measures.pairs import NEVER, mask_of
from explorer.engine.steps.grouping import Step
from explorer.engine.steps.step4 import Colour
from explorer.graph.arrays import Flags, Ints


def _blue_at_its_turn(line: Line, taken_at: np.ndarray, ends: Ints, radius: float) -> Flags:
    """Flags for the edges whose ends were both still blue when the edge's turn came.

    A node stays blue until a node within `radius` of it, or the next one beyond, is taken.
    """
    asked = (mask_of(len(line.position), ends) & line.far_from_the_ends(radius))[line.node]
    places = np.flatnonzero(asked)
    back, forth = line.reach(places, radius)
    # A node heavier than the radius is far enough from any end, even if it is the end.
    beyond = line.weight(places, places) <= radius
    bounds = np.column_stack(((back - beyond).clip(min=0), forth + beyond + 1)).ravel()
    until = np.full(len(line.position), -1)
    if len(places):
        until[line.node[places]] = np.minimum.reduceat(np.append(taken_at, [NEVER] * 2), bounds)[::2]
    return np.minimum(until[ends[:, 0]], until[ends[:, 1]]) >= np.arange(len(ends))


def step_four(facts: Facts) -> Iterator[Check]:
    pairing, line, scale = facts.clustering.pairing, facts.step_four_paths, facts.level.scale
    left, ends = facts.ungrouped_after(Step.THREE), facts.graph.ends
    on_path, blue = line.position >= 0, pairing.colours == Colour.BLUE.value

    centres = line.position[ends[pairing.edges]].ravel()
    first, last = np.sort(line.position[pairing.intervals].reshape(-1, 2)).T
    (least_back, least_forth), (most_back, most_forth) = (
        line.reach(centres, scale * way) for way in (JUST_UNDER, JUST_OVER)
    )
    misfit = (first < most_back) | (first > least_back) | (last < least_forth) | (last > most_forth)
    sizes = last - first + 1
    steps = np.arange(sizes.sum()) - np.repeat(np.cumsum(sizes) - sizes, sizes)
    places, edges = np.repeat(first, sizes) + steps, np.repeat(pairing.edges.repeat(2), sizes)
    taken_at, owner = np.full(len(line.node), NEVER), np.full(facts.node_count, -1)
    taken_at[places], owner[line.node[places]] = edges, ends[edges, 0]

    grouped = facts.joined_in(Step.FOUR)
    wrong_edge = facts.tree_edges_of(Step.FOUR) != facts.node_mask(line.edge[places[steps > 0]])
    yield facts.nodes.among((pairing.colours > 0) | left.long | grouped | wrong_edge).rule(
        "Step 4",
        {
            "nodes of long paths with no colour": left.long & ~on_path,
            "coloured nodes off the long paths": (pairing.colours > 0)
            & (~left.member | left.short | ~on_path),
            "blue nodes within Lᵢ of an end": blue & ~line.far_from_the_ends(scale * JUST_UNDER),
            "red nodes beyond Lᵢ from both ends": ~blue & line.far_from_the_ends(scale * JUST_OVER),
            "intervals that are not the nodes within Lᵢ": facts.node_mask(line.node[centres[misfit]]),
            "nodes in the wrong subgraph": np.where(grouped, facts.seed_of, -1) != owner,
            "nodes with the wrong tree edge": wrong_edge,
        },
    )
    formed, by_step_one = mask_of(len(ends), pairing.edges), facts.joined_in(Step.ONE)[ends]
    may, must = (
        _blue_at_its_turn(line, taken_at, ends, scale * way) & facts.terms.not_naive.met
        for way in (JUST_UNDER, JUST_OVER)
    )
    yield facts.edges.rule(
        "Step 4",
        {
            "edges taken whose ends were not both blue": formed & ~may,
            "edges passed over whose ends were both blue": must & ~formed,
            "edges in a subgraph that no step put there": formed
            != (facts.clustering.uses_edge & ~(by_step_one[:, 0] & by_step_one[:, 1])),
        },
    )
