import math

import numpy as np
import pytest
from scipy.sparse import csr_array
from scipy.sparse.csgraph import minimum_spanning_tree
from scipy.spatial.distance import cdist

import explorer
from explorer.engine.base.minimum_tree import _closest_pairs
from explorer.graph.box_tree import box_tree
from tests.benchmarks.shapes import SHAPES
from tests.engine.base.test_bridges import bridges_alone


def true_weight(points, radius=math.inf):
    places = np.unique(points, axis=0)
    straight = cdist(places, places)
    return minimum_spanning_tree(csr_array(np.where(straight <= radius, straight, 0))).sum()


@pytest.mark.parametrize("dimension", [1, 2, 3, 5])
def test_tree_weight_is_the_points_own_at_any_eps(dimension):
    rng = np.random.default_rng(dimension)
    points = rng.random((30, dimension))[rng.integers(30, size=1100)] + rng.random((1100, dimension)) / 300
    points[-50:] = points[:50]
    for radius, options in ((math.inf, {}), (0.2, {"family": "unit-disk", "radius": 0.2})):
        weight = true_weight(points, radius)
        for more in ({"eps": 0.1}, {"eps": 0.9}, {"eps": 0.9, "prune": True}):
            spanner = explorer.light_spanner(points, **options, **more)
            assert spanner.tree_weight == pytest.approx(weight, rel=1e-12)
            assert spanner.lightness == pytest.approx(spanner.weights.sum() / weight, rel=1e-12)


@pytest.mark.parametrize("shape", SHAPES)
@pytest.mark.parametrize("radius", [math.inf, 1.001, 0.1])
def test_bridges_alone_hold_the_minimum_forest(shape, radius):
    points = SHAPES[shape](250)
    ends = tuple(bridges_alone(points, 2.0, radius).T)
    lengths = np.zeros((250, 250))
    lengths[ends] = cdist(points, points)[ends]
    found = minimum_spanning_tree(csr_array(lengths)).sum()
    assert found == pytest.approx(true_weight(points, radius), rel=1e-12)


def test_the_closest_pair_of_two_slanting_rows_counts_at_exactly_the_radius():
    rows = np.random.default_rng(0).random((600, 1)) * (0.1, 0.1) + np.repeat([[0, 1], [1, 0]], 300, axis=0)
    _, tree = box_tree(rows, 1)
    straight, tile = cdist(tree.points[:300], tree.points[300:]), np.array([[1, tree.after[1]]], np.int32)
    first, second = divmod(straight.argmin(), 300)
    for radius in (math.inf, straight.min()):
        assert np.sort(_closest_pairs(tree, tile, radius)).tolist() == [[first, 300 + second]]
    assert _closest_pairs(tree, tile, np.nextafter(straight.min(), 0)).tolist() == [[-1, -1]]
