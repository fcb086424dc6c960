"""The headline figures, the legend and the sentences beside the pictures, as HTML."""

import numpy as np

from explorer.analysis.comparison import stretch_sample
from explorer.engine.construction import Run
from explorer.engine.fates import Fate
from explorer.engine.level import Level
from explorer.views.style import CLUSTER_COLOURS, FATES, MOST_DRAWN, PARTS, SPANNER, TREE, Stroke

_DASHES = {"solid": "none", "dashed": "6", "dotted": "2 4", "dotdash": "2 4 6 4", "dashdot": "6 4 2 4"}


def _row(items: list[str], gap: int) -> str:
    spans = "".join(f"<span>{item}</span>" for item in items)
    return f'<div style="display:flex;flex-wrap:wrap;gap:0 {gap}px;line-height:1.6">{spans}</div>'


def headline(run: Run) -> str:
    spanner, graph = run.spanner, run.problem.graph
    sample = stretch_sample(spanner, graph.source.points is not None)
    measured = spanner.measure_stretch(sample)
    edges = "edges" if run.problem.base_stretch == 1 else "base edges"
    figures = [
        (f"{len(spanner.edges):,}", f"of {len(graph.ends):,} {edges} kept"),
        (f"{spanner.lightness:,.2f}", "lightness"),
        (f"{spanner.stretch_bound:.2f}", "stretch promised"),
        (f"{measured:.2f}", f"measured from {sample} points" if sample else "measured"),
        (f"{spanner.repaired:,}", "repaired by the guard" if run.problem.guarded else "repairs (guard off)"),
    ]
    if spanner.unpruned is not None:
        before = (
            f"lightness, with {len(spanner.unpruned.edges):,} edges, before pruning (no part of the paper)"
        )
        figures.append((f"{spanner.unpruned.lightness:,.2f}", before))
    return _row([f'<b style="font-size:1.35em">{number}</b> {name}' for number, name in figures], 24)


def _key(stroke: Stroke, text: str) -> str:
    line = (
        f'<line x2="26" y1="5" y2="5" stroke="{stroke.colour}" stroke-width="{stroke.width}" '
        f'stroke-dasharray="{_DASHES[stroke.dash]}"/>'
    )
    return f'<svg width="26" height="10">{line}</svg> {text}'


def legend(level: Level | None, hidden: int) -> str:
    graph = [_key(SPANNER, "spanner so far")]
    rows = [graph]
    if level is not None:
        graph += [_key(Stroke(CLUSTER_COLOURS[0], 7), "a cluster"), _key(TREE, "cluster tree")]
        for part, mark in PARTS.items():
            count = np.count_nonzero(level.clustering.part == part)
            graph.append(f'<span style="color:{mark.colour}">{mark.symbol}</span> {mark.name} {count:,}')
        graph.append("(node area: potential; Ctrl + wheel zooms)")
        counts = np.bincount(level.fates, minlength=len(Fate))
        for title, keeps in (("Kept", True), ("Dropped", False)):
            keys = [
                _key(look, f"{fate} {counts[fate]:,}") for fate, look in FATES.items() if fate.kept == keeps
            ]
            rows.append([f"<b>{title}</b>", *keys])
    if hidden:
        rows.append(
            [f"{hidden:,} marks are left out: an even sample of {MOST_DRAWN:,} of each kind is drawn."]
        )
    return "".join(_row(row, 16) for row in rows)


def level_sentence(run: Run, level: Level) -> str:
    lower, upper = run.prologue.ladder.span(level.index, level.sigma)
    band = f"weights {lower:.4g} to {upper:.4g}"
    edges = (
        f"of {len(level.band_edges):,} edges with {band}, the rules keep {len(level.added_edges):,}"
        if len(level.band_edges)
        else f"no edge has {band}"
    )
    return (
        f"<b>Level {level.index}, σ = {level.sigma}:</b> {edges}. Clusters: {len(level.potentials):,}, "
        f"merging into {len(level.potential_changes):,}. High from degree {run.problem.constants.high_degree:,.0f}."
    )


def size_invariant(run: Run, level: Level) -> str:
    """Section 5's carried edges per node, which stay bounded only if the graph is minor-free."""
    if level.carried_edges is None:
        return ""
    # Purely virtual clusters have no edges, and would hide a dense minor.
    ratios = (
        f"level {each.index}: <b>{(each.carried_edges or 0) / len(np.unique(each.cluster_of)):.2f}</b>"
        for each in run.hierarchy(level.sigma)
    )
    return f"Carried edges per non-virtual node (under 3 if the graph is planar): {', '.join(ratios)}."


def why_no_levels(run: Run) -> str:
    prologue, problem = run.prologue, run.problem
    tree, light = len(prologue.tree_edges), len(prologue.light_edges)
    if tree == len(problem.graph.ends):
        return f"<b>No levels:</b> all {tree:,} edges are in the minimum spanning forest, so none is left to decide."
    remedy = (
        "the visible constants" if problem.options.constants == "proven" else "a denser graph or a larger ε"
    )
    return (
        f"<b>No levels:</b> only heavy edges make levels. The level ratio is 1/{1 / problem.constants.ratio:,.0f}, so "
        f"an edge is light, and simply kept, up to weight {prologue.ladder.light_cut:.4g}; the heaviest weighs "
        f"{problem.graph.weights[-1]:.4g}. Here {tree:,} edges are in the tree, {light:,} are light and "
        f"{len(problem.graph.ends) - tree - light:,} are heavier than the whole tree. Try {remedy}."
    )
