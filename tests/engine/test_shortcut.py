"""The outline of level 1, and the fates read from it, are those of the full computation."""

import itertools

import networkx as nx
import numpy as np
import pytest

from explorer import Constants, Fate, levels, light_spanner
from explorer.arguments.data import problem_from
from explorer.engine import schedule
from explorer.engine.chains import trimmed
from explorer.engine.hierarchy import Hierarchy
from explorer.engine.level_one import extended_clusters, level_one_clusters, outline_of
from explorer.engine.prologue import make_prologue
from explorer.engine.shortcut import fates_without_grouping
from tests.engine.oracle import KINDS, random_graph, weighted


def trail(seed):
    """A path that seldom forks, with chords about as long as their detour."""
    rng = np.random.default_rng(seed)
    graph = nx.Graph((max(0, v - 1 - 9 * (rng.random() < 0.02)), v) for v in range(1, 300))
    weighted(graph, rng.integers(1, 4, 299) / 10 if seed % 2 else np.exp(rng.uniform(-6, 0, 299)))
    for u, hops in rng.integers((0, 2), (260, 40), (600, 2)).tolist():
        if not graph.has_edge(u, u + hops):
            graph.add_edge(u, u + hops, weight=1 + hops * rng.uniform(0, 0.2))
    return graph


def cut_piece_by_piece(parent, length, scale):
    """Lemma 4.10 on the subdivided tree itself: each vertex's cluster, and each cluster's top and diameter."""
    height = [0.0] * len(parent)
    for v in reversed(range(len(parent))):
        if height[v] < scale and parent[v] >= 0:
            height[parent[v]] = max(height[parent[v]], height[v] + length[v])
    cluster_of, tops, left_over = [], [], None
    for v, above in enumerate(parent):
        if above >= 0 and (height[v] < scale or cluster_of[above] == left_over):
            cluster_of.append(cluster_of[above])
            left_over = left_over if height[v] < scale else None
        else:
            left_over = len(tops) if height[v] < scale else left_over
            cluster_of.append(len(tops))
            tops.append(v)
    height, diameters = [0.0] * len(parent), [0.0] * len(tops)
    for v in reversed(range(len(parent))):
        if v != tops[cluster_of[v]]:
            reach = height[v] + length[v]
            diameters[cluster_of[v]] = max(diameters[cluster_of[v]], height[parent[v]] + reach)
            height[parent[v]] = max(height[parent[v]], reach)
    return cluster_of, tops, diameters


@pytest.mark.parametrize("kind", KINDS)
def test_level_one_by_edges_is_level_one_by_pieces_to_the_last_bit(kind):
    prologue = make_prologue(problem_from(random_graph(kind), {}))
    parent, length, place, _, whole = prologue.subdivision
    chains = whole
    for scale in prologue.ladder.mean_weight * np.array([1, 1.25, 2, 3, 7, 20, 55.5, 150, 5000]) + 1e-300:
        cluster_of, tops, diameters = cut_piece_by_piece(parent.tolist(), length.tolist(), scale)
        for each in (whole, chains, chains := trimmed(chains, scale)):
            original, tree = level_one_clusters(each, outline_of(each, scale))
            assert (tree.piece.tolist(), tree.potential.tolist()) == (tops, diameters)
            assert tree.parent.tolist() == [cluster_of[above] if above >= 0 else -1 for above in parent[tops]]
            assert np.array_equal(tree.length, length[tops])
            assert original.tolist() == [cluster_of[vertex] for vertex in place]
            assert extended_clusters(parent, tree.piece).tolist() == cluster_of
    assert len(chains.above) == np.count_nonzero(parent < 0)


@pytest.mark.parametrize(
    "options", [{}, {"family": "minor-free"}, {"delete_removable": False}, {"group_high": False}]
)
def test_the_shortcut_gives_the_fates_of_the_five_steps_or_declines(options):
    given, declined = set(), set()
    graphs = [*map(random_graph, KINDS), *map(trail, range(4))]
    for graph, constants in itertools.product(graphs, (Constants(), Constants(1 / 32, 0.2, 4))):
        prologue = make_prologue(problem_from(graph, {"constants": constants, "k": 1, **options}))
        for sigma in prologue.top_levels():
            full = Hierarchy(prologue, sigma, 1).advance()[0].fates
            short = fates_without_grouping(prologue, prologue.subdivision.chains, sigma)
            assert short is None or np.array_equal(short, full)
            (declined if short is None else given).update(full.tolist())
    assert given | {Fate.REMOVABLE} == {Fate.INSIDE_A_CLUSTER, Fate.PARALLEL, Fate.REMOVABLE, Fate.LOW_DEGREE}
    assert (Fate.REMOVABLE in given) == options.get("delete_removable", True)
    assert {Fate.CLUSTER_EDGE, Fate.CHOSEN_BY_THE_SSA} <= declined


def test_a_path_that_is_removable_to_within_rounding_is_left_to_the_full_tree():
    def decided(slack):
        graph = weighted(nx.path_graph(21), np.full(20, 0.1))
        graph.add_edge(0, 20, weight=1.6)
        constants = Constants(1 / 16, 1, removable_slack=slack)
        prologue = make_prologue(problem_from(graph, {"constants": constants, "k": 1}))
        return fates_without_grouping(prologue, prologue.subdivision.chains, 1)

    # The path weighs 1.25 times the chord.
    assert decided(0.25 - 1e-9).tolist() == [Fate.LOW_DEGREE]
    assert decided(0.25) is None
    assert decided(0.25 + 1e-9).tolist() == [Fate.REMOVABLE]


@pytest.mark.parametrize("graph", [random_graph("points"), random_graph("forest"), trail(0)])
def test_a_run_is_the_same_without_the_shortcut(monkeypatch, graph):
    constants = Constants(1 / 64, 0.05, 5)
    fates = light_spanner(graph, constants=constants).fates
    monkeypatch.setattr(schedule, "fates_without_grouping", lambda *_: None)
    assert np.array_equal(fates, light_spanner(graph, constants=constants).fates)


def test_at_the_proven_constants_clusters_are_grouped_only_for_a_reader(monkeypatch):
    built, advance = [], Hierarchy.advance
    monkeypatch.setattr(Hierarchy, "advance", lambda self: built.append(self) or advance(self))
    snapshots = list(levels(random_graph("points"), constants="proven", eps=0.9))
    assert sum(len(level.added_edges) + len(level.ssa_edges) for level in snapshots) > 50
    assert not built
    assert len(snapshots[0].potentials) == len(snapshots[0].clustering.part)
    assert len(built) == 1
