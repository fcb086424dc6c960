"""The geometry of an edge in GeoJSON: the shape among its attributes, such as a street's, or else a straight line.

A path is a list of positions, and a shape is a list of paths. An edge's shape always runs from its source's position to
its target's, because that is where a reader finds the vertices.
"""

import json
import math
from itertools import pairwise
from typing import Any

from explorer.graph.attributes import ABSENT
from explorer.readers.shapes import is_line, runs_in, shape_of
from explorer.writers.table import Table

Position = list[float]
Path = list[Position]


def with_shapes_apart(edges: Table, places: list[Position], degrees: bool) -> tuple[Table, dict[int, str]]:
    """The edges, and the geometry of each that has a shape of its own.

    An attribute called "geometry", which is where the readers and OSMnx put the shape, is not written a second time.
    """
    name = next(
        (name for name in ("geometry", *edges.columns) if _holds_lines(edges.columns.get(name, []))), None
    )
    if name is None:
        return edges, {}
    texts = {}
    for edge, ((u, v), cell) in enumerate(zip(edges.ends.tolist(), edges.columns[name], strict=True)):
        if paths := _fitted(cell, places[u], places[v], degrees):
            texts[edge] = geometry_text(paths, degrees)
    if name == "geometry":
        rest = [ABSENT if edge in texts else cell for edge, cell in enumerate(edges.columns[name])]
        edges = Table(edges.ends, edges.columns | {name: rest})
    return edges, texts


def _holds_lines(cells: list[Any]) -> bool:
    return is_line(shape_of(next((cell for cell in cells if cell is not ABSENT and cell is not None), None)))


def _fitted(cell: Any, start: Position, end: Position, degrees: bool) -> list[Path] | None:
    """The cell's line, turned round and extended as needed to run from `start` to `end`.

    It is None if there is no line, or if it lies far from the ends, as one in another coordinate system does.
    """
    runs = runs_in(cell, "linestring")
    if not runs or any(len(run) < 2 or run.shape[1] < len(start) for run in runs):
        return None
    paths: list[Path] = [run[:, :3].tolist() for run in runs]

    def distance(one: Position, two: Position) -> float:
        across = one[0] - two[0]
        return math.hypot(math.remainder(across, 360) if degrees else across, one[1] - two[1])

    first, last = paths[0][0], paths[-1][-1]
    forward, backward = (distance(first, a) + distance(last, b) for a, b in ((start, end), (end, start)))
    gap = min(forward, backward)
    if gap and gap > sum(distance(*step) for path in paths for step in pairwise(path)):
        return None
    if degrees:
        for position in (position for path in paths for position in path if abs(position[0]) > 180):
            if abs(position[0]) > 360:
                return None
            position[0] = math.remainder(position[0], 360)
    if backward < forward:
        paths = [path[::-1] for path in paths[::-1]]
    if paths[0][0][: len(start)] != start:
        paths[0].insert(0, start + paths[0][0][len(start) :])
    if paths[-1][-1][: len(end)] != end:
        paths[-1].append(end + paths[-1][-1][len(end) :])
    return paths


def geometry_text(paths: list[Path], degrees: bool) -> str:
    """The paths as a GeoJSON geometry. A lone position is a point."""
    if len(paths[0]) == 1:
        return json.dumps({"type": "Point", "coordinates": paths[0][0]})
    if degrees:
        paths = [part for path in paths for part in _cut_at_180(path)]
    if len(paths) == 1:
        return json.dumps({"type": "LineString", "coordinates": paths[0]})
    return json.dumps({"type": "MultiLineString", "coordinates": paths})


def _cut_at_180(path: Path) -> list[Path]:
    """The path in parts that do not cross longitude 180 (RFC 7946, 3.1.9). Each step goes the short way round."""
    parts = [[path[0]]]
    for end in path[1:]:
        start = parts[-1][-1]
        if abs(start[0] - end[0]) <= 180:
            parts[-1].append(end)
        # A position on that meridian only has to be given on the other one's side of it.
        elif abs(start[0]) == 180:
            if len(parts[-1]) == 1:
                parts.pop()
            parts.append([[-start[0], *start[1:]], end])
        elif abs(end[0]) == 180:
            parts[-1].append([-end[0], *end[1:]])
        else:
            before, after, side = 180 - abs(start[0]), 180 - abs(end[0]), math.copysign(180, start[0])
            cut = [a + (b - a) * before / (before + after) for a, b in zip(start[1:], end[1:], strict=True)]
            parts[-1].append([side, *cut])
            parts.append([[-side, *cut], end])
    return parts
