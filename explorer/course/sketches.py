"""Diagrams that only name the parts of an argument. Unlike those of `shapes.py`, they have no weights or scale."""

from collections.abc import Sequence
from itertools import pairwise

from explorer.course.picture import BLUE, FOREGROUND, GOLD, GREY, RED, Picture, bracket, disc, line, text


def _path(
    left: complex, step: float, colours: Sequence[str], radius: float = 7
) -> tuple[list[complex], list[str]]:
    """The places of a row of nodes, and its shapes."""
    at = [left + step * each for each in range(len(colours))]
    links = [line(u + radius, v - radius, GREY, 1.5) for u, v in pairwise(at)]
    return at, links + [disc(place, radius, colour, 0.6) for place, colour in zip(at, colours, strict=True)]


def long_path() -> Picture:
    at, shapes = _path(16 + 50j, 24, [RED] * 4 + [BLUE] * 15 + [RED] * 4)
    shapes += [bracket(at[0], at[3], "red"), bracket(at[-4], at[-1], "red")]
    shapes += [
        bracket(at[8], at[10], "arm", above=True),
        bracket(at[12], at[14], "arm", above=True),
        text(at[11] - 22j, "a", size=17),
    ]
    shapes += [bracket(at[8], at[14], "the interval of a")]
    return Picture(
        shapes, 95, ["A sketch of a long path. Nodes within L of a tip are red, and the others blue."]
    )


def borrowing() -> Picture:
    at, shapes = _path(100 + 55j, 29.5, [GOLD] * 4 + [GREY] * 12)
    shapes += [disc(44 + 55j, 38, GOLD, 0.25), line(82 + 55j, at[0] - 7, GREY, 1.5)]
    shapes += [text(44 + 47j, "star,"), text(44 + 63j, "fork or H")]
    for first, name in zip(
        range(0, 16, 4), ("end piece", "inner piece", "inner piece", "end piece"), strict=True
    ):
        shapes.append(bracket(at[first], at[first + 3], name))
    shapes += [
        bracket(at[0], at[3], "joins, and lends", above=True),
        bracket(at[12], at[15], "alone: borrows", above=True),
    ]
    return Picture(
        shapes, 105, ["A sketch of a long path after Step 5B. Gold nodes have a share; grey ones have none."]
    )


def lists() -> Picture:
    shapes = []
    rows = (
        ("before", ((0, 3, "points to u"), (4, 7, "a list"), (8, 10, "a list"), (11, 14, "points to v"))),
        ("after", ((0, 7, "now points to u, for good"), (8, 10, "still a list"), (11, 14, "points to v"))),
    )
    for row, (moment, clusters) in enumerate(rows):
        at, path = _path(90 + (30 + 80 * row) * 1j, 32, [FOREGROUND] + [GREY] * 13 + [FOREGROUND], radius=5)
        shapes += [*path, text(at[0] - 85, moment, "start", 14)]
        shapes += [text(at[end] - 18j, name, size=17) for end, name in ((0, "u"), (-1, "v"))]
        shapes += [bracket(at[first], at[last], words) for first, last, words in clusters]
    sentence = (
        "One MST edge, with real ends u and v and virtual vertices between. Each bracket is its part of one cluster. "
        "Between the rows, the first two clusters merge."
    )
    return Picture(shapes, 155, [sentence])


def carried_edges() -> Picture:
    shapes = []
    for centre in (140 + 85j, 420 + 85j):
        shapes.append(disc(centre, 80, GOLD, 0.08))
        shapes += [disc(centre + shift, 30, GOLD, 0.25) for shift in (-38j, 38j)]
    u, v = 140 + 35j, 420 + 35j
    for start, stop, words, carried in (
        (u, v, "(u, v): dropped", False),
        (150 + 65j, 410 + 65j, "its twin: dropped later", False),
        (150 + 125j, 410 + 125j, "f: carried", True),
    ):
        shapes += [
            line(start, stop, FOREGROUND if carried else RED, 3, not carried),
            text((start + stop) / 2 - 12j, words),
        ]
        shapes += [disc(end, 3, FOREGROUND, 1) for end in (start, stop)]
    shapes += [text(u - 14, "u", size=17), text(v + 14, "v", size=17)]
    sentence = (
        "Small discs are the clusters of a low level, and large ones those of the level of (u, v). Each merge makes "
        "more edges parallel, and only the lightest is carried on. "
        "From u, cross to f, go to its other end, and cross to v."
    )
    return Picture(shapes, 172, [sentence])
