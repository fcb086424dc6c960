import math

import numpy as np
import pytest
from scipy.spatial.distance import cdist

import explorer
from explorer.engine.base import base_spanner
from explorer.engine.base.bridges import bridges
from explorer.engine.base.covering import covering_arcs
from explorer.engine.base.tiles import tiles
from explorer.graph.box_tree import box_tree, padded
from explorer.graph.progress import watched_by
from tests.benchmarks.shapes import SHAPES, slanting_rows
from tests.engine.base.test_points import distances_along

NO_EDGES = np.empty((0, 2), np.int32)


def assert_spans(points, edges, stretch, radius=math.inf):
    straight = cdist(points, points)
    owed = straight <= radius
    assert (distances_along(edges, straight)[owed] <= stretch * (1 + 1e-12) * straight[owed]).all()
    assert owed[tuple(edges.T)].all()


def bridges_alone(points, stretch, radius=math.inf):
    return bridges(padded(points), NO_EDGES, np.zeros(len(points)), stretch, radius)


def degrees(edges):
    return np.bincount(edges.ravel())


@pytest.mark.parametrize("shape", SHAPES)
def test_tiles_hold_each_pair_once(shape):
    _, tree = box_tree(SHAPES[shape](200), 1)
    boxes, gaps = tiles(tree, np.zeros(200), 0.9, math.inf)
    times = np.eye(200)
    for a, b in (*boxes, *boxes[:, ::-1]):
        times[tree.first[a] : tree.stop[a], tree.first[b] : tree.stop[b]] += 1
    assert (times == 1).all()
    assert (2 * tree.radius[boxes].max(axis=1) <= gaps).all()


@pytest.mark.parametrize("shape", SHAPES)
@pytest.mark.parametrize(("stretch", "radius"), [(1.06, math.inf), (2.0, math.inf), (1.5, 1.001), (1.2, 0.3)])
def test_bridges_alone_make_a_spanner(shape, stretch, radius):
    points = SHAPES[shape](250)
    assert_spans(points, bridges_alone(points, stretch, radius), stretch, radius)


@pytest.mark.parametrize("dimension", [1, 4, 6])
def test_bridges_in_other_dimensions(dimension):
    rng = np.random.default_rng(0)
    points = rng.random((6, dimension))[rng.integers(6, size=200)] + rng.random((200, dimension)) / 20
    edges = bridges_alone(points, 1.5)
    assert_spans(points, edges, 1.5)
    assert len(edges) < 200 * 199 / 6


@pytest.mark.parametrize("shape", SHAPES)
def test_stretch_against_brute_force_where_points_share(shape, monkeypatch):
    monkeypatch.setattr("explorer.engine.base.bounded_degree._MOST_POINTS_UNSHARED", 0)
    monkeypatch.setattr("explorer.engine.base.bounded_degree._SHARING", 0.05)
    monkeypatch.setattr("explorer.search.point_network._FEWEST_POINTS", 0)
    points = SHAPES[shape](400)
    for options, radius in (({}, math.inf), ({"family": "unit-disk", "radius": 1.001}, 1.001)):
        spanner = explorer.light_spanner(points, **options)
        assert_spans(points, spanner.input_edges, 1.25**0.25, radius)
        assert_spans(points, spanner.edges, 1.25, radius)


def test_a_pair_at_exactly_the_radius_is_found_deep_in_two_cells():
    rows = np.column_stack((np.tile(np.arange(200) / 2**16, 2), np.repeat([0, 1 + 2**-20], 200)))
    rows[200 + 77, 1] = 1
    edges = bridges_alone(rows, 1.5, 1.0)
    assert_spans(rows, edges, 1.5, 1.0)
    assert np.sort(edges[(edges < 200).sum(axis=1) == 1]).tolist() == [[77, 277]]


def test_a_slanting_row_at_the_radius_is_left_to_the_bridges_which_find_the_pair_within_reach():
    points = slanting_rows(3000, 0.001)
    _, tree = box_tree(points, 12)
    horizon = covering_arcs(tree, np.arange(3000, dtype=np.int32), 1.06, 1.0, np.full(3000, 2.0))[1]
    assert ((horizon > 0.99) & (horizon <= 1)).mean() > 0.9
    points[1001] = points[1000] + (1 - 1e-15) * np.array([-1, 1]) / math.sqrt(2)
    edges = base_spanner(points, 1.06, 1.0)
    (across,) = edges[edges.sum(axis=1) % 2 == 1]
    assert 1001 in across
    assert math.dist(*points[across]) <= 1


@pytest.mark.parametrize("shape", ["two rows", "circle and centre", "skew lines"])
def test_far_pairs_need_hardly_more_edges_as_points_are_added(shape):
    def long_edges(count):
        points = SHAPES[shape](count)
        edges = base_spanner(points, 1.1)
        return (np.linalg.norm(points[edges[:, 0]] - points[edges[:, 1]], axis=1) > 0.3).sum()

    assert long_edges(20_000) < 1.5 * long_edges(5000)


def test_the_degree_does_not_grow_with_the_number_of_scales():
    def star(scales):
        turns = 2.4 * np.arange(scales)
        rays = np.column_stack((np.cos(turns), np.sin(turns))) * 3.0 ** np.arange(scales)[:, None]
        return np.vstack(([0, 0], rays))

    few, many = (degrees(bridges_alone(star(scales), 1.2)).max() for scales in (60, 240))
    assert many <= few + 2 < 40


@pytest.mark.parametrize("shape", ["two plates", "circle and centre", "helix", "clusters", "sphere"])
def test_shared_searches_change_no_result(shape, monkeypatch):
    points = SHAPES[shape](500)
    plain = explorer.light_spanner(points, prune=True)
    monkeypatch.setattr("explorer.search.point_network._FEWEST_POINTS", 0)
    routed = explorer.light_spanner(points, prune=True)
    assert np.array_equal(routed.fates, plain.fates)
    assert np.array_equal(routed.unpruned.fates, plain.unpruned.fates)


def test_each_long_stage_reports_its_progress():
    heard = {}
    with watched_by(lambda stage, done, total: heard.setdefault(stage, []).append((done, total))):
        explorer.light_spanner(SHAPES["two plates"](2000), prune=True)
    for stage in ("bridges", "pruning"):
        steps = [done for done, _ in heard[stage]]
        assert steps == sorted(steps)
        assert steps[0] < steps[-1] <= heard[stage][-1][1]
    assert any(0 < done < total for done, total in heard["guard"])
