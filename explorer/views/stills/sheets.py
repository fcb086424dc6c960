"""Whole stills: maps side by side under a title, with their key and their sentence."""

from collections.abc import Sequence
from itertools import accumulate

from explorer.frames.atlas import Atlas
from explorer.frames.frame import SECONDS_A_WORD, SECONDS_TO_LOOK, Chart, Frame
from explorer.frames.looks import Tone
from explorer.views.stills import svg
from explorer.views.stills.charts import chart_block
from explorer.views.stills.maps import MapStill, Shot, height_for

VIEWS = ("graph", "cluster graph", "both")
_ONE, _SEVERAL, _CHART = 620, 860, 290  # widths
_SECONDS_TO_FADE = 0.5


def shots_of(frame: Frame, sigma: int, view: str) -> list[Shot]:
    if frame.beside:
        return [Shot(frame.beside, sigma, frame.beside.title), Shot(frame, sigma, "The spanner")]
    if view == "both" and frame.nodes:
        return [Shot(frame, sigma, "The graph"), Shot(frame, sigma, "The cluster graph", shrunk=True)]
    return [Shot(frame, sigma, shrunk=view == "cluster graph")]


def _sheet(
    atlas: Atlas, shots: Sequence[Shot], title: str, sentence: str, chart: Chart | None
) -> tuple[svg.Block, int]:
    width = _ONE if len(shots) == 1 else _SEVERAL
    columns = len(shots) if len(shots) <= 3 else 2
    each = width / columns
    height = height_for(atlas, each, 420 if len(shots) == 1 else 330)
    maps = [MapStill(atlas, shot, each, height) for shot in shots]
    pitch = height + 20 * any(shot.title for shot in shots)
    picture = "".join(
        svg.text(
            each * (at % columns + 0.5), pitch * (at // columns) + 10, shot.title, 13, "center", bold=True
        )
        + drawn.block.at(each * (at % columns), pitch * (at // columns + 1) - height)
        for at, (shot, drawn) in enumerate(zip(shots, maps, strict=True))
    )
    blocks = [
        svg.paragraph(title, width, 16, bold=True),
        svg.Block(picture, pitch * -(-len(shots) // columns)),
        svg.key((entry for drawn in maps for entry in drawn.key), width),
        svg.paragraph(sentence, width),
        svg.paragraph(atlas.caption, width, 12, svg.colour(Tone.GREY)),
    ]
    block = svg.stacked(blocks)
    if chart is None:
        return block, width
    beside = chart_block(chart, _CHART, 240)
    return svg.Block(
        block.markup + beside.at(width + 20, 28), max(block.height, beside.height + 28)
    ), width + 20 + _CHART


def still(atlas: Atlas, shots: Sequence[Shot], title: str, sentence: str, chart: Chart | None = None) -> str:
    return svg.document(*_sheet(atlas, shots, title, sentence, chart), title or sentence)


def frame_still(atlas: Atlas, frame: Frame, sigma: int, view: str, chart: Chart | None = None) -> str:
    return still(atlas, shots_of(frame, sigma, view), frame.title, frame.sentence, chart)


def animation(atlas: Atlas, frames: Sequence[Frame], sigma: int, view: str) -> str:
    """Each frame fades in over the one before, for ever. A viewer that plays nothing shows the first."""
    sheets = [
        _sheet(atlas, shots_of(frame, sigma, view), frame.title, frame.sentence, None) for frame in frames
    ]
    width, height = max(wide for _, wide in sheets), max(block.height for block, _ in sheets)
    words = (len(f"{frame.title} {frame.sentence}".split()) for frame in frames)
    *starts, total = accumulate(SECONDS_TO_LOOK + SECONDS_A_WORD * count for count in words)
    layers = [sheets[0][0].markup]
    for start, (block, _) in zip(starts, sheets[1:], strict=True):
        fade = (
            f'<animate attributeName="opacity" values="0;0;1;1" dur="{total:g}s" '
            f'keyTimes="0;{start / total:.4f};{(start + _SECONDS_TO_FADE) / total:.4f};1" repeatCount="indefinite"/>'
        )
        layers.append(
            f'<g opacity="0">{fade}{svg.box(-5, -5, width + 10, height + 10, svg.PAPER)}{block.markup}</g>'
        )
    return svg.document(svg.Block("".join(layers), height), width, f"Hierarchy σ = {sigma}, level by level")
