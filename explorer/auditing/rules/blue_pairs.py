"""Checks clustering Step 4 (Lemma 6.4): an edge between two blue nodes forms a subgraph with the paths around its ends.

At level i the clusters are the *nodes* of a cluster graph. Its edges are the *cluster tree*, which comes from the
minimum spanning tree (MST), and ℰ_i, the surviving edges of the level's *band*: the input edges that weigh just under
the scale L_i. Five steps group the nodes into *subgraphs*, which become the next level's clusters. A path's weight
counts its edges and the *potentials* of its nodes, which bound their clusters' diameters.

After Step 3, each long tree of ungrouped nodes (of diameter 6L_i or more) is a path. A node on it is *red* if it is
within L_i of an end, and *blue* if not. A node's *interval* is the part of its path within L_i of it. Step 4 goes
through ℰ_i in weight order, and each edge whose ends are both still blue becomes a subgraph with their two intervals.
Removing an interval cuts the path, which turns more nodes red.

The step is not run again. The recorded colours and intervals are compared with distances measured here. The intervals
then tell which edge took each node, and so which nodes were still blue at any edge's turn.

- `Facts` (auditing/facts.py) holds the engine's record of one level, and the audit's own measurements of it. Its
  `clustering.pairing` has the colours as the step began, the edges taken, and each interval's end nodes.
  `facts.seed_of[node]` is the node at which its subgraph began.
- `Line` (measures/lines.py) lays the long paths end to end. `line.position[node]` is a node's index there, or −1, and
  `line.node` is the inverse, so an interval is a range of positions.
- `Cases` (auditing/cases.py) are the things that a rule is tested on. `rule(name, {message: mask})` gives a `Check`,
  one row of the report, which fails if any mask marks a case.

A threshold times `JUST_UNDER` or `JUST_OVER` leaves room for rounding: between the two, either outcome passes.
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


def _blue_at_its_turn(line: Line, taken_by: np.ndarray, ends: Ints, radius: float) -> Flags:
    """Flags for the edges whose ends were both still blue when the edge's turn came.

    `taken_by` gives, for each position, the edge whose subgraph took it, or `NEVER`, which is later than any edge. A
    node stays blue until a node within `radius` of it, or the next one beyond, is taken.
    """
    blue_ends = mask_of(len(line.position), ends) & line.far_from_the_ends(radius)
    positions = np.flatnonzero(blue_ends[line.node])
    first, last = line.reach(positions, radius)
    # Add the next node on each side, unless this node is heavier than the radius. Such a node is far enough from any
    # end, even if it is the end.
    extra = line.weight(positions, positions) <= radius
    starts, stops = (first - extra).clip(min=0), last + extra + 1
    blue_until = np.full(len(line.position), -1)  # by node: the last turn at which it is blue
    if len(positions):
        # Given start, stop, start, stop, …, every other result of `reduceat` is the minimum over one of the ranges.
        # The padding keeps the stops inside the array.
        padded, bounds = np.append(taken_by, [NEVER, NEVER]), np.column_stack((starts, stops)).ravel()
        blue_until[line.node[positions]] = np.minimum.reduceat(padded, bounds)[::2]
    return np.minimum(blue_until[ends[:, 0]], blue_until[ends[:, 1]]) >= np.arange(len(ends))


def step_four(facts: Facts) -> Iterator[Check]:
    pairing, line, ends = facts.clustering.pairing, facts.step_four_paths, facts.graph.ends
    small_radius, large_radius = facts.level.scale * JUST_UNDER, facts.level.scale * JUST_OVER

    # The colours: exactly the long paths have them, and a node is blue if it is far from both ends.
    leftover, on_path = facts.ungrouped_after(Step.THREE), line.position >= 0
    coloured, blue = pairing.colours > 0, pairing.colours == Colour.BLUE.value
    wrongly_coloured = coloured & (~leftover.member | leftover.short | ~on_path)

    # The intervals, two for each edge taken: each must end between what the two radii reach.
    centres = line.position[ends[pairing.edges]].ravel()
    first, last = np.sort(line.position[pairing.intervals].reshape(-1, 2)).T
    inner_first, inner_last = line.reach(centres, small_radius)
    outer_first, outer_last = line.reach(centres, large_radius)
    wrong_interval = (first < outer_first) | (first > inner_first) | (last < inner_last) | (last > outer_last)

    # List every position in every interval, with its offset in the interval and the edge that took it.
    sizes = last - first + 1
    offsets = np.arange(sizes.sum()) - np.repeat(np.cumsum(sizes) - sizes, sizes)
    positions = np.repeat(first, sizes) + offsets
    edges = np.repeat(pairing.edges.repeat(2), sizes)
    taken_by = np.full(len(line.node), NEVER)
    taken_by[positions] = edges
    expected_seed = np.full(facts.node_count, -1)
    expected_seed[line.node[positions]] = ends[edges, 0]

    grouped = facts.joined_in(Step.FOUR)
    wrong_edge = facts.tree_edges_of(Step.FOUR) != facts.node_mask(line.edge[positions[offsets > 0]])
    wrong_centre = facts.node_mask(line.node[centres[wrong_interval]])
    yield facts.nodes.among(coloured | leftover.long | grouped | wrong_edge).rule(
        "Step 4",
        {
            "nodes of long paths with no colour": leftover.long & ~on_path,
            "coloured nodes that are not on a long path": wrongly_coloured,
            "blue nodes within Lᵢ of an end": blue & ~line.far_from_the_ends(small_radius),
            "red nodes beyond Lᵢ from both ends": ~blue & line.far_from_the_ends(large_radius),
            "intervals that are not the nodes within Lᵢ of their centre": wrong_centre,
            "nodes in the wrong subgraph": np.where(grouped, facts.seed_of, -1) != expected_seed,
            "nodes with the wrong tree edge": wrong_edge,
        },
    )

    # The edges. The naive scheme clusters without ℰ_i, and so may take none.
    taken, enabled = mask_of(len(ends), pairing.edges), facts.terms.not_naive.met
    may_take = _blue_at_its_turn(line, taken_by, ends, small_radius) & enabled
    must_take = _blue_at_its_turn(line, taken_by, ends, large_radius) & enabled
    # Only Steps 1 and 4 put edges of ℰ_i in subgraphs.
    within_step_one = facts.joined_in(Step.ONE)[ends].all(axis=1)
    recorded = facts.clustering.uses_edge & ~within_step_one
    yield facts.edges.rule(
        "Step 4",
        {
            "edges taken whose ends were not both blue": taken & ~may_take,
            "edges skipped whose ends were both blue": must_take & ~taken,
            "edges on which the subgraphs and Step 4's list disagree": taken != recorded,
        },
    )
