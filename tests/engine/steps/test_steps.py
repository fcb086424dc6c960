"""Answers worked out from section 6. Nodes weigh 2 and tree edges 1, so j nodes in a row weigh 3j − 1; L is 10."""

import networkx as nx
import numpy as np
import pytest

from explorer import Fate, Step
from explorer.engine.chains import Chains, no_twigs
from explorer.engine.clustering import Part, cluster, next_tree
from explorer.engine.level_one import level_one_clusters, outline_of
from explorer.engine.steps.step4 import Colour
from tests.engine.steps.graphs import augmented_diameter, build, hang, path, subgraphs


def run(parents, edges=(), high_degree=99, **more):
    return cluster(build(parents, edges, **more)[0], 10.0, high_degree)


def nodes(flags):
    return np.flatnonzero(flags).tolist()


def groups(clustering):
    return sorted(nodes(clustering.subgraph_of == number) for number in range(len(clustering.top)))


def span(first, last):
    return list(range(first, last + 1))


def test_level_one_cuts_at_height_l0_and_the_rest_joins_the_subtree_below():
    # Up from vertex 9 with L₀ = 3: cut {6..9}, cut {2..5}; {0, 1} is left over.
    vertices = np.arange(10, dtype=np.int32)
    line = Chains(
        vertices - 1, np.ones(10, np.int32), np.sign(vertices) * 1.0, vertices, vertices, no_twigs(10)
    )
    cluster_of, tree = level_one_clusters(line, outline_of(line, 3.0))
    assert cluster_of.tolist() == [0] * 6 + [1] * 4
    assert (tree.potential.tolist(), tree.parent.tolist()) == ([5, 3], [-1, 0])
    assert level_one_clusters(line, outline_of(line, 20.0))[1].potential.tolist() == [9]


def test_loops_parallel_and_removable_edges_are_taken_out():
    parents = path(30)
    hang(parents, 20, 1)
    # 10 nodes weigh 29 ≤ 3 · 10 and 11 weigh 32. The path from 18 to 22 passes the branching node 20.
    edges = [(3, 3), (0, 10), (10, 0), (4, 5), (1, 10), (18, 22)]
    graph, fates = build(parents, edges, removable_stretch=3.0)
    assert graph.ends.tolist() == [[0, 10], [18, 22]]
    assert fates[[0, 2, 3, 4]].tolist() == [
        Fate.INSIDE_A_CLUSTER,
        Fate.PARALLEL,
        Fate.PARALLEL,
        Fate.REMOVABLE,
    ]


def test_step_1_attaches_only_to_nodes_grouped_in_an_earlier_part():
    # 0, 8 and 10 are high, and 0 takes 2, 4 and 6. The edge (8, 10) comes first for 10, but 8 is not in that star.
    edges = [(0, 2), (0, 4), (0, 6), (2, 8), (8, 10), (4, 10), (8, 12), (10, 14), (14, 16)]
    done = run(path(17), edges, high_degree=3)
    assert nodes(done.part == Part.HIGH) == [0, 8, 10]
    assert nodes(done.joined_in == Step.ONE) == [0, 2, 4, 6, 8, 10, 12, 14]
    assert nodes(~done.uses_edge) == [4, 8]
    # From 13 or so through 12, 8, 2, 0, 4, 10, 14 to 16: six band edges, ten nodes and three tree edges.
    assert done.augmented_diameter.tolist() == [6 * 10 + 10 * 2 + 3]


def test_step_2_stops_at_the_first_nodes_at_distance_l_and_5a_takes_the_rest():
    parents = [-1]
    legs = [hang(parents, 0, size) for size in (5, 4, 1)]
    done = run(parents)
    # The third node of a leg is at 11 from the centre.
    assert nodes(done.joined_in == Step.TWO) == [0, *legs[0][:3], *legs[1][:3], *legs[2]]
    assert nodes(done.joined_in == Step.FIVE_A) == [*legs[0][3:], legs[1][3]]
    assert (done.formed_in.tolist(), done.augmented_diameter.tolist()) == ([Step.TWO], [3 * 10 - 1])
    assert (done.part == Part.LOW_PLUS).all()


