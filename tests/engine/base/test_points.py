import itertools
import math

import networkx as nx
import numpy as np
import pytest
from scipy.sparse.csgraph import csgraph_from_dense, shortest_path
from scipy.spatial.distance import cdist

import explorer
from explorer.engine.base import base_spanner
from explorer.engine.families import FAMILIES
from explorer.engine.ssa.cones import cone_ssa
from explorer.engine.ssa.contract import HighGraph
from tests.benchmarks.shapes import SHAPES


def point_set(kind, dimension):
    rng = np.random.default_rng(dimension)
    if kind == "grid":
        return np.array(
            list(itertools.product(range(round(150 ** (1 / dimension))), repeat=dimension)), float
        )
    points = rng.random((120, dimension))
    if kind == "clustered":
        return points * 0.01 + rng.random((5, dimension))[rng.integers(5, size=120)]
    if kind == "exponential":
        return points * 1.3 ** np.arange(120)[:, None]
    return points[rng.integers(40, size=120)] if kind == "duplicates" else points


def distances_along(edges, straight):
    lengths = np.full(straight.shape, np.inf)
    lengths[tuple(edges.T)] = straight[tuple(edges.T)]
    return shortest_path(csgraph_from_dense(lengths, null_value=np.inf), "D", directed=False)


def wheel(spokes):
    angles = np.arange(spokes) * math.tau / spokes
    return np.vstack(([0, 0], np.column_stack((np.cos(angles), np.sin(angles)))))


@pytest.mark.parametrize("constants", ["visible", "proven"])
@pytest.mark.parametrize("dimension", [1, 2, 3, 5])
@pytest.mark.parametrize("kind", ["uniform", "clustered", "grid", "exponential", "duplicates"])
def test_stretch_against_brute_force(kind, dimension, constants):
    points = point_set(kind, dimension)
    straight = cdist(points, points)
    radius = 2.0 if kind == "grid" else float(np.quantile(straight, 0.2)) * 1.0001
    for options, most in (({}, np.inf), ({"family": "unit-disk", "radius": radius}, radius)):
        spanner = explorer.light_spanner(points, constants=constants, **options)
        along, owed = distances_along(spanner.edges, straight), straight <= most
        assert (along[owed] <= 1.25 * (1 + 1e-12) * straight[owed]).all()
        assert spanner.weights.max() <= most
        apart = owed & (straight > 0)
        assert spanner.measure_stretch() == pytest.approx((along[apart] / straight[apart]).max())


@pytest.mark.parametrize("size", [0, 1, 2])
def test_tiny_sets(size):
    assert len(explorer.light_spanner(np.eye(2)[:size] / 2).edges) == max(0, size - 1)


def test_sparing_a_hub_keeps_the_stretch():
    points = wheel(700)
    straight, edges = cdist(points, points), base_spanner(points, 1.2)
    assert np.count_nonzero(edges == 0) < 200
    assert (distances_along(edges, straight) <= 1.2 * (1 + 1e-12) * straight).all()


def test_the_degree_at_the_centre_of_a_circle_levels_off():
    smaller, larger = (explorer.light_spanner(wheel(spokes), eps=0.5).max_degree for spokes in (2000, 8000))
    assert larger <= 1.25 * smaller < 50


@pytest.mark.parametrize("dimension", [2, 3, 5])
def test_the_cone_ssa_leaves_each_edge_a_shorter_one_at_a_small_angle(dimension):
    points, angle = np.random.default_rng(0).random((150, dimension)), 0.9
    nodes, ends = (
        np.arange(150, dtype=np.int32),
        np.array(list(itertools.combinations(range(150), 2)), np.int32),
    )
    straight = cdist(points, points)
    chosen = cone_ssa(
        HighGraph(nodes, nodes, ends, straight[tuple(ends.T)], ends, 0.0, angle, 2, points)
    ).chosen
    assert chosen.sum() <= math.ceil(math.tau / angle) * 150 if dimension == 2 else not chosen.all()
    linked = np.zeros((150, 150), bool)
    linked[tuple(ends[chosen].T)] = True
    for u, v in ends[~chosen]:
        near = np.flatnonzero((linked[u] | linked[:, u]) & (straight[u] <= straight[u, v]))
        cosines = (points[near] - points[u]) @ (points[v] - points[u]) / (straight[u, near] * straight[u, v])
        assert cosines.max() >= math.cos(angle)


