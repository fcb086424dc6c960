import math

import numpy as np
import pytest

from explorer.engine.base.covering import Covering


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
    arcs = Covering(points, stretch, radius).arcs(np.arange(150, dtype=np.int32), np.ones(150))
    assert set(map(tuple, arcs.tolist())) == by_the_rule(points.tolist(), stretch, radius)
