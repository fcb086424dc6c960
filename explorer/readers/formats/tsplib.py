"""TSPLIB: points by their coordinates, a complete graph by its matrix, or the edges that it lists.

With an EDGE_DATA_SECTION, only its edges are read.
"""

import math
import re
from itertools import groupby, product

import numpy as np

from explorer.graph.annotated import ArrayGraph, Points
from explorer.graph.arrays import Floats
from explorer.graph.counting import counted
from explorer.graph.limits import check_size
from explorer.readers import graphs
from explorer.readers.cells import whole_number
from explorer.readers.graphs import Arc, Rows, Vertices, numbered_points, simple_graph
from explorer.readers.lonlat import on_the_globe
from explorer.readers.reading import Reading, Unreadable, shown
from explorer.readers.text import last_line, lines_of

_SECTION = re.compile(r"(\w+_SECTION)\s*:?(.*)", re.IGNORECASE)
_FIELD = re.compile(r"([A-Za-z_]+)\s*:(.*)|(DIMENSION|EDGE_WEIGHT_\w+)\s+(.*)", re.IGNORECASE)
_TRIANGLE = re.compile(r"(UPPER|LOWER)(_DIAG)?_(ROW|COL)")


def parse(text: str, reading: Reading) -> ArrayGraph | Points:
    fields, sections = _parts(text)
    if "DIMENSION" not in fields:
        raise Unreadable("the header has no DIMENSION.", last_line(text))
    count = whole_number(fields["DIMENSION"][0], "DIMENSION", fields["DIMENSION"][1])
    check_size("the header", count)
    if count == 0:
        raise Unreadable("DIMENSION is 0.", fields["DIMENSION"][1])
    metric = fields.get("EDGE_WEIGHT_TYPE", ("EUC_2D", 0))[0]
    explicit = metric == "EXPLICIT" or "EDGE_WEIGHT_SECTION" in sections
    if explicit:
        check_size("the matrix", count, count * (count - 1) // 2)
    needed = "EDGE_WEIGHT_SECTION" if explicit else "NODE_COORD_SECTION"
    listed = None
    if edge_rows := sections.get("EDGE_DATA_SECTION"):
        listed = _listed(edge_rows, fields.get("EDGE_DATA_FORMAT", ("EDGE_LIST", 0))[0])
        if not explicit and needed not in sections:
            return graphs.numbered_graph(count, listed, reading)
    if not sections.get(needed):
        raise Unreadable(
            f"there is no {needed} with anything in it. The file may be cut off.", last_line(text)
        )
    if explicit:
        arcs = _matrix(sections[needed], count, *fields.get("EDGE_WEIGHT_FORMAT", ("", 1)))
        if listed is not None:
            graphs.numbered(count, listed, reading)
            wanted = {frozenset(arc[:2]) for arc in listed}
            arcs = [arc for arc in arcs if frozenset(arc[:2]) in wanted]
        vertices: Vertices = {vertex: {} for vertex in range(1, count + 1)}
        if drawing := sections.get("DISPLAY_DATA_SECTION") or sections.get("NODE_COORD_SECTION"):
            labels, positions = numbered_points(drawing, count, 2, reading)
            first = 0 if 0 in labels else 1
            for label, (x, y) in zip(labels, positions.tolist(), strict=True):
                vertices.get(label + 1 - first, {}).update(x=x, y=y)
        return simple_graph(vertices, arcs, reading)
    points = _points(sections[needed], count, metric, reading)
    return points if listed is None else _between(points, listed, reading)


def _points(rows: Rows, count: int, metric: str, reading: Reading) -> Points:
    labels, coordinates = numbered_points(rows, count, 3 if metric.endswith("3D") else 2, reading)
    if metric in ("GEO", "GEOM"):
        degrees = _from_minutes(coordinates, reading) if metric == "GEO" else coordinates
        return on_the_globe(degrees[:, ::-1].copy(), labels, [line for line, _ in rows], reading)
    reading.note(f"Distances are Euclidean and unrounded, in place of TSPLIB's {metric}.")
    return Points(coordinates, labels)


def _listed(rows: Rows, layout: str) -> list[Arc]:
    """The arcs of EDGE_DATA_SECTION, which has pairs or, in ADJ_LIST, a vertex and its neighbours. -1 ends a list."""
    cells = [(word, line) for line, words in rows for word in words]
    if cells[-1][0] != "-1":
        raise Unreadable("EDGE_DATA_SECTION does not end with -1. The file may be cut off.", rows[-1][0])
    arcs = []
    for ends_a_list, group in groupby(cells, lambda cell: cell[0] == "-1"):
        run = [] if ends_a_list else [(whole_number(word, "a vertex", line), line) for word, line in group]
        if layout == "ADJ_LIST":
            arcs += [Arc(run[0][0], other, {}, line) for other, line in run[1:]]
        elif len(run) % 2:
            raise Unreadable("an edge has only one end.", run[-1][1])
        else:
            arcs += [Arc(u, v, {}, line) for (u, line), (v, _) in zip(run[::2], run[1::2], strict=True)]
    return arcs


def _between(points: Points, arcs: list[Arc], reading: Reading) -> ArrayGraph:
    """The listed edges, each as long as its ends are apart."""
    at = dict(zip(points.labels or (), points.coordinates.tolist(), strict=True))
    for arc in arcs:
        if arc.source in at and arc.target in at:
            arc.attributes["weight"] = math.dist(at[arc.source], at[arc.target])
        else:
            raise Unreadable(f"the edge {arc.source} {arc.target} has an end with no coordinates.", arc.line)
    return simple_graph(graphs.placed(points), arcs, reading)


def _parts(text: str) -> tuple[dict[str, tuple[str, int]], dict[str, Rows]]:
    """The header's fields, each with its value and line number, and the rows of each section."""
    fields: dict[str, tuple[str, int]] = {}
    sections: dict[str, Rows] = {}
    current: Rows | None = None
    for number, line in lines_of(text):
        if line[0].isalpha():
            if line.upper() == "EOF":
                break
            if section := _SECTION.fullmatch(line):
                current, line = sections.setdefault(section[1].upper(), []), section[2]
            elif field := _FIELD.fullmatch(line):
                fields[(field[1] or field[3]).upper()] = (field[2] or field[4] or "").strip().upper(), number
                continue
        if current is not None and line:
            current.append((number, line.split()))
    return fields, sections


def _from_minutes(coordinates: Floats, reading: Reading) -> Floats:
    """Decimal degrees from GEO's degrees.minutes, in which 38.24 is 38° 24′.

    The degrees are truncated: rounding would misplace everything past 50′.
    """
    degrees = np.trunc(coordinates)
    minutes = 100 * (coordinates - degrees)
    reading.note("GEO coordinates are degrees.minutes.")
    if excess := int(np.count_nonzero(np.abs(minutes).round(6) >= 60)):
        reading.note(f"Minutes of 60 or more carry into the degrees, in {counted(excess, 'coordinate')}.")
    return degrees + minutes / 60


def _matrix(rows: Rows, count: int, layout: str, layout_line: int) -> list[Arc]:
    triangle = _TRIANGLE.fullmatch(layout)
    if not triangle and layout != "FULL_MATRIX":
        raise Unreadable(
            f"EDGE_WEIGHT_FORMAT is {shown(layout)}, which is no layout of a matrix.", layout_line
        )
    size = count * (count + (1 if triangle[2] else -1)) // 2 if triangle else count * count
    # One triangle by column is the other by row.
    upper = triangle and (triangle[1] == "UPPER") == (triangle[3] == "ROW")
    ends = (
        (row, column)
        for row, column in product(range(1, count + 1), repeat=2)
        if not triangle or (triangle[2] if row == column else (row < column) == upper)
    )
    return graphs.matrix_arcs(rows, size, ends, rows[-1][0], zeros=True)