@pytest.mark.parametrize(("size", "absorbed"), [(21, True), (20, False)])
def test_step_3_takes_branching_nodes_off_long_paths_only(size, absorbed):
    # 21 nodes weigh 62 ≥ 6L. Node 10 branches only towards the star of Step 1.
    parents = path(size)
    star = hang(parents, 10, 1) + hang(parents, size, 1) + hang(parents, size, 1) + hang(parents, size + 1, 1)
    done = run(parents, [(star[3], star[0]), (star[3], star[2])], high_degree=2)
    assert nodes(done.joined_in == Step.THREE) == ([10] if absorbed else [])
    assert len(done.top) == 1


def test_step_4_takes_two_intervals_and_recolours():
    # Three nodes weigh 8 ≤ L: so three are red at each end, and an interval reaches two nodes each way.
    done = run(path(40), [(2, 20), (10, 30), (15, 22), (16, 24)])
    assert nodes(done.pairing.colours == Colour.RED) == [0, 1, 2, 37, 38, 39]
    # After (10, 30) the path 13..27 has new ends: 15 is red, while 16 and 24 stay blue.
    assert done.pairing.edges.tolist() == [1, 3]
    assert done.pairing.intervals.tolist() == [[[8, 12], [28, 32]], [[14, 18], [22, 26]]]
    assert nodes(done.joined_in == Step.FOUR) == span(8, 12) + span(14, 18) + span(22, 26) + span(28, 32)


def test_step_4_with_overlapping_intervals_holds_a_cycle():
    graph, _ = build(path(21), [(8, 12)], weights=5.0)
    done = cluster(graph, 10.0, 99)
    assert nodes(done.joined_in == Step.FOUR) == span(6, 14)
    assert len(nx.cycle_basis(subgraphs(graph, done)[0])) == 1
    # End to end by the chord: two rows of nine nodes, and 5. The tree's way would be 62.
    assert done.augmented_diameter.tolist() == [2 * 26 + 5]


def test_step_5b_attaches_one_end_and_leaves_internal_pieces_and_a_prefix():
    parents = [-1, 0, 0]
    tail = hang(parents, 0, 3 + 22)[3:]
    done = run(parents)
    # Four nodes weigh 11 ≥ L. The remainder of two joins the last piece.
    assert groups(done) == [span(0, tail[3]), tail[4:8], tail[8:12], tail[12:16], tail[16:]]
    assert nodes(done.joined_in == Step.FIVE_B) == tail
    assert nodes(done.part == Part.LOW_MINUS) == tail[4:16]
    tree = next_tree(build(parents)[0].tree, done)
    assert (tree.parent.tolist(), tree.potential.tolist()) == (path(5), [26, 11, 11, 11, 17])


def test_the_degenerate_cases():
    long = run(path(24), [(1, 12)])
    assert groups(long) == [span(first, first + 3) for first in range(0, 24, 4)]
    short = run([-1, 0, 0, 0])
    assert (groups(short), short.augmented_diameter.tolist()) == ([span(0, 3)], [8])
    for done in (long, short):
        assert done.degenerate.all()
        assert (done.part == Part.LOW_MINUS).all()


@pytest.mark.parametrize("seed", range(25))
def test_augmented_diameters_against_brute_force(seed):
    rng = np.random.default_rng(seed)
    parents = [-1] + [node - 1 if rng.random() < 0.97 else rng.integers(node) for node in range(1, 300)]
    tails = rng.integers(290, size=40)
    edges = np.column_stack((tails, tails + rng.integers(2, 8, size=40)))
    graph, _ = build(parents, edges, rng.uniform(3, 10, 40), rng.uniform(0.5, 3, 300), rng.random(300))
    done = cluster(graph, 10.0, 3)
    assert done.augmented_diameter == pytest.approx(
        [augmented_diameter(part) for part in subgraphs(graph, done)]
    )
