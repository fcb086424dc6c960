from itertools import pairwise

import networkx as nx
import numpy as np
import pytest

import explorer
from explorer import Fate
from explorer.examples import load
from tests.engine.oracle import random_graph


def test_every_fate_has_a_reason_and_every_dropped_edge_a_shortest_path():
    graph = random_graph("points")
    graph.add_edge(0, 1, weight=1e6)
    graph.add_edge(2, 60, weight=1e-5)
    graph.add_edge(60, 61, weight=1e-5)
    graph.add_edge(61, 2, weight=1e-4)
    seen = set()
    for k, prune in ((1, False), (1, True), (2, False)):
        why = explorer.explain(graph, k=k, constants=explorer.Constants(0.25, 0.5, 3), prune=prune)
        sparse = why.spanner.to_networkx()
        for fate in set(why.spanner.fates.tolist()):
            for u, v in why.spanner.input_edges[why.spanner.fates == fate][:5].tolist():
                story = why.edge(v, u)
                assert (story.fate, story.path[0], story.path[-1]) == (fate, v, u)
                assert str(Fate(fate)) in repr(story)
                length = nx.path_weight(sparse, story.path, "weight")
                assert story.stretch == pytest.approx(length / graph[u][v]["weight"])
                assert story.fate.kept or length == pytest.approx(nx.dijkstra_path_length(sparse, u, v))
                seen.add(story.fate)
    assert seen == set(Fate)


def test_an_edge_is_found_by_the_names_of_its_ends():
    graph = nx.Graph()
    graph.add_weighted_edges_from([(1, 2, 1), (2, 3, 2), (3, ("a", 4), 3), (1, ("a", 4), 7)])
    why = explorer.explain(graph)
    assert (why.between(1, 2).weight, why.edge(1, 2).weight) == (1, 2)
    story = why.between(("a", 4), 1)
    assert (story.path_labels, story.path) == ((("a", 4), 3, 2, 1), (3, 2, 1, 0))


def test_a_long_sum_is_shortened():
    why = explorer.explain(explorer.examples.load("town-and-trail"))
    level = max(why.levels, key=lambda level: len(level.high))
    sizes = np.bincount(level.clustering.subgraph_of)
    text = repr(why.cluster(level.index + 1, level.sigma, sizes.argmax()))
    assert f"(sum of {sizes.max()})" in text
    assert len(text) < 280


def test_a_pair_of_points_outside_the_base_has_a_path_too():
    story = explorer.explain(np.arange(10.0)).edge(0, 9)
    assert (story.fate, story.path, story.stretch) == (None, tuple(range(10)), 1)


@pytest.mark.parametrize("name", ["every-step", "town-and-trail", "cones"])
def test_a_clusters_sums_are_the_engines_numbers(name):
    why = explorer.explain(load(name))
    for level in why.levels[::3]:
        for cluster in range(len(level.potential_changes))[:8]:
            story = why.cluster(level.index + 1, level.sigma, cluster)
            assert story.children == tuple(np.flatnonzero(level.clustering.subgraph_of == cluster))
            assert set(story.path) <= set(story.children)
            along = sum(story.path_potentials) + sum(story.path_edges)
            assert along == pytest.approx(level.clustering.augmented_diameter[cluster])
            assert story.change == pytest.approx(level.potential_changes[cluster], abs=1e-9)
            assert story.corrected_change == pytest.approx(level.corrected_changes[cluster], abs=1e-9)
    first = why.levels[0]
    assert sum(why.cluster(1, first.sigma, 3).path_edges) == pytest.approx(first.potentials[3])


def test_the_ledger_adds_up():
    why = explorer.explain(load("random-points"))
    spanner, bought = why.spanner, 0
    for sigma in {level.sigma for level in why.levels}:
        rows = why.ledger(sigma)
        for row, above in pairwise(rows):
            assert row.potential + row.corrective - row.released == pytest.approx(above.potential)
        assert rows[0].potential + sum(row.corrective for row in rows) <= spanner.tree_weight * (1 + 1e-9)
        bought += sum(row.bought + row.repaired for row in rows)
    light = spanner.input_weights[spanner.fates == Fate.LIGHT].sum()
    assert spanner.tree_weight + light + bought == pytest.approx(spanner.weights.sum())


def test_the_stages_speak_in_the_runs_own_numbers():
    stages = explorer.explain(load("halperin-zwick")).stages(1, 4)
    assert "32 of the 60 edges" in stages["MST"]
    assert "28 edges among 8 high nodes" in stages["SSA"]
    assert "drops 21 edges" in stages["SSA"]


@pytest.mark.parametrize(
    ("question", "arguments", "cause"),
    [
        ("edge", (0, 30), "No edge joins"),
        ("edge", (0, "a"), "no vertex 'a'.*between"),
        ("between", (0, "a"), "No vertex is named 'a'"),
        ("cluster", (3, 1, 0), "levels 1 to 1"),
        ("cluster", (1, 1, -1), "no cluster -1"),
        ("cluster", (1, 2, 0), "σ = 2"),
        ("ledger", (2,), "σ = 2"),
    ],
)
def test_a_bad_question_is_named(question, arguments, cause):
    with pytest.raises(ValueError, match=cause):
        getattr(explorer.explain(load("step-4")), question)(*arguments)
