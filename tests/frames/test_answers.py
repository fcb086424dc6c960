import numpy as np
import pytest

from explorer import Fate
from explorer.analysis.cluster_story import cluster_story
from explorer.analysis.edge_story import edge_story
from explorer.drawing.payment import Kind
from explorer.frames.answers import cluster_answer, edge_answer
from explorer.frames.difference import difference
from explorer.frames.looks import Look
from explorer.frames.opening import liveliest
from explorer.frames.sides import damage
from explorer.frames.tapped_payment import payment_of
from explorer.graph.counting import amount
from tests.frames.scenes import scene_of


def lines(answer, look):
    return next(each.ends for each in answer.lines if each.look == look)


def test_a_dropped_edge_shows_the_path_that_replaces_it():
    scene = scene_of("every-step")
    (level,) = scene.run.levels
    u, v = level.band_edges[level.fates == Fate.REMOVABLE][0]
    answer = edge_answer(scene, u, v)
    assert (answer.title, answer.key[0].words) == (f"Edge {u} – {v} is dropped", "the edge (removable)")
    assert len(lines(answer, Look.DETOUR)) == abs(u - v)
    assert np.array_equal(lines(answer, Look.DROPPING), [scene.positions[[u, v]]])


@pytest.mark.parametrize("fate", [Fate.INSIDE_A_CLUSTER, Fate.PARALLEL, Fate.DROPPED_BY_THE_SSA])
def test_a_dropped_edge_shows_its_sum_beside_its_detour_and_the_map_labels_every_term(fate):
    scene = scene_of("tangle")
    level = scene.run.levels[1]
    u, v = level.band_edges[level.fates == fate][0]
    story, answer = edge_story(scene.run, u, v), edge_answer(scene, u, v)
    assert f" {amount(story.detour_sum.total)}" in answer.text.splitlines()[-2]
    assert answer.text.endswith(f"The real detour is {amount(story.stretch * story.weight)}.")
    assert {answer.clusters[0], answer.clusters[-1]} == set(level.cluster_of[[u, v]])
    potentials = map(amount, level.potentials[list(answer.clusters)])
    assert [badge.text for badge in answer.badges] == [str(u), str(v), *potentials]


def test_a_tapped_cluster_shows_its_payment():
    scene = scene_of("tangle")
    level = scene.run.levels[1]
    best = int(level.corrected_changes.argmax())
    answer = cluster_answer(scene, 3, 1, best, with_ssa=False)
    children, released = np.count_nonzero(level.clustering.subgraph_of == best), level.corrected_changes[best]
    assert f"from {children} clusters" in answer.text
    assert f"released {amount(released)}." in answer.text
    assert f"Δ⁺ = {amount(released)}<" in answer.picture
    assert f"each share: {amount(released / children)}<" in answer.picture
    assert answer.picture.count("<circle") == children
    assert answer.badges[-1].text == f"cluster {best}"


@pytest.mark.parametrize("name", ["running-example", "every-step", "islands", "town-and-trail", "cones"])
def test_every_clusters_bars_add_up_to_the_engines_numbers(name):
    run = scene_of(name).run
    for level in run.levels[-4:]:
        band_edges = level.cluster_graph.weights[level.clustering.uses_edge]
        for cluster, released in enumerate(level.corrected_changes):
            payment = payment_of(run, cluster_story(run, level.index + 1, level.sigma, cluster))
            assert payment.released == pytest.approx(released, abs=1e-9)
            assert payment.diameter == pytest.approx(level.clustering.augmented_diameter[cluster])
            assert payment.nodes == np.count_nonzero(level.clustering.subgraph_of == cluster)
            assert all(piece.weight in band_edges for piece in payment.path if piece.kind == Kind.BAND_EDGE)


def test_a_first_cluster_has_bars_but_releases_nothing():
    picture = cluster_answer(scene_of("running-example"), 1, 1, 5, with_ssa=False).picture
    assert "diameter path: 3<" in picture
    assert "Δ⁺" not in picture


def test_a_high_node_shows_its_balls_or_cones():
    answers = []
    for name in ("town-and-trail", "random-points"):
        scene = scene_of(name)
        level = liveliest(scene.run.levels)
        answers.append((level, cluster_answer(scene, level.index, level.sigma, level.high[0], with_ssa=True)))
    assert len(answers[0][1].badges) == len(answers[0][0].high)
    assert len(lines(answers[1][1], Look.PLAIN)) == 26


@pytest.mark.parametrize("change", [{"k": 1}, {"k": 3}, {"eps": 0.2}, {"eps": 0.3}, {"eps": 0.2, "k": 1}])
def test_a_change_lights_the_edges_gained_and_lost(change):
    before, after = scene_of("winding-road"), scene_of("winding-road", **change)
    was, now = (set(map(tuple, scene.run.spanner.edges.tolist())) for scene in (before, after))
    answer = difference(before.run, after)
    assert was != now
    for look, edges in ((Look.BOUGHT, now - was), (Look.DROPPING, was - now)):
        assert sorted(lines(answer, look).tolist()) == sorted(
            after.positions[list(edge)].tolist() for edge in edges
        )
    assert "heavier" not in answer.text


@pytest.mark.parametrize(
    ("example", "before", "after", "reason"),
    [
        ("step-2", {"k": 2}, {"k": 3}, "no two high clusters are joined"),
        ("winding-road", {"eps": 0.4}, {"eps": 0.5}, "set by hand"),
        ("dense-network", {"k": 4}, {"k": 5}, "The larger k is heavier here"),
        ("dense-network", {"k": 5}, {"k": 4}, "The larger k is heavier here"),
    ],
)
def test_a_surprise_is_explained(example, before, after, reason):
    assert reason in difference(scene_of(example, **before).run, scene_of(example, **after)).text


def test_without_the_guard_the_overstretched_edge_and_its_detour_are_lit():
    broken = scene_of("random-points", guard=False)
    intact, without = damage(scene_of("random-points"), broken)
    edge, detour = (
        np.linalg.norm(np.diff(lines(without.answer, look), axis=1), axis=2).sum()
        for look in (Look.DROPPING, Look.DETOUR)
    )
    assert detour / edge == pytest.approx(broken.run.spanner.measure_stretch())
    assert np.array_equal(lines(intact.answer, Look.BOUGHT), lines(without.answer, Look.DROPPING))


@pytest.mark.parametrize(
    ("example", "switch"),
    [
        ("removable", {"delete_removable": False}),
        ("lone-hub", {"group_high": False}),
        ("tall-ladder-small", {"naive": True}),
    ],
)
def test_a_broken_step_gives_other_clusters_and_lights_the_extra_edges(example, switch):
    scenes = scene_of(example), scene_of(example, **switch)
    intact, broken = (side.frame for side in damage(*scenes))
    light, heavy = (scene.run.spanner for scene in scenes)
    assert not np.array_equal(intact.polygons.x, broken.polygons.x, equal_nan=True)
    assert Look.BOUGHT not in intact.edges.look
    assert np.count_nonzero(broken.edges.look == Look.BOUGHT) == len(heavy.edges) - len(light.edges) >= 7
    assert heavy.lightness > 1.2 * light.lightness