@pytest.mark.parametrize(("dimension", "most"), [(2, 1.15), (3, 1.15), (5, 1.3)])
def test_pruned_points_come_near_greedy(dimension, most):
    points = np.random.default_rng(0).random((300, dimension))
    pruned = explorer.light_spanner(points, prune=True)
    assert pruned.measure_stretch() <= 1.25
    assert pruned.lightness <= most * explorer.greedy_spanner(points, 1.25).lightness


def test_pruning_gets_no_denser_base_than_is_affordable(monkeypatch):
    points = np.random.default_rng(0).random((300, 2))
    plain, densest = (len(explorer.light_spanner(points, prune=prune).input_edges) for prune in (False, True))
    monkeypatch.setattr("explorer.engine.base.stretch_budget._MOST_ARCS_FOR_PRUNING", 0)
    assert len(explorer.light_spanner(points, prune=True).input_edges) == plain < densest / 1.5


def test_in_many_dimensions_the_base_is_the_complete_graph():
    points = np.random.default_rng(0).random((60, 50))
    sparse, complete = (explorer.light_spanner(points, base=base) for base in ("sparse", "complete"))
    assert np.array_equal(sparse.input_edges, complete.input_edges)
    assert np.array_equal(sparse.fates, complete.fates)
    assert not [check.claim for check in explorer.audit(points) if check.state == "fails"]


def test_a_plane_in_many_dimensions_keeps_its_sparse_base():
    rng = np.random.default_rng(0)
    points = rng.random((600, 2)) @ rng.normal(size=(2, 6))
    assert len(explorer.light_spanner(points).input_edges) < 600 * 30


def test_too_many_points_in_many_dimensions_are_refused():
    with pytest.raises(ValueError, match=r"10,000 points in 50 dimensions.*fewer dimensions"):
        explorer.light_spanner(np.random.default_rng(0).random((10_000, 50)))


@pytest.mark.parametrize(
    ("family", "most_per_node"), [("euclidean", math.ceil(math.tau / 0.03)), ("minor-free", 300)]
)
def test_an_ssa_meets_its_contract_on_a_cluster_graph(family, most_per_node):
    # Two far rows of clusters, each two points at most βεL apart, with L = 1 and β = 1.
    eps, rng = 0.03, np.random.default_rng(0)
    centres = np.column_stack((np.repeat([0, 1.012], 300), rng.random(600) * 0.15))
    points = np.vstack((centres, centres + rng.uniform(-0.005, 0.005, centres.shape)))
    ends = np.array(list(itertools.product(range(300), range(300, 600))), np.int32)
    sources, straight = ends + 600, cdist(points, points)
    weights = straight[tuple(sources.T)]
    band = np.flatnonzero((weights >= 1) & (weights < 1 + eps))
    ends, sources, weights, nodes = ends[band], sources[band], weights[band], np.arange(600, dtype=np.int32)
    ssa, slack = FAMILIES[family].ssa, FAMILIES[family].ssa_slack(1)
    chosen = ssa(HighGraph(nodes, nodes, ends, weights, sources, 1.0, eps, 2, points)).chosen
    assert chosen.sum() <= most_per_node * 600
    assert chosen.all() == (family == "minor-free")
    # Leave out the short pairs across the gap, so that only the SSA's edges can cross it.
    along = distances_along(np.vstack((np.argwhere(straight < 0.05), sources[chosen])), straight)
    assert (along[tuple(sources.T)] <= (1 + slack * eps) * weights).all()


