"""The front page's opening figure: lesson 1's sixty towns, in a newcomer's words and with the worst trip drawn."""

import ipywidgets as widgets

import explorer
from explorer.course.common.precomputed import worked_out
from explorer.course.common.towns import MAP_HEIGHT, TOWNS, network, worst_trip
from explorer.drawing.parts import BLUE, svg, svg_file
from explorer.views.stills.svg import side_by_side
from explorer.widgets.outputs import FigureWithStill

_STRETCHES = (1.02, 1.05, 1.1, 1.25, 1.5, 2, 3, 5, 9)


def _panel(title: str, spanner: explorer.Spanner, tree: explorer.Spanner) -> str:
    drawing = svg([*network(spanner.edges, tree), *worst_trip(spanner)], MAP_HEIGHT, title, "display:block")
    return (
        f'<div style="text-align:center"><b>{title}</b>{drawing}'
        f"{len(spanner.edges)} roads, which cost <b>{spanner.lightness:.1f}</b> × the tree<br>"
        f'The <b style="color:{BLUE}">worst trip</b> is <b>{spanner.measure_stretch():.2f}</b> × the direct road</div>'
    )


def sixty_towns() -> widgets.Widget:
    """Only for the site: with a kernel, its slider would move nothing."""
    slider = widgets.SelectionSlider(options=_STRETCHES, value=1.5, description="detours up to ×")
    tree = explorer.greedy_spanner(TOWNS, 1000)
    cheapest = _panel("The cheapest network, a tree", tree, tree)

    def html() -> str:
        return side_by_side(
            [_panel("Your network", explorer.greedy_spanner(TOWNS, slider.value), tree), cheapest]
        )

    return FigureWithStill(
        [slider],
        lambda: svg_file(network(tree.edges, tree), MAP_HEIGHT, "The tree"),
        lambda: worked_out(slider, html),
    )
