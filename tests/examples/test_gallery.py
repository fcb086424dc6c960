"""Each example does what its caption says."""

import re
from itertools import combinations, pairwise
from pathlib import Path

import networkx as nx
import numpy as np
import pytest

import explorer
from explorer import Fate, Step
from explorer.examples import load, names
from explorer.examples.groups import GROUPS

EPS_NOTCHES = (0.05, 0.1, 0.15, 0.2, 0.25, 0.3, 0.4, 0.5, 0.6, 0.75, 0.9)


def only_level(name):
    assert len(load(name)) <= 100
    (level,) = explorer.levels(load(name))
    return level


def cluster_counts(levels):
    """At each level of one hierarchy, and after the last."""
    return [len(level.potentials) for level in levels] + [len(levels[-1].corrected_changes)]


def largest_group(level):
    """Its share of the vertices."""
    return np.bincount(level.clustering.subgraph_of[level.cluster_of]).max() / len(level.cluster_of)


def places_of(graph):
    return np.array([complex(place["x"], place["y"]) for place in graph.nodes.values()])


@pytest.fixture(scope="module")
def road_levels():
    return list(explorer.levels(load("winding-road")))


@pytest.mark.parametrize("name", names())
def test_it_is_seeded_and_has_a_caption_of_one_line(name):
    first, second = (explorer.light_spanner(load(name)) for _ in range(2))
    assert np.array_equal(first.weights, second.weights)
    assert 0 < len(load(name).caption) <= 120


def test_each_example_is_in_one_group():
    assert sorted(name for group in GROUPS.values() for name in group) == sorted(names())


def test_the_manual_lists_the_same_groups():
    manual = (Path(__file__).parents[2] / "docs" / "teaching.md").read_text(encoding="utf-8")
    rows = manual.split("| group | names | |\n")[1].split("\n\n")[0].splitlines()[1:]
    listed = [word for row in rows for word in re.findall(r"\w[\w -]*\w", "|".join(row.split("|")[1:3]))]
    assert listed == [word for heading, group in GROUPS.items() for word in (heading, *group)]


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


def test_the_islands_have_what_the_paper_assumes_away():
    graph = load("islands")
    spanner = explorer.light_spanner(graph)
    assert sorted(map(len, nx.connected_components(graph))) == [1, 19, 24]
    assert spanner.weights[0] == 0
    assert spanner.input_weights[spanner.fates == Fate.TOO_LONG].tolist() == [60]


def test_every_chord_is_removable():
    assert only_level("removable").fates.tolist() == [Fate.REMOVABLE] * 14


def test_the_horseshoe_needs_the_guard_for_an_edge_inside_a_cluster():
    guarded, bare = (explorer.light_spanner(load("horseshoe"), guard=each) for each in (True, False))
    assert guarded.repaired == bare.fate_counts()["inside a cluster"] == 1
    assert bare.measure_stretch() > 2 * bare.stretch_bound


def test_halperin_zwick_keeps_one_tree():
    level = only_level("halperin-zwick")
    assert (len(level.high), len(level.ssa_edges), len(level.ssa_dropped_edges)) == (8, 7, 21)


def test_cones_drop_edges_at_the_level_that_a_lesson_opens():
    level = explorer.explore(load("cones")).show(stage="SSA").level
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


def test_the_gallery_opens_with_the_tangle_and_ends_at_proven_scale():
    assert (names()[0], names()[-1]) == ("tangle", "proven-scale")


def test_the_road_is_a_wide_folded_path_drawn_to_scale():
    graph = load("winding-road")
    places = places_of(graph)
    assert set(places) == {complex(x, y) for x in range(20) for y in range(14)}
    assert sorted(nx.minimum_spanning_tree(graph).edges(data="weight")) == [(v, v + 1, 1) for v in range(279)]
    for u, v, weight in graph.edges(data="weight"):
        assert weight == pytest.approx(abs(places[u] - places[v]))
    assert f"{len(graph.edges) - 279} possible shortcuts" in graph.caption


