"""`race`: charts of greedy against the construction on ever larger graphs, for work done and for lightness."""

from collections.abc import Callable, Sequence
from functools import cache
from typing import Any, NamedTuple

import ipywidgets as widgets
import numpy as np

from explorer.analysis.work import count_construction, count_greedy
from explorer.course.wide_figure import WideFigure
from explorer.drawing.parts import BLUE, GREEN, GREY, RED
from explorer.graph.arrays import Floats
from explorer.views.stills import svg
from explorer.widgets.outputs import FigureWithStill
from explorer.widgets.status import opening_line

# The input is chosen to be hard for greedy. In a random graph a search reaches much of the graph in a few hops, and a
# large stretch lets it go that far. The largest size is what greedy can do in a few seconds.
SIZES = (300, 600, 1200, 2400, 4800, 9600)  # vertices
EDGES_A_VERTEX, HEAVIEST, K, EPS = 15, 1.5, 6, 0.5
STRETCH = (2 * K - 1) * (1 + EPS)
_TOP, _BOTTOM = 40, 350  # of both charts


class Heat(NamedTuple):
    """The results at one size of graph. Each tuple is for greedy, the default constants and the certified ones."""

    edges: int
    work: tuple[int, ...]
    lightness: tuple[float, ...]
    whole_lightness: float


def random_graph(vertices: int) -> Any:
    from scipy.sparse import coo_array

    rng, edges = np.random.default_rng(0), EDGES_A_VERTEX * vertices
    pairs = np.sort(rng.integers(vertices, size=(2 * edges, 2)), axis=1)
    keys = rng.choice(np.unique(pairs[pairs[:, 0] < pairs[:, 1]] @ (vertices, 1)), edges, replace=False)
    return coo_array((rng.uniform(1, HEAVIEST, edges), divmod(keys, vertices)), shape=(vertices, vertices))


@cache
def heat(vertices: int) -> Heat:
    graph = random_graph(vertices)
    runs = [
        count_greedy(graph, STRETCH),
        *(count_construction(graph, K, EPS, each) for each in (False, True)),
    ]
    whole = float(graph.data.sum()) / runs[0].spanner.tree_weight
    return Heat(
        graph.nnz, tuple(run.work for run in runs), tuple(run.spanner.lightness for run in runs), whole
    )


class _Line(NamedTuple):
    values: Sequence[float]
    colour: str
    label: Sequence[str]  # a name, and any rows under it
    dashed: bool = False


def _chart(
    title: str,
    span: tuple[float, float],
    edges: Floats,
    height_of: Callable[[Any], Any],
    ticks: dict[float, str],
    lines: Sequence[_Line],
) -> str:
    """A line chart between the x coordinates in `span`. `height_of` takes a value to a fraction of the height."""
    left, right = span

    def y_of(value: Any) -> Any:
        return _BOTTOM + (_TOP - _BOTTOM) * height_of(value)

    x = left + (right - left) * np.log(edges / edges[0]) / np.log(edges[-1] / edges[0])
    parts = [svg.text((left + right) / 2, _BOTTOM + 38, "edges in the graph", 14, "center")]
    parts.append(svg.text(0, 12, title, 15, bold=True))
    for value, words in ticks.items():
        y = y_of(value)
        parts.append(svg.segments(np.array([[(left, y), (right, y)]]), GREY, 1, 0.35))
        parts.append(svg.text(left - 10, y, words, 14, "right"))
    parts.append(svg.segments(np.array([[(left, _BOTTOM), (right, _BOTTOM)]]), GREY, 1))
    named = range(len(x)) if right - left > 60 * (len(x) - 1) else (0, -1)
    parts += (svg.text(x[at], _BOTTOM + 16, f"{edges[at]:,.0f}", 14, "center") for at in named)
    free = -np.inf
    for line in sorted(lines, key=lambda line: -line.values[-1]):
        points = np.column_stack((x, y_of(np.array(line.values))))
        ends = np.stack((points[:-1], points[1:]), axis=1)
        parts.append(svg.segments(ends, line.colour, 3, dash=(1.5, 2.2) * line.dashed))
        parts.append(svg.dots(points, line.colour, 8))
        # A label moves down if the one above it is in its way.
        y = max(points[-1, 1], free)
        name, *rows = line.label
        parts.append(svg.text(right + 12, y, name, 15, paint=line.colour, bold=True))
        parts += (svg.text(right + 12, y + 18 * at, row, 14) for at, row in enumerate(rows, 1))
        free = y + 18 * len(rows) + 24
    return "".join(parts)


def figure(heats: Sequence[Heat]) -> WideFigure:
    edges = np.array([each.edges for each in heats], float)
    work, lightness = (
        np.array([each.work for each in heats]).T,
        np.array([each.lightness for each in heats]).T,
    )
    whole, growth = [each.whole_lightness for each in heats], work[:, -1] / work[:, 0]
    names = ("greedy", "this method, default", "this method, certified")
    methods = ("decides by searching", "checks by searching", "never searches")
    by_work, by_lightness = [], [_Line(whole, GREY, [f"all edges {whole[-1]:.1f}"])]
    for at, (name, colour) in enumerate(zip(names, (RED, GREEN, BLUE), strict=True)):
        label = name, methods[at], f"{work[at, -1] / 1e6:,.0f} million looks"
        by_work.append(_Line(work[at], colour, label, at == 1))
        by_lightness.append(
            _Line(lightness[at], colour, [f"{name.split()[-1]} {lightness[at, -1]:.1f}"], at == 1)
        )

    low, high = np.log(work.min() / 1.2), np.log(work.max())
    millions = {
        each * 1e6: f"{each:g} million" for each in (0.3, 1, 3, 10, 30) if low < np.log(each * 1e6) < high
    }
    work_chart = _chart(
        "Work, on logarithmic axes",
        (80, 270),
        edges,
        lambda value: (np.log(value) - low) / (high - low),
        millions,
        by_work,
    )
    lightness_chart = _chart(
        "Lightness (lower is better)",
        (50, 310),
        edges,
        lambda value: value / max(whole),
        {tick: str(tick) for tick in range(0, int(max(whole)) + 1, 5)},
        by_lightness,
    )
    headline = (
        f"For {edges[-1] / edges[0]:.0f} times the edges, greedy does {growth[0]:.0f} times the work. "
        f"This method does at most {growth[1:].max():.0f} times."
    )
    note = (
        "One unit of work is one look at an edge, a vertex or a cluster, whether in sorting, clustering or searching.\n"
        "Greedy is the lightest, and does the least work on the smallest graph. Then it falls ever further behind.\n"
        f"The input was chosen to show this: random graphs with {EDGES_A_VERTEX} edges a vertex and weights from 1 to "
        f"{HEAVIEST:g}, at stretch {STRETCH:g}.\nOn many other inputs, greedy keeps up. "
        "Lightness is a spanner's weight divided by that of the minimum spanning tree."
    )
    return WideFigure(
        headline, [svg.Block(chart, _BOTTOM + 54) for chart in (work_chart, lightness_chart)], note
    )


def race() -> widgets.Widget:
    """Counted work and lightness against size, for greedy and for the default and the certified constants.

    The runs take a few seconds. Their input was chosen to be hard for greedy.
    """
    with opening_line():
        drawn = figure([heat(size) for size in SIZES])
    return FigureWithStill([widgets.HTML(drawn.html())], drawn.still, lambda: {"html": drawn.html()})
