"""Maps to be shown side by side: for the Break it tab, and for the Compare tab."""

from dataclasses import replace

import numpy as np

from explorer.analysis.edge_story import edge_story
from explorer.analysis.ledger import LedgerRow, ledger
from explorer.analysis.stages import Stage
from explorer.engine.fates import Fate, kept
from explorer.engine.subgraph import Subgraph, most_stretched, stretch_sample
from explorer.frames.answers import lit_edge
from explorer.frames.frame import Frame, Key, Side, Tally
from explorer.frames.frameset import frameset
from explorer.frames.layers import CLUSTER, edge_layer, key_of
from explorer.frames.looks import Look
from explorer.frames.opening import Place, frame_at
from explorer.frames.overview import spanner_frame
from explorer.frames.scene import Scene
from explorer.graph.arrays import Codes
from explorer.graph.counting import amount, counted


def damage(intact: Scene, broken: Scene) -> list[Side]:
    """What taking an idea out of the construction did, as a map of each run.

    They show an edge that is now stretched too far, if there is one. Otherwise they show both spanners, and
    highlight the edges that only one of them keeps.
    """
    spanner = broken.run.spanner
    stretch, pair = most_stretched(spanner, stretch_sample(spanner))
    if pair is not None and stretch > spanner.stretch_bound:
        return [_stretched("Intact", intact, pair), _stretched("Broken", broken, pair)]
    if not broken.run.levels:
        return []
    # The clusters are the cause, so they are drawn after the level at which the two runs' releases differ most.
    gaps = [
        abs(one.released - other.released) for one, other in zip(_rows(intact), _rows(broken), strict=True)
    ]
    turn = int(np.argmax(gaps))
    return [_spanner("Intact", intact, broken, turn), _spanner("Broken", broken, intact, turn)]


def _rows(scene: Scene) -> list[LedgerRow]:
    """One for each of the run's levels, in their order."""
    ledgers = {sigma: ledger(scene.run, sigma) for sigma in scene.run.prologue.top_levels()}
    return [ledgers[level.sigma][level.index - 1] for level in scene.run.levels]


def _fates(scene: Scene) -> Codes:
    """By edge of the problem's graph, its fate after any pruning."""
    assert scene.run.spanner.fates is not None
    return scene.run.spanner.fates[scene.run.problem.graph.source_rows]


def _stretched(title: str, scene: Scene, pair: tuple[int, int]) -> Side:
    """The spanner, with the edge `pair` and its detour highlighted."""
    story, bound = edge_story(scene.run, *pair), scene.run.spanner.stretch_bound
    frame, answer = spanner_frame(scene.run, scene.run.spanner), lit_edge(scene, story)
    assert frame.edges is not None
    verdict = "over" if story.stretch > bound else "within"
    if story.fate is not None and story.fate.kept:
        heading = "the edge is kept"
        outcome = "is put back by the guard" if story.fate == Fate.REPAIRED else "is kept"
    else:
        heading = f"a detour {story.stretch:.2f} × as long"
        outcome = (
            f"is dropped. Its detour is {story.stretch:.2f} times as long, {verdict} the promised {bound:.2f}"
        )
    frame = replace(
        frame,
        title=f"{title}: {heading}",
        sentence=f"{title}: edge {story.labels[0]} – {story.labels[1]} {outcome}.",
        key=answer.key,
        edges=frame.edges._replace(look=np.full(len(frame.edges.u), Look.PLAIN, np.int8)),
    )
    return Side(frame, answer)


def _payment(scene: Scene) -> str:
    rows, unit = _rows(scene), scene.run.prologue.tree_weight
    bought, released = sum(row.bought for row in rows), sum(row.released for row in rows)
    if not bought:
        return "its levels buy no edge."
    buys = f"it buys edges of weight {amount(bought)}"
    if released <= 1e-9 * unit:
        return f"{buys}, and releases no potential."
    only = "only " if released < bought / 10 else ""
    return f"{buys}, and releases {only}{amount(released)} of potential."


def _spanner(title: str, scene: Scene, other: Scene, turn: int) -> Side:
    """The spanner over the clusters that `run.levels[turn]` makes. Edges that `other` lacks are highlighted."""
    graph, level, fates = scene.run.problem.graph, scene.run.levels[turn], _fates(scene)
    added = kept(fates) & (fates != Fate.TREE)
    only_here = ~kept(_fates(other))[added]
    looks = np.where(only_here, Look.BOUGHT, Look.PLAIN).astype(np.int8)
    words = {Look.PLAIN: "in both", Look.BOUGHT: f"only in the {title.lower()} run"}
    frame = replace(
        frame_at(frameset(scene, level.sigma).beats, Place.of(level, Stage.CONTRACTION)),
        title=f"{title}: weighs {scene.run.spanner.lightness:,.2f} × the tree",
        sentence=f"{title}: {_payment(scene)}",
        key=(CLUSTER, *key_of(looks, words)),
        kept_under=0,
        edges=edge_layer(graph.ends[added], graph.weights[added], looks, fates[added]),
        former=None,
        badges=(),
    )
    return Side(frame)


def baseline(name: str, spanner: Subgraph) -> Side:
    """The map of one method in the Compare tab."""
    tally = Tally(len(spanner.edges), spanner.lightness)
    frame = Frame(
        1,
        0,
        name,
        f"{name}: lightness {spanner.lightness:,.2f}",
        f"{name}: {counted(len(spanner.edges), 'edge')}.",
        (Key("a kept edge", Look.PLAIN),),
        tally,
        tally,
        tree=Look.HIDDEN,
        edges=edge_layer(spanner.edges, spanner.weights, Look.PLAIN),
    )
    return Side(frame)
