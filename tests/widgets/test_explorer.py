import base64
import re
import subprocess
import sys

import networkx as nx
import numpy as np
import pytest

import explorer
from explorer.analysis.stages import Stage
from explorer.examples import load
from explorer.frames.frameset import frameset
from explorer.frames.overview import PROBLEM
from explorer.graph.progress import watched_by
from tests.widgets.driving import Browser, place, tab, upload


def test_importing_loads_no_plotting_code():
    names = ("bokeh", "ipywidgets", "explorer.views")
    code = f"import sys, explorer; print([name for name in {names} if name in sys.modules])"
    assert subprocess.run([sys.executable, "-c", code], capture_output=True, text=True).stdout.strip() == "[]"


def test_the_level_follows_the_browser_but_not_a_report_about_an_earlier_run():
    app = explorer.explore()
    browser = Browser(app)
    assert (place(app), browser.last("place")["stage"]) == ((1, 1), PROBLEM)
    browser.move(1, 3, Stage.BAND)
    assert app.level.index == 3
    late = [app._player._recording, 1, 2, Stage.BAND]
    app._settings.example.value = "step-4"
    app._player.set_state({"at": late})
    assert app.level.index == 1


def test_k_changes_the_same_level_and_says_what_it_did():
    app = explorer.explore().show(level=2)
    browser, before = Browser(app), app.level
    app._settings.k.value = 3
    assert place(app) == (2, 1)
    assert not np.array_equal(app.level.fates, before.fates)
    assert app.spanner.stretch_bound == 5 * 1.25
    assert browser.last("answer")["title"].startswith("k 2 → 3")
    assert browser.last("same_map")


def test_only_the_hierarchy_on_show_is_sent_until_another_is_asked_for():
    app = explorer.explore(load("town-and-trail")).show(level=2, sigma=6)
    browser = Browser(app)
    assert [each["data"]["frameset"]["sigma"] for each in browser.heard if "frameset" in each["data"]] == [6]
    browser.say("frameset", sigma=2)
    assert browser.last("frameset")["sigma"] == 2


def test_taps_are_answered():
    app = explorer.explore(nx.relabel_nodes(load("every-step"), {0: "<img>"}))
    browser = Browser(app)
    assert "Edge <img> – 1" in browser.ask(kind="edge", u=0, v=1)["title"]
    answer = browser.ask(kind="cluster", level=1, cluster=3)
    assert (answer["title"], answer["clusters"]) == ("Cluster 3 of level 1", [3])


def test_every_example_opens_on_a_band_with_edges():
    app = explorer.explore()
    browser = Browser(app)
    for name in explorer.examples.names()[::-1]:
        app._settings.example.value = name
        assert app._status.value == ""
        assert len(app.level.band_edges)
        assert browser.last("basemap")["x"]["$"][2] == len(load(name))
        assert not browser.last("same_map")


def test_a_view_of_the_earlier_default_example_still_opens():
    app = explorer.explore().show(level=2, sigma=6, stage="Step 4")
    assert (place(app), app._settings.example.value) == ((2, 6), "town-and-trail")
    app = explorer.explore().show(level=2, sigma=1, stage="Step 4")
    assert (place(app), app._settings.example.value) == ((2, 1), "tangle")
    with pytest.raises(ValueError, match="σ = 60"):
        explorer.explore().show(sigma=60)


def test_the_certified_constants_are_a_setting_and_points_say_why_not():
    app = explorer.explore(load("town-and-trail"))
    app._settings.constants.value = "certified"
    assert app.level.detour_bounds is not None
    assert "with no search" in app._settings.in_use.value
    app._settings.example.value = "random-points"
    app._settings.constants.value = "certified"
    assert "names no detour" in app._status.value
    assert app._settings.constants.value == "visible"


def test_no_levels_can_be_undone():
    app = explorer.explore(load("random-points"))
    app._settings.constants.value = "proven"
    assert app.level is None
    assert app._settings.level.disabled
    app._settings.constants.value = "visible"
    assert len(app.level.band_edges)


