"""Diagrams for the running time: the data structures that let a level work on its own nodes alone."""

from itertools import accumulate, pairwise

import networkx as nx

from explorer.course.diagrams.sketches import path, row
from explorer.drawing.beats import Beat, Drawing
from explorer.drawing.parts import (
    BIG,
    BLUE,
    FOREGROUND,
    GREY,
    HUES,
    INK,
    LARGE,
    PURPLE,
    WIDTH,
    bracket,
    curve,
    disc,
    dots,
    label,
    line,
    lines,
    node,
    tag,
    territory,
    text,
)


def lists() -> Drawing:
    """One MST edge, with real ends u and v and virtual vertices between."""
    moments = (
        ((0, 3, "points to u"), (4, 7, "a list"), (8, 10, "a list"), (11, 14, "points to v")),
        ((0, 7, "now points to u, for good"), (8, 10, "a list"), (11, 14, "points to v")),
    )
    rows = []
    for count, clusters in enumerate(moments):
        at = row(28 + (56 + 125 * count) * 1j, 36, 15)
        shapes = [
            territory([], [(at[first], at[last])], HUES[last % 6], 30, 0.5) for first, last, _ in clusters
        ]
        shapes += [line(at[0], at[-1], GREY, 3), dots(at, GREY, 12), dots([at[0], at[-1]], FOREGROUND, 16)]
        shapes += [label(at[end] - 32j, name, size=BIG) for end, name in ((0, "u"), (-1, "v"))]
        rows.append(shapes + [bracket(at[first], at[last], words, gap=24) for first, last, words in clusters])
    rows[0].append(text(WIDTH / 2 + 22j, "virtual vertices on one MST edge"))
    return Drawing(
        240,
        [
            Beat(
                "A virtual vertex points to a real end of its edge that is in its cluster, or else is in a list.",
                rows[0],
            ),
            Beat(
                "When the first two clusters merge, the list's vertices get their pointers, once and for all.",
                rows[0] + rows[1],
            ),
        ],
    )


def carried_edges() -> Drawing:
    centres = (95 + 120j, 465 + 120j)
    small = [disc(centre + shift, 36, HUES[0], 0.3) for centre in centres for shift in (-46j, 46j)]
    large = [disc(centre, 92, HUES[1], 0.15) for centre in centres]
    (u, v), twin, carried = ((left + y, WIDTH - left + y) for left, y in ((95, 58j), (108, 94j), (108, 168j)))

    def edge(ends: tuple[complex, complex], words: str, dropped: bool) -> list[str]:
        return [
            line(*ends, FOREGROUND, 3, dropped),
            dots(ends, FOREGROUND, 9),
            label(sum(ends) / 2 - 14j, words),
        ]

    first = [*edge((u, v), "dropped", True), label(u - 18, "u", size=BIG), label(v + 18, "v", size=BIG)]
    later = [*large, *small, *first, *edge(twin, "its twin, dropped later", True), *edge(carried, "f", False)]
    detour = [lines(pairwise([u, *carried, v]), BLUE, 11, opacity=0.6)]
    return Drawing(
        240,
        [
            Beat(
                "The edge (u, v) is dropped early, as parallel to a lighter twin.",
                [*small, *first, *edge(twin, "its twin", False), *edge(carried, "f", False)],
            ),
            Beat("After a merge, the twin is parallel to f, and is dropped in turn.", later),
            Beat("Two crossings serve the whole chain: from u to f, and from f to v.", detour + later),
        ],
    )


def running_totals() -> Drawing:
    """The weight of an unbranched tree path, by one subtraction. The weights are the running example's."""
    at, weight, link, (a, b) = row(35 + 130j, 70, 8), 3, 1, (2, 5)
    before = list(accumulate([weight + link] * (len(at) - 1), initial=0))
    nodes = [*path(at, radius=22), *(text(each, str(weight), size=BIG, colour=INK) for each in at)]
    nodes += [text(sum(pair) / 2 - 14j, str(link)) for pair in pairwise(at)]
    edge = curve(at[a], (at[a] + at[b]) / 2 - 90j, at[b], FOREGROUND, 3)
    totals = [label(place + 46j, str(total), BLUE, size=BIG) for place, total in zip(at, before, strict=True)]
    totals.append(text(WIDTH / 2 + 208j, "the weight before each node", colour=BLUE))
    words = f"{before[b]} − {before[a]} + {weight} = {before[b] - before[a] + weight}"
    answer = [
        territory([], [(at[a], at[b])], PURPLE, 54, 0.55),
        label(WIDTH / 2 + 18j, words, PURPLE, size=LARGE),
    ]
    return Drawing(
        228,
        [
            Beat(
                "One pass along an unbranched path finds the weight before each node.",
                [edge, *nodes, *totals],
            ),
            Beat("The path under a band edge then takes one subtraction.", [*answer, edge, *nodes, *totals]),
        ],
    )


def one_pass() -> Drawing:
    """The augmented diameter of a tree, from the leaves up. Its tree edges weigh 1."""
    at = [280 + 40j, 130 + 130j, 290 + 130j, 440 + 130j, 80 + 220j, 200 + 220j, 440 + 220j]
    weights, parents = [3, 4, 3, 3, 3, 5, 4], [-1, 0, 0, 0, 1, 1, 3]
    tree = nx.DiGraph((parent, child) for child, parent in enumerate(parents) if parent >= 0)
    down: dict[int, list[int]] = {}  # by node: the heaviest path down from it

    def weigh(stops: list[int]) -> int:
        return sum(weights[each] for each in stops) + len(stops) - 1

    for each in reversed(range(len(at))):
        down[each] = [each, *max((down[child] for child in tree[each]), key=weigh, default=[])]
    left, right = sorted((down[child] for child in tree[0]), key=weigh)[-2:]
    longest = [*left[::-1], 0, *right]
    shapes = [lines([(at[u], at[v]) for u, v in tree.edges], GREY, 3), *(node(each, 20) for each in at)]
    shapes += [
        text(place, str(weight), size=BIG, colour=INK) for place, weight in zip(at, weights, strict=True)
    ]
    shapes += [tag((at[u] + at[v]) / 2, "1") for u, v in tree.edges]
    # On the outer side of each node, clear of the path that is lit.
    sides = {each: -52 if at[each].real < 150 else 50 for each in range(1, len(at))}
    below = [label(at[each] + side, f"↓{weigh(down[each])}", BLUE, size=BIG) for each, side in sides.items()]
    caption = WIDTH / 2 + 276j
    total = f"{weigh(right)} + 1 + {weights[0]} + 1 + {weigh(left)} = {weigh(longest)}"
    return Drawing(
        298,
        [
            Beat(
                "A subgraph that is a tree, with the potentials of its nodes.",
                [*shapes, label(caption, "the potentials of a subgraph's nodes", size=BIG)],
            ),
            Beat(
                "From the leaves up, each node finds the heaviest path down from it.",
                [*shapes, *below, label(caption, "↓ the heaviest path down", BLUE, size=BIG)],
            ),
            Beat(
                "The diameter path joins the two heaviest paths under some node.",
                [
                    territory([], pairwise(at[each] for each in longest), PURPLE, 50, 0.55),
                    *shapes,
                    *below,
                    label(caption, f"the new potential: {total}", PURPLE, size=BIG),
                ],
            ),
        ],
    )
