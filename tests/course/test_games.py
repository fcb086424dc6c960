"""The two games show the engine's numbers, acknowledge what the student finds, and draw the answer."""

import re
from xml.etree import ElementTree

import networkx as nx
import pytest

import explorer
from explorer import Fate
from explorer.course import be_the_clustering, predict
from explorer.drawing.parts import GOLD, GREEN, PURPLE, RED, SMALL
from explorer.examples import load


def shown(game):
    return game.children[1].html


def drawn(game, tag):
    return ElementTree.fromstring(game.picture().still()).findall(f".//{{*}}{tag}")


def road_game():
    """A road with a fork and one band edge."""
    road = nx.path_graph(64)
    nx.add_path(road, [6, 64, 65, 66, 67])
    nx.set_edge_attributes(road, 1, "weight")
    road.add_edge(28, 48, weight=6.2)
    return be_the_clustering(road, k=1, constants=explorer.Constants(ratio=1 / 6))


def choose(game, nodes):
    """Clears the subgraph, and builds another. It is disconnected in between, which meets no goal."""
    far = 32
    for node in (far, *(set(nodes) ^ {each for each in game.chosen if each < far}), far):
        game.tap(node)


def ticked(game):
    return re.findall(r"✓ (.*?)\. ", repr(game.picture()))


def test_tapping_nodes_changes_the_sums():
    game = be_the_clustering(load("step-4"))
    game.tap(2)
    assert "must be connected" in shown(game)
    game.tap(1)
    assert "Adm = 7, so Δ⁺ = 0." in shown(game)
    for node in (3, 4, 5, 17, 18, 19, 20):
        game.tap(node)
    assert "Δ⁺ = −0.41." in shown(game)
    game.control.value = True
    assert "from Step 4: Adm = 41.41, Δ⁺ = 7.09" in shown(game)


def test_each_goal_is_ticked_when_it_is_met_and_stays_so():
    game, met = road_game(), set()
    choose(game, [0, 1])
    assert "too small" in shown(game)
    assert ticked(game) == []
    for nodes, goal, releases in (
        ([15, 25], "Δ⁺ < 0", False),
        ([0, 1, 2, 3], "Δ⁺ = 0", False),
        ([0, 1, 2, 3, 5], "Δ⁺ > 0 with tree edges alone", True),
        ([*range(11, 20), 25], "Δ⁺ > 0 with a band edge", True),
    ):
        assert "every goal" not in shown(game)
        choose(game, nodes)
        met.add(goal)
        assert set(ticked(game)) == met
        assert PURPLE in shown(game)
        assert (GOLD in shown(game), RED in shown(game)) == (releases, 25 in nodes)
    assert "You have met every goal." in shown(game)


def test_a_graph_with_no_fork_sets_no_goal_that_needs_one():
    assert "tree edges alone" in shown(road_game())
    assert "tree edges alone" not in shown(be_the_clustering(load("step-4")))


def test_a_page_that_cannot_hold_every_subgraph_says_so(monkeypatch):
    game = be_the_clustering(load("step-4"))
    assert "This page has" not in repr(game._not_worked_out())
    monkeypatch.setattr("explorer.course.games.clustering._MOST_SUBGRAPHS", 50)
    assert "sums for up to 2 nodes" in repr(be_the_clustering(load("step-4"))._not_worked_out())


def test_a_prediction_is_marked_with_reasons():
    game, level = predict(load("every-step")), next(explorer.levels(load("every-step")))
    game.control.value = True
    assert "11 of 18 right" in shown(game)
    for row, fate in enumerate(level.fates):
        if Fate(fate).kept:
            game.tap(row)
    assert "18 of 18 right" in shown(game)
    assert shown(game).count("it is removable") == 1


def test_marking_draws_the_answer_in_place_of_the_prediction():
    game, level = predict(load("every-step")), next(explorer.levels(load("every-step")))
    kept, guess = [Fate(fate).kept for fate in level.rule_fates], [row < 5 for row in range(18)]
    for row in range(5):
        game.tap(row)

    def edges():
        _tree, *band = drawn(game, "path")
        return [(each.get("stroke") == RED, "stroke-dasharray" in each.attrib) for each in band]

    assert guess != kept
    assert edges() == [(each, False) for each in guess]
    game.control.value = True
    assert edges() == [(each, not each) for each in kept]
    green = [each.get("fill") == GREEN for each in drawn(game, "circle")[-18:]]
    assert green == [one == other for one, other in zip(guess, kept, strict=True)]


@pytest.mark.parametrize("make", [predict, be_the_clustering])
def test_a_game_is_legible_and_leaves_a_still_and_reopens(make):
    game = make(load("every-step"))
    assert min(float(each.get("font-size")) for each in drawn(game, "text")) >= SMALL
    game.close()
    bundle = game._repr_mimebundle_()
    assert "application/vnd.jupyter.widget-view+json" in bundle
    assert len(ElementTree.fromstring(bundle["image/svg+xml"])) > 20


def test_a_graph_that_makes_no_game_is_refused_with_the_reason():
    with pytest.raises(ValueError, match="needs a first band"):
        predict(nx.path_graph(5))
    with pytest.raises(ValueError, match="at most 80 clusters"):
        be_the_clustering(load("winding-road"))
