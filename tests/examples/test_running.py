"""The figures that lessons and slides quote from the running example are those of the engine's run."""

import re
from collections import Counter

import numpy as np
import pytest

import explorer
from explorer import Fate, Step
from explorer.course import diagram
from explorer.examples import load


@pytest.fixture(scope="module")
def level():
    (only,) = explorer.levels(load("running-example"))
    return only


def test_all_its_weights_are_whole(level):
    assert level.scale == 9
    assert level.potentials.tolist() == [3] * 43
    assert set(level.cluster_graph.tree.length[1:]) == {1}
    assert set(level.band_weights) == {5, 6, 7, 8}


def test_every_rule_decides_an_edge_and_the_guard_none(level):
    assert Counter(map(Fate, level.fates)) == {
        Fate.INSIDE_A_CLUSTER: 2,
        Fate.PARALLEL: 2,
        Fate.REMOVABLE: 3,
        Fate.CLUSTER_EDGE: 11,
        Fate.LOW_DEGREE: 4,
        Fate.DROPPED_BY_THE_SSA: 1,
    }
    assert (len(level.high), len(level.ssa_edges)) == (3, 2)
    assert level.band_weights[[Fate(fate).kept for fate in level.fates]].sum() == 82


def test_its_subgraphs(level):
    assert level.clustering.formed_in.tolist() == [Step.ONE, Step.TWO, Step.FOUR] + [Step.FIVE_B] * 4
    assert level.clustering.augmented_diameter.tolist() == [19, 23, 39, 11, 11, 11, 11]
    assert level.corrected_changes.tolist() == [22, 4, 3, 0, 0, 0, 0]


def test_two_edges_join_a_node_with_no_share_to_one_that_pays(level):
    ends = level.cluster_graph.ends
    poor = np.isin(ends, level.low_minus)
    assert len(level.low_minus) == 9
    assert np.isin(ends[poor[:, ::-1]], level.low_plus).tolist() == [True, True]


@pytest.mark.parametrize(
    ("shape", "sums"),
    [
        ("path", [(11, 11, 0)]),
        ("fork", [(23, 19, 4)]),
        ("H", [(22, 19, 3)]),
        ("star", [(12, 19, -7), (21, 19, 2), (33, 19, 14)]),
    ],
)
def test_the_payment_of_each_shape_as_its_step_forms_it(shape, sums):
    found = re.findall(r"releases (\d+) − (\d+) = (−?\d+)", repr(diagram(f"example: {shape}")))
    assert list(dict.fromkeys(found)) == [tuple(str(each).replace("-", "−") for each in row) for row in sums]
