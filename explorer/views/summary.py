"""What a notebook shows when a `Spanner` ends a cell: its figures, the reader's notes and a small picture."""

import math

import numpy as np

from explorer.engine.subgraph import Subgraph
from explorer.frames.layout import positions
from explorer.frames.looks import Tone
from explorer.graph.coordinates import own_coordinates
from explorer.graph.spanning import kruskal
from explorer.views.stills import svg
from explorer.views.words import data_url

_WIDTH, _HEIGHT = 280, 190
# More edges would be a blot at this size, and more vertices would keep the cell waiting for their layout.
_MOST_EDGES_DRAWN, _MOST_VERTICES_LAID_OUT = 10_000, 2_000
_MOST_DOTS = 300


def summary(spanner: Subgraph) -> str:
    bound = spanner.stretch_bound
    figures = {
        "vertices": f"{len(spanner.labels):,}",
        "edges kept": f"{len(spanner.edges):,} of {len(spanner.input_edges):,} considered",
        "lightness": f"{spanner.lightness:,.2f}",
        "stretch promised": f"{bound:.4g}" if math.isfinite(bound) else "none",
    }
    if spanner.fates is not None:
        figures["edges repaired"] = f"{spanner.repaired:,}"
    rows = "".join(f"<tr><th>{name}</th><td>{value}</td></tr>" for name, value in figures.items())
    # Notes quote the user's file. The class keeps MathJax from reading dollar signs in them as formulas.
    notes = "".join(
        f'<div class="tex2jax_ignore mathjax_ignore">{svg.safe(note)}</div>' for note in spanner.notes
    )
    return (
        '<div style="display:flex;flex-wrap:wrap;align-items:center;gap:1em">'
        f'{_picture(spanner)}<table style="margin:0">{rows}</table></div>{notes}'
    )


def _picture(spanner: Subgraph) -> str:
    """An image, since a notebook that is not trusted drops inline SVG. A large spanner has none."""
    graph = spanner.host
    if not 0 < len(spanner.edges) <= _MOST_EDGES_DRAWN:
        return ""
    if graph.size > _MOST_VERTICES_LAID_OUT and own_coordinates(graph.source) is None:
        return ""
    places = positions(graph)
    places = places * (np.array([_WIDTH, _HEIGHT]) / places.max(axis=0, initial=0.01)).min()
    width, height = places.max(axis=0)
    places[:, 1] = height - places[:, 1]
    in_tree, black = kruskal(graph)[spanner.host_rows], svg.colour(Tone.FOREGROUND)
    thickness = min(1.2, 20 / math.sqrt(len(spanner.edges)))
    markup = svg.segments(places[spanner.edges[~in_tree]], svg.colour(Tone.ACCENT), thickness, 0.8)
    markup += svg.segments(places[spanner.edges[in_tree]], black, thickness)
    markup += svg.dots(places, black, 3) if graph.size <= _MOST_DOTS else ""
    words = "The spanner: its minimum spanning tree in black, and its other edges in colour"
    image = data_url("image/svg+xml", svg.document(svg.Block(markup, height), width, words).encode())
    return f'<img src="{image}" alt="{words}" title="{words}">'
