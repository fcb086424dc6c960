"""Two figures for the proof of stretch: a dropped edge's detour, term by term, and the step within a cone."""

import cmath
import math
from itertools import chain, pairwise
from typing import Any

import explorer
from explorer.analysis.detour_sum import detour_sum
from explorer.drawing.beats import Beat, Drawing
from explorer.drawing.parts import (
    BIG,
    BLUE,
    FOREGROUND,
    GREEN,
    GREY,
    HUES,
    INK,
    LARGE,
    NORMAL,
    PURPLE,
    RED,
    WIDTH,
    arriving,
    bar,
    curve,
    disc,
    dots,
    label,
    line,
    node,
    text,
    wedge,
)
from explorer.engine.constants import Constants
from explorer.engine.fates import Fate
from explorer.engine.level import Level
from explorer.examples import load
from explorer.graph.counting import amount

_MOST_LABELLED = 8  # clusters on a detour
_MOST_TRIED = 50  # edges of a level


def _terms(level: Level, row: int) -> list[float] | None:
    """The terms of a band edge's detour: potentials and edge weights in turn.

    None if it has no sum of potentials, or is a parallel edge whose twin was dropped too.
    """
    way = detour_sum(level, row)
    if way is None or way.tree_paths or (level.rule_fates[row] == Fate.PARALLEL and len(way.hops) > 1):
        return None
    return [way.potentials[0], *chain(*zip(way.hops, way.potentials[1:], strict=True))]


def _arch(count: int) -> list[complex]:
    """The places of a detour's clusters, over the dropped edge. A lone cluster is in the middle."""
    if count == 1:
        return [WIDTH / 2 + 110j]
    turns = (cmath.rect(1, math.pi * each / (count - 1)) for each in range(count))
    rise = 125 if count > 2 else 0
    return [complex(WIDTH / 2 - 220 * turn.real, 40 + rise * (1 - turn.imag)) for turn in turns]


