"""DIMACS graphs (.gr), and the coordinates (.co) that lie beside them."""

from dataclasses import replace
from pathlib import Path

import numpy as np

from explorer.graph.annotated import ArrayGraph, Points
from explorer.graph.limits import check_size
from explorer.readers.cells import whole_number
from explorer.readers.graphs import (
    Arc,
    Vertices,
    check_count,
    numbered,
    numbered_arc,
    numbered_points,
    placed,
    simple_graph,
)
from explorer.readers.guesses import guess
from explorer.readers.places import on_the_globe
from explorer.readers.reading import Reading, Unreadable, blaming, shown, suffix_of
from explorer.readers.text import decode, last_line, lines_of, load

_COMMENTS = ("c", "C", "#", "%")


def parse(text: str, reading: Reading) -> ArrayGraph | Points:
    lines = lines_of(text, _COMMENTS)
    number, line = next(lines, (last_line(text), ""))
    words = line.lower().split()
    if words[:2] == ["p", "aux"]:
        return _points(text, reading)
    if len(words) != 4 or words[0] != "p":
        raise Unreadable(f"expected the problem line 'p sp VERTICES ARCS', not {shown(line)}.", number)
    count, declared = (whole_number(word, "a count", number) for word in words[2:])
    check_size("the header", count, declared)
    arcs: list[Arc] = []
    for number, line in lines:
        tag, *rest = line.split()
        if tag.lower() not in ("a", "e", "n") or (tag.lower() == "a" and len(rest) != 3):
            raise Unreadable(f"expected an arc, 'a FROM TO WEIGHT', not {shown(line)}.", number)
        if tag.lower() != "n":
            arcs.append(numbered_arc(rest, number))
    # Colouring instances count each edge once or twice, and list it once or twice, in every combination.
    if words[1] != "sp" and len(arcs) != declared and declared in _other_counts(arcs):
        reading.note(
            f"The header counts {declared:,} edges and {len(arcs):,} are listed; one counts each twice."
        )
    else:
        check_count(len(arcs), declared, "arcs", number)
    return simple_graph(numbered(count, arcs, reading, _positions_beside(count, reading)), arcs, reading)


def _other_counts(arcs: list[Arc]) -> tuple[int, int]:
    pairs = len({frozenset(arc[:2]) for arc in arcs})
    return pairs, 2 * pairs


def _points(text: str, reading: Reading) -> Points:
    rows = [(number, line.split()) for number, line in lines_of(text, _COMMENTS)]
    if not rows or rows[0][1][0].lower() != "p":
        raise Unreadable("the problem line 'p aux sp co VERTICES' is missing.", rows[0][0] if rows else 1)
    (number, header), *rows = rows
    count = whole_number(header[-1], "the count", number)
    check_size("the header", count)
    for number, words in rows:
        if words[0].lower() != "v":
            raise Unreadable(f"expected 'v VERTEX X Y', not {shown(' '.join(words))}.", number)
    labels, values = numbered_points([(number, words[1:]) for number, words in rows], count, 2, reading)
    # The road networks are in millionths of a degree; generated graphs have small plane coordinates.
    if (
        reading.lonlat is not False
        and np.abs(values).max() >= 1e6
        and (np.abs(values) <= (180e6, 90e6)).all()
    ):
        assumed = "The coordinates are taken for longitude and latitude, in millionths of a degree."
        guess(reading, assumed, {"lonlat": True}, [{"lonlat": False}])
        return on_the_globe(values / 1e6, labels, [line for line, _ in rows], reading)
    return Points(values, labels)


def _positions_beside(count: int, reading: Reading) -> Vertices:
    name = _companion(reading.name, list(reading.beside)) or _companion_on_disk(reading.path)
    if not name:
        return {}
    aside = replace(reading, notes=[], guesses=[], assumed={})  # they are only drawn
    with blaming(f"its coordinates in {name}"):
        content = load(reading.path.with_name(name)) if reading.path else reading.beside[name]
        points = _points(decode(content, aside), aside)
        if len(points) != count:
            raise Unreadable(f"there are {len(points):,} vertices, but the graph has {count:,}.")
    axes = "x and y" if points.longitude_latitude is None else "longitude and latitude"
    reading.note(f"The vertices' {axes} come from {name}.")
    return placed(points)


def holds_coordinates(name: str) -> bool:
    return suffix_of(name) == ".co"


def _companion(graph: str, uploaded: list[str]) -> str | None:
    """The .co of the graph's name, or the only one: the Challenge's graphs of times share those of distances."""
    names = list(filter(holds_coordinates, uploaded))
    stem = graph.lower().removesuffix(".gz").rpartition(".")[0]
    alike = [name for name in names if name.lower().startswith(f"{stem}.co")]
    return alike[0] if alike else names[0] if len(names) == 1 else None


def _companion_on_disk(path: Path | None) -> str | None:
    if path is None:
        return None
    plain = path.with_suffix("") if path.suffix.lower() == ".gz" else path
    return next(
        (each.name for each in map(plain.with_suffix, (".co", ".CO", ".co.gz")) if each.is_file()), None
    )
