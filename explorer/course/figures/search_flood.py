"""One edge decided twice, by greedy's search and by adding up potentials: in beats, or as `flood`, under a slider.

The slider is the clock of both methods. It counts operations, each on one vertex, edge or cluster.
"""

import cmath
import math
from itertools import pairwise, zip_longest
from pathlib import Path
from typing import Any

import ipywidgets as widgets
import numpy as np

from explorer.course.common.precomputed import worked_out
from explorer.course.figures.search_case import MAP, case
from explorer.drawing import parts
from explorer.drawing.beats import Beat, Drawing
from explorer.drawing.parts import (
    BIG,
    BLUE,
    FOREGROUND,
    GREY,
    PURPLE,
    RED,
    WIDTH,
    dots,
    label,
    lines,
    text,
)
from explorer.graph.arrays import Floats
from explorer.graph.counting import counted
from explorer.search.diameters import links, shortest_path
from explorer.views.stills.svg import side_by_side
from explorer.widgets import outputs
from explorer.widgets.status import opening_line

_SEARCH_FRAMES = 20
_CORNER, _BAR, _HEIGHT = 8 + 34j, 8 + 332j, 384
# The style sheet that hides a live figure's still. It usually comes with a BokehPane, but this figure has none.
_HIDES_THE_STILL = Path(outputs.__file__).with_suffix(".css").read_text(encoding="utf-8")


def _pixels(places: Floats) -> np.ndarray:
    return np.round(places @ (1, 1j) + _CORNER)