def _drawing(terms: list[float], weight: float, lightest: float, verdict: str) -> Drawing:
    """The detour as a sketch, and under it as a bar to scale. An edge lighter than `lightest` is a tree edge."""
    potentials, hops, at = terms[::2], terms[1::2], _arch(len(terms) // 2 + 1)
    radius = 72 if len(at) == 1 else min(30, 200 / len(at))
    u, v = (
        (at[0] - 45 + 30j, at[0] + 45 + 30j)
        if len(at) == 1
        else (at[0] + 0.6j * radius, at[-1] + 0.6j * radius)
    )
    middle = (u + v) / 2 + (55j if len(at) == 1 else 22j)
    edge = [
        curve(u, middle, v, FOREGROUND, 3, dashed=True),
        dots([u, v], INK, 9),
        label(middle + 18j, f"dropped: {amount(weight)}", size=BIG),
    ]
    clusters = [node(each, radius) for each in at]
    colours = [RED if hop >= lightest else GREY for hop in hops]
    route = [line(*pair, colour, 5) for pair, colour in zip(pairwise(at), colours, strict=True)]
    lengths, crossings = [], []
    if len(at) <= _MOST_LABELLED:
        aside = -26j if len(at) <= 4 else -38j  # crowded clusters leave no room beside an edge
        middles = [(a + b) / 2 + (b - a) / abs(b - a) * aside for a, b in pairwise(at)]
        lengths = [
            label(place, amount(hop), colour, size=BIG)
            for place, hop, colour in zip(middles, hops, colours, strict=True)
        ]
        crossings = [
            text(place - 4j, amount(each), size=NORMAL, colour=INK, bold=True)
            for place, each in zip(at, potentials, strict=True)
        ]
    rings = [disc(each, radius, PURPLE, 0.35) for each in at]

    unit, corner = (WIDTH - 16) / max(sum(terms), weight), 8 + (middle.imag + 72) * 1j
    pieces = [(term, PURPLE if place % 2 == 0 else colours[place // 2]) for place, term in enumerate(terms)]
    origins = [*chain(*zip(at, ((a + b) / 2 for a, b in pairwise(at)), strict=False)), at[-1]]
    ends = [corner + 15j + unit * (sum(terms[:place]) + term / 2) for place, term in enumerate(terms)]
    outcome = f"stretch ≤ {sum(terms) / weight:.3g}" if sum(terms) >= weight else "shorter than the edge"
    summed = [
        *map(arriving, bar(corner, pieces, unit, 30), ends, origins),
        label(corner - 16j, f"the detour: at most {amount(sum(terms))}", anchor="start", size=BIG),
        line(corner + 46j, corner + 46j + weight * unit, FOREGROUND, 3, dashed=True),
        text(corner + 66j, "the dropped edge", "start"),
        label(WIDTH - 8 + (corner.imag + 68) * 1j, outcome, BLUE, "end", LARGE),
    ]
    crossed = [*route, *clusters, *rings, *lengths, *crossings, *edge]
    return Drawing(
        corner.imag + 84,
        [
            Beat(
                "The dropped edge, and the edges that lead from its one cluster to the other.",
                [*route, *clusters, *lengths, *edge],
            ),
            Beat("Crossing a cluster costs at most its potential.", crossed),
            Beat(verdict, crossed + summed),
        ],
    )


def detour(data: Any, fate: Fate, **options: Any) -> Drawing:
    """The proof's detour for one edge of `data` that a level dropped with this `fate`."""
    if Fate(fate).kept:
        raise ValueError(f"An edge with the fate '{Fate(fate)}' is kept, so it needs no detour.")
    why = explorer.explain(data, **options)
    found = []
    for level in why.levels:
        rows = (level.fates == fate).nonzero()[0]
        for row in rows[:_MOST_TRIED]:
            if terms := _terms(level, row):
                found.append((terms, float(level.band_weights[row]), level, row))
    if not found:
        raise ValueError(f"No level of this run has a detour to show for the fate '{Fate(fate)}'.")
    # Most terms, and then the narrowest clusters: that is most like the proof.
    terms, weight, level, row = max(
        found, key=lambda each: (len(each[0]), each[1] / (sum(each[0][::2]) + each[1]))
    )
    verdict = (
        f"The sum is {sum(terms) / weight:.3g} times the dropped edge, "
        f"and the promise is {why.spanner.stretch_bound:.3g}. "
        f"The spanner's shortest detour has stretch {why.edge(*level.band_edges[row].tolist()).stretch:.3g}."
    )
    return _drawing(terms, weight, level.band_weights[0], verdict)


def through_the_ssa() -> Drawing:
    """The detour of an edge that Halperin–Zwick drops at k = 2, with clusters narrow enough to show the idea."""
    graph = load("dense-network")
    for *_, edge in graph.edges.data():
        edge["weight"] *= 100
    return detour(graph, Fate.DROPPED_BY_THE_SSA, constants=Constants(ratio=1 / 12))


def cone(angle: float, nearer: float) -> Drawing:
    """Points b and c in one cone at a, `angle` radians apart, with |ab| = 1 and |ac| = `nearer`."""
    if not (0 < angle <= math.pi / 2 and 0 < nearer <= 1):
        raise ValueError("angle must be above 0 and at most π/2, and nearer above 0 and at most 1.")
    unit = min(WIDTH - 100, 280 / math.sin(angle))
    a = 30 + (unit * math.sin(angle) + 44) * 1j
    b, c, foot = a + unit, a + unit * cmath.rect(nearer, -angle), a + unit * nearer
    names = [
        dots([a, b, c], FOREGROUND, 11),
        *(label(at, name, size=BIG) for at, name in ((a + 22j, "a"), (b + 12 + 22j, "b"), (c - 22j, "c"))),
    ]
    edges = [
        wedge(a, unit + 24, -angle, angle, HUES[0]),
        line(a, b, FOREGROUND, 3, dashed=True),
        line(a, c, RED, 5),
        label((a + c) / 2 - 14 - 22j, "kept", RED, "end", BIG),
        label(a + 30 + 22j, "dropped", anchor="start", size=BIG),
    ]
    rest = [
        line(c, b, BLUE, 5),
        label(8 + (a.imag + 62) * 1j, f"left to go: |cb| = {abs(b - c) / unit:.3f}", BLUE, "start", BIG),
    ]
    bound = [
        curve(c, a + unit * cmath.rect(nearer, -angle / 2), foot, GREEN, 4),
        line(foot, b, GREEN, 4),
        dots([foot], FOREGROUND, 11),
        label(foot - 6 + 22j, "p", size=BIG),
        label(
            8 + (a.imag + 94) * 1j,
            f"the arc cp, then pb: {angle * nearer:.3f} + {1 - nearer:.3f}",
            GREEN,
            "start",
            BIG,
        ),
    ]
    return Drawing(
        a.imag + 114,
        [
            Beat(
                "In one cone at a, the edge to the nearer point c is kept, and the edge to b is dropped.",
                edges + names,
            ),
            Beat(
                f"The detour goes on from c to b, which is {abs(b - c) / unit:.3f} of |ab|.",
                edges + rest + names,
            ),
            Beat(
                f"That is at most angle × |ac| + (|ab| − |ac|) = {angle * nearer:.3f} + {1 - nearer:.3f}.",
                edges + rest + bound + names,
            ),
        ],
    )
