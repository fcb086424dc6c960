"""The `Answer` to a tap on an edge or a cluster, or to the choice of a claim: its words, and what it highlights."""

import math
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from explorer.analysis.cluster_story import ClusterStory, cluster_story
from explorer.analysis.detour_sum import MOST_TERMS
from explorer.analysis.edge_story import EdgeStory, edge_story
from explorer.auditing import Check
from explorer.engine.level import Level
from explorer.engine.problem import Problem
from explorer.engine.ssa.cones import sectors
from explorer.frames.frame import Answer, Key, Label, Lines
from explorer.frames.looks import Look, Tone
from explorer.frames.scene import Scene
from explorer.frames.tapped_payment import payment_picture
from explorer.graph.arrays import Floats
from explorer.graph.counting import amount, counted

_MOST_SECTORS = 360
_MOST_BALL_LABELS = 200
_POTENTIAL = Key("a cluster's potential", tones=(Tone.PURPLE,))


def _steps(places: Floats, path: Sequence[int]) -> Floats:
    """The two ends of each edge of a path, as (r, 2, 2)."""
    stops = places[list(path)]
    return np.stack((stops[:-1], stops[1:]), axis=1)


def _potential_labels(
    places: Floats, clusters: Sequence[int], potentials: Sequence[float]
) -> tuple[Label, ...]:
    """A label on each cluster of a sum of potentials, or none if the sum is too long to be written out."""
    terms = zip(clusters, potentials, strict=True) if len(clusters) <= MOST_TERMS else ()
    return tuple(Label.at(places[cluster], amount(potential), Tone.PURPLE) for cluster, potential in terms)


def _edge_in_words(problem: Problem, story: EdgeStory, keeps: bool) -> str:
    weight, allowed, added_up = amount(story.weight), problem.edge_stretch * story.weight, story.detour_sum
    if keeps and not added_up:
        return f"{story.rule}\nIt weighs {weight}."
    if story.fate is None:
        # Two points that the base spanner does not join have the whole promise, and not just the framework's part.
        allowed = problem.promised_stretch * story.weight
    lines = [story.rule, f"It weighs {weight}, so a detour may be up to {amount(allowed)}."]
    if added_up:
        searched = added_up.total > allowed and problem.guarded
        outcome = ": too long to be sure, so the guard searched" if searched else ""
        lines.append(f"Added up with no search, {added_up}{outcome}.")
    if not keeps:
        lines.append(f"The real detour is {amount(story.stretch * story.weight)}.")
    return "\n".join(lines)


def lit_edge(scene: Scene, story: EdgeStory) -> Answer:
    """Highlights the edge and, if it was dropped, its shortest detour in the spanner. Its ends are labelled."""
    path, ends = _steps(scene.positions, story.path), scene.positions[list(story.ends)]
    keeps = story.fate is not None and story.fate.kept
    verdict = "left out of the base" if story.fate is None else f"the edge ({story.fate})"
    return Answer(
        f"Edge {story.labels[0]} – {story.labels[1]} is {'kept' if keeps else 'dropped'}",
        _edge_in_words(scene.run.problem, story, keeps),
        (Lines(Look.BOUGHT, path),)
        if keeps
        else (Lines(Look.DETOUR, path), Lines(Look.DROPPING, ends[None])),
        ends,
        badges=tuple(Label.at(place, str(label)) for place, label in zip(ends, story.labels, strict=True)),
        key=(Key(verdict, Look.BOUGHT),)
        if keeps
        else (Key(verdict, Look.DROPPING), Key("its real detour", Look.DETOUR)),
    )


def edge_answer(scene: Scene, u: int, v: int) -> Answer:
    """`lit_edge`, and the clusters whose potentials add up to a bound on the detour."""
    story = edge_story(scene.run, u, v)
    answer, added_up = lit_edge(scene, story), story.detour_sum
    if not (added_up and story.level and story.sigma):
        return answer
    places = scene.territories(story.level, story.sigma).places
    potentials = _potential_labels(places, added_up.clusters, added_up.potentials)
    key = (*answer.key, _POTENTIAL) if potentials else answer.key
    return replace(
        answer, level=story.level, clusters=added_up.clusters, badges=answer.badges + potentials, key=key
    )