def test_the_complete_graph_of_too_many_points_is_refused_at_once():
    with pytest.raises(ValueError, match="complete graph of 100,000 points"):
        explorer.light_spanner(np.zeros((100_000, 2)), family="general")


@pytest.mark.parametrize("side", [1e-160, 1e-170, 1e-320])
@pytest.mark.parametrize("others", [[], [[1, 1]]])
def test_points_too_close_to_measure_are_refused(side, others):
    points = np.array([*(point_set("uniform", 2) * side), *others])
    for build in (explorer.light_spanner, lambda data: explorer.greedy_spanner(data, 2)):
        with pytest.raises(ValueError, match=r"Points \d+ and \d+ differ by only .* underflow"):
            build(points)


def test_the_two_points_that_are_too_close_are_named():
    with pytest.raises(ValueError, match="Points 1 and 3 differ by only 1e-200"):
        explorer.light_spanner([[5, 5], [1, 1e-200], [2, 1e-200], [1, 0], [5, 5]])


def test_tiny_coordinates_of_points_that_are_far_apart_or_copies_are_accepted():
    assert explorer.light_spanner([[0, 1e-200], [3, 1e-300], [3, 1e-300], [3, 4]]).tree_weight == 7


@pytest.mark.parametrize("scale", [2.0**-460, 2.0**495])
def test_the_extremes_of_scale_change_no_edge(scale):
    points = SHAPES["clusters"](1100)
    plain, scaled = explorer.light_spanner(points), explorer.light_spanner(points * scale)
    assert np.array_equal(scaled.edges, plain.edges)
    assert scaled.tree_weight == plain.tree_weight * scale


@pytest.mark.parametrize(("weight", "stretch"), [(1e308, 1), (1e308, 2), (1e10, 1e300)])
def test_greedy_refuses_lengths_that_overflow(weight, stretch):
    with pytest.raises(ValueError, match="overflow"):
        explorer.greedy_spanner(nx.cycle_graph(4), stretch, weight=lambda *_: weight)


def corners(rows, dimension=4):
    return (np.arange(rows)[:, None] >> np.arange(dimension) & 1).astype(float)


@pytest.mark.parametrize(
    ("options", "pairs"),
    [({}, 120), ({"family": "unit-disk", "radius": 2}, 120), ({"family": "unit-disk", "radius": 1.5}, 80)],
)
@pytest.mark.parametrize("prune", [False, True])
def test_each_copy_costs_one_edge(options, pairs, prune):
    spanner = explorer.light_spanner(corners(8000), prune=prune, **options)
    assert len(spanner.edges) == len(spanner.input_edges) == pairs + 8000 - 16
    assert spanner.max_degree == 2 * pairs // 16 + 1
    assert (spanner.tree_weight, spanner.measure_stretch(20) <= 1.25) == (15, True)


@pytest.mark.parametrize("dimension", [2, 5, 50])
@pytest.mark.parametrize("prune", [False, True])
def test_copies_do_not_change_the_base_of_the_other_points(dimension, prune):
    points = point_set("uniform", dimension)
    alone, copied = (
        explorer.light_spanner(each, prune=prune).input_weights
        for each in (points, np.vstack((points, np.repeat(points[:2], 500, axis=0))))
    )
    assert np.array_equal(np.sort(copied), np.append(np.zeros(1000), np.sort(alone)))


@pytest.mark.parametrize("noise", [1e-9, 1e-20])
def test_near_copies_get_a_sparse_base(noise):
    points = corners(4000) + noise * np.random.default_rng(0).random((4000, 1))
    assert len(explorer.light_spanner(points).input_edges) < 2 * 4000


@pytest.mark.parametrize("count", [2, 300])
def test_each_base_edge_appears_once(count):
    points = np.random.default_rng(0).random((count, 2))
    edges = explorer.light_spanner(np.vstack((points, points[: count // 10]))).input_edges
    assert len({frozenset(ends) for ends in edges.tolist()}) == len(edges)
