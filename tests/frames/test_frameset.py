import json
import subprocess
import sys

import networkx as nx
import numpy as np
import pytest

from explorer import Constants, Fate
from explorer.analysis.stages import UNDECIDED, Stage
from explorer.engine.fates import kept
from explorer.examples import names
from explorer.frames.basemap import basemap
from explorer.frames.frameset import NO_HIERARCHY, frameset
from explorer.frames.looks import Look, Sign, Tone
from explorer.frames.opening import opening
from explorer.frames.packing import pack
from tests.frames.scenes import scene_of


def pairs(edges, look):
    return set(zip(edges.u[edges.look == look].tolist(), edges.v[edges.look == look].tolist(), strict=True))


def test_frames_need_no_bokeh():
    code = "import sys, explorer.frames.sides, explorer.frames.basemap; print('bokeh' in sys.modules)"
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "False"


def test_the_opening_example_is_one_event_three_times():
    scene = scene_of(names()[0])
    problem, tree, start, *beats, result = frameset(scene, opening(scene.run).sigma).beats
    assert opening(scene.run)[1:] == (problem.level, problem.stage)
    assert [frame.name for frame in (problem, tree, start)] == ["problem", "tree", "start"]
    assert [frame.name for frame in beats] == ["band", "groups", "choice", "merge"] * 3
    left = scene.run.prologue.tree_weight
    for level, (band, groups, choice, merge) in zip(
        scene.run.levels, zip(*[iter(beats)] * 4, strict=True), strict=True
    ):
        assert pairs(band.edges, Look.BAND) == set(map(tuple, level.band_edges.tolist()))
        assert pairs(choice.edges, Look.BOUGHT) == set(map(tuple, level.added_edges.tolist()))
        assert len(pairs(choice.edges, Look.DROPPED)) == len(level.band_edges) - len(level.added_edges)
        assert np.array_equal(groups.tones, merge.tones[level.clustering.subgraph_of])
        assert np.array_equal(np.flatnonzero(groups.signs == Sign.HIGH), level.high)
        assert (groups.groups, merge.former) == (merge.polygons, band.polygons)
        assert choice.tally.edges == band.tally.edges + len(level.added_edges)
        left -= level.corrected_changes.sum()
        assert merge.budget.left == pytest.approx(left)
        assert float(merge.badges[0].text.split()[-1]) == pytest.approx(
            level.corrected_changes.max(), rel=0.01
        )
    assert result.tally == pytest.approx(merge.tally)


@pytest.mark.parametrize("name", names())
def test_every_example_has_short_keys_and_no_empty_sentence(name):
    scene = scene_of(name)
    frames = frameset(scene, opening(scene.run).sigma)
    assert max(len(frame.key) for frame in frames.beats) <= 5
    assert all(frame.title and frame.sentence for frame in frames.beats + frames.stages)
    stocks = [scene.run.prologue.tree_weight] + [frame.budget.left for frame in frames.beats if frame.budget]
    assert stocks == sorted(stocks, reverse=True)
    json.dumps(pack([basemap(scene, ""), frames])[0], allow_nan=False)


def test_an_empty_band_passes_in_one_beat_and_the_papers_order_adds_up():
    scene = scene_of("town-and-trail")
    framesets = {sigma: frameset(scene, sigma).beats for sigma in scene.run.prologue.top_levels()}
    so_far = framesets[1][2].tally
    for level in scene.run.levels:
        frames = [frame for frame in framesets[level.sigma][3:-1] if frame.level == level.index]
        assert len(frames) == (4 if len(level.band_edges) else 1)
        assert frames[0].tally_in_order == pytest.approx(so_far)
        so_far = frames[-1].tally_in_order
    assert min(len(level.band_edges) for level in scene.run.levels) == 0
    assert so_far == pytest.approx((len(scene.run.spanner.edges), scene.run.spanner.lightness))


def test_each_stage_reveals_only_what_is_known_by_then():
    scene = scene_of("every-step")
    (level,), frames = scene.run.levels, frameset(scene, 1).stages
    assert [frame.name for frame in frames[:-1]] == [stage.title for stage in Stage]
    for stage in Stage:
        if stage.step:
            assert np.array_equal(frames[stage].tones == Tone.BLANK, level.clustering.joined_in > stage.step)
    undecided = {
        stage: np.count_nonzero(frames[stage].edges.fate == UNDECIDED) for stage in list(Stage)[Stage.BAND :]
    }
    assert undecided[Stage.BAND] == len(level.band_edges)
    assert undecided[Stage.CLUSTER_GRAPH] == len(level.cluster_graph.ends)
    assert undecided[Stage.PARTITION] > undecided[Stage.CLUSTER_EDGES] > undecided[Stage.LOW_EDGES] > 0
    assert undecided[Stage.SSA] == 0
    assert set(frames[Stage.PARTITION].signs) == {Sign.HIGH, Sign.LOW_PLUS, Sign.LOW_MINUS}
    assert {Sign.RED, Sign.BLUE} <= set(frames[Stage.STEP_4].signs)
    assert len(frames[Stage.GUARD].tones) == len(level.potentials)
    assert len(frames[Stage.CONTRACTION].tones) == len(level.potential_changes)


