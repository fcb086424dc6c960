"""Draws charts as SVG: those of the explorer's tabs, and the curves of a lesson."""

from collections.abc import Mapping, Sequence
from itertools import cycle

import numpy as np

from explorer.frames.frame import Chart
from explorer.frames.looks import SERIES, SERIES_SYMBOLS, STYLE, Tone
from explorer.graph.counting import amount
from explorer.views.stills import svg


def chart_block(chart: Chart, width: float, height: float) -> svg.Block:
    def placed(points: np.ndarray) -> np.ndarray:
        return points.reshape(-1, 2, 2) * (width, -height) + (0, height)

    corners, tones = placed(chart.boxes.corners), chart.boxes.tone
    parts = [
        svg.box(left, top, right - left, bottom - top, svg.colour(tone))
        for ((left, bottom), (right, top)), tone in zip(corners.tolist(), tones.tolist(), strict=True)
        if right - left > 0.3 and bottom > top
    ]
    parts.append(svg.segments(placed(chart.rules), svg.colour(Tone.GREY), 1, dash=STYLE.chart_rule_dash))
    size = STYLE.chart_label_size
    parts += (
        svg.text(each.x * width, (1 - each.y) * height, each.text, size, each.align, svg.colour(each.tone))
        for each in chart.labels
    )
    picture, note = svg.Block("".join(parts), height), svg.paragraph(chart.note, width, 12)
    return svg.stacked(
        [svg.paragraph(chart.title, width, 12, bold=True), picture, svg.key(chart.key, width), note], 2
    )


def _axis(values: np.ndarray, log: bool) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """Returns the values as fractions of the axis, the ticks as fractions of it, and the ticks' own values."""
    with np.errstate(divide="ignore", invalid="ignore"):
        values = np.log10(values) if log else values
    finite = values[np.isfinite(values)]
    low, high = (finite.min(), finite.max()) if len(finite) else (0, 1)
    low, high = (low, high) if low < high else (low - 1, high + 1)
    step = min(
        each
        for each in 10 ** np.floor(np.log10((high - low) / 5)) * np.array([1, 2, 5, 10])
        if (high - low) / each <= 6
    )
    ticks = np.arange(np.ceil(low / step), high / step + 1e-9) * step
    if log:
        ticks = np.log10([float(f"{tick:.1g}" if high - low > 0.7 else f"{tick:.2g}") for tick in 10**ticks])
        ticks = ticks[(low <= ticks) & (ticks <= high)]
    return (values - low) / (high - low), (ticks - low) / (high - low), 10**ticks if log else ticks


def curves_still(
    x_name: str, x: Sequence[float], y_name: str, series: Mapping[str, Sequence[float]], log: bool
) -> str:
    width, left, right, bottom, top = 640, 66, 615, 190, 12
    across, *x_ticks = _axis(np.array(x, float), log)
    up, *y_ticks = _axis(np.array(list(series.values()), float), log)
    grey = svg.colour(Tone.GREY)
    axes = np.array(
        [[(left - 8, top), (left - 8, bottom + 8)], [(left - 8, bottom + 8), (right, bottom + 8)]], float
    )
    parts = [svg.segments(axes, grey, 1), svg.text((left + right) / 2, bottom + 46, x_name, 17, "center")]
    for part, value in zip(*x_ticks, strict=True):
        parts.append(svg.text(left + part * (right - left), bottom + 22, amount(value), 15, "center", grey))
    for part, value in zip(*y_ticks, strict=True):
        parts.append(svg.text(left - 12, bottom + part * (top - bottom), amount(value), 15, "right", grey))
    key = []
    for name, heights, (paint, marker) in zip(series, up, cycle(SERIES), strict=False):
        points = np.column_stack((left + across * (right - left), bottom + heights * (top - bottom)))
        points = points[np.isfinite(points).all(axis=1)]
        parts.append(svg.segments(np.stack((points[:-1], points[1:]), axis=1), paint, 2.5))
        parts += (svg.text(a, b, SERIES_SYMBOLS[marker], 15, "center", paint) for a, b in points.tolist())
        key.append(svg.paragraph(f"{SERIES_SYMBOLS[marker]} {name}", width, 17, paint=paint))
    blocks = [svg.paragraph(y_name, width, 17), svg.Block("".join(parts), bottom + 56), *key]
    return svg.document(svg.stacked(blocks, 1), width, f"{y_name or ', '.join(series)} against {x_name}")
