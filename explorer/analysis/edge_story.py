"""The account of one edge that `Explanation.edge` gives: why it was kept or dropped, and what replaces it."""

from dataclasses import dataclass

import numpy as np

from explorer.analysis.detour_sum import DetourSum, detour_sum
from explorer.engine.construction import Run
from explorer.engine.fates import Fate
from explorer.engine.level import Level
from explorer.graph.counting import counted
from explorer.graph.points import distances
from explorer.search.diameters import links, shortest_path


@dataclass(frozen=True)
class EdgeStory:
    """What became of one edge, and why. Vertices are given by their positions in `spanner.labels`.

    Attributes
    ----------
    ends, labels, weight : the edge.
    fate : its `Fate`, after any pruning; None for a pair of points that is no edge of the base spanner.
    rule : the reason, in words.
    level, sigma : its band, if it is in one.
    path, stretch : a shortest path between its ends in the spanner, and that path's length ÷ `weight`.
        A kept edge is its own path. `path_labels` has the names of its vertices.
    detour_sum : if a level's rules dropped it, the bound on its detour that needs no search: `clusters` on the way,
        their `potentials`, the weights of the `hops` between them, and the `total`. At the certified constants,
        `tree_paths` are the lengths of any parts that follow the MST instead.
    """

    ends: tuple[int, int]
    labels: tuple[object, object]
    weight: float
    fate: Fate | None
    rule: str
    level: int | None
    sigma: int | None
    path: tuple[int, ...]
    stretch: float
    detour_sum: DetourSum | None = None
    path_labels: tuple[object, ...] = ()

    def __repr__(self) -> str:
        keeps = self.fate is not None and self.fate.kept
        verdict = "kept" if keeps else "dropped"
        if self.fate is not None:
            verdict = str(self.fate) if self.fate == Fate.DROPPED_BY_THE_SSA else f"{verdict} ({self.fate})"
        way = f" A path of {len(self.path) - 1:,} edges replaces it, at stretch {self.stretch:.3f}."
        if self.detour_sum is not None:
            way += f" Added up with no search, {self.detour_sum}."
        return (
            f"Edge {self.labels[0]} – {self.labels[1]}, of weight {self.weight:,.4g}, is {verdict}. "
            f"{self.rule}{'' if keeps else way}"
        )


def edge_story(run: Run, u: int, v: int) -> EdgeStory:
    graph, spanner, source = run.problem.graph, run.spanner, run.problem.graph.source
    for vertex in (u, v):
        if not isinstance(vertex, int | np.integer) or not 0 <= vertex < graph.size:
            raise ValueError(
                f"There is no vertex {vertex!r}. Give positions, from 0 to {graph.size - 1}, "
                "or names to between(u, v)."
            )
    u, v = int(u), int(v)
    labels = source.labels[u], source.labels[v]
    tails, heads = graph.ends.T
    found = np.flatnonzero((tails == u) & (heads == v) | (tails == v) & (heads == u))
    fate, level, added_up = None, None, None
    if len(found) and spanner.fates is not None:
        edge = int(found[0])
        weight, fate = float(graph.weights[edge]), Fate(spanner.fates[graph.source_rows[edge]])
        level = next((each for each in run.levels if edge in run.prologue.band(each.index, each.sigma)), None)
        if level is None:
            rule = _prologue_rule(run, edge)
        else:
            row = int(np.searchsorted(run.prologue.band(level.index, level.sigma), edge))
            rule, added_up = _level_rule(run, level, row), detour_sum(level, row)
        if fate != run.fates[edge]:
            then = "pruning found a path without it" if fate == Fate.PRUNED else "pruning broke its path"
            rule += f" Then {then}."
    else:
        weight = np.inf if source.points is None else float(distances(source.points, np.array([[u, v]]))[0])
        if u == v or weight == np.inf or weight > source.radius:
            raise ValueError(f"No edge joins {labels[0]!r} and {labels[1]!r}, at positions {u} and {v}.")
        rule = "The base spanner left this pair out, so the framework never saw it."

    path, length = [u, v], weight
    if fate is None or not fate.kept:
        path, length = shortest_path(links(graph.size, spanner.edges, spanner.weights), u, v)
    stretch = length / weight if weight else np.inf if length else 1.0
    index, sigma = (None, None) if level is None else (level.index, level.sigma)
    names = tuple(source.labels[vertex] for vertex in path)
    return EdgeStory((u, v), labels, weight, fate, rule, index, sigma, tuple(path), stretch, added_up, names)


def _prologue_rule(run: Run, edge: int) -> str:
    """The reason, in words, for the fate of an edge that was decided before any level."""
    prologue = run.prologue
    return {
        Fate.TREE: "It is in the minimum spanning tree.",
        Fate.LIGHT: (
            f"Every edge up to weight {prologue.ladder.light_cut:,.4g} is light enough to keep (Observation 4.1)."
        ),
        Fate.TOO_LONG: f"It outweighs the whole tree, {prologue.tree_weight:,.4g}.",
    }[Fate(run.fates[edge])]


def _level_rule(run: Run, level: Level, row: int) -> str:
    """The reason for a band edge's fate, with its level, its place in the paper, and any later repair."""
    reason, source = _band_rule(run, level, row)
    sigma = f", σ = {level.sigma}" if len(run.prologue.top_levels()) > 1 else ""
    rule = f"{reason} (level {level.index}{sigma}; {source})."
    if level.fates[row] != Fate.REPAIRED:
        return rule
    stretch, sums = run.problem.edge_stretch, level.detour_bounds
    if sums is None:
        return f"{rule} But the guard found no path within stretch {stretch:.3g}, so it was put back."
    if sums[row] <= stretch * level.band_weights[row]:
        return f"{rule} But its sum is within rounding error of stretch {stretch:.3g}, so it was put back."
    return f"{rule} But no sum proves a path within stretch {stretch:.3g}, so it was put back."


def _band_rule(run: Run, level: Level, row: int) -> tuple[str, str]:
    """The reason in words, and where the paper gives it."""
    fate = Fate(level.rule_fates[row])
    a, b = level.cluster_of[level.band_edges[row]].tolist()
    if fate == Fate.INSIDE_A_CLUSTER:
        return "Both its ends are in one cluster", "Lemma 4.19"
    if fate == Fate.PARALLEL:
        by_tree = level.cluster_graph.tree.parent[max(a, b)] == min(a, b)
        other = "The tree" if by_tree else "An edge that is no heavier"
        return f"{other} already joins its two clusters", "Lemma 4.19"
    if fate == Fate.REMOVABLE and run.problem.certified:
        return "A path along the tree is short enough", "Definition 4.15, widened to allow forks"
    if fate == Fate.REMOVABLE:
        return "The tree path between its clusters is short enough, and has no fork", "Definition 4.15"
    if fate == Fate.CLUSTER_EDGE:
        step = "Step 1, Lemma 6.1" if level.clustering.joined_in[a] == 1 else "Step 4, Lemma 6.4"
        return "It ties together a group of clusters that then merge", step
    if fate == Fate.LOW_DEGREE:
        few = counted(level.cluster_graph.degrees[[a, b]].min(), "edge")
        return f"One of its clusters has only {few} to decide, few enough to keep them all", "Lemma 4.26"
    verdict = "chose" if fate == Fate.CHOSEN_BY_THE_SSA else "dropped"
    return f"Both its clusters have many edges, so the SSA decides, and it {verdict} this one", "Lemma 4.26"
