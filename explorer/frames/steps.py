"""The frames of the Steps tab, one for each `Stage`: a finer timeline than the four beats of a level."""

from dataclasses import replace

import numpy as np

from explorer.analysis.narration import narrate
from explorer.analysis.stages import UNDECIDED, Stage, fates_at
from explorer.engine.clustering import Part
from explorer.engine.fates import Fate
from explorer.engine.level import Level
from explorer.engine.steps.grouping import Step
from explorer.engine.steps.step4 import Colour
from explorer.frames.beats import GROUP, Beats, looks_by_fate
from explorer.frames.frame import Frame, Key, Tally
from explorer.frames.layers import CLUSTER, TREE, edge_layer, key_of, sample
from explorer.frames.looks import Look, Sign, Tone
from explorer.frames.scene import Scene
from explorer.graph.arrays import Codes

# The fates that each stage decides, and how they look then.
_DECIDES: dict[Stage, dict[int, Look]] = {
    Stage.CLUSTER_GRAPH: {
        Fate.INSIDE_A_CLUSTER: Look.DOTTED,
        Fate.PARALLEL: Look.DROPPED,
        Fate.REMOVABLE: Look.DROPPING,
    },
    Stage.PARTITION: {},
    Stage.CLUSTER_EDGES: {Fate.CLUSTER_EDGE: Look.BOUGHT},
    Stage.LOW_EDGES: {Fate.LOW_DEGREE: Look.BOUGHT},
    Stage.SSA: {Fate.CHOSEN_BY_THE_SSA: Look.BOUGHT, Fate.DROPPED_BY_THE_SSA: Look.DROPPING},
    Stage.GUARD: {Fate.REPAIRED: Look.REPAIRED},
}
_PARTS = {Part.LOW_PLUS: Sign.LOW_PLUS, Part.LOW_MINUS: Sign.LOW_MINUS, Part.HIGH: Sign.HIGH}
SIGN_NAMES = {
    Sign.HIGH: "high",
    Sign.LOW_PLUS: "low⁺",
    Sign.LOW_MINUS: "low⁻",
    Sign.RED: "red",
    Sign.BLUE: "blue",
}
PART_NAMES = [SIGN_NAMES[_PARTS[part]] for part in Part]


def prologue_frames(scene: Scene, first: Level, start: Frame) -> list[Frame]:
    """The stages before any level: the tree, the light edges, the subdivision and the first clusters."""
    run = scene.run
    graph, others = run.problem.graph, run.fates != Fate.TREE
    ends, weights, light = graph.ends[others], graph.weights[others], run.fates[others] == Fate.LIGHT
    bare = replace(start, polygons=None, nodes=None, tones=None)
    tree_alone = Tally(len(run.prologue.tree_edges), 1.0)
    looks = np.where(light, Look.ARRIVING, Look.FAINT).astype(np.int8)
    virtual = np.delete(scene.extended_positions, run.prologue.subdivision.place, axis=0)
    frames = {
        Stage.MST: replace(
            bare,
            tree=Look.ARRIVING,
            kept_under=0,
            edges=edge_layer(ends, weights, Look.FAINT),
            key=(Key("the tree", Look.ARRIVING), Key(f"other edges: {len(ends):,}", Look.FAINT)),
            tally=tree_alone,
            tally_in_order=tree_alone,
        ),
        Stage.LIGHT_EDGES: replace(
            bare,
            tree=Look.PLAIN,
            kept_under=0,
            edges=edge_layer(ends, weights, looks),
            key=(
                Key("the tree", Look.PLAIN),
                *key_of(looks, {Look.ARRIVING: "light", Look.FAINT: "heavy"}),
            ),
        ),
        Stage.SUBDIVISION: replace(
            bare, dots=virtual[sample(len(virtual))], key=(TREE, Key("virtual vertex", tones=(Tone.ACCENT,)))
        ),
        Stage.LEVEL_ONE: start,
    }
    return [
        replace(
            frame,
            stage=stage,
            name=stage.title,
            title=f"Start: {stage.title}",
            sentence=narrate(run, first, stage),
        )
        for stage, frame in frames.items()
    ]


