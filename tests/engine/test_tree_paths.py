"""The weights of a forest's paths, in the engine and in the audit, against sums that are exactly rounded."""

import math
from itertools import pairwise

import numpy as np
import pytest

import explorer
from explorer.analysis.detour_sum import tree_path
from explorer.analysis.tree_detour import worst_tree_detour
from explorer.auditing.measures.ancestors import Ancestors
from explorer.engine.tree_paths import path_weights, tree_paths


@pytest.mark.parametrize("reach", [1, 3, 20, 1000])
def test_a_path_is_exact_however_heavy_the_rest_of_the_forest(reach):
    """Two trees of 300 nodes, each with a parent up to `reach` places before it. Weights span 60 powers of ten."""
    rng = np.random.default_rng(reach)
    place = np.tile(np.arange(300), 2)
    parent = (np.arange(600) - 1 - rng.integers(np.clip(place, 1, reach))).astype(np.int32)
    parent[place == 0] = -1
    length, potential = 10 ** (30 - place / 5) * rng.random((2, 600))
    ends = (rng.integers(300, size=(400, 2)) + 300 * rng.integers(2, size=(400, 1))).astype(np.int32)
    paths = [tree_path(parent, a, b) for a, b in ends.tolist()]
    exact = np.array(
        [math.fsum([*potential[path], *length[list(map(max, pairwise(path)))]]) for path in paths]
    )

    forest = tree_paths(parent, length, potential)
    assert path_weights(forest, ends, exact * 1.001) == pytest.approx(exact, rel=1e-14, abs=0)
    assert np.isinf(path_weights(forest, ends, exact * 0.999)).all()
    audited = Ancestors(parent, length, potential)
    assert audited.between(*ends.T) == pytest.approx(exact, rel=1e-14, abs=0)
    assert audited.between(np.array([5]), np.array([305])).tolist() == [np.inf]


def test_the_worst_detour_is_found_far_from_the_root():
    edges = [(0, 1, 1e20), (1, 2, 1), (2, 3, 1), (3, 4, 1), (1, 4, 1.5), (0, 2, 1.1e20)]
    prologue = explorer.explain(np.array(edges), kind="edges")._run.prologue
    assert sorted(worst_tree_detour(prologue).path.tolist()) == [1, 2, 3, 4]
