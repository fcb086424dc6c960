import html
import re

import networkx as nx
import numpy as np
import pytest

import explorer
from explorer import Fate
from explorer.analysis.stages import Stage
from explorer.examples import load
from explorer.views.marks import packed
from explorer.views.style import HOLLOW
from explorer.widgets import workbench
from tests.widgets.driving import gesture, place, plotted, tab, tap_cluster_graph, tap_graph, tap_node


@pytest.fixture
def app():
    return explorer.explore(load("every-step"))


def test_only_the_open_tab_is_made(app):
    assert [len(holder.children) for holder in app._tabs.children] == [1] + [0] * 9


@pytest.mark.parametrize(
    "data", [nx.Graph(), nx.path_graph(3), np.zeros((4, 2)), load("random-points")], ids=len
)
def test_every_tab_opens_also_without_levels(data):
    app = explorer.explore(data, constants="proven")
    for title in app._tabs.titles:
        assert tab(app, title).children
        assert app._status.value == ""


def test_tapping_a_dropped_edge_draws_the_path_that_replaces_it(app):
    u, v = app.level.band_edges[app.level.fates == Fate.REMOVABLE][0]
    tap_graph(app, *app._board.scene.positions[[u, v]].mean(axis=0))
    assert "dropped (removable)" in app._board.answer.value
    assert len(plotted(app, "lit path")["x0"]) == abs(u - v)
    tap_graph(app, 5, 5)
    assert "Tap an edge" in app._board.answer.value
    assert not len(plotted(app, "lit path")["x0"])


def test_an_edge_of_the_cluster_graph_answers_too(app):
    edges = plotted(app, "cluster edges")
    row = edges["fate"].index("low-degree")
    tap_cluster_graph(app, *((edges[f"{axis}0"][row] + edges[f"{axis}1"][row]) / 2 for axis in "xy"))
    assert "kept (low-degree)" in app._board.answer.value


def test_a_label_in_an_answer_stays_text():
    app = explorer.explore(nx.Graph([("<img>", "b")]))
    tap_graph(app, *app._board.scene.positions.mean(axis=0))
    assert "&lt;img&gt;" in app._board.answer.value


def test_a_vertex_and_its_node_tell_of_the_same_cluster():
    app = explorer.explore()
    tap_graph(app, *app._board.scene.positions[7])
    told = app._board.answer.value
    assert f"Cluster {app.level.cluster_of[7]} of level 2" in told
    tap_node(app, app.level.cluster_of[7])
    assert app._board.answer.value == told


def test_each_stage_reveals_only_what_is_known_by_then(app):
    joined_in, undecided = app.level.clustering.joined_in, []
    for stage in Stage:
        app.show(stage=stage.title)
        assert app._tabs.panel.script.chosen == stage
        if stage.step and stage != Stage.STEP_4:
            hollow = plotted(app, "nodes")["color"] == packed(HOLLOW)
            assert (hollow == (joined_in > stage.step)).all()
        undecided.append(plotted(app, "band kept")["fate"].count("undecided"))
        tap_graph(app, *app._board.scene.positions[0])
        assert "Tap an edge" not in app._board.answer.value
    assert undecided[Stage.BAND] == len(app.level.band_edges)
    assert undecided[Stage.CLUSTER_GRAPH] == len(app.level.cluster_graph.ends)
    assert undecided[Stage.PARTITION] > undecided[Stage.CLUSTER_EDGES] > undecided[Stage.LOW_EDGES] > 0
    assert undecided[Stage.SSA] == 0
    assert len(plotted(app, "nodes")["x"]) == len(app.level.potential_changes)
    tab(app, "Ledger")
    assert len(plotted(app, "nodes")["x"]) == len(app.level.potentials)


def test_choosing_a_claim_goes_to_its_case_and_lights_it():
    app = explorer.explore()
    panel = tab(app, "Audit")
    for row, check in enumerate(panel.checks):
        panel.table.chosen = row
        assert check.claim in app._board.answer.value
        assert check.level is None or place(app) == (check.level, check.sigma)
        assert len(plotted(app, "lit nodes")["x"]) == len(check.clusters)
        assert len(plotted(app, "lit edge")["x0"]) == (check.edge is not None)


