"""One hierarchy from start to result: its frames as beats and as stages, and its charts."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from explorer.analysis.ledger import ledger
from explorer.analysis.stages import Stage
from explorer.engine.construction import Run
from explorer.engine.fates import Fate, kept
from explorer.engine.level import Level
from explorer.frames import sentences
from explorer.frames.beats import Beats
from explorer.frames.charts.icicle import icicle_chart
from explorer.frames.charts.ledger import ledger_chart
from explorer.frames.frame import Budget, Chart, Frame, Key, Tally
from explorer.frames.layers import CLUSTER, TREE, edge_layer
from explorer.frames.looks import Look
from explorer.frames.scene import Scene
from explorer.frames.steps import level_frames, prologue_frames
from explorer.graph.counting import counted

RESULT = len(Stage)  # the stage of the last frame
NO_HIERARCHY = 0  # the σ of a run with no levels


class Reel(NamedTuple):
    sigma: int
    beats: list[Frame]
    stages: list[Frame]
    charts: dict[str, Chart]


def reel(scene: Scene, sigma: int) -> Reel:
    run = scene.run
    if sigma == NO_HIERARCHY:
        only = [replace(result_frame(run), title="No levels", sentence=sentences.why_no_levels(run))]
        return Reel(sigma, only, only, {})
    hierarchy = run.hierarchy(sigma)
    frames = [_start(scene, hierarchy[0])]
    stages = prologue_frames(scene, hierarchy[0], frames[0])
    for level, row in zip(hierarchy, ledger(run, sigma), strict=True):
        beats = Beats(scene, level, row, frames[-1], _kept_before(run, level))
        frames += beats.all()
        stages += level_frames(beats)
    last = frames[-1]
    assert last.tones is not None
    result = replace(
        result_frame(run),
        level=last.level,
        budget=last.budget and Budget(last.budget.whole, sum(last.budget[1:3]), settled=last.level),
        land=last.land,
        nodes=last.nodes,
        tones=last.tones,
        pale=np.ones(len(last.tones), np.bool_),
    )
    charts = {"Ledger": ledger_chart(run, sigma), "Hierarchy": icicle_chart(scene, sigma)}
    return Reel(sigma, [*frames, result], [*stages, result], charts)


def _kept_before(run: Run, level: Level) -> Tally:
    """In the paper's order, which is that of weight."""
    weights, lower = run.problem.graph.weights, run.prologue.ladder.span(level.index, level.sigma)[0]
    before = kept(run.fates) & ((weights < lower) | (run.fates <= Fate.LIGHT))
    return Tally(int(before.sum()), float(weights[before].sum()) / run.prologue.tree_weight)


def _start(scene: Scene, first: Level) -> Frame:
    run, here = scene.run, scene.territories(1, first.sigma)
    prologue, light = run.prologue, run.prologue.light_edges
    lightness = 1 + float(run.problem.graph.weights[light].sum()) / prologue.tree_weight
    tally = Tally(len(prologue.tree_edges) + len(light), lightness)
    return Frame(
        1,
        Stage.LEVEL_ONE,
        "start",
        f"Start: a tree in {counted(len(first.potentials), 'cluster')}",
        sentences.start(run, first),
        (CLUSTER, TREE),
        tally,
        tally,
        Budget(prologue.tree_weight),
        kept_under=1,
        land=here.land,
        nodes=here.nodes,
        tones=here.tones,
    )


def result_frame(run: Run) -> Frame:
    spanner, graph = run.spanner, run.problem.graph
    assert spanner.fates is not None
    fates = spanner.fates[graph.source_rows]
    added = kept(fates) & (fates != Fate.TREE)
    tally = Tally(len(spanner.edges), spanner.lightness)
    return Frame(
        1,
        RESULT,
        "result",
        f"Result: {len(spanner.edges):,} of {counted(len(graph.ends), 'edge')} kept",
        sentences.result(run),
        (Key("the tree", Look.EARLIER), Key(f"other kept edges: {added.sum():,}", Look.ARRIVING)),
        tally,
        tally,
        tree=Look.EARLIER,
        edges=edge_layer(graph.ends[added], graph.weights[added], Look.ARRIVING, fates[added]),
    )
