import networkx as nx
import numpy as np
import pytest

from explorer import Constants, Fate, examples, greedy_spanner, levels, light_spanner
from explorer.engine.options import Options
from explorer.engine.problem import graph_of
from explorer.graph.spanning import boruvka, kruskal
from tests.engine.oracle import KINDS, check_spanner, pairs, random_graph, true_stretch, weighted


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize(
    ("seed", "k", "eps", "constants"),
    [
        (0, 2, 0.25, "visible"),
        (1, 1, 0.1, "visible"),
        (2, 3, 0.9, "visible"),
        (3, 2, 0.5, "proven"),
        (4, 2, 0.25, Constants(ratio=0.5, band_width=1, high_degree=1)),
        (5, 2, 0.1, Constants(ratio=0.2, band_width=0.5, high_degree=3, removable_slack=4)),
    ],
)
def test_the_promise_holds(kind, seed, k, eps, constants):
    graph = random_graph(kind, seed)
    check_spanner(graph, light_spanner(graph, k=k, eps=eps, constants=constants), (2 * k - 1) * (1 + eps))


@pytest.mark.parametrize(("family", "stretch"), [("general", 3 * 1.9), ("minor-free", 1.9)])
def test_the_proven_constants_drop_edges_with_no_guard(family, stretch):
    # Two rails of a ladder, joined at one end. The rungs are heavy even at these constants.
    rng = np.random.default_rng(0)
    graph = weighted(nx.path_graph(3000), rng.uniform(0.5, 1.5, 2999))
    graph.add_weighted_edges_from((u, 2999 - u, rng.uniform(400, 410)) for u in range(0, 1499, 10))
    options = {"eps": 0.9, "constants": "proven", "family": family, "guard": False}
    spanner = light_spanner(graph, **options)
    assert sum(len(level.band_edges) for level in levels(graph, **options)) == 150
    assert 2999 < len(spanner.edges) < len(graph.edges)
    check_spanner(graph, spanner, stretch)


def test_200_random_points_are_thinned_by_the_papers_rules():
    spanner = light_spanner(np.random.default_rng(0).random((200, 2)), family="general", k=2, eps=0.25)
    assert len(spanner.input_edges) == 19_900
    assert len(spanner.edges) <= 1200
    assert spanner.repaired < 0.05 * len(spanner.edges)
    assert spanner.measure_stretch() <= 3.75


@pytest.mark.parametrize("kind", KINDS)
def test_results_repeat(kind):
    first, second = (light_spanner(random_graph(kind)) for _ in range(2))
    assert np.array_equal(first.edges, second.edges)
    assert np.array_equal(first.fates, second.fates)


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("stretch", [1, 1.5, 3])
def test_greedy_matches_a_plain_greedy(kind, stretch):
    graph = random_graph(kind)
    expected = nx.empty_graph(graph)
    for u, v, weight in sorted(graph.edges(data="weight"), key=lambda edge: edge[2]):
        if v not in nx.single_source_dijkstra_path_length(expected, u, cutoff=stretch * weight):
            expected.add_edge(u, v, weight=weight)
    assert pairs(greedy_spanner(graph, stretch).edges) == set(map(frozenset, expected.edges))


@pytest.mark.parametrize("kind", KINDS)
def test_pruning_keeps_the_promise_and_the_figures_before_it(kind):
    graph = random_graph(kind)
    plain, pruned = light_spanner(graph), light_spanner(graph, prune=True)
    check_spanner(graph, pruned, 3.75)
    assert np.array_equal(pruned.unpruned.edges, plain.edges)
    assert pruned.lightness < plain.lightness
    assert pairs(pruned.input_edges[pruned.fates == Fate.PRUNED]) == pairs(plain.edges) - pairs(pruned.edges)


@pytest.mark.parametrize("kind", KINDS)
def test_boruvka_finds_kruskals_forest(kind):
    graph = graph_of(random_graph(kind), Options())
    assert np.array_equal(boruvka(graph), kruskal(graph))


@pytest.mark.parametrize("kind", ["grid", "forest", "zeros and ties"])
@pytest.mark.parametrize("eps", [0.1, 0.5])
def test_the_minor_free_family_keeps_its_stretch_on_any_graph(kind, eps):
    graph = random_graph(kind)
    spanner = light_spanner(graph, family="minor-free", eps=eps)
    check_spanner(graph, spanner, 1 + eps)
    assert Fate.DROPPED_BY_THE_SSA not in spanner.fates


def test_a_planar_graphs_carried_edges_stay_planar_in_number():
    snapshots = list(levels(random_graph("grid"), family="minor-free"))
    assert max(level.index for level in snapshots) > 1
    assert all(level.carried_edges <= 3 * len(level.potentials) for level in snapshots)


def test_the_guard_adds_its_repairs_and_nothing_else():
    graph = random_graph("points")
    options = {"k": 1, "constants": Constants(0.5, 1, 2)}
    guarded, bare = light_spanner(graph, **options), light_spanner(graph, guard=False, **options)
    assert bare.repaired == 0 < guarded.repaired
    assert np.array_equal(guarded.fates != bare.fates, guarded.fates == Fate.REPAIRED)
    assert bare.measure_stretch() == pytest.approx(true_stretch(graph, bare.to_networkx()))
    assert bare.measure_stretch() > bare.stretch_bound >= guarded.measure_stretch()


def test_removable_edges_can_be_left_in():
    graph = random_graph("chorded path")
    spanner = light_spanner(graph, delete_removable=False)
    assert Fate.REMOVABLE in light_spanner(graph).fates
    assert Fate.REMOVABLE not in spanner.fates
    check_spanner(graph, spanner, 3.75)


@pytest.mark.parametrize("switch", [{"group_high": False}, {"naive": True}])
def test_step_1_can_be_switched_off(switch):
    graph = random_graph("narrow")

    def runs_step_1(**options):
        return any(1 in level.clustering.formed_in for level in levels(graph, eps=0.5, **options))

    assert runs_step_1()
    assert not runs_step_1(**switch)
    check_spanner(graph, light_spanner(graph, eps=0.5, **switch), 4.5)


def test_the_naive_construction_gives_every_edge_to_the_ssa():
    fates = light_spanner(random_graph("points"), naive=True).fates
    assert Fate.CHOSEN_BY_THE_SSA in fates
    assert not np.isin(fates, [Fate.LOW_DEGREE, Fate.CLUSTER_EDGE, Fate.REMOVABLE]).any()


def test_rounding_does_not_break_a_promise_that_is_met_exactly():
    spanner = greedy_spanner(weighted(nx.complete_graph(3), [0.1, 0.2, 0.2]), 1.5)
    assert len(spanner.edges) == 2
    assert spanner.measure_stretch() == 1.5


@pytest.mark.parametrize("name", ["town-and-trail", "les-miserables", "random-graph", "planar-grid"])
def test_pruned_graphs_come_near_greedy(name):
    graph = examples.load(name)
    pruned = light_spanner(graph, prune=True)
    assert pruned.lightness <= 1.1 * greedy_spanner(graph, pruned.stretch_bound).lightness
