"""What is said and lit when an edge, a cluster or a claim is chosen."""

import math
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from explorer.analysis.audit import Check
from explorer.analysis.cluster_story import cluster_story
from explorer.analysis.edge_story import EdgeStory, edge_story
from explorer.engine.level import Level
from explorer.engine.ssa.cones import sectors
from explorer.frames.frame import Answer, Key, Label, Lines
from explorer.frames.looks import Look
from explorer.frames.scene import Scene
from explorer.graph.arrays import Floats

_MOST_SECTORS = 360
_MOST_BALL_LABELS = 200


def _steps(places: Floats, path: Sequence[int]) -> Floats:
    stops = places[list(path)]
    return np.stack((stops[:-1], stops[1:]), axis=1)


def lit_edge(scene: Scene, story: EdgeStory) -> Answer:
    """The edge and, if it was dropped, the path that serves it."""
    path, ends = _steps(scene.positions, story.path), scene.positions[list(story.ends)]
    title = f"Edge {story.labels[0]} – {story.labels[1]}"
    if story.fate is not None and story.fate.kept:
        return Answer(
            title, repr(story), (Lines(Look.BOUGHT, path),), ends, key=(Key("the kept edge", Look.BOUGHT),)
        )
    key = Key("the dropped edge", Look.DROPPING), Key("its way round", Look.KEPT)
    return Answer(
        title, repr(story), (Lines(Look.KEPT, path), Lines(Look.DROPPING, ends[None])), ends, key=key
    )


def edge_answer(scene: Scene, u: int, v: int) -> Answer:
    return lit_edge(scene, edge_story(scene.run, u, v))


def cluster_answer(scene: Scene, index: int, sigma: int, cluster: int, with_ssa: bool) -> Answer:
    """`with_ssa` adds, for a high node, how the SSA saw it."""
    story = cluster_story(scene.run, index, sigma, cluster)
    places = scene.extended_positions if index == 1 else scene.territories(index - 1, sigma).places
    title = f"Cluster {cluster} of level {index}"
    answer = Answer(
        title,
        repr(story).replace(title, "It", 1),
        (Lines(Look.BOUGHT, _steps(places, story.path)),),
        None if index == 1 else places[list(story.children)],
        index,
        (cluster,),
        key=(Key("its longest path, which is its potential Φ", Look.BOUGHT),),
    )
    hierarchy = scene.run.hierarchy(sigma)
    if not with_ssa or index > len(hierarchy) or scene.run.problem.options.ssa is not None:
        return answer
    level = hierarchy[index - 1]
    if cluster not in level.high:
        return answer
    return _with_cones(answer, scene, level) if level.ssa_balls is None else _with_balls(answer, scene, level)


def _with_balls(answer: Answer, scene: Scene, level: Level) -> Answer:
    assert level.ssa_balls is not None
    centres, number = np.unique(level.ssa_balls, return_inverse=True)
    places = scene.territories(level.index, level.sigma).places
    badges = tuple(
        Label.at(places[node], f"B{ball + 1}{'*' * (node in centres)}")
        for ball, node in zip(number[:_MOST_BALL_LABELS], level.high, strict=False)
    )
    note = f"B1, B2, … mark the {len(centres):,} BFS balls of Halperin–Zwick; * is a ball's centre."
    return replace(answer, text=f"{answer.text}\n{note}", badges=badges)


def _with_cones(answer: Answer, scene: Scene, level: Level) -> Answer:
    problem, (cluster,) = scene.run.problem, answer.clusters
    points, count = problem.graph.source.points, sectors(problem.constants.band_width)
    if points is None or not problem.family.geometric:
        return answer
    if points.shape[1] != 2 or count > _MOST_SECTORS:
        note = f"Cones are drawn only in the plane, and up to {_MOST_SECTORS} of them."
        return replace(answer, text=f"{answer.text}\n{note}")
    apex = scene.positions[np.argmax(level.cluster_of == cluster)]
    reach = 1.2 * level.scale * np.ptp(scene.positions, axis=0).max() / np.ptp(points, axis=0).max()
    angles = np.arange(count) * math.tau / count
    tips = apex + reach * np.column_stack((np.cos(angles), np.sin(angles)))
    picks = level.ssa_edges[(level.cluster_of[level.ssa_edges] == cluster).any(axis=1)]
    rays = np.stack((np.broadcast_to(apex, tips.shape), tips), axis=1)
    return replace(
        answer,
        text=f"{answer.text}\nThe SSA keeps {len(picks)} edges in the {count} cones at its representative.",
        lines=(Lines(Look.EARLIER, rays), Lines(Look.BOUGHT, scene.positions[picks])),
        stops=apex[None],
        key=(Key("cones", Look.EARLIER), Key("the SSA's choice", Look.BOUGHT)),
    )


def claim_answer(scene: Scene, check: Check) -> Answer:
    needs = f" The claim needs {check.unmet}." if check.unmet else ""
    answer = Answer("", "") if check.edge is None else edge_answer(scene, *check.edge)
    text = f"{str(check).removeprefix(check.claim + ': ')}. Cases tested: {check.cases:,}.{needs}"
    return replace(answer, title=check.claim, text=text, level=check.level or 0, clusters=check.clusters)
