"""Maps to be shown together: a run with and without an idea, or the framework and its baselines."""

from dataclasses import replace

import numpy as np

from explorer.analysis.edge_story import edge_story
from explorer.analysis.ledger import ledger
from explorer.analysis.stages import Stage
from explorer.engine.fates import kept
from explorer.engine.spanner import Spanner, most_stretched, stretch_sample
from explorer.frames.answers import lit_edge
from explorer.frames.frame import Frame, Key, Side, Tally
from explorer.frames.layers import edge_layer
from explorer.frames.looks import Look
from explorer.frames.opening import Place, frame_at
from explorer.frames.overview import spanner_frame
from explorer.frames.reel import reel
from explorer.frames.scene import Scene
from explorer.graph.counting import amount, counted

_TITLES = ("Intact", "Broken")


def damage(intact: Scene, broken: Scene) -> list[Side]:
    """An overstretched edge if there is one; else the level at which the two runs part the most."""
    spanner = broken.run.spanner
    stretch, pair = most_stretched(spanner, stretch_sample(spanner))
    scenes = dict(zip(_TITLES, (intact, broken), strict=True))
    if pair is not None and stretch > spanner.stretch_bound:
        return [_stretched(title, scene, pair) for title, scene in scenes.items()]
    if not broken.run.levels:
        return []

    def parting(turn: int) -> float:
        level = broken.run.levels[turn]
        rows = [ledger(scene.run, level.sigma)[level.index - 1] for scene in scenes.values()]
        return abs(rows[0].bought - rows[1].bought) + abs(rows[0].released - rows[1].released)

    turn = max((turn for turn, level in enumerate(broken.run.levels) if len(level.fates)), key=parting)
    return [_level(title, scene, turn) for title, scene in scenes.items()]


def _stretched(title: str, scene: Scene, pair: tuple[int, int]) -> Side:
    story, bound = edge_story(scene.run, *pair), scene.run.spanner.stretch_bound
    frame, answer = spanner_frame(scene.run, scene.run.spanner), lit_edge(scene, story)
    assert frame.edges is not None
    verdict = "over" if story.stretch > bound else "within"
    detour = f"dropped, and the way round it is {story.stretch:.2f} times as long"
    outcome = f"kept ({story.fate})" if story.fate is not None and story.fate.kept else detour
    frame = replace(
        frame,
        title=f"{title}: stretch {story.stretch:.2f}, {verdict} {bound:.2f}",
        sentence=f"{title}: edge {story.labels[0]} – {story.labels[1]} is {outcome}.",
        key=answer.key,
        edges=frame.edges._replace(look=np.full(len(frame.edges.u), Look.EARLIER, np.int8)),
    )
    return Side(frame, answer)


def _level(title: str, scene: Scene, turn: int) -> Side:
    level = scene.run.levels[turn]
    row = ledger(scene.run, level.sigma)[level.index - 1]
    merged = frame_at(reel(scene, level.sigma).beats, Place.of(level, Stage.CONTRACTION))
    looks = np.where(kept(level.fates), Look.BOUGHT, Look.DROPPED).astype(np.int8)
    released = amount(row.released, row.potential)
    paid = "unpaid" if np.isinf(row.price) else f"at a price of {amount(row.price)}"
    bought = f"{counted(len(level.added_edges), 'edge')} of weight {amount(row.bought)}, {paid}"
    frame = replace(
        merged,
        title=f"{title}: buys {amount(row.bought)}, releases {released}",
        sentence=(
            f"{title}: level {level.index} of σ = {level.sigma} releases {released}, "
            f"and buys {bought if row.bought else 'nothing'}."
        ),
        key=(Key("a merged cluster", tones=(0,)), Key("bought", Look.BOUGHT), Key("dropped", Look.DROPPED)),
        kept_under=0,
        edges=edge_layer(level.band_edges, level.band_weights, looks, level.fates),
    )
    return Side(frame)


def baseline(name: str, spanner: Spanner) -> Side:
    tally = Tally(len(spanner.edges), spanner.lightness)
    frame = Frame(
        1,
        0,
        name,
        f"{name}: lightness {spanner.lightness:,.2f}",
        f"{name}: {counted(len(spanner.edges), 'edge')}.",
        (Key("a kept edge", Look.EARLIER),),
        tally,
        tally,
        tree=Look.HIDDEN,
        edges=edge_layer(spanner.edges, spanner.weights, Look.EARLIER),
    )
    return Side(frame)
