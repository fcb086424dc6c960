import html
import re

import networkx as nx
import numpy as np
import pytest

import explorer
from explorer.analysis.stages import Stage
from explorer.examples import load
from explorer.frames.tabs import TABS
from explorer.widgets import builds
from tests.widgets.driving import Browser, place, tab


@pytest.fixture
def app():
    return explorer.explore(load("every-step"))


def test_only_the_open_tab_is_made(app):
    assert not app._tabs.panels
    app._player.set_state({"tab": "Files"})
    assert list(app._tabs.panels) == ["Files"]


@pytest.mark.parametrize(
    "data", [nx.Graph(), nx.path_graph(3), np.zeros((4, 2)), load("random-points")], ids=len
)
def test_every_tab_opens_also_without_levels(data):
    app = explorer.explore(data, constants="proven")
    browser = Browser(app)
    for title in TABS:
        app.show(tab=title)
        assert (browser.last("tab"), app._status.value) == (title, "")
    assert [len(panel.children) > 0 for panel in app._tabs.panels.values()] == [True] * 6


def test_choosing_a_claim_goes_to_its_case_and_lights_it():
    app = explorer.explore(load("town-and-trail"))
    panel, browser = tab(app, "Audit"), Browser(app)
    for row, check in enumerate(panel.checks):
        panel.table.chosen = row
        answer = browser.last("answer")
        assert (answer["title"], answer["clusters"]) == (check.claim, list(check.clusters))
        assert check.level is None or place(app) == (check.level, check.sigma)
        assert bool(answer["lines"]) == (check.edge is not None)


@pytest.mark.parametrize(
    ("switch", "claim", "loss"),
    [
        ("guard", "(Final stretch)", "over the promised"),
        ("delete_removable", "(Definition 4.15(3))", "releases only"),
        ("group_high", "6.11(2)", "releases only"),
        ("naive", "(Lemma 6.4(5))", "releases no potential"),
    ],
)
def test_each_switch_has_an_example_that_shows_the_loss(app, switch, claim, loss):
    panel, browser = tab(app, "Break it"), Browser(app)
    panel.buttons[switch].click()
    assert panel.boxes[switch].value
    assert claim in panel.lost.value
    # Every claim that fails here has words of its own, and only a stretch over its bound is marked.
    assert "is false" not in panel.lost.value
    assert (", broken" in panel.lost.value) == (switch == "guard")
    assert [loss in side["frame"]["sentence"] for side in browser.last("sides")] == [False, True]
    assert Browser(app).last("sides") == browser.last("sides")
    browser = Browser(app)
    panel.boxes[switch].value = False
    assert claim not in panel.lost.value
    assert browser.last("sides") == []


def test_the_first_switch_breaks_the_opening_example_and_one_that_does_nothing_says_why():
    app = explorer.explore()
    panel, intact = tab(app, "Break it"), app.spanner
    first = next(iter(panel.boxes.values()))
    first.value = True
    assert app.spanner.lightness > 2 * intact.lightness
    assert "What now fails" in panel.lost.value
    first.value = False
    panel.boxes["guard"].value = True
    assert app.spanner.lightness == intact.lightness
    assert "The guard has nothing to repair" in panel.lost.value


def test_points_are_added_dragged_and_deleted_and_the_original_stays():
    points = explorer.Points(np.array([[10.0, 10], [30, 10], [10, 30]]), labels=["a", "b", "new 1"])
    app = explorer.explore(points)
    panel, browser = tab(app, "Draw"), Browser(app)
    browser.say("edit", vertex=None, to=[0.5, 0.75])
    browser.say("edit", vertex=0, to=[0, 0.25])
    browser.say("edit", vertex=1, to=None)
    # An edit that crossed with another is of points that are gone.
    browser.say("edit", vertex=1, to=None, recording=1)
    drawn = dict(app.spanner.to_networkx().nodes(data="pos"))
    assert drawn == {"a": (10, 15), "new 1": (10, 30), "new 2": (20, 25)}
    app._settings.example.value = builds.OWN
    assert list(app.spanner.labels) == ["a", "b", "new 1"]
    panel.blank.click()
    app._settings.example.value = "your drawing 1"
    assert list(app.spanner.labels) == list(drawn)


def test_a_drawing_can_start_from_nothing(app):
    tab(app, "Draw").blank.click()
    for x in (0.2, 0.4, 0.8):
        Browser(app).say("edit", vertex=None, to=[x, 0.3])
    assert app.spanner.tree_weight == pytest.approx(0.6)


def test_the_code_reproduces_the_view():
    app = explorer.explore()
    app._settings.example.value = "random-points"
    app._change(eps=0.5, constants=explorer.Constants(0.25, 0.5, 3), naive=True)
    app.show(2, 1, stage="Step 4")
    line = html.unescape(re.search("<code.*?>(.*)</code>", tab(app, "Share").code.value)[1])
    twin = eval(line, {"explorer": explorer})
    assert (twin._player.place, twin._player.tab) == ((1, 2, Stage.STEP_4), "Steps")
    assert np.array_equal(twin.spanner.fates, app.spanner.fates)


@pytest.mark.parametrize(
    ("view", "cause"),
    [
        ({"level": 9}, "levels 1 to 1"),
        ({"sigma": 9}, "σ = 9"),
        ({"tab": "x"}, "Ledger"),
        ({"stage": 4}, "Step 5A"),
    ],
)
def test_a_view_that_does_not_exist_is_named(app, view, cause):
    with pytest.raises(ValueError, match=cause):
        app.show(**view)


def test_recent_settings_are_not_built_again(app):
    first = app.spanner
    app._settings.k.value = 3
    assert app.spanner is not first
    app._settings.k.value = 2
    assert app.spanner is first


def test_an_interrupt_leaves_the_explorer_usable():
    def ssa(cluster_graph, source):
        if cluster_graph.graph["k"] == 3:
            raise KeyboardInterrupt
        return cluster_graph.edges

    app = explorer.explore(load("town-and-trail"), ssa=ssa)
    app._settings.k.value = 3
    assert "interrupted" in app._status.value
    app._settings.k.value = 4
    assert (app._status.value, app.spanner.stretch_bound) == ("", 7 * 1.25)