def test_controls_show_no_value_that_the_run_did_not_use():
    app = explorer.explore(load("proven-scale"))
    settings = app._settings
    assert (settings.eps.label, settings.eps.disabled) == ("1/256", True)
    settings.example.value = "random-points"
    assert (settings.eps.label, settings.eps.disabled, settings.k.readout) == ("0.25", False, False)
    assert settings.radius.layout.display == "none"
    assert [label for label, _ in settings.constants.options] == ["visible", "certified", "proven"]


def test_an_error_shows_as_text_and_leaves_the_picture():
    def ssa(cluster_graph, source):
        if cluster_graph.graph["k"] == 3:
            raise RuntimeError("<b>no</b>")
        return cluster_graph.edges

    app = explorer.explore(load("town-and-trail"), ssa=ssa)
    level = app.level
    app._settings.k.value = 3
    assert "&lt;b&gt;no&lt;/b&gt;" in app._status.value
    assert app.level is level
    assert app._settings.k.value == 2


@pytest.mark.parametrize("size", [0, 1, 2])
def test_tiny_graphs_open(size):
    assert Browser(explorer.explore(nx.path_graph(size))).last("frameset")["beats"][0]["title"] == "No levels"


def test_hand_set_constants_survive_a_change_of_eps():
    constants = explorer.Constants(0.25, 1, 3)
    app = explorer.explore(constants=constants, eps=0.33)
    app._settings.eps.value = 0.5
    assert app._status.value == ""
    assert app._player.scene.run.problem.constants == constants
    assert app.spanner.stretch_bound == 4.5


def test_upload_and_download():
    app = explorer.explore()
    upload(app, "bad.csv", "source,target,weight\na,b,1\nb,c,<i>\n")
    assert "bad.csv" in app._status.value
    assert "<i>" not in app._status.value
    upload(app, "roads.csv", "source,target,weight\na,b,1\nb,c,1\na,c,1.5\n")
    assert app._status.value == ""
    assert list(app.spanner.labels) == ["a", "b", "c"]
    tab(app, "Files").download.click()
    saved = base64.b64decode(re.search(r'base64,([^"]+)', tab(app, "Files").link.value)[1]).decode(
        "utf-8-sig"
    )
    assert '"a","b",1.0,"tree"' in saved


def test_the_family_switch_disables_what_does_not_apply():
    app = explorer.explore(explorer.examples.load("random-points"))
    settings = app._settings
    assert (settings.k.disabled, settings.radius.disabled, settings.base.disabled) == (True, True, False)
    settings.family.value = "unit-disk"
    settings.radius.value = 0.3
    assert not settings.radius.disabled
    assert app.spanner.weights.max() <= 0.3
    settings.family.value = "general"
    assert (settings.k.disabled, settings.base.disabled, app.spanner.stretch_bound) == (False, True, 3.75)
    settings.family.value = "minor-free"
    assert app.level.carried_edges is not None


def test_comparison_and_sweep():
    app = explorer.explore(explorer.examples.load("les-miserables"))
    fold, browser = tab(app, "Compare"), Browser(app)
    fold.compare.click()
    greedy = explorer.greedy_spanner(explorer.examples.load("les-miserables"), 3.75)
    assert f"{app.spanner.lightness / greedy.lightness:.2f}×" in fold.results.children[0].value
    assert browser.last("sides")[2]["frame"]["tally"]["edges"] == len(greedy.edges)
    fold.sweep_k.click()
    swept = fold.results.children[1].document.get_model_by_name("greedy").data
    assert swept["edges"][swept["setting"].index(2)] == len(greedy.edges)
    app._settings.k.value = 3
    assert not fold.results.children


def test_the_still_and_the_page_share_one_frameset(monkeypatch):
    made = []
    monkeypatch.setattr(
        "explorer.widgets.player.frameset", lambda *given: made.append(given) or frameset(*given)
    )
    app = explorer.explore()
    app._repr_mimebundle_()
    Browser(app)
    assert len(made) == 1


def test_a_comparison_has_one_bar():
    panel, heard = tab(explorer.explore(), "Compare"), []
    # The status then leaves the watching to whoever is at it already.
    panel.host.status._busy = True
    with watched_by(lambda *report: heard.append(report)):
        panel.compare.click()
    assert heard == [("comparison", done, 5) for done in range(5)]
