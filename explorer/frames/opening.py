"""Positions on the timeline, and the choice of the one at which a run opens."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from explorer.analysis.stages import Stage
from explorer.engine.construction import Run
from explorer.engine.level import Level
from explorer.frames.cells import MOST_VERTICES_WITH_CELLS
from explorer.frames.frame import Frame
from explorer.frames.frameset import NO_HIERARCHY
from explorer.frames.overview import PROBLEM, RESULT
from explorer.graph.coordinates import own_coordinates

_MOST_CLUSTERS_TOLD_APART = 500


class Place(NamedTuple):
    """A position on the timeline: a hierarchy, a level of it, and a `Stage` of that level."""

    sigma: int
    level: int
    stage: int

    @classmethod
    def of(cls, level: Level, stage: int = Stage.GUARD) -> "Place":
        """By default, where the level's edges have all been decided."""
        return cls(level.sigma, level.index, int(stage))


def frame_at(frames: Sequence[Frame], place: Place) -> Frame:
    """The first frame at or after the place, as `Playhead.index` finds it in the browser.

    The stages before the first band are the same for every level, so there the level is ignored.
    """
    wanted = (1 if place.stage < Stage.BAND else place.level, place.stage)
    later = (frame for frame in frames if (frame.level, frame.stage) >= wanted and place.stage != RESULT)
    return next(later, frames[-1])


def _interest(level: Level) -> tuple[bool, bool, int, int]:
    kinds = len(np.unique(level.clustering.part)) + len(np.unique(level.rule_fates))
    return len(level.band_edges) > 0, len(level.added_edges) > 0, kinds, len(level.added_edges)


def liveliest(levels: Sequence[Level]) -> Level:
    """The level with the most kinds of node and of fate, and then the most added edges."""
    return max(levels, key=_interest)


def opening(run: Run) -> Place:
    """Where a run opens: at the problem, in the hierarchy with the most to show.

    All the edges of a large input would be a blot. It opens at the first merge whose clusters can be told apart, or
    else at the result. The first needs the input's own coordinates: in a computed layout, the parts of a cluster
    can lie all over the map.
    """
    if not run.levels:
        return Place(NO_HIERARCHY, 1, RESULT)
    hierarchies: dict[int, list[Level]] = {}
    for level in run.levels:
        if len(level.band_edges):
            hierarchies.setdefault(level.sigma, []).append(level)
    first = max(hierarchies.values(), key=_depth)[0]
    if run.problem.graph.size <= MOST_VERTICES_WITH_CELLS:
        return Place.of(first, PROBLEM)
    hierarchy = run.hierarchy(first.sigma)
    clear = [level for level in hierarchy if 1 < len(level.potential_changes) <= _MOST_CLUSTERS_TOLD_APART]
    if clear and own_coordinates(run.problem.graph.source):
        return Place.of(clear[0], Stage.CONTRACTION)
    return Place.of(hierarchy[-1], RESULT)


def ending(run: Run) -> Place:
    sigma = opening(run).sigma
    return Place(sigma, run.prologue.top_levels().get(sigma, 1), RESULT)


def carried_over(place: Place, run: Run) -> Place:
    """Where to go when the settings change: the same place in the new `run`, if its band still has edges."""
    if place.stage == RESULT:
        return ending(run)
    if (place.level, place.sigma) in run.prologue.bands:
        return place
    # A user who is past the first frames goes to the first band, and not back to the problem.
    return opening(run)._replace(stage=min(place.stage, Stage.BAND)) if run.levels else opening(run)


def _depth(levels: list[Level]) -> tuple[int, tuple[bool, bool, int, int]]:
    """Ranks hierarchies: by how many levels buy edges and leave more than one cluster, and then by their best level."""
    telling = sum(len(each.added_edges) > 0 and len(each.potential_changes) > 1 for each in levels)
    return telling, _interest(liveliest(levels))