def test_the_result_is_the_pruned_spanner_and_says_so():
    scene = scene_of("les-miserables", prune=True)
    result = frameset(scene, opening(scene.run).sigma).beats[-1]
    assert len(result.edges.u) + 76 == result.tally.edges == len(scene.run.spanner.edges)
    assert f"it had {len(scene.run.spanner.unpruned.edges) - 76} shortcuts" in result.sentence


def test_no_levels_is_explained_with_numbers():
    scene = scene_of("random-points", constants="proven")
    (only,) = frameset(scene, NO_HIERARCHY).beats
    assert f"{scene.run.spanner.fate_counts()['light']:,} are light" in only.sentence


def test_the_basemap_has_the_whole_tree_and_says_why_nearly_all_is_kept():
    graph = nx.grid_2d_graph(70, 70)
    nx.set_edge_attributes(
        graph, dict(zip(graph.edges, np.random.default_rng(0).uniform(1, 9, 9660), strict=True)), "weight"
    )
    scene = scene_of(graph, k=1)
    whole = basemap(scene, "")
    assert np.count_nonzero(whole.parent != np.arange(4900)) == 4899
    assert whole.names[1] == "(0, 1)"
    assert "Nearly every edge is kept" in whole.caption
    assert basemap(scene_of("dense-network"), "").caption == ""


def test_the_ledger_shows_each_levels_figures_in_the_unit_of_the_weights():
    scene = scene_of("winding-road")
    chart = frameset(scene, 1).charts["Ledger"]
    corners, tone, level = chart.boxes.corners, chart.boxes.tone, chart.boxes.level
    widths = (corners[:, 2] - corners[:, 0])[tone == Tone.GREY]
    released = np.array([each.corrected_changes.sum() for each in scene.run.levels])
    left = 279 - released.cumsum()
    assert level[tone == Tone.GREY].tolist() == [1, 2, 3]
    assert widths / widths[0] == pytest.approx(left / left[0])
    assert chart.boxes.tip[0].endswith(f"= Φ₂ {scene.run.levels[1].potentials.sum():.0f}")
    bought = np.array([each.band_weights[kept(each.fates)].sum() for each in scene.run.levels])
    assert {f"{released[0]:.3g}", f"{bought[0]:.3g}"} <= {label.text for label in chart.labels}
    assert f"As measured on this run, a level buys at most {max(bought / released):.3g} " in chart.note
    assert "degenerate levels need their own allowance" in chart.note
    assert "per non-virtual node" in frameset(scene_of("planar-grid"), 1).charts["Ledger"].note


def test_the_ledgers_bars_are_as_long_as_their_labels_say():
    """At k = 1 the opening example has repairs, and a level that releases less than nothing."""
    chart = frameset(scene_of("tangle", k=1), 1).charts["Ledger"]
    labels = [label for label in chart.labels if label.level and label.align == "left"]
    totals = np.array([sum(map(float, each.text.replace("−", "-").split(" + "))) for each in labels])
    assert (len(labels), sum(" + " in each.text for each in labels), sum(totals < 0)) == (6, 3, 1)
    ends = []
    for label in labels:
        _, bottom, right, top = chart.boxes.corners.T
        beside = (bottom < label.y) & (label.y < top) & (chart.boxes.corners[:, 0] >= 0.4)
        ends.append(right[beside].max(initial=0.4) - 0.4)
    assert np.array(ends) / max(ends) == pytest.approx(totals.clip(0) / totals.max(), abs=0.005)


@pytest.mark.parametrize("constants", ["visible", Constants(0.25, 0.01)], ids=str)
def test_the_histogram_counts_every_edge_and_has_a_box_for_every_band(constants):
    scene = scene_of("town-and-trail", constants=constants)
    boxes = basemap(scene, "").charts["Weights"].boxes
    bins = [tip for tip, tone in zip(boxes.tip, boxes.tone, strict=True) if tone == Tone.FOREGROUND]
    assert sum(int(tip.split()[0].replace(",", "")) for tip in bins) == len(scene.run.fates)
    assert sum(int(tip.split()[-2]) for tip in bins) == sum(Fate(fate).kept for fate in scene.run.fates)
    assert set(zip(boxes.level, boxes.sigma, strict=True)) - {(0, 0)} == {
        (each.index, each.sigma) for each in scene.run.levels
    }


def test_the_icicle_nests_and_has_the_maps_colours():
    scene = scene_of("winding-road")
    boxes = frameset(scene, 1).charts["Hierarchy"].boxes
    row_of = {key: row for row, key in enumerate(zip(boxes.level, boxes.cluster, strict=True))}
    for level in scene.run.levels:
        for cluster, parent in enumerate(level.clustering.subgraph_of):
            inner, outer = boxes.corners[[row_of[level.index, cluster], row_of[level.index + 1, parent]]]
            assert outer[0] - 1e-9 <= inner[0] < inner[2] <= outer[2] + 1e-9
            assert (
                boxes.tone[row_of[level.index, cluster]] == scene.territories(level.index, 1).tones[cluster]
            )


def test_packing_stores_equal_columns_once_and_keeps_tiny_weights():
    data, block = pack({"a": np.arange(4), "b": [np.arange(4)], "c": np.array([1e-200]), "d": np.inf})
    assert data["a"] == data["b"][0]
    assert np.frombuffer(block, "<f8", 1, data["c"]["$"][1]) == [1e-200]
    assert (len(block), data["d"]) == (24, None)
