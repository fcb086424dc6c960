"""Puts a whole still together: a title, one map or several, their key, the sentence, and perhaps a chart."""

from collections.abc import Sequence
from itertools import accumulate

from explorer.frames.basemap import Basemap
from explorer.frames.frame import Chart, Frame
from explorer.frames.looks import Tone
from explorer.views.stills import svg
from explorer.views.stills.charts import chart_block
from explorer.views.stills.maps import MapState, MapStill, height_for

# The player has the same views, and the same titles for maps that are shown in pairs.
VIEWS = ("graph", "cluster graph", "both")
MAP_TITLES = {"graph": "The graph", "clusters": "The cluster graph", "spanner": "The spanner"}
_ONE, _SEVERAL, _CHART = 620, 860, 290  # widths
_SECONDS_TO_FADE = 0.5


def states_of(frame: Frame, sigma: int, view: str) -> list[MapState]:
    """The maps that show a frame in one of `VIEWS`."""
    if frame.beside:
        return [
            MapState(frame.beside, sigma, frame.beside.title),
            MapState(frame, sigma, MAP_TITLES["spanner"]),
        ]
    if view == "both" and frame.nodes:
        return [
            MapState(frame, sigma, MAP_TITLES["graph"]),
            MapState(frame, sigma, MAP_TITLES["clusters"], shrunk=True),
        ]
    return [MapState(frame, sigma, shrunk=view == "cluster graph")]


def _page(
    basemap: Basemap, states: Sequence[MapState], title: str, sentence: str, chart: Chart | None
) -> tuple[svg.Block, int]:
    width = _ONE if len(states) == 1 else _SEVERAL
    columns = len(states) if len(states) <= 3 else 2
    each = width / columns
    height = height_for(basemap, each, 420 if len(states) == 1 else 330)
    maps = [MapStill(basemap, state, each, height) for state in states]
    pitch = height + 20 if any(state.title for state in states) else height
    picture = "".join(
        svg.text(
            each * (at % columns + 0.5), pitch * (at // columns) + 10, state.title, 13, "center", bold=True
        )
        + drawn.block.at(each * (at % columns), pitch * (at // columns + 1) - height)
        for at, (state, drawn) in enumerate(zip(states, maps, strict=True))
    )
    blocks = [
        svg.paragraph(title, width, 16, bold=True),
        svg.Block(picture, pitch * -(-len(states) // columns)),
        svg.key((entry for drawn in maps for entry in drawn.key), width),
        svg.paragraph(sentence, width),
        svg.paragraph(basemap.caption, width, 12, svg.colour(Tone.GREY)),
    ]
    block = svg.stacked(blocks)
    if chart is None:
        return block, width
    beside = chart_block(chart, _CHART, 240)
    return svg.Block(
        block.markup + beside.at(width + 20, 28), max(block.height, beside.height + 28)
    ), width + 20 + _CHART


def still(
    basemap: Basemap, states: Sequence[MapState], title: str, sentence: str, chart: Chart | None = None
) -> str:
    return svg.document(*_page(basemap, states, title, sentence, chart), title or sentence)


def frame_still(basemap: Basemap, frame: Frame, sigma: int, view: str, chart: Chart | None = None) -> str:
    return still(basemap, states_of(frame, sigma, view), frame.title, frame.sentence, chart)


def animation(basemap: Basemap, frames: Sequence[Frame], sigma: int, view: str) -> str:
    """Each frame fades in over the one before, for ever. A viewer that plays nothing shows the first."""
    pages = [
        _page(basemap, states_of(frame, sigma, view), frame.title, frame.sentence, None) for frame in frames
    ]
    width, height = max(wide for _, wide in pages), max(block.height for block, _ in pages)
    *starts, total = accumulate(frame.seconds for frame in frames)
    layers = [pages[0][0].markup]
    for start, (block, _) in zip(starts, pages[1:], strict=True):
        fade = (
            f'<animate attributeName="opacity" values="0;0;1;1" dur="{total:g}s" '
            f'keyTimes="0;{start / total:.4f};{(start + _SECONDS_TO_FADE) / total:.4f};1" repeatCount="indefinite"/>'
        )
        layers.append(
            f'<g opacity="0">{fade}{svg.box(-5, -5, width + 10, height + 10, svg.BACKGROUND)}{block.markup}</g>'
        )
    return svg.document(svg.Block("".join(layers), height), width, f"Hierarchy σ = {sigma}, level by level")
