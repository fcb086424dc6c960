"""`flood`: a figure in which one edge is decided twice, by greedy's search and by adding up potentials.

A slider is the clock of both. It counts *looks*: one look at one vertex, edge or cluster is one unit of work.
"""

from functools import cache
from itertools import zip_longest
from typing import Any, NamedTuple

import ipywidgets as widgets
import numpy as np

from explorer.analysis.detour_sum import DetourSum, detour_sum
from explorer.analysis.search_trace import Search, greedy_searches, trace
from explorer.arguments.data import problem_from
from explorer.course.precomputed import worked_out
from explorer.course.wide_figure import PANEL, WideFigure
from explorer.drawing.parts import BLUE, GOLD, GREY, RED
from explorer.engine.construction import Run, record
from explorer.engine.fates import kept
from explorer.engine.level import Level
from explorer.graph.arrays import Floats, Ints
from explorer.graph.counting import counted
from explorer.search.diameters import links, shortest_path
from explorer.views.stills import svg
from explorer.widgets.outputs import FigureWithStill
from explorer.widgets.status import opening_line

_TOWNS, _NEIGHBOURS, _LONG_ROADS, _SEED = 2000, 6, 24_000, 0
_MAP = np.array([PANEL, 300])  # in pixels, which are also the unit of length
_MOST_CLUSTERS = 4  # on the way round, so that each has room for its label
_SEARCH_FRAMES = 20
_FOREGROUND = "currentColor"
_AROUND = np.array([(-1, 0), (1, 0), (0, -1), (0, 1)])


class Case(NamedTuple):
    """An edge that both methods drop."""

    places: Floats
    run: Run
    edge: int
    level: Level
    added_up: DetourSum
    greedy_edges: Ints  # those that it had kept by then
    search: Search


def _road_map() -> tuple[Floats, Any]:
    """Towns, with straight roads to their nearest neighbours and between random pairs."""
    from scipy.sparse import coo_array
    from scipy.spatial import KDTree

    rng = np.random.default_rng(_SEED)
    places = rng.random((_TOWNS, 2)) * _MAP
    nearest = KDTree(places).query(places, _NEIGHBOURS + 1)[1][:, 1:]
    short = np.column_stack((np.arange(_TOWNS).repeat(_NEIGHBOURS), nearest.ravel()))
    pairs = np.sort(np.vstack((short, rng.integers(_TOWNS, size=(_LONG_ROADS, 2)))), axis=1)
    u, v = np.unique(pairs[pairs[:, 0] < pairs[:, 1]], axis=0).T
    return places, coo_array((np.linalg.norm(places[u] - places[v], axis=1), (u, v)), shape=(_TOWNS, _TOWNS))


@cache
def case() -> Case:
    """Picks the edge to show: the longest for which greedy really searches, and whose sum is short enough to draw."""
    places, roads = _road_map()
    run = record(problem_from(roads, {"constants": "certified"}))
    graph, stretch = run.problem.graph, run.problem.edge_stretch
    greedy_edges, searched = greedy_searches(graph, stretch)
    for level in reversed(run.levels):
        band = run.prologue.band(level.index, level.sigma)
        for row in np.flatnonzero(np.isin(band, searched) & ~kept(level.fates))[::-1]:
            added_up, edge = detour_sum(level, int(row)), int(band[row])
            # A hop along a piece of the tree would be too short to see.
            if (
                added_up
                and not added_up.tree_paths
                and 2 < len(added_up.clusters) <= _MOST_CLUSTERS
                and set(added_up.hops) <= set(level.band_weights)
            ):
                earlier = greedy_edges[greedy_edges < edge]
                return Case(places, run, edge, level, added_up, earlier, trace(graph, earlier, edge, stretch))
    raise ValueError("No edge of this map is both searched for by greedy and dropped by a short sum.")


def _tag(spots: Floats, words: str, colour: str, avoid: Floats) -> str:
    """A label on white, which suits both themes, at whichever of `spots` is farthest from the points `avoid`."""
    half = np.array([svg.LETTER * 7.5 * len(words) + 4, 10])
    spots = np.clip(spots, half, _MAP - half)
    x, y = spots[(abs(spots[:, None] - avoid) - half).max(axis=2).min(axis=1).argmax()]
    plate = svg.box(x - half[0], y - half[1], 2 * half[0], 2 * half[1], svg.BACKGROUND, colour, 4)
    return plate + svg.text(x, y, words, 14, "center", "#000000", bold=True)


