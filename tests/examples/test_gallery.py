"""Each example does what its caption says."""

import networkx as nx
import numpy as np
import pytest

import explorer
from explorer import Fate, Step
from explorer.examples import load, names


def only_level(name):
    assert len(load(name)) <= 100
    (level,) = explorer.levels(load(name))
    return level


@pytest.mark.parametrize("name", names())
def test_it_is_seeded_and_has_a_caption_of_one_line(name):
    first, second = (explorer.light_spanner(load(name)) for _ in range(2))
    assert np.array_equal(first.weights, second.weights)
    assert 0 < len(load(name).caption) <= 120


@pytest.mark.parametrize("step", list(Step)[1:], ids=str)
def test_a_step_has_its_slide(step):
    assert step in only_level(str(step).lower().replace(" ", "-")).clustering.joined_in


def test_one_graph_shows_every_step():
    assert len(load("every-step")) >= 50
    assert set(only_level("every-step").clustering.joined_in.tolist()) == set(Step) - {Step.NONE}


def test_the_degenerate_case_keeps_edges_and_releases_nothing():
    level = only_level("degenerate")
    assert len(level.low_minus) == len(level.potentials)
    assert len(level.added_edges) == 2
    assert level.corrected_changes == pytest.approx(0)


def test_every_chord_is_removable():
    assert only_level("removable").fates.tolist() == [Fate.REMOVABLE] * 14


def test_halperin_zwick_keeps_one_tree():
    level = only_level("halperin-zwick")
    assert (len(level.high), len(level.ssa_edges), len(level.ssa_dropped_edges)) == (8, 7, 21)


def test_cones_drop_edges_at_the_level_that_opens():
    level = explorer.explore(load("cones")).level
    assert {Fate.CHOSEN_BY_THE_SSA, Fate.DROPPED_BY_THE_SSA} <= set(level.fates.tolist())


def test_the_minor_free_ssa_keeps_all():
    level = only_level("keep-all")
    assert nx.is_planar(load("keep-all"))
    assert len(level.ssa_edges) == len(level.band_edges) == 7


def test_high_girth_leaves_nothing_to_drop():
    graph = load("high-girth")
    assert nx.girth(graph) == 6
    assert len(explorer.light_spanner(graph).edges) == len(graph.edges) == 73 * 9


def test_flights_are_in_kilometres():
    assert load("us-airports")["JFK"]["LAX"]["weight"] == pytest.approx(3910, rel=0.01)
