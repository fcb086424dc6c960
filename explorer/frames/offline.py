"""Works out ahead all that the player may ask for, so that a handout or the site needs no kernel.

A *recording* is one run in that form: its basemap, the framesets of some hierarchies, and answers to taps.
"""

from collections import Counter
from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial
from itertools import islice
from typing import Any

import numpy as np

from explorer.engine.construction import Run, record, recorded_size
from explorer.engine.fates import Fate
from explorer.engine.problem import problem_of
from explorer.frames.answers import cluster_answer, edge_answer
from explorer.frames.basemap import basemap
from explorer.frames.difference import EPSILONS, difference, uses_eps
from explorer.frames.frame import Answer
from explorer.frames.frameset import frameset
from explorer.frames.opening import Place, carried_over
from explorer.frames.overview import beside_greedy
from explorer.frames.scene import Scene

MOST_LEVELS = 80
# Budgets that keep a page small and quick to make: for hierarchies × vertices of the subdivided tree; for the
# `recorded_size` of a run that also gets other settings; and for answers × the size of the graph.
_MOST_HELD, _MOST_VARIED, _ANSWERING = 60_000, 6_000, 4_000_000
_MOST_EDGES_FOR_GREEDY = 50_000
_NO_GREEDY = Answer(
    "Not on this page",
    f"Greedy is worked out ahead only up to {_MOST_EDGES_FOR_GREEDY:,} edges. The notebook has no limit.",
)


def _hierarchies(run: Run, first: int) -> list[int]:
    """The hierarchies to include: `first`, and then those with the most edges, while they fit."""
    tops, edges = run.prologue.top_levels(), Counter[int]()
    for level in run.levels:
        edges[level.sigma] += len(level.fates)
    sigmas, levels = [first], tops.get(first, 0)
    for sigma, _ in edges.most_common():
        held = (len(sigmas) + 1) * len(run.prologue.subdivision.parent)
        if sigma != first and levels + tops[sigma] <= MOST_LEVELS and held <= _MOST_HELD:
            sigmas.append(sigma)
            levels += tops[sigma]
    return sigmas


def _questions(scene: Scene, sigmas: list[int], first: int) -> Iterator[tuple[str, Callable[[], Answer]]]:
    """Each tap that can be answered: its name, as `ask` in views/offline.js spells it, and a function for its answer.

    The likeliest come first, which are those nearest to level `first`.
    """
    run = scene.run
    for sigma in sigmas:
        for level in sorted(run.hierarchy(sigma), key=lambda level: (abs(level.index - first), -level.index)):
            edges = [(f"{u} {v}", partial(edge_answer, scene, u, v)) for u, v in level.band_edges.tolist()]
            clusters = [(level.index + 1, each) for each in range(len(level.potential_changes))]
            if level.index == 1:
                clusters += [(1, each) for each in range(len(level.potentials))]
            high = [(level.index, each) for each in level.high.tolist()]
            for index, each in high:
                yield f"{sigma} {index} {each}", partial(cluster_answer, scene, index, sigma, each, True)
            yield from edges
            for index, each in clusters:
                yield f"{sigma} {index} {each}", partial(cluster_answer, scene, index, sigma, each, True)
    for u, v in run.problem.graph.ends[np.flatnonzero(run.fates == Fate.LIGHT)].tolist():
        yield f"{u} {v}", partial(edge_answer, scene, u, v)


def _recording(scene: Scene, caption: str, place: Place, most_answers: int) -> dict[str, Any]:
    run = scene.run
    sigmas, all_sigmas = _hierarchies(run, place.sigma), len(run.prologue.top_levels())
    room = min(most_answers, _ANSWERING // (len(run.fates) + len(run.prologue.subdivision.parent) + 1))
    questions = _questions(scene, sigmas, place.level)
    answers = {name: answer() for name, answer in dict(islice(questions, room)).items()}
    if len(sigmas) < all_sigmas:
        caption += f" Of {all_sigmas:,} hierarchies, this page has the {len(sigmas)} with the most edges."
    if next(questions, None):
        caption += f" Here only {len(answers):,} edges and clusters answer a tap in full."
    whole, options = basemap(scene, caption), run.problem.options
    return {
        "name": f"ε = {options.eps:g}" + (f", k = {options.k}" if run.problem.family.uses_k else ""),
        "basemap": whole._replace(bands=[band for band in whole.bands if band.sigma in sigmas]),
        "framesets": [frameset(scene, sigma) for sigma in sigmas],
        "place": place,
        "answers": answers,
        "beside_greedy": beside_greedy(scene) if len(run.fates) <= _MOST_EDGES_FOR_GREEDY else _NO_GREEDY,
    }


def _nearby_settings(run: Run) -> Iterator[tuple[str, Any]]:
    """The changes of one option by one step of its slider."""
    options = run.problem.options
    lower, higher = (
        [eps for eps in EPSILONS if eps < options.eps],
        [eps for eps in EPSILONS if eps > options.eps],
    )
    if uses_eps(run.problem):
        yield from (("eps", eps) for eps in lower[-1:] + higher[:1])
    if run.problem.family.uses_k:
        yield from (("k", k) for k in (options.k - 1, options.k + 1) if k)


def recordings(
    scene: Scene, caption: str, place: Place, most_answers: int, data: Any = None
) -> list[dict[str, Any]]:
    """A recording of this run. If its `data` is given and small, also of those one step of ε or k away."""
    run = scene.run
    varied = data is not None and recorded_size(run.prologue) <= _MOST_VARIED
    if data is not None and not varied:
        caption += " The input is too large for this page to hold other values of ε and k."
    scenes, found = [scene], [_recording(scene, caption, place, most_answers)]
    for name, value in _nearby_settings(run) if varied else ():
        other = scene.of(record(problem_of(data, replace(run.problem.options, **{name: value}))))
        scenes.append(other)
        found.append(_recording(other, caption, carried_over(place, other.run), most_answers // 2))
    for recording, after in zip(found, scenes, strict=True):
        # What the menu of settings says on arriving here, from each of the other recordings.
        recording["changes"] = [
            None if before is after else difference(before.run, after) for before in scenes
        ]
    return found
