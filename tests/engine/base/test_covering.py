import math

import numpy as np
import pytest

from explorer.engine.base.covering import covering_arcs
from explorer.graph.box_tree import box_tree


def by_the_rule(points, stretch, radius):
    arcs = set()
    for p, at in enumerate(points):
        heads = []
        for length, q in sorted((math.dist(at, other), q) for q, other in enumerate(points) if q != p):
            rests = ((math.dist(at, points[r]), math.dist(points[r], points[q])) for r in heads)
            if length <= radius and not any(
                rest < length and arc + stretch * rest <= stretch * length for arc, rest in rests
            ):
                heads.append(q)
        arcs |= {(p, q) for q in heads}
    return arcs


@pytest.mark.parametrize("dimension", [1, 2, 3, 4])
@pytest.mark.parametrize(("stretch", "radius"), [(1.05, math.inf), (1.5, math.inf), (1.2, 0.4)])
def test_skipping_boxes_changes_no_arc(dimension, stretch, radius):
    points = np.random.default_rng(dimension).random((150, dimension)) ** 3
    order, tree = box_tree(points, 12)
    arcs, horizon = covering_arcs(tree, np.arange(150, dtype=np.int32), stretch, radius, np.full(150, np.inf))
    assert set(map(tuple, order[arcs].tolist())) == by_the_rule(points.tolist(), stretch, radius)
    assert np.isinf(horizon).all()


def test_a_point_stops_at_its_first_arc_that_is_too_long():
    _, tree = box_tree(np.random.default_rng(0).random((150, 2)), 12)
    arcs, horizon = covering_arcs(tree, np.arange(150, dtype=np.int32), 1.05, math.inf, np.full(150, 0.3))
    lengths = {
        arc: math.dist(*tree.points[list(arc)]) for arc in by_the_rule(tree.points.tolist(), 1.05, math.inf)
    }
    assert set(map(tuple, arcs.tolist())) == {arc for arc, length in lengths.items() if length <= 0.3}
    first_too_long = np.full(150, np.inf)
    for (tail, _), length in lengths.items():
        if length > 0.3:
            first_too_long[tail] = min(first_too_long[tail], length)
    assert 0 < np.isfinite(horizon).sum() < 150
    assert horizon == pytest.approx(first_too_long)
