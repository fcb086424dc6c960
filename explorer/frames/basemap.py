"""What all frames of a run share, so that it is sent to the browser once: vertices, tree, kept edges and bands."""

from typing import NamedTuple

import numpy as np

from explorer.engine.fates import Fate, kept
from explorer.engine.subgraph import stretch_sample
from explorer.frames import sentences
from explorer.frames.cells import MOST_VERTICES_WITH_CELLS
from explorer.frames.frame import Chart, Edges
from explorer.frames.layers import sample
from explorer.frames.looks import Look
from explorer.frames.scene import Scene
from explorer.frames.tabs import TABS
from explorer.graph.arrays import Floats, Ints
from explorer.graph.counting import counted


class Band(NamedTuple):
    """The edges that one level of one hierarchy decides: how many they are, and the weight of those kept."""

    level: int
    sigma: int
    edges: int
    bought: float


class Basemap(NamedTuple):
    x: Floats
    y: Floats
    extent: list[float]  # the width and height of the map
    area: float  # for the spacing of things on it. A very flat map counts as higher than it is.
    names: list[str] | None  # None if the vertices are just 0, 1, 2, …
    numbered: bool  # whether their names are mere numbers
    degree: Ints  # vertices of high degree are labelled first
    parent: Ints  # in the tree; a root is its own
    kept: Edges  # the spanner's edges outside the tree
    kept_level: Ints  # by kept edge, the level of its band; 0 for a light edge
    kept_sigma: Ints
    bands: list[Band]  # in the paper's order
    charts: dict[str, Chart]  # those of the whole run, by the title of their tab
    edge_count: str
    shortcut_count: str  # the edges outside the tree, which the headline counts
    tree_edges: int
    allowed_stretch: str
    stretch: str  # of the finished spanner
    warning: str
    caption: str


def _warning(scene: Scene) -> str:
    if scene.stretch > scene.run.spanner.stretch_bound:
        return "✗ stretch broken"
    return "✗ proof broken" if scene.run.problem.options.breaks_the_proof else ""


def basemap(scene: Scene, caption: str) -> Basemap:
    run = scene.run
    graph, spanner, problem = run.problem.graph, run.spanner, run.problem
    level_of, sigma_of = np.zeros((2, len(run.fates)), np.int32)
    for (index, sigma), band in run.prologue.bands.items():
        level_of[band], sigma_of[band] = index, sigma
    added = np.flatnonzero(kept(run.fates) & (run.fates != Fate.TREE))
    rows = added[sample(len(added))]
    u, v = graph.ends[rows].T
    looks = np.full(len(rows), Look.EARLIER, np.int8)
    names = [str(label) for label in graph.source.labels]

    points = stretch_sample(spanner)
    notes = [caption, sentences.why_nearly_all(run) if len(graph.ends) > sentences.SMALL else ""]
    if graph.size > MOST_VERTICES_WITH_CELLS:
        notes.append(f"Territories are drawn from at most {MOST_VERTICES_WITH_CELLS:,} of the vertices.")
    width, height = scene.extent.tolist()
    return Basemap(
        scene.positions[:, 0],
        scene.positions[:, 1],
        [width, height],
        width * max(height, 0.2),
        None if all(name == str(place) for place, name in enumerate(names)) else names,
        not names or names[0].isdigit(),
        np.bincount(graph.ends.ravel(), minlength=graph.size).astype(np.int32),
        run.prologue.subdivision.original_parent,
        Edges(u, v, graph.weights[rows], looks, run.fates[rows], left_out=len(added) - len(rows)),
        level_of[rows],
        sigma_of[rows],
        [
            Band(each.index, each.sigma, len(each.fates), float(each.band_weights[kept(each.fates)].sum()))
            for each in run.levels
        ],
        {title: tab.of_run(scene) for title, tab in TABS.items() if tab.of_run},
        f"{len(graph.ends):,} {'edges' if problem.base_stretch == 1 else 'base edges'}",
        counted(len(graph.ends) - len(run.prologue.tree_edges), "shortcut"),
        len(run.prologue.tree_edges),
        f"{spanner.stretch_bound:.2f}",
        f"{scene.stretch:.2f} (from {points} points)" if points else f"{scene.stretch:.2f}",
        _warning(scene),
        " ".join(filter(None, notes)),
    )