class _Drawing:
    def __init__(self, case: Case, search_only: bool) -> None:
        self._case, self._graph, self._search_only = case, case.run.problem.graph, search_only
        self._road = case.places[self._graph.ends[case.edge]]
        self._allowed = case.run.problem.edge_stretch * float(self._graph.weights[case.edge])
        terms = zip_longest(case.added_up.potentials, case.added_up.hops)
        self._terms: list[float] = [term for pair in terms for term in pair if term is not None]
        self._searched = int(case.search.work[-1])
        # The clock first ticks once for each term of the sum, and then runs to the end of the search.
        rest = np.linspace(len(self._terms), self._searched, _SEARCH_FRAMES + 1).astype(int).tolist()
        self.times: list[int] = [*range(1 if search_only else len(self._terms)), *rest[search_only:]]

    def figure(self, looks: int) -> WideFigure:
        case = self._case
        headline = (
            f"The dashed road has length {self._graph.weights[case.edge]:.0f}. It can go, "
            f"if some way round is at most {case.run.problem.edge_stretch:g} times as long."
        )
        note = (
            "A look is at one town, road or cluster. Gold patches are clusters: "
            "no journey within one is longer than its potential.\n"
            "The clusters, and the kept roads between them, are built once for many roads. The race times that too.\n"
            "This road was chosen to show the difference. Greedy shares most of its other searches,\n"
            "and on a map as small as this it is the one to use."
        )
        if self._search_only:
            note = "A look is at one town or road. Greedy settles every road by such a search, though some share one."
            return WideFigure(headline, [self._search(looks)], note)
        return WideFigure(headline, [self._search(looks), self._sum(looks)], note)

    def _panel(self, title: str, looks: int, colour: str, shapes: str, under: str) -> svg.Block:
        road = svg.segments(self._road[None], _FOREGROUND, 2.5, dash=(3, 3)) + svg.dots(
            self._road, _FOREGROUND, 9
        )
        parts = (
            svg.text(0, 14, title, 16, paint=colour, bold=True),
            svg.text(_MAP[0], 13, counted(looks, "look"), 24, "right", colour, bold=True),
            svg.Block(shapes + road, 0).at(0, 36),
            svg.Block(under, 0).at(0, _MAP[1] + 48),
        )
        return svg.Block("".join(parts), _MAP[1] + 116)

    def _bar(self, pieces: list[tuple[float, str]], words: str, done: bool) -> str:
        """A bar of coloured lengths, end to end, inside an outline of the length that is allowed."""
        unit, at, parts = _MAP[0] / self._allowed, 0.0, [svg.text(0, 8, words, 15)]
        for length, colour in pieces:
            parts.append(svg.box(at, 22, length * unit, 16, colour))
            at += length * unit
        parts.append(svg.box(0.5, 22, _MAP[0] - 1, 16, "none", _FOREGROUND))
        parts.append(svg.text(_MAP[0], 52, f"allowed: {self._allowed:,.0f}", 14, "right"))
        return "".join(parts) + svg.text(0, 52, "Short enough: the road is dropped." * done, 15, bold=True)

    def _search(self, looks: int) -> svg.Block:
        case, graph = self._case, self._graph
        ends, scanned = graph.ends[case.greedy_edges], case.search.scanned[case.search.work <= looks]
        reached = np.isin(ends, scanned).any(axis=1)
        shapes = svg.segments(case.places[ends], GREY, 1, 0.6)
        shapes += svg.dots(case.places[scanned], RED, 13, 0.25) + svg.segments(
            case.places[ends[reached]], RED, 1.4
        )
        under = self._bar([], f"Searching from both ends: {counted(len(scanned), 'town')} so far…", False)
        if looks >= self._searched:
            seen = links(graph.size, ends[reached], graph.weights[case.greedy_edges[reached]])
            path, length = shortest_path(seen, *graph.ends[case.edge])
            shapes += svg.segments(case.places[np.column_stack((path[:-1], path[1:]))], BLUE, 4)
            words = f"After {len(scanned):,} towns (orange) it finds a way round of {length:,.0f}."
            under = self._bar([(length, BLUE)], words, True)
        return self._panel("Greedy searches the map", looks, RED, shapes, under)

    def _sum(self, looks: int) -> svg.Block:
        case, level, terms = self._case, self._case.level, self._terms[:looks]
        clusters = [case.places[level.cluster_of == each] for each in case.added_up.clusters]
        hops = case.places[level.band_edges[np.searchsorted(level.band_weights, case.added_up.hops)]]
        drawn = np.vstack((*clusters, *(np.linspace(*ends) for ends in (*hops, self._road))))
        shapes = svg.segments(case.places[self._graph.ends[case.run.prologue.tree_edges]], GREY, 1, 0.6)
        lines = ""
        for towns, potential in zip(clusters, terms[::2], strict=False):
            shapes += svg.dots(towns, GOLD, 18, 0.75)
            spots = towns.mean(axis=0) + _AROUND * (np.ptp(towns, axis=0) / 2 + (66, 24))
            lines += _tag(spots, f"potential {potential:.0f}", GOLD, drawn)
        for ends, length in zip(hops, terms[1::2], strict=False):
            lines += svg.segments(ends[None], BLUE, 4)
            lines += _tag(ends.mean(axis=0, keepdims=True), f"kept road {length:.0f}", BLUE, drawn)
        words, done = " + ".join(f"{term:.0f}" for term in terms), len(terms) == len(self._terms)
        words += f" ≈ {sum(terms):,.0f}, with no search." if done else " + …" * bool(terms)
        pieces = [(term, BLUE if place % 2 else GOLD) for place, term in enumerate(terms)]
        under = self._bar(pieces, words, done)
        return self._panel("This method adds up potentials", len(terms), BLUE, shapes + lines, under)


def clocked(search_only: bool) -> widgets.Widget:
    """The figure with its slider. The front page shows only the search."""
    with opening_line():
        drawing = _Drawing(case(), search_only)
    times, last = drawing.times, len(drawing.times) - 1
    slider = widgets.IntSlider(last, max=last, description="time", readout=False, layout={"width": "30em"})
    play, picture = widgets.Play(last, max=last, interval=400, show_repeat=False), widgets.HTML()

    def now() -> WideFigure:
        return drawing.figure(times[slider.value])

    def every_time() -> dict[str, Any]:
        labels = [counted(looks, "look") for looks in times]
        return {**worked_out(slider, lambda: picture.value, labels=labels), "plays": True}

    widgets.link((play, "value"), (slider, "value"))
    slider.observe(lambda _: setattr(picture, "value", now().html()), "value")
    picture.value = now().html()
    return FigureWithStill([widgets.HBox([play, slider]), picture], lambda: now().still(), every_time)


def flood() -> widgets.Widget:
    """One search of greedy's, beside the sum of potentials that settles the same edge at the certified constants.

    A slider runs both on one clock. The edge was chosen to show the difference.
    """
    return clocked(search_only=False)
