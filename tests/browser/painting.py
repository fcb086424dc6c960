"""Compares what the player has given Bokeh with the still of the same frame."""

from xml.etree import ElementTree

import numpy as np
import pytest

from explorer.frames.looks import STYLE
from explorer.views.stills.maps import MapStill
from tests.browser.lab import MAP_PLOT

LIVE = f"""() => {{
    const {{model, el}} = ({MAP_PLOT})(0)
    const rows = name => {{
        const {{data}} = model.document.get_model_by_name(name)
        return data.colour.map((_, at) => Object.fromEntries(Object.keys(data).map(key => [key, data[key][at]])))
    }}
    const zoom = parseFloat(getComputedStyle(el.closest('.spanner-explorer')).fontSize) / 13
    const pixel = (model.x_range.end - model.x_range.start) / el.getBoundingClientRect().width
    const short = row => ({{...row, xs: row.xs.slice(0, 2), ys: row.ys.slice(0, 2)}})
    return [zoom, pixel, rows('areas').map(short), rows('lines').map(short), rows('texts')]
}}"""
WHITE = "#FFFFFF"


def assert_painted_alike(page, basemap, state):
    """The fills, borders, line styles and labels must agree. Only a live map outlines its lines in white."""
    zoom, pixel, areas, lines, texts = page.evaluate(LIVE)
    live = {
        ("area", f"#{row['fill'] >> 8:06X}" if row["fill"] else "none", row["width"] / zoom, 1)
        for row in areas
    }
    for row in lines:
        # The dots of vertices are very short lines, and a still gives them an alpha of its own.
        is_dot = np.hypot(np.diff(row["xs"]), np.diff(row["ys"])) < pixel / 10
        kind = "dots" if is_dot else "solid" if row["dash"] == "solid" else "dashed"
        alpha = 1 if is_dot else (row["colour"] & 255) / 255
        live.add((kind, f"#{row['colour'] >> 8:06X}", max(1, row["width"] / zoom), alpha))

    # A still of this size has the live map's scale.
    size = (np.array(basemap.extent) + STYLE.map_margin / 2) / (pixel * zoom) + 20
    svg = ElementTree.fromstring(f"<g>{MapStill(basemap, state, *size).block.markup}</g>")
    still = set()
    for path in svg.iter("path"):
        width = float(path.get("stroke-width")) / 4
        if path.get("fill-rule"):
            still.add(("area", path.get("fill"), width, 1))
        elif path.get("d").endswith(" 0 0"):
            still.add(("dots", path.get("stroke"), width, 1))
        else:
            kind = "dashed" if path.get("stroke-dasharray") else "solid"
            still.add((kind, path.get("stroke"), width, float(path.get("opacity"))))

    live, still = (sorted(each for each in styles if each[1] != WHITE) for styles in (live, still))
    assert len(live) > 3
    assert live == [pytest.approx(each, abs=0.02) for each in still]
    labels = [each.text for each in svg.iter("text") if each.get("font-weight")]
    assert [row["text"] for row in texts] == labels
