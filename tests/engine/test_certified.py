"""The certified constants: sums of potentials in place of searches."""

import sys
from collections import Counter

import networkx as nx
import numpy as np
import pytest

import explorer
from explorer import Fate
from explorer.analysis.detour_sum import detour_sum
from explorer.cli import main
from tests.engine.oracle import KINDS, ROUNDING, check_spanner, random_graph

SETTINGS = [
    {"k": 1, "eps": 0.9},
    {"k": 2, "eps": 0.25},
    {"k": 3, "eps": 0.5},
    {"k": 5, "eps": 0.9},
    {"k": 2, "eps": 0.9, "naive": True},
    {"family": "minor-free", "eps": 0.5},
    {"family": "minor-free", "eps": 0.1},
]


def certified(data, **options):
    return explorer.light_spanner(data, constants="certified", **options)


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize(("seed", "options"), list(enumerate(SETTINGS)))
def test_the_stretch_holds_by_brute_force(kind, seed, options):
    graph = random_graph(kind, seed)
    check_spanner(graph, certified(graph, **options), (2 * options.get("k", 1) - 1) * (1 + options["eps"]))


def test_every_sum_bounds_the_real_distance_and_decides_its_edge():
    passed, failed = Counter(), Counter()
    for seed, options in enumerate(SETTINGS):
        for kind in ("points", "grid", "chorded path", "spread"):
            why = explorer.explain(random_graph(kind, seed), constants="certified", **options)
            sparse = nx.convert_node_labels_to_integers(why.spanner.to_networkx())
            distance = nx.floyd_warshall_numpy(sparse)
            for level in why.levels:
                sums, dropped = level.detour_bounds, ~np.isnan(level.detour_bounds)
                too_long = sums > why.spanner.stretch_bound * level.band_weights
                assert dropped.tolist() == [not Fate(fate).kept for fate in level.rule_fates]
                assert np.array_equal(too_long, level.fates == Fate.REPAIRED)
                assert (distance[tuple(level.band_edges[dropped].T)] <= sums[dropped] * ROUNDING).all()
                for row in np.flatnonzero(dropped):
                    terms = detour_sum(level, row)
                    assert sums[row] == (np.inf if terms is None else pytest.approx(terms.total))
                passed.update(level.rule_fates[dropped & ~too_long].tolist())
                failed.update(level.rule_fates[too_long].tolist())
    assert set(passed) == {Fate.INSIDE_A_CLUSTER, Fate.PARALLEL, Fate.REMOVABLE, Fate.DROPPED_BY_THE_SSA}
    assert {Fate.PARALLEL, Fate.DROPPED_BY_THE_SSA} <= set(failed)


def test_a_twentieth_of_a_large_complete_graph_is_enough():
    spanner = certified(np.random.default_rng(0).random((1600, 2)), family="general", k=2)
    assert len(spanner.input_edges) == 1_279_200
    assert len(spanner.edges) <= 0.05 * 1_279_200
    assert spanner.measure_stretch() <= 3.75


def searches_called(data, **options):
    """The functions that a run enters in `explorer.search`, which holds all our shortest paths, and in NetworkX."""
    called = set()

    def note(frame, _event, _argument):
        module = frame.f_globals.get("__name__", "")
        if module.startswith(("explorer.search", "networkx.algorithms")):
            called.add(f"{module}.{frame.f_code.co_name}")

    sys.setprofile(note)
    try:
        explorer.light_spanner(data, **options)
    finally:
        sys.setprofile(None)
    return called


@pytest.mark.parametrize(("kind", "family"), [("points", "general"), ("grid", "minor-free")])
def test_no_search_runs(kind, family):
    graph = random_graph(kind)
    for constants in ("visible", "certified"):
        explorer.light_spanner(graph, family=family, constants=constants)  # compiled before it is watched
    assert searches_called(graph, family=family, constants="certified") == set()
    assert "explorer.search.network.add_where_needed" in searches_called(graph, family=family)


def test_the_guard_finds_nothing_more_to_repair():
    graph = random_graph("points")
    assert np.array_equal(certified(graph).fates, certified(graph, guard=True).fates)


def test_an_edge_tells_its_sum():
    why = explorer.explain(random_graph("points"), constants="certified")
    story = why.edge(*why.spanner.input_edges[why.spanner.fates == Fate.PARALLEL][0])
    assert story.stretch * story.weight <= story.detour_sum.total <= 3.75 * story.weight
    assert str(story.detour_sum) in repr(story)


@pytest.mark.parametrize(
    ("options", "advice"),
    [
        ({}, "family='general'"),
        ({"family": "general", "ssa": lambda graph, _: graph.edges}, "Leave out ssa="),
    ],
)
def test_what_names_no_way_round_is_refused(options, advice):
    with pytest.raises(ValueError, match=advice):
        certified(np.random.default_rng(0).random((20, 2)), **options)


def test_the_command_takes_them(tmp_path):
    graph = random_graph("points")
    nx.write_graphml(graph, tmp_path / "in.graphml")
    main(["build", str(tmp_path / "in.graphml"), "--constants", "certified", "-o", str(tmp_path / "out.csv")])
    assert (tmp_path / "out.csv").read_text().count("repaired") == certified(graph).repaired > 0
