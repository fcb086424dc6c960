"""The ends of the timeline, and what it says when potential does not pay."""

import re

import networkx as nx
import numpy as np
import pytest

import explorer
from explorer.analysis.tree_detour import worst_tree_detour
from explorer.examples import load
from explorer.frames import offline
from explorer.frames.basemap import basemap
from explorer.frames.frameset import frameset
from explorer.frames.looks import Look
from explorer.frames.opening import opening
from explorer.frames.overview import beside_greedy
from tests.engine.oracle import KINDS, random_graph
from tests.frames.scenes import scene_of


@pytest.mark.parametrize("kind", KINDS)
def test_the_trees_worst_detour_is_that_of_brute_force(kind):
    prologue = scene_of(random_graph(kind)).run.prologue
    graph, tree = prologue.problem.graph, nx.Graph()
    ends, weights = graph.ends.tolist(), graph.weights.tolist()
    tree.add_weighted_edges_from((*ends[edge], weights[edge]) for edge in prologue.tree_edges)
    distance = dict(nx.all_pairs_dijkstra_path_length(tree))
    worst = max(distance[u][v] / weight for (u, v), weight in zip(ends, weights, strict=True) if weight)
    edge, path, hops = worst_tree_detour(prologue)
    assert [path[0], path[-1]] == ends[edge]
    assert nx.path_weight(tree, path.tolist(), "weight") == pytest.approx(hops.sum())
    assert hops.sum() / weights[edge] == pytest.approx(worst)


def test_the_story_opens_on_the_whole_input_and_needs_no_symbol():
    graph = load("tangle")
    problem, tree, *_ = beats = frameset(scene_of("tangle"), 1).beats
    assert len(problem.edges.u) + len(graph) - 1 == problem.tally.edges == len(graph.edges)
    assert problem.title == f"Which of these {len(graph.edges)} edges are worth building?"
    u, v, _ = max(graph.edges(data="weight"), key=lambda edge: abs(edge[0] - edge[1]) / edge[2])
    assert np.count_nonzero(tree.edges.look == Look.DETOUR) == abs(u - v)
    assert tree.badges[1].text == f"by the tree: {abs(u - v)}"
    for frame in beats:
        words = frame.title, frame.sentence, *(badge.text for badge in frame.badges)
        assert not re.search("[σλΦΔε]", " ".join(words))


def test_the_result_stands_beside_the_input_and_one_tap_from_greedy():
    graph, scene = load("tangle"), scene_of("tangle")
    result, greedy = frameset(scene, 1).beats[-1], explorer.greedy_spanner(graph, 3.75)
    assert result.beside.tally == pytest.approx((len(graph.edges), graph.size("weight") / 279))
    assert (
        result.title
        == f"Result: {len(scene.run.spanner.edges) - 279} of {len(graph.edges) - 279} shortcuts kept"
    )
    assert f"Greedy reaches {greedy.lightness:.2f}" in result.sentence
    spanners = explorer.light_spanner(graph), explorer.light_spanner(graph, prune=True), greedy
    for (frame, _), spanner in zip(beside_greedy(scene), spanners, strict=True):
        assert len(frame.edges.u) + 279 == len(spanner.edges)
        assert frame.title.endswith(f"lightness {spanner.lightness:.2f}")


@pytest.mark.parametrize(
    ("example", "options", "reason", "conclusion"),
    [
        ("ladder", {"naive": True}, "The naive scheme", "no limit on the weight"),
        ("lone-hub", {"group_high": False}, "High clusters are not grouped", "no limit on the weight"),
        ("tangle", {"delete_removable": False}, "Removable edges are kept", "no limit on the weight"),
        ("degenerate", {}, "their own allowance", "has an allowance"),
        ("keep-all", {}, "At these small constants", "groups too small"),
        ("tangle", {"k": 1}, "At these small constants", "groups too small"),
    ],
)
def test_a_level_that_releases_nothing_says_why_and_is_unpaid_only_in_a_broken_run(
    example, options, reason, conclusion
):
    scene = scene_of(example, **options)
    frames = frameset(scene, scene.run.levels[0].sigma)
    merge, chart = next(beat for beat in frames.beats if beat.name == "merge"), frames.charts["Ledger"]
    assert reason in merge.sentence
    assert conclusion in chart.note
    broken = scene.run.problem.options.breaks_the_proof
    assert ("unpaid" in merge.sentence) == any("unpaid" in label.text for label in chart.labels) == broken


def test_a_page_with_no_kernel_runs_greedy_only_on_a_small_graph(monkeypatch):
    scene = scene_of("step-4")

    def beside():
        return offline.recordings(scene, "", opening(scene.run), 0)[0]["beside_greedy"]

    assert len(beside()) == 3
    monkeypatch.setattr(offline, "_MOST_EDGES_FOR_GREEDY", 10)
    assert beside().title == "Not on this page"


def test_a_stretch_over_its_bound_is_marked():
    assert basemap(scene_of("random-points", guard=False), "").warning == "✗ stretch broken"
    assert basemap(scene_of("random-points"), "").warning == ""


def test_the_problem_and_the_tree_are_stills_by_name_and_positions_count_from_the_start():
    frames = explorer.stills(load("tangle"))
    assert frames.names[0] == "start"
    assert "worth building?" in frames["problem"].svg
    assert "by the tree: " in frames["tree"].svg
