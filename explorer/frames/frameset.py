"""All the frames and charts of one hierarchy, in order from the problem to the result."""

from dataclasses import replace
from typing import NamedTuple

from explorer.analysis.ledger import ledger
from explorer.analysis.stages import Stage
from explorer.engine.construction import Run
from explorer.engine.fates import Fate, kept
from explorer.engine.level import Level
from explorer.frames import sentences
from explorer.frames.beats import Beats
from explorer.frames.frame import Budget, Chart, Frame, Tally
from explorer.frames.layers import CLUSTER, TREE
from explorer.frames.overview import problem_frame, result_frame, spanner_frame, tree_frame
from explorer.frames.scene import Scene
from explorer.frames.steps import level_frames, prologue_frames
from explorer.frames.tabs import TABS
from explorer.graph.counting import counted

NO_HIERARCHY = 0  # the σ of a run with no levels


class FrameSet(NamedTuple):
    """The same story at two grains: `beats` for the main timeline, and `stages` for the Steps tab."""

    sigma: int
    beats: list[Frame]
    stages: list[Frame]
    charts: dict[str, Chart]


def frameset(scene: Scene, sigma: int) -> FrameSet:
    run = scene.run
    if sigma == NO_HIERARCHY:
        only = replace(
            spanner_frame(run, run.spanner), title="No levels", sentence=sentences.why_no_levels(run)
        )
        return FrameSet(sigma, [only], [only], {})
    hierarchy, rows = run.hierarchy(sigma), ledger(run, sigma)
    frames = [problem_frame(run), tree_frame(scene), _start(scene, hierarchy[0])]
    stages = prologue_frames(scene, hierarchy[0], frames[-1])
    for level in hierarchy:
        beats = Beats(scene, level, rows, frames[-1].tally, _kept_before(run, level))
        frames += beats.all()
        stages += level_frames(beats)
    result = replace(result_frame(scene, frames[0]), level=len(hierarchy))
    charts = {title: tab.of_hierarchy(scene, sigma) for title, tab in TABS.items() if tab.of_hierarchy}
    in_full = replace(result, sentence=sentences.result(scene, in_full=True))
    return FrameSet(sigma, [*frames, result], [*stages, in_full], charts)


def _kept_before(run: Run, level: Level) -> Tally:
    """The size of the spanner when `level` begins, if all hierarchies take turns, as in the paper."""
    weights, lower = run.problem.graph.weights, run.prologue.ladder.span(level.index, level.sigma)[0]
    before = kept(run.fates) & ((weights < lower) | (run.fates <= Fate.LIGHT))
    return Tally(int(before.sum()), float(weights[before].sum()) / run.prologue.tree_weight)


def _start(scene: Scene, first: Level) -> Frame:
    """The frame that shows the tree cut into its first clusters."""
    run, here = scene.run, scene.territories(1, first.sigma)
    prologue, light = run.prologue, run.prologue.light_edges
    lightness = 1 + float(run.problem.graph.weights[light].sum()) / prologue.tree_weight
    tally = Tally(len(prologue.tree_edges) + len(light), lightness)
    return Frame(
        1,
        Stage.LEVEL_ONE,
        "start",
        f"Start: a tree in {counted(len(first.potentials), 'cluster')}",
        sentences.start(run),
        (CLUSTER, TREE),
        tally,
        tally,
        Budget(prologue.tree_weight, prologue.tree_weight),
        kept_under=1,
        polygons=here.polygons,
        nodes=here.nodes,
        tones=here.tones,
    )
