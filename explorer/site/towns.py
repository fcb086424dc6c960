"""The front page's opening figure: lesson 1's sixty towns, in a newcomer's words and with the worst trip drawn."""

import ipywidgets as widgets
import networkx as nx
import numpy as np

import explorer
from explorer.course.precomputed import worked_out
from explorer.drawing.parts import BLUE, GREY, RED
from explorer.engine.spanner import most_stretched
from explorer.views.stills import svg
from explorer.widgets.outputs import FigureWithStill

TOWNS = np.random.default_rng(1).random((60, 2)) * (1.4, 1)
_STRETCHES = (1.02, 1.05, 1.1, 1.25, 1.5, 2, 3, 5, 9)
_WIDTH, _HEIGHT = 380, 272
_AT = TOWNS * (260, -260) + (8, 266)  # in pixels


def _map(spanner: explorer.Spanner) -> svg.Block:
    _, worst = most_stretched(spanner, None)
    assert worst is not None
    stops = _AT[nx.dijkstra_path(spanner.to_networkx(), *worst)]
    shapes = (
        svg.segments(_AT[spanner.edges], BLUE, 1.4 if len(spanner.edges) < 200 else 0.7),
        svg.segments(np.stack((stops[:-1], stops[1:]), axis=1), RED, 3.2),
        svg.segments(stops[None, [0, -1]], "currentColor", 1.4, dash=(1.5, 2.5)),
        svg.dots(_AT, GREY, 5),
        svg.dots(stops[[0, -1]], "currentColor", 8),
    )
    return svg.Block("".join(shapes), _HEIGHT)


def _panel(title: str, spanner: explorer.Spanner) -> str:
    return (
        f'<div style="text-align:center"><b>{title}</b>{svg.inline(_map(spanner), _WIDTH, title)}'
        f"{len(spanner.edges)} roads, which cost <b>{spanner.lightness:.1f}</b> × the tree<br>"
        f'The <b style="color:{RED}">worst trip</b> is <b>{spanner.measure_stretch():.2f}</b> × the direct road</div>'
    )


def sixty_towns() -> widgets.Widget:
    """Only for the site: with a kernel, its slider would move nothing."""
    slider = widgets.SelectionSlider(options=_STRETCHES, value=1.5, description="detours up to ×")
    tree = explorer.greedy_spanner(TOWNS, 1000)
    cheapest = _panel("The cheapest network, a tree", tree)

    def html() -> str:
        return svg.side_by_side(
            [_panel("Your network", explorer.greedy_spanner(TOWNS, slider.value)), cheapest]
        )

    return FigureWithStill(
        [slider], lambda: svg.document(_map(tree), _WIDTH, "The tree"), lambda: worked_out(slider, html)
    )