def _in_words(story: ClusterStory) -> str:
    if story.level == 1:
        return f"It is a small subtree of the MST. Its potential is Φ = {amount(story.potential)}, its longest trip."
    held, released = story.potential + story.corrected_change, story.corrected_change
    outcome = f"released {amount(released)}" if released > 1e-9 * held else "released nothing"
    return (
        f"{story.formed_in} merged it from {counted(len(story.children), 'cluster')}. It keeps the potential "
        f"Φ = {amount(story.potential)}, and {outcome}."
    )


def cluster_answer(scene: Scene, index: int, sigma: int, cluster: int, with_ssa: bool) -> Answer:
    """How cluster number `cluster` of level `index` was made, and what its potential is.

    With `with_ssa`, a high node also shows what the sparse spanner algorithm did there: its balls or its cones.
    """
    story = cluster_story(scene.run, index, sigma, cluster)
    places = scene.extended_positions if index == 1 else scene.territories(index - 1, sigma).places
    here = Label.at(scene.territories(index, sigma).places[cluster], f"cluster {cluster}")
    potentials = () if index == 1 else _potential_labels(places, story.path, story.path_potentials)
    key = [Key("its diameter path", Look.DIAMETER)]
    if index > 1:
        key.append(Key("● its parts"))
    if potentials:
        key.append(_POTENTIAL)
    answer = Answer(
        f"Cluster {cluster} of level {index}",
        _in_words(story),
        (Lines(Look.DIAMETER, _steps(places, story.path)),),
        None if index == 1 else places[list(story.children)],
        index,
        (cluster,),
        (*potentials, here),
        tuple(key),
        picture=payment_picture(scene.run, story),
    )
    hierarchy = scene.run.hierarchy(sigma)
    if not with_ssa or index > len(hierarchy) or scene.run.problem.options.ssa is not None:
        return answer
    level = hierarchy[index - 1]
    if cluster not in level.high:
        return answer
    return _with_cones(answer, scene, level) if level.ssa_balls is None else _with_balls(answer, scene, level)


def _with_balls(answer: Answer, scene: Scene, level: Level) -> Answer:
    """Labels each high node with the ball of the Halperin–Zwick algorithm that holds it."""
    assert level.ssa_balls is not None
    centres, number = np.unique(level.ssa_balls, return_inverse=True)
    places = scene.territories(level.index, level.sigma).places
    badges = tuple(
        Label.at(places[node], f"B{ball + 1}{'*' if node in centres else ''}")
        for ball, node in zip(number[:_MOST_BALL_LABELS], level.high, strict=False)
    )
    note = f"B1, B2, … mark the {len(centres):,} BFS balls of Halperin–Zwick; * is a ball's centre."
    return replace(answer, text=f"{answer.text}\n{note}", badges=badges)


def _with_cones(answer: Answer, scene: Scene, level: Level) -> Answer:
    """Draws the cones round the cluster's representative point, and the edges that the SSA chose in them."""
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
        lines=(Lines(Look.PLAIN, rays), Lines(Look.BOUGHT, scene.positions[picks])),
        stops=apex[None],
        key=(Key("cones", Look.PLAIN), Key("the SSA's choice", Look.BOUGHT)),
    )


def claim_answer(scene: Scene, check: Check) -> Answer:
    """A check of the audit in words. It highlights the edge or the clusters that came closest to failing it."""
    needs = f" The claim needs {check.unmet}." if check.unmet else ""
    answer = Answer("", "") if check.edge is None else edge_answer(scene, *check.edge)
    text = f"{str(check).removeprefix(check.claim + ': ')}. Cases tested: {check.cases:,}.{needs}"
    return replace(answer, title=check.claim, text=text, level=check.level or 0, clusters=check.clusters)
