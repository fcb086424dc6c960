import base64
import re
import subprocess
import sys

import networkx as nx
import numpy as np
import pytest

import explorer
from explorer.views.style import MOST_DRAWN
from tests.widgets.driving import place, plotted, tab, tap_node, upload


def test_importing_loads_no_plotting_code():
    code = "import sys, explorer; print([name for name in ('bokeh', 'ipywidgets') if name in sys.modules])"
    assert subprocess.run([sys.executable, "-c", code], capture_output=True, text=True).stdout.strip() == "[]"


def test_the_default_example_opens_on_a_level_that_shows_everything():
    app = explorer.explore()
    level = app.level
    assert len(level.cluster_of) <= 100
    assert app._scrubber.level.max >= 3
    for shown in (level.high, level.low_plus, level.low_minus, level.ssa_edges, level.ssa_dropped_edges):
        assert len(shown)
    assert set(plotted(app, "nodes")["part"]) == {"high", "low⁺", "low⁻"}


def test_k_changes_the_same_level():
    app = explorer.explore()
    before, fates = place(app), plotted(app, "band kept")["fate"]
    app._settings.k.value = 3
    assert place(app) == before
    assert plotted(app, "band kept")["fate"] != fates
    assert app.spanner.stretch_bound == 5 * 1.25


def test_forward_follows_the_papers_order_and_the_spanner_grows():
    app = explorer.explore()
    app._scrubber.play.value = 0
    for level in explorer.levels(explorer.examples.load(explorer.examples.names()[0])):
        assert (
            place(app) == (level.index, level.sigma) == (app._scrubber.level.value, app._scrubber.sigma.value)
        )
        app._scrubber.forward.click()
    assert len(plotted(app, "spanner")["x0"]) + len(plotted(app, "band kept")["x0"]) == len(app.spanner.edges)


def test_a_cluster_takes_the_colour_of_its_heaviest_child():
    scene = explorer.explore()._board.scene
    lower, upper = scene.run.hierarchy(1)[:2]
    for cluster, colour in enumerate(scene.colours(upper)):
        children = np.flatnonzero(lower.clustering.subgraph_of == cluster)
        assert scene.colours(lower)[children[lower.potentials[children].argmax()]] == colour


def test_every_example_opens_on_a_band_with_edges():
    app = explorer.explore()
    for name in explorer.examples.names():
        app._settings.example.value = name
        assert app._status.value == ""
        assert len(app.level.band_edges)
        assert len(plotted(app, "vertices")["x"]) == min(MOST_DRAWN, len(explorer.examples.load(name)))


def test_no_levels_is_explained_with_numbers_and_can_be_undone():
    app = explorer.explore(explorer.examples.load("random-points"))
    app._settings.constants.value = "proven"
    assert app.level is None
    assert f"{app.spanner.fate_counts()['light']:,} are light" in app._board.sentence.value
    app._settings.constants.value = "visible"
    assert len(app.level.band_edges)


def test_an_error_shows_as_text_and_leaves_the_picture():
    def ssa(cluster_graph, source):
        if cluster_graph.graph["k"] == 3:
            raise RuntimeError("<b>no</b>")
        return cluster_graph.edges

    app = explorer.explore(ssa=ssa)
    level = app.level
    app._settings.k.value = 3
    assert "&lt;b&gt;no&lt;/b&gt;" in app._status.value
    assert app.level is level
    assert app._settings.k.value == 2


@pytest.mark.parametrize("size", [0, 1, 2])
def test_tiny_graphs_open(size):
    assert "No levels" in explorer.explore(nx.path_graph(size))._board.sentence.value


def test_hand_set_constants_survive_a_change_of_eps():
    constants = explorer.Constants(0.25, 1, 3)
    app = explorer.explore(constants=constants, eps=0.33)
    app._settings.eps.value = 0.5
    assert app._status.value == ""
    assert app._board.scene.run.problem.constants == constants
    assert app.spanner.stretch_bound == 4.5


def test_a_large_graph_without_coordinates_has_one_layout_and_says_what_is_left_out():
    graph = nx.disjoint_union(nx.gnm_random_graph(MOST_DRAWN + 200, 9000, seed=0), nx.cycle_graph(5))
    app = explorer.explore(graph)
    assert len(plotted(app, "vertices")["x"]) == MOST_DRAWN
    assert "left out" in app._board.legend.value
    assert np.allclose(app._board.scene.positions, explorer.explore(graph, k=3)._board.scene.positions)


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
    assert "per non-virtual node" in app._board.answer.value


def test_balls_and_cones_are_drawn():
    app = explorer.explore()
    tap_node(app, app.level.high[0])
    assert len(plotted(app, "balls")["ball"]) == len(app.level.high)
    app._settings.example.value = "random-points"
    tap_node(app, app.level.high[0])
    assert len(plotted(app, "cones")["x0"]) == 26


def test_comparison_and_sweep():
    app = explorer.explore(explorer.examples.load("les-miserables"))
    fold = tab(app, "Compare")
    fold.compare.click()
    greedy = explorer.greedy_spanner(explorer.examples.load("les-miserables"), 3.75)
    assert f"{app.spanner.lightness / greedy.lightness:.2f}×" in fold.results.children[0].value
    fold.sweep_k.click()
    swept = fold.results.children[1].document.get_model_by_name("greedy").data
    assert swept["edges"][swept["setting"].index(2)] == len(greedy.edges)
    assert fold.progress.value == fold.progress.max
    app._settings.k.value = 3
    assert not fold.results.children
