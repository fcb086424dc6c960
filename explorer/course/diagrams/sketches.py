"""Diagrams that name the parts of an argument about the five steps. They have no weights, and are not to scale."""

from collections.abc import Sequence
from itertools import pairwise

from explorer.drawing.beats import Beat, Drawing
from explorer.drawing.parts import (
    BIG,
    DEEP,
    FOREGROUND,
    GOLD,
    GREY,
    HOLLOW,
    HUES,
    INK,
    NODE,
    PURPLE,
    RED,
    WIDTH,
    arrow,
    bracket,
    curve,
    dots,
    label,
    line,
    lines,
    node,
    territory,
    text,
)


def row(left: complex, step: float, count: int) -> list[complex]:
    return [left + step * each for each in range(count)]


def path(at: Sequence[complex], fills: Sequence[str] = (), radius: float = 9) -> list[str]:
    """Nodes joined by tree edges."""
    nodes = zip(at, fills or [NODE] * len(at), strict=True)
    return [lines(pairwise(at), GREY, 3), *(node(place, radius, fill) for place, fill in nodes)]


def _patch(at: Sequence[complex], hue: str = HUES[1], width: float = 34) -> str:
    return territory(at, pairwise(at), hue, width, 0.5)


def deep_star() -> Drawing:
    """The three rounds of Step 1, along the longest path that they can make."""
    at = row(34 + 130j, 82, 7)
    leaves = [at[3] + complex(x, y) for x in (-50, 0, 50) for y in (-78, 78)]
    spare = {1: [at[1] - 20 + y for y in (-78j, 78j)], 5: [at[5] + 20 + y for y in (-78j, 78j)]}
    spokes = [(at[3], leaf) for leaf in (at[2], at[4], *leaves)]
    rounds = (
        spokes,
        [(at[2], at[1]), (at[4], at[5])],
        [(at[1], at[0]), (at[5], at[6]), *((at[hub], leaf) for hub in spare for leaf in spare[hub])],
    )
    every = [edge for edges in rounds for edge in edges]
    places = dict.fromkeys(end for edge in every for end in edge)
    nodes = [node(place, 13, ringed=place in at[1::2]) for place in places]
    captions = (
        ("A high node takes all its neighbours.", "a high node takes its neighbours"),
        ("A high node beside the star joins it.", "high nodes beside it join"),
        ("So do that node's free neighbours.", "and so do their neighbours"),
    )
    beats, taken = [], list[tuple[complex, complex]]()
    for edges, (words, caption) in zip(rounds, captions, strict=True):
        taken = taken + edges
        shapes = [
            territory([], taken, HUES[1], 40),
            lines(every, FOREGROUND, 1.5),
            lines(taken, RED, 4),
            *nodes,
        ]
        beats.append(Beat(words, [*shapes, label(WIDTH / 2 + 256j, caption, size=BIG)]))
    longest = [territory([], pairwise(at), PURPLE, 36, 0.55), *shapes[1:]]
    beats.append(
        Beat(
            "No path has more than six edges.",
            [*longest, label(WIDTH / 2 + 256j, "at most 6 edges and 7 nodes", PURPLE, size=BIG)],
        )
    )
    return Drawing(276, beats)


def step_three() -> Drawing:
    at, above = row(24 + 180j, 256 / 7, 15), [280 + 122j, 232 + 82j, 280 + 52j, 328 + 82j]
    star = [(above[2], each) for each in above if each != above[2]]
    graph = [
        lines(star, RED, 3),
        line(at[7], above[0], GREY, 3),
        *path(at, radius=12),
        *(node(each, 12) for each in above),
    ]
    named = label(392 + 60j, "a subgraph", anchor="start", size=BIG)
    before = [
        territory([], star, HUES[1], 38, 0.5),
        *graph,
        named,
        label(at[7] + 38j, "the path branches here", size=BIG),
    ]
    after = [territory([], [*star, (above[0], at[7])], HUES[1], 38, 0.5), *graph, named]
    after += [bracket(part[0] - 12, part[-1] + 12, "no branch", gap=26) for part in (at[:7], at[8:])]
    return Drawing(
        240,
        [
            Beat("A node of a long path has a third neighbour, which is in a subgraph already.", before),
            Beat("It joins that subgraph, so the paths that remain do not branch at all.", after),
        ],
    )


def long_path() -> Drawing:
    at = row(16 + 56j, 24, 23)
    shapes = path(at, [NODE] * 4 + [DEEP] * 15 + [NODE] * 4)
    shapes += [bracket(part[0] - 9, part[-1] + 9, "near a tip", above=True) for part in (at[:4], at[-4:])]
    shapes.append(bracket(at[4] - 7, at[-5] + 7, "deep", above=True))
    near = row(40 + 210j, 60, 9)
    interval = [
        lines([(at[8] + 16j, near[1] - 56j), (at[14] + 16j, near[7] - 56j)], GREY, 1.2, dashed=True),
        _patch(near[1:8], width=52),
        *path(near, [DEEP] * len(near), 19),
        text(near[4], "a", size=BIG, colour=HOLLOW, bold=True),
        *(bracket(part[0] - 19, part[-1] + 19, "arm", above=True, gap=36) for part in (near[1:4], near[5:8])),
        bracket(near[1] - 19, near[4] + 19, "at most L", gap=38),
        bracket(near[4] - 19, near[8] + 19, "over L", gap=72),
    ]
    return Drawing(
        314,
        [
            Beat(
                "The dark nodes are deep: over L from both tips. The paper calls them blue, and the others red.",
                shapes,
            ),
            Beat(
                "The interval of a deep node a is all of the path within L of it. One more node would be over L away.",
                [_patch(at[8:15], width=28), *shapes, *interval],
            ),
        ],
    )


