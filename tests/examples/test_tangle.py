"""The tangle bears out the argument that it was designed to show."""

from itertools import pairwise

import networkx as nx
import numpy as np
import pytest

import explorer
from explorer import Fate, Step
from explorer.examples import load
from explorer.frames.difference import EPSILONS


@pytest.fixture(scope="module")
def levels():
    return list(explorer.levels(load("tangle")))


def test_it_is_drawn_to_scale_and_its_tree_has_an_absurd_detour():
    graph = load("tangle")
    places = [complex(place["x"], place["y"]) for place in graph.nodes.values()]
    edges = graph.edges(data="weight")
    assert all(weight == pytest.approx(abs(places[u] - places[v])) for u, v, weight in edges)
    assert sorted(nx.minimum_spanning_tree(graph).edges(data="weight")) == [(v, v + 1, 1) for v in range(279)]
    assert max(abs(u - v) / weight for u, v, weight in edges) > 100


def test_at_most_half_of_the_edges_are_kept():
    graph = load("tangle")
    assert len(explorer.light_spanner(graph).edges) <= len(graph.edges) / 2


def test_three_levels_of_one_hierarchy_each_buy_drop_and_release(levels):
    assert [(level.index, level.sigma) for level in levels] == [(1, 1), (2, 1), (3, 1)]
    for level in levels:
        assert 5 <= len(level.added_edges) <= len(level.band_edges) / 10
        assert level.corrected_changes.min() > -1e-9
    assert len(levels[-1].corrected_changes) >= 4


def test_every_level_pays_about_the_same_price():
    prices = [row.price for row in explorer.explain(load("tangle")).ledger(1)]
    assert 0.9 < min(prices) <= max(prices) <= 1


def test_the_second_level_has_step_4_and_an_ssa_that_keeps_and_drops(levels):
    level = levels[1]
    assert Step.FOUR in level.clustering.formed_in
    assert min(len(level.high), len(level.low_plus), len(level.low_minus)) > 0
    assert {Fate.CHOSEN_BY_THE_SSA, Fate.DROPPED_BY_THE_SSA} <= set(level.fates.tolist())


def test_the_shortcuts_cover_the_whole_map(levels):
    places = np.array([(place["x"], place["y"]) for place in load("tangle").nodes.values()])
    middles = places[np.concatenate([level.band_edges for level in levels])].mean(axis=1)
    by_sixth, *_ = np.histogram2d(*middles.T, bins=(3, 2), range=((0, 19), (0, 13)))
    assert by_sixth.max() < 2 * by_sixth.min()


@pytest.mark.parametrize(
    ("tight", "loose"), [({"k": 1}, {}), ({}, {"k": 3}), ({"eps": 0.2}, {}), ({}, {"eps": 0.3})], ids=str
)
def test_one_notch_changes_the_result(tight, loose):
    more, fewer = (explorer.light_spanner(load("tangle"), **options) for options in (tight, loose))
    assert len(more.edges) - len(fewer.edges) >= 3
    assert more.lightness > fewer.lightness


def test_no_eps_needs_a_repair_and_a_larger_one_is_never_heavier():
    spanners = [explorer.light_spanner(load("tangle"), eps=eps) for eps in EPSILONS]
    assert not any(spanner.repaired for spanner in spanners)
    assert all(tight.lightness >= loose.lightness for tight, loose in pairwise(spanners))