def level_frames(beats: Beats) -> list[Frame]:
    frames = {Stage.BAND: beats.band(), Stage.CONTRACTION: beats.merge()}
    frames |= {stage: _decision(beats, stage) for stage in _DECIDES}
    frames |= {stage: _step(beats, stage, stage.step) for stage in Stage if stage.step}
    level, run = beats.level, beats.scene.run
    return [
        replace(
            frame,
            name=stage.title,
            title=f"Level {level.index}: {stage.title}",
            sentence=narrate(run, level, stage),
        )
        for stage, frame in sorted(frames.items())
    ]


def _sign_key(signs: Codes) -> tuple[Key, ...]:
    counts = np.bincount(signs, minlength=len(Sign))
    return tuple(
        Key(f"{name}: {counts[sign]:,}", sign=sign) for sign, name in SIGN_NAMES.items() if counts[sign]
    )


def _decision(beats: Beats, stage: Stage) -> Frame:
    """The frame of a stage in `_DECIDES`, with no words yet."""
    decides = _DECIDES[stage]
    drops = Look.DROPPED if stage == Stage.GUARD else Look.HIDDEN
    looks = looks_by_fate(fates_at(beats.level, stage), decides, Look.KEPT, drops)
    words = {Look.KEPT: "bought before", Look.DROPPED: "dropped", Look.WAITING: "not yet decided"}
    key = key_of(looks, words | {look: str(fate) for fate, look in decides.items()})
    if stage == Stage.CLUSTER_GRAPH:
        return beats.frame(stage, "", "", "", looks, CLUSTER, *key)
    signs = beats.high
    if stage == Stage.PARTITION:
        signs = np.array([_PARTS[part] for part in Part], np.int8)[beats.here.nodes.part]
    frame = beats.frame(stage, "", "", "", looks, GROUP, *_sign_key(signs), *key)
    return replace(beats.grouped(frame), signs=signs)


def _step(beats: Beats, stage: Stage, step: Step) -> Frame:
    """The frame of one of the five clustering steps, with no words yet."""
    level, shown = beats.level, beats.here.nodes.cluster
    graph, clustering = level.cluster_graph, level.clustering
    looks = looks_by_fate(fates_at(level, stage), {UNDECIDED: Look.WAITING}, Look.KEPT, Look.HIDDEN)
    tied_in = np.where(clustering.uses_edge, clustering.joined_in[graph.ends[:, 0]], len(Step))
    looks[graph.band_rows[tied_in < step]] = Look.KEPT
    looks[graph.band_rows[tied_in == step]] = Look.BOUGHT

    joined = clustering.joined_in[shown]
    signs = beats.high * np.int8(step == Step.ONE)
    if step == Step.FOUR:
        for colour, sign in ((Colour.RED, Sign.RED), (Colour.BLUE, Sign.BLUE)):
            signs[clustering.pairing.colours[shown] == colour] = sign
    swatches = (
        (joined == step, Key("grouped in this step", tones=(0, 1))),
        (joined < step, Key("paler: grouped before")),
        (joined > step, Key("not yet grouped", tones=(Tone.BLANK,))),
    )
    key = (
        *(entry for which, entry in swatches if which.any()),
        *_sign_key(signs),
        *key_of(looks, {Look.BOUGHT: "ties a group", Look.KEPT: "tied before", Look.WAITING: "undecided"}),
    )
    grouped = clustering.joined_in <= step
    return replace(
        beats.frame(stage, "", "", "", looks, *key),
        tones=np.where(joined <= step, beats.group_tones, Tone.BLANK).astype(np.int8),
        pale=joined < step,
        signs=signs,
        linked=(clustering.uses_tree_edge & grouped & grouped[graph.tree.parent])[shown],
    )