def borrowing() -> Drawing:
    at = row(112 + 130j, 28.8, 16)
    pieces = [at[first : first + 4] for first in range(0, 16, 4)]
    names = ("end piece", "inner", "inner", "end piece")
    ground = [line(48 + 130j, at[0], GREY, 3), node(48 + 130j, 44, GOLD)]
    ground += [
        text(48 + y, words, colour=INK) for y, words in ((110j, "star,"), (130j, "fork"), (150j, "or H"))
    ]
    ground += [
        bracket(piece[0] - 11, piece[-1] + 11, name, gap=22)
        for piece, name in zip(pieces, names, strict=True)
    ]
    lender, borrower = (sum(piece) / 4 - 22j for piece in (pieces[0], pieces[-1]))
    loan = [
        curve(lender, (lender + borrower) / 2 - 62j, borrower - 18 - 12j, GOLD, 4),
        arrow(borrower - 20 - 13j, borrower, GOLD, 4),
        label((lender + borrower) / 2 - 84j, "it lends", GOLD, size=BIG),
    ]
    return Drawing(
        190,
        [
            Beat(
                "One end piece has joined a subgraph, and has shares. The other is alone.",
                ground + path(at, [GOLD] * 4 + [HOLLOW] * 12, 11),
            ),
            Beat(
                "The two end pieces pool those shares.",
                ground + path(at, [GOLD] * 4 + [HOLLOW] * 8 + [GOLD] * 4, 11) + loan,
            ),
        ],
    )


def crowded_town() -> Drawing:
    """Why the SSA is given only the high nodes."""
    town = [84 + 120j + 66 * 1j ** (4 * each / 7) for each in range(7)]
    trail = row(town[0] + 26, 26, 15)
    trail += row(trail[-1] + 50j, -26, 15) + row(trail[0] + 100j, 26, 15)
    every = lines([(u, v) for count, u in enumerate(town) for v in town[:count]], FOREGROUND, 1.5)
    shapes = [
        every,
        line(town[0], trail[0], GREY, 3),
        *path(trail, [GOLD] * 3 + [HOLLOW] * (len(trail) - 6) + [GOLD] * 3, 8),
    ]
    shapes += [node(each, 11, GOLD, ringed=True) for each in town]
    shapes += [
        label(84 + 26j, "high: shares", GOLD, size=BIG),
        label(360 + 84j, "low⁻: no shares", size=BIG),
    ]
    everything = bracket(
        10 + 232j, WIDTH - 10 + 232j, f"the SSA may keep χ × {len(town) + len(trail)} edges", colour=RED
    )
    only_high = bracket(10 + 232j, 160 + 232j, f"χ × {len(town)} edges", colour=RED)
    return Drawing(
        284,
        [
            Beat(
                "Given every node, the SSA may keep χ edges for each, and put them all in the town.",
                [*shapes, everything],
                printed=True,
            ),
            Beat("Given only the high nodes, it keeps χ edges for each share.", [*shapes, only_high]),
        ],
    )


def walk() -> Drawing:
    """A trip across a merged cluster, which shows that a potential bounds a diameter."""
    centres = row(70 + 110j, 210, 3)
    entries = [
        (centre - 44 + side * 14j, centre + 44 - side * 14j)
        for centre, side in zip(centres, (1, -1, 1), strict=True)
    ]
    clusters = [
        territory(centres, pairwise(centres), HUES[1], 136, 0.25),
        *(node(centre, 52) for centre in centres),
    ]
    edges = [
        line(a[1], b[0], colour, 5) for (a, b), colour in zip(pairwise(entries), (RED, GREY), strict=True)
    ]
    edges += [
        label((a + b) / 2 - 40j, f"w{mark}", colour, size=BIG)
        for (a, b), mark, colour in zip(pairwise(centres), "₁₂", (RED, GREY), strict=True)
    ]
    ends = [
        dots([end for pair in entries for end in pair], INK, 10),
        text(entries[0][0] - 18 + 4j, "u", size=BIG),
        text(entries[-1][1] + 18 - 4j, "v", size=BIG),
    ]
    crossings = [curve(a, (a + b) / 2 + 14j, b, PURPLE, 5) for a, b in entries]
    crossings += [
        text(centre - 20j, f"≤ Φ({mark})", size=BIG, colour=INK, bold=True)
        for centre, mark in zip(centres, "ABC", strict=True)
    ]
    total = label(WIDTH / 2 + 210j, "Φ(A) + w₁ + Φ(B) + w₂ + Φ(C) ≤ the new potential", PURPLE, size=BIG)
    return Drawing(
        232,
        [
            Beat(
                "Two vertices of a new cluster. The edges between its children are all in the spanner.",
                clusters + edges + ends,
            ),
            Beat(
                "Crossing a child costs at most that child's potential.", clusters + edges + crossings + ends
            ),
            Beat(
                "The sum is at most the diameter path, which is the new potential.",
                [*clusters, *edges, *crossings, *ends, total],
            ),
        ],
    )