def test_the_ledger_runs_from_the_first_potential_to_the_last():
    app = explorer.explore()
    bars = plotted(app, "potential")
    hierarchy = app._board.scene.run.hierarchy(app.level.sigma)
    potentials = [level.potentials.sum() for level in hierarchy] + [
        hierarchy[-1].clustering.augmented_diameter.sum()
    ]
    assert bars["y1"][::3] * app.spanner.tree_weight == pytest.approx(potentials, rel=1e-5)
    assert bars["y1"][2::3] == pytest.approx(bars["y1"][3::3], rel=1e-5)


@pytest.mark.parametrize("constants", ["visible", explorer.Constants(0.25, 0.01)], ids=str)
def test_the_histogram_counts_every_edge_and_a_tap_goes_to_the_band(constants):
    app = explorer.explore(constants=constants)
    panel = tab(app, "Weights")
    assert plotted(app, "weights")["count"].sum() == len(app.spanner.input_edges)
    target = app._board.scene.run.levels[-1]
    gesture(panel.pane, panel._view.bars, np.log10(target.band_weights[0]), 1, 1)
    assert app.level is target


def test_the_icicle_nests_and_is_linked_to_the_map():
    app = explorer.explore()
    panel = tab(app, "Hierarchy")
    lower, upper = panel._view._spans[:2]
    parent = upper[app._board.scene.run.level(1, app.level.sigma).clustering.subgraph_of]
    assert ((parent[:, 0] <= lower[:, 0] + 1e-9) & (lower[:, 1] <= parent[:, 1] + 1e-9)).all()
    tap_node(app, 5)
    assert plotted(app, "icicle lit")["x0"] == pytest.approx(upper[5, 0])
    gesture(panel.pane, panel._view.plot, lower[9].mean(), 1.2, 1)
    assert app.level.index == 1
    assert "Cluster 9 of level 1" in app._board.answer.value


@pytest.mark.parametrize(
    ("switch", "claim", "unpaid"),
    [
        ("guard", "Final stretch", None),
        ("delete_removable", "Definition 4.15(3)", None),
        ("group_high", "6.11(2)", True),
        ("naive", "Lemma 6.4(5)", True),
    ],
)
def test_each_switch_has_an_example_that_shows_the_loss(app, switch, claim, unpaid):
    panel = tab(app, "Break it")
    panel.buttons[switch].click()
    assert panel.boxes[switch].value
    assert claim in panel.lost.value
    if unpaid:
        tab(app, "Ledger")
        assert plotted(app, "trade figures")["text"] == ["unpaid"]
    tab(app, "Break it").boxes[switch].value = False
    assert claim not in panel.lost.value
    tab(app, "Ledger")
    assert not unpaid or plotted(app, "trade figures")["text"] != ["unpaid"]


def test_points_are_added_dragged_and_deleted_and_the_original_stays():
    points = explorer.Points(np.array([[10.0, 10], [30, 10], [10, 30]]), labels=["a", "b", "new 1"])
    app = explorer.explore(points)
    panel = tab(app, "Draw")
    tap_graph(app, 0.5, 0.75)
    gesture(app._board.pane, panel.handles.source, [0, 1, 0, 0.5], [0.25, 0, 1, 0.75])
    tap_graph(app, 1, 0)
    drawn = dict(app.spanner.to_networkx().nodes(data="pos"))
    assert drawn == {"a": (10, 15), "new 1": (10, 30), "new 2": (20, 25)}
    app._settings.example.value = workbench.OWN
    assert list(app.spanner.labels) == ["a", "b", "new 1"]
    panel.blank.click()
    app._settings.example.value = "your drawing 1"
    assert list(app.spanner.labels) == list(drawn)


def test_a_drawing_can_start_from_nothing(app):
    tab(app, "Draw").blank.click()
    for x in (0.2, 0.4, 0.8):
        tap_graph(app, x, 0.3)
    assert app.spanner.tree_weight == pytest.approx(0.6)


def test_the_code_reproduces_the_view():
    app = explorer.explore()
    app._settings.example.value = "random-points"
    app._change(eps=0.5, constants=explorer.Constants(0.25, 0.5, 3), naive=True)
    app.show(2, 1, stage="Step 4")
    line = html.unescape(re.search("<code.*?>(.*)</code>", tab(app, "Share").code.value)[1])
    twin = eval(line, {"explorer": explorer})
    assert (place(twin), twin._board.stage) == ((2, 1), Stage.STEP_4)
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

    app = explorer.explore(ssa=ssa)
    app._settings.k.value = 3
    assert "interrupted" in app._status.value
    app._settings.k.value = 4
    assert (app._status.value, app.spanner.stretch_bound) == ("", 7 * 1.25)
