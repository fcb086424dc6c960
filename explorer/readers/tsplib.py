"""TSPLIB: points by their coordinates, or a complete graph by its matrix."""

import re

import numpy as np

from explorer.graph.annotated import AnnotatedGraph, Points
from explorer.graph.arrays import Floats
from explorer.graph.counting import counted
from explorer.graph.limits import check_size
from explorer.readers.cells import numbers, whole_number
from explorer.readers.graphs import Arc, Vertices, check_count, simple_graph
from explorer.readers.places import on_the_globe
from explorer.readers.reading import Reading, Unreadable, shown
from explorer.readers.text import last_line, lines_of

Section = list[tuple[int, list[str]]]

_SECTION = re.compile(r"(\w+_SECTION)\s*:?(.*)", re.IGNORECASE)
_FIELD = re.compile(r"([A-Za-z_]+)\s*:(.*)|(DIMENSION|EDGE_WEIGHT_\w+)\s+(.*)", re.IGNORECASE)
_TRIANGLE = re.compile(r"(UPPER|LOWER)(_DIAG)?_(ROW|COL)")


def parse(text: str, reading: Reading) -> AnnotatedGraph | Points:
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
    if not sections.get(needed):
        raise Unreadable(
            f"there is no {needed} with anything in it. The file may be cut off.", last_line(text)
        )
    if explicit:
        arcs = _matrix(sections[needed], count, *fields.get("EDGE_WEIGHT_FORMAT", ("", 1)))
        vertices: Vertices = {vertex: {} for vertex in range(1, count + 1)}
        if drawing := sections.get("DISPLAY_DATA_SECTION") or sections.get("NODE_COORD_SECTION"):
            labels, positions = _coordinates(drawing, count, 2, reading)
            first = 0 if 0 in labels else 1
            for label, (x, y) in zip(labels, positions.tolist(), strict=True):
                vertices.get(label + 1 - first, {}).update(x=x, y=y)
        return simple_graph(vertices, arcs, reading)
    labels, coordinates = _coordinates(sections[needed], count, 3 if metric.endswith("3D") else 2, reading)
    if metric in ("GEO", "GEOM"):
        degrees = _from_minutes(coordinates, reading) if metric == "GEO" else coordinates
        return on_the_globe(degrees[:, ::-1].copy(), labels, [line for line, _ in sections[needed]], reading)
    reading.note(f"Distances are Euclidean and unrounded, in place of TSPLIB's {metric}.")
    return Points(coordinates, labels)


def _parts(text: str) -> tuple[dict[str, tuple[str, int]], dict[str, Section]]:
    fields: dict[str, tuple[str, int]] = {}
    sections: dict[str, Section] = {}
    current: Section | None = None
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


def _coordinates(rows: Section, count: int, axes: int, reading: Reading) -> tuple[list[int], Floats]:
    labels: dict[int, None] = {}
    for line, words in rows:
        if len(words) != axes + 1:
            raise Unreadable(
                f"a point needs a number and {axes} coordinates, not {shown(' '.join(words))}.", line
            )
        label = whole_number(words[0], "the point's number", line)
        if label in labels:
            raise Unreadable(f"point {label} is listed twice.", line)
        labels[label] = None
    check_count(len(rows), count, "points", rows[-1][0])
    cells = [word for _, words in rows for word in words[1:]]
    lines = [line for line, _ in rows for _ in range(axes)]
    return list(labels), np.reshape(numbers(cells, lines, "a coordinate", reading), (count, axes))


def _from_minutes(coordinates: Floats, reading: Reading) -> Floats:
    """38.24 is 38° 24′. The degrees are truncated: rounding would misplace everything past 50′."""
    degrees = np.trunc(coordinates)
    minutes = 100 * (coordinates - degrees)
    reading.note("GEO coordinates are degrees.minutes.")
    if excess := int(np.count_nonzero(np.abs(minutes).round(6) >= 60)):
        reading.note(f"Minutes of 60 or more carry into the degrees, in {counted(excess, 'coordinate')}.")
    return degrees + minutes / 60


def _matrix(rows: Section, count: int, layout: str, layout_line: int) -> list[Arc]:
    cells = [(word, line) for line, words in rows for word in words]
    triangle = _TRIANGLE.fullmatch(layout)
    if not triangle and layout != "FULL_MATRIX":
        raise Unreadable(
            f"EDGE_WEIGHT_FORMAT is {shown(layout)}, which is no layout of a matrix.", layout_line
        )
    size = count * (count + (1 if triangle[2] else -1)) // 2 if triangle else count * count
    check_count(len(cells), size, "matrix entries", rows[-1][0])
    if not triangle:
        sources, targets = np.divmod(np.arange(size), count)
    elif (triangle[1] == "UPPER") == (triangle[3] == "ROW"):  # one triangle by column is the other by row
        sources, targets = np.triu_indices(count, 0 if triangle[2] else 1)
    else:
        sources, targets = np.tril_indices(count, 0 if triangle[2] else -1)
    return [
        Arc(source + 1, target + 1, {"weight": word}, line)
        for source, target, (word, line) in zip(sources.tolist(), targets.tolist(), cells, strict=True)
        if source != target
    ]
