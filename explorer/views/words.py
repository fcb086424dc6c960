"""The headline figures and the sentences beside the pictures, as HTML."""

import base64
from collections.abc import Sequence
from typing import Any

import numpy as np

from explorer.engine.construction import Run
from explorer.engine.level import Level
from explorer.engine.posing.problem import Problem
from explorer.engine.spanner import stretch_sample
from explorer.graph.annotated import AnnotatedGraph, Points
from explorer.graph.counting import counted


def flowing(items: list[str], gap: int) -> str:
    spans = "".join(f"<span>{item}</span>" for item in items)
    return f'<div style="display:flex;flex-wrap:wrap;gap:0 {gap}px;line-height:1.6">{spans}</div>'


def headline(run: Run) -> str:
    spanner, graph = run.spanner, run.problem.graph
    sample = stretch_sample(spanner)
    measured = spanner.measure_stretch(sample)
    edges = "edges" if run.problem.base_stretch == 1 else "base edges"
    figures = [
        (f"{len(spanner.edges):,}", f"of {len(graph.ends):,} {edges} kept"),
        (f"{spanner.lightness:,.2f}", "lightness"),
        (f"{spanner.stretch_bound:.2f}", "stretch promised"),
        (f"{measured:.2f}", f"measured from {sample} points" if sample else "measured"),
        (f"{spanner.repaired:,}", "repaired by the guard" if run.problem.guarded else "repairs (guard off)"),
    ]
    if run.problem.options.breaks_the_proof:
        figures.append(("✗", "a step of the proof is switched off"))
    if spanner.unpruned is not None:
        before = (
            f"lightness, with {len(spanner.unpruned.edges):,} edges, before pruning (no part of the paper)"
        )
        figures.append((f"{spanner.unpruned.lightness:,.2f}", before))
    return flowing([f'<b style="font-size:1.35em">{number}</b> {name}' for number, name in figures], 24)


def settings(problem: Problem) -> str:
    options = problem.options
    constants = options.constants if isinstance(options.constants, str) else "hand-set"
    k = f", k = {options.k}" if problem.family.uses_k else ""
    return f"The {problem.family.name} family, ε = {options.eps:g}{k}, at the {constants} constants."


def remarks(data: Any) -> str:
    """The data's caption and notes, as plain text."""
    return " ".join((data.caption, *data.notes)) if isinstance(data, AnnotatedGraph | Points) else ""


def table(rows: Sequence[Sequence[str]]) -> str:
    """The first row holds the headings."""
    lines = (
        "".join(f'<{tag} style="padding:0 12px;text-align:right">{cell}</{tag}>' for cell in row)
        for row, tag in zip(rows, ["th"] + ["td"] * (len(rows) - 1), strict=True)
    )
    return f"<table><tr>{'</tr><tr>'.join(lines)}</tr></table>"


def download_link(name: str, content: bytes) -> str:
    address = f"data:application/octet-stream;base64,{base64.b64encode(content).decode()}"
    return f'<a download="{name}" href="{address}" style="text-decoration:underline">Save {name}</a>'


def level_sentence(run: Run, level: Level) -> str:
    lower, upper = run.prologue.ladder.span(level.index, level.sigma)
    band = f"weights {lower:.4g} to {upper:.4g}"
    edges = (
        f"of {counted(len(level.band_edges), 'edge')} with {band}, the rules keep {len(level.added_edges):,}"
        if len(level.band_edges)
        else f"no edge has {band}"
    )
    return (
        f"<b>Level {level.index}, σ = {level.sigma}:</b> {edges}. Clusters: {len(level.potentials):,} → "
        f"{len(level.potential_changes):,}. High from degree {run.problem.constants.high_degree:,.0f}."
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