def test_the_road_has_one_hierarchy_that_merges_gently(road_levels):
    assert [(level.index, level.sigma) for level in road_levels] == [(1, 1), (2, 1), (3, 1)]
    assert cluster_counts(road_levels) == [139, 52, 15, 3]
    assert max(map(largest_group, road_levels[:-1])) < 1 / 3


def test_every_level_of_the_road_buys_drops_and_pays(road_levels):
    for level in road_levels:
        assert 6 <= len(level.band_edges) <= 16
        assert 3 <= len(level.added_edges) <= len(level.band_edges) - 3
        assert len(level.repaired_edges) == 0
        assert level.corrected_changes.sum() > 1
        assert level.corrected_changes.min() > -1e-9


def test_the_road_has_every_kind_of_node_and_an_ssa_that_chooses(road_levels):
    level = road_levels[1]
    assert min(len(level.high), len(level.low_plus), len(level.low_minus)) > 0
    assert {Fate.CHOSEN_BY_THE_SSA, Fate.DROPPED_BY_THE_SSA} <= set(level.fates.tolist())


def test_the_shortcuts_of_a_band_cross_neither_a_vertex_nor_each_other(road_levels):
    def separates(a, b, c, d):
        return ((c - a) * (b - a).conjugate()).imag * ((d - a) * (b - a).conjugate()).imag < 0

    places = places_of(load("winding-road"))
    for level in road_levels:
        ends = places[level.band_edges]
        steps = ends[:, 1] - ends[:, 0]
        assert (np.gcd(steps.real.astype(int), steps.imag.astype(int)) == 1).all()
        for first, second in combinations(ends, 2):
            assert not (separates(*first, *second) and separates(*second, *first))


@pytest.mark.parametrize(
    ("tight", "loose"),
    [({"k": 1}, {}), ({}, {"k": 3}), ({"eps": 0.2}, {}), ({}, {"eps": 0.3})],
    ids=str,
)
def test_one_notch_changes_the_road(tight, loose):
    more, fewer = (explorer.light_spanner(load("winding-road"), **options) for options in (tight, loose))
    assert len(more.edges) - len(fewer.edges) >= 3
    assert more.lightness > fewer.lightness


def test_a_larger_eps_never_makes_the_road_heavier():
    spanners = [explorer.light_spanner(load("winding-road"), eps=eps) for eps in EPS_NOTCHES]
    assert all(tight.lightness >= loose.lightness for tight, loose in pairwise(spanners))
    assert not any(spanner.repaired for spanner in spanners)


def test_k_thins_the_dense_network_with_no_help_from_the_guard():
    graph = load("dense-network")
    assert (len(places_of(graph)), len(graph.edges), graph.options) == (60, 840, {})
    one, two, three = (explorer.light_spanner(graph, k=k) for k in (1, 2, 3))
    assert len(one.edges) >= 3 * len(two.edges)
    assert len(two.edges) >= 1.3 * len(three.edges)
    assert one.repaired == two.repaired == three.repaired == 0


def test_the_galaxy_is_wide_and_needs_few_repairs():
    stars = load("spiral-galaxy")
    width, height = np.ptp(stars.coordinates, axis=0)
    assert (stars.shape, stars.options) == ((300, 2), {"eps": 0.5})
    assert 1.3 < width / height < 1.7
    spanner = explorer.light_spanner(stars)
    assert spanner.repaired <= 0.03 * len(spanner.edges)


def test_the_galaxy_buys_and_merges_at_four_levels():
    levels = [level for level in explorer.levels(load("spiral-galaxy")) if level.sigma == 1]
    assert [level.index for level in levels] == [1, 2, 3, 4]
    assert all(len(level.added_edges) >= 5 and level.corrected_changes.sum() > 0 for level in levels)
    assert sum(len(level.repaired_edges) for level in levels) <= 1
    *counts, last = cluster_counts(levels)
    assert all(2 < before / after < 6 for before, after in pairwise(counts))
    assert last <= 4
    assert max(map(largest_group, levels[:-1])) < 0.4
