"""Two figures for the proof of stretch: the way round a dropped edge, term by term, and the step within a cone."""

import cmath
import math
from itertools import chain
from typing import Any

import explorer
from explorer.analysis.detour_sum import detour_sum
from explorer.course.picture import FOREGROUND, GOLD, GREY, RED, WIDTH, Picture, disc, line, number, text
from explorer.engine.fates import Fate
from explorer.engine.level import Level

_MOST_TRIED = 50  # edges of a level


def _terms(level: Level, row: int) -> list[float] | None:
    """The terms of the way round a band edge: potentials and edge weights in turn.

    None if it has no sum of potentials, or is a parallel edge whose twin was dropped too.
    """
    way = detour_sum(level, row)
    if way is None or way.tree_paths or (level.rule_fates[row] == Fate.PARALLEL and len(way.hops) > 1):
        return None
    return [way.potentials[0], *chain(*zip(way.hops, way.potentials[1:], strict=True))]


def _chain(terms: list[float], weight: float) -> list[str]:
    """Shapes, to scale, for the dropped edge and under it the terms of its way round."""
    unit, at = (WIDTH - 20) / max(sum(terms), weight), 10 + 75j
    shapes = [line(10 + 30j, 10 + 30j + weight * unit, RED, 3, dashed=True)]
    shapes.append(text(10 + 14j, f"the dropped edge (u, v): w = {number(weight)}", "start"))
    for place, term in enumerate(terms):
        is_edge = place % 2
        shapes.append(line(at, at + term * unit, FOREGROUND if is_edge else GOLD, 4 if is_edge else 22))
        shapes.append(text(at + term * unit / 2 + (-22j if is_edge else 24j), number(term)))
        at += term * unit
    return [*shapes, text(10 + 53j, "u", size=15), text(at - 22j, "v", size=15)]


def detour(data: Any, fate: Fate, **options: Any) -> Picture:
    """The proof's way round one edge of `data` that a level dropped with this `fate`."""
    if Fate(fate).kept:
        raise ValueError(f"An edge with the fate '{Fate(fate)}' is kept, so it needs no way round.")
    why = explorer.explain(data, **options)
    found = []
    for level in why.levels:
        rows = (level.fates == fate).nonzero()[0]
        for row in rows[:_MOST_TRIED]:
            if terms := _terms(level, row):
                found.append((terms, float(level.band_weights[row]), level.band_edges[row].tolist()))
    if not found:
        raise ValueError(f"No level of this run has a way round to show for the fate '{Fate(fate)}'.")
    # Most terms, and then the narrowest clusters: that is most like the proof.
    terms, weight, ends = max(found, key=lambda each: (len(each[0]), each[1] / (sum(each[0][::2]) + each[1])))
    total = " + ".join(map(number, terms)) + f" = {number(sum(terms))}" * (len(terms) > 1)
    sentences = [
        f"Fate: {Fate(fate)}. A gold block is a cluster, crossed at the cost of its potential; a line is an edge.",
        f"The way round costs at most {total}, which is {number(sum(terms) / weight)} times the dropped edge.",
        f"The promise is {number(why.spanner.stretch_bound)}. "
        f"The spanner's shortest way round has stretch {number(why.edge(*ends).stretch)}.",
    ]
    return Picture(_chain(terms, weight), 115, sentences)


def cone(angle: float, nearer: float) -> Picture:
    """Points b and c, `angle` radians apart as seen from a, with |ab| = 1 and |ac| = `nearer`."""
    if not (0 < angle <= math.pi / 2 and 0 < nearer <= 1):
        raise ValueError("angle must be above 0 and at most π/2, and nearer above 0 and at most 1.")
    unit = WIDTH - 80
    height = unit * nearer * math.sin(angle) + 60
    a = 30 + (height - 30) * 1j
    b, c, foot = a + unit, a + unit * cmath.rect(nearer, -angle), a + unit * nearer
    shapes = [
        line(a, b, RED, dashed=True),
        line(a, c, FOREGROUND, 3),
        line(c, b, GOLD, 3),
        line(c, foot, GREY, 1),
    ]
    for name, at, shift in (("a", a, 16j), ("b", b, 16j), ("c", c, -16j), ("p", foot, 16j)):
        shapes += [disc(at, 3, GREY, 1), text(at + shift, name)]
    sentences = [
        "The edge towards b (dashed) is dropped, and the one towards c (solid) is kept. Gold is the journey left.",
        f"|bc| = {abs(b - c) / unit:.3f}, and the bound is angle × |ac| + (|ab| − |ac|) = "
        f"{angle * nearer:.3f} + {1 - nearer:.3f}.",
    ]
    return Picture(shapes, height, sentences)