class _Panels:
    """Each method's panel, after so many operations. Only `clocked` panels count those, and give a verdict."""

    def __init__(self, clocked: bool) -> None:
        self._clocked = clocked
        self.case, self._graph = case(), case().run.problem.graph
        self._at = _pixels(self.case.places)
        self._road = self._at[self._graph.ends[self.case.edge]]
        self.length = float(self._graph.weights[self.case.edge])
        self.stretch = self.case.run.problem.edge_stretch
        terms = zip_longest(self.case.added_up.potentials, self.case.added_up.hops)
        self.terms: list[float] = [term for pair in terms for term in pair if term is not None]
        level = self.case.level
        self._hops = level.band_edges[np.searchsorted(level.band_weights, self.case.added_up.hops)]
        self.searched = int(self.case.search.work[-1])

    def _roads(self, ends: np.ndarray, colour: str, width: float, opacity: float = 1) -> str:
        return lines(map(tuple, self._at[ends]), colour, width, opacity=opacity)

    def _frame(
        self, title: str, work: str, colour: str, pieces: list[tuple[float, str]], words: str
    ) -> list[str]:
        """What both panels have: a title, the road, and the detour's length inside an outline of what is allowed."""
        allowed = self.stretch * self.length
        return [
            lines([tuple(self._road)], FOREGROUND, 3, dashed=True),
            dots(self._road, FOREGROUND, 12),
            label(8 + 14j, title, colour, "start", BIG),
            label(WIDTH - 8 + 14j, work, colour, "end", BIG),
            text(_BAR - 16j, words, "start"),
            *parts.bar(_BAR, pieces, MAP[0] / allowed, 22),
            parts.box(_BAR, MAP[0] + 22j, FOREGROUND, 0, outlined=True),
            text(_BAR + MAP[0] + 38j, f"allowed: stretch {self.stretch:g} × {self.length:.0f}", "end"),
            label(_BAR + 38j, "Short enough: drop it.", anchor="start")
            if self._clocked and words.endswith(".")
            else "",
        ]

    def search(self, operations: int) -> list[str]:
        found, graph = self.case, self._graph
        ends, scanned = graph.ends[found.greedy_edges], found.search.scanned[found.search.work <= operations]
        reached = np.isin(ends, scanned).any(axis=1)
        shapes = [self._roads(ends, GREY, 1.2, 0.8), dots(self._at[scanned], BLUE, 13, 0.3)]
        pieces, words = [], f"the dashed road is {self.length:.0f} long"
        if operations >= self.searched:
            seen = links(graph.size, ends[reached], graph.weights[found.greedy_edges[reached]])
            path, length = shortest_path(seen, *graph.ends[found.edge])
            shapes.append(lines(pairwise(self._at[path]), BLUE, 5))
            pieces, words = [(length, BLUE)], f"It finds a detour of {length:,.0f}."
        work = (
            counted(operations, "operation") if self._clocked else f"{counted(len(scanned), 'town')} visited"
        )
        return shapes + self._frame("greedy searches", work, BLUE, pieces, words)

    def adding_up(self, operations: int) -> list[str]:
        found, level, terms = self.case, self.case.level, self.terms[:operations]
        clusters = [self._at[level.cluster_of == each] for each in found.added_up.clusters]
        shapes = [self._roads(self._graph.ends[found.run.prologue.tree_edges], GREY, 1.2, 0.45)]
        shapes += [dots(towns, PURPLE, 18, 0.6) for towns in clusters[: (len(terms) + 1) // 2]]
        shapes.append(self._roads(self._hops[: len(terms) // 2], RED, 5))
        words = " + ".join(f"{term:.0f}" for term in terms)
        if terms:
            words += f" = {sum(map(round, terms)):,}." if terms == self.terms else " + …"
        pieces = [(term, RED if place % 2 else PURPLE) for place, term in enumerate(terms)]
        work = counted(len(terms), "operation") if self._clocked else "no search"
        shapes += self._frame("potentials bound a detour", work, PURPLE, pieces, words)
        return shapes + self._tags(clusters, terms)

    def _tags(self, clusters: list[np.ndarray], terms: list[float]) -> list[str]:
        """Each of the terms beside its cluster or its road, where it covers nothing."""
        hops = self._at[self._hops]
        taken = [at for start, stop in (*hops, self._road) for at in parts.along(start, stop, 30)]
        taken += np.concatenate(clusters).tolist()
        tags = []
        for place, term in enumerate(terms):
            middle = hops[place // 2].mean() if place % 2 else clusters[place // 2].mean()
            around = (
                middle + cmath.rect(gap, math.tau * turn / 16) for gap in (24, 34, 46) for turn in range(16)
            )
            on_map = (
                at for at in around if 24 < at.real < WIDTH - 24 and 44 < at.imag < _CORNER.imag + MAP[1]
            )
            taken.append(parts.clearest(on_map, taken, 24))
            tags.append(parts.tag(taken[-1], f"{term:.0f}", RED if place % 2 else PURPLE))
        return tags


def search_and_sum() -> Drawing:
    panels = _Panels(clocked=False)
    return Drawing(
        _HEIGHT,
        [
            Beat("The dashed road can be dropped, if it has a short detour.", panels.search(0)),
            Beat("Greedy searches outwards from both its ends.", panels.search(panels.searched // 3)),
            Beat(
                "It finds a detour, after a search of much of the map.",
                panels.search(panels.searched),
                printed=True,
            ),
            Beat(
                "A few potentials and kept roads bound a detour, with no search.",
                panels.adding_up(len(panels.terms)),
            ),
        ],
    )


def clocked(search_only: bool) -> widgets.Widget:
    """The figure with its slider. The front page shows only the search."""
    with opening_line():
        panels = _Panels(clocked=True)
    # The clock first ticks once for each term of the sum, and then runs to the end of the search.
    terms = 0 if search_only else len(panels.terms)
    times = [*range(terms), *np.linspace(terms, panels.searched, _SEARCH_FRAMES + 1).astype(int).tolist()]
    last = len(times) - 1
    slider = widgets.IntSlider(last, max=last, description="time", readout=False, layout={"width": "30em"})
    play, picture = widgets.Play(last, max=last, interval=400, show_repeat=False), widgets.HTML()
    title = f"The dashed road can be dropped, if it has a detour at most {panels.stretch:g} times as long."
    note = "An operation handles one town or road. This road was chosen because its search is large."
    if not search_only:
        note += " The purple clusters and the red roads between them are built once, and serve many roads."

    def now() -> list[list[str]]:
        methods = [panels.search] if search_only else [panels.search, panels.adding_up]
        return [draw(times[slider.value]) for draw in methods]

    def redraw(_: object = None) -> None:
        maps = side_by_side(parts.svg(shapes, _HEIGHT, title) for shapes in now())
        picture.value = (
            f'<style>{_HIDES_THE_STILL}</style><div class="spanner-picture spanner-panels" '
            f'style="max-width:64em;line-height:1.4"><div><b>{title}</b></div>{maps}<div>{note}</div></div>'
        )

    def still() -> str:
        row = [parts.scaled(shapes, place * WIDTH, 1) for place, shapes in enumerate(now())]
        return parts.svg_file(row, _HEIGHT, title, len(row) * WIDTH)

    def every_time() -> dict[str, Any]:
        labels = [counted(operations, "operation") for operations in times]
        return {**worked_out(slider, lambda: picture.value, labels=labels), "plays": True}

    widgets.link((play, "value"), (slider, "value"))
    slider.observe(redraw, "value")
    redraw()
    return outputs.FigureWithStill([widgets.HBox([play, slider]), picture], still, every_time)


def flood() -> widgets.Widget:
    """One search of greedy's, beside the sum of potentials that settles the same edge at the certified constants.

    A slider runs both on one clock. The edge was chosen to show the difference.
    """
    return clocked(search_only=False)
