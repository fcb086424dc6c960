"""What is said beside the map at each beat, in plain text and with the run's own numbers."""

import numpy as np

from explorer.analysis.ledger import LedgerRow
from explorer.engine.construction import Run
from explorer.engine.fates import Fate, kept
from explorer.engine.level import Level
from explorer.engine.steps.grouping import Step
from explorer.graph.counting import amount, counted

SMALL = 200  # edges: a larger graph says at once why it keeps nearly all, and not only in its result
_NEARLY_ALL = 0.8  # of the edges outside the tree
_BOUGHT = {
    Fate.CLUSTER_EDGE: "to tie up a group",
    Fate.LOW_DEGREE: "at clusters with few edges",
    Fate.CHOSEN_BY_THE_SSA: "by the sparse spanner (SSA)",
}
_DROPPED = {
    Fate.INSIDE_A_CLUSTER: "inside a cluster",
    Fate.PARALLEL: "between clusters already joined",
    Fate.REMOVABLE: "bypassed by the tree",
    Fate.DROPPED_BY_THE_SSA: "by the SSA",
}
_CORES = {
    Step.ONE: "around high clusters",
    Step.TWO: "around forks",
    Step.FOUR: "across a band edge",
    Step.FIVE_A: "from a short tree",
    Step.FIVE_B: "along the tree",
}


def _listed(codes: np.ndarray, reasons: dict) -> str:
    counts = np.bincount(codes, minlength=len(Fate))
    return ", ".join(f"{counts[code]:,} {reason}" for code, reason in reasons.items() if counts[code])


def start(run: Run, first: Level) -> str:
    light = len(run.prologue.light_edges)
    also = f", and {counted(light, 'edge')} too light to matter" if light else ""
    return (
        f"The spanner starts as the minimum spanning tree, of weight {amount(run.prologue.tree_weight)}{also}. "
        "Each coloured patch is a cluster: a short piece of the tree. "
        "The other edges will arrive in bands, the lightest first."
    )


def band(run: Run, level: Level) -> str:
    span = (
        level.band_weights[[0, -1]]
        if len(level.fates)
        else run.prologue.ladder.span(level.index, level.sigma)
    )
    lightest, heaviest = map(amount, span)
    weights = lightest if lightest == heaviest else f"{lightest} to {heaviest}"
    return (
        f"This level's band is the edges of weight {weights}, among {counted(len(level.potentials), 'cluster')}. "
        "Each must be bought for the spanner, unless there is a short way round it."
    )


def groups(run: Run, level: Level) -> str:
    threshold = run.problem.constants.high_degree
    high = f" A cluster with {threshold:,.0f} or more band edges is high ▲."
    return (
        f"Neighbours of one colour will merge. Groups: {_listed(level.clustering.formed_in, _CORES)}."
        + high * (len(level.high) > 0 and not run.problem.options.naive)
    )


def choice(level: Level, row: LedgerRow) -> str:
    parts = []
    if row.bought:
        parts.append(f"Bought (weight {amount(row.bought)}): {_listed(level.fates, _BOUGHT)}.")
    if not kept(level.fates).all():
        parts.append(f"Dropped: {_listed(level.fates, _DROPPED)}.")
    if row.repaired:
        parts.append(
            f"Our guard (not in the paper) puts back {len(level.repaired_edges):,} with no short way round."
        )
    return "\n".join(parts)


def merge(run: Run, level: Level, row: LedgerRow) -> str:
    released = amount(row.released, row.potential)
    if not len(level.band_edges):
        lower, upper = map(amount, run.prologue.ladder.span(level.index, level.sigma))
        return f"No edge weighs {lower} to {upper}, so nothing is bought. The clusters merge all the same."
    freeing = int(np.count_nonzero(level.corrected_changes > 1e-9 * row.potential))
    merging = (
        f"Merging releases {released} of potential, the reserve that a cluster keeps to cover its diameter"
    )
    if not row.bought:
        return f"{merging}. No edge was bought, so there is nothing to pay for."
    if np.isinf(row.price):
        return f"{merging}. So nothing pays for the weight of {amount(row.bought)} that was bought: it is unpaid."
    others = len(level.corrected_changes) - freeing
    return (
        f"{merging}{f'; {others:,} of the groups release none' * bool(others)}. Pooled, it pays for the "
        f"{amount(row.bought)} bought, at {amount(row.price)} of weight for each unit. "
        "No unit is spent twice, and the paper's constants cap that price."
    )


def result(run: Run) -> str:
    spanner, others = run.spanner, len(run.prologue.top_levels()) - 1
    parts = [f"It weighs {spanner.lightness:,.2f} times as much as the tree: that is its lightness."]
    if others > 0:
        parts.append(
            f"It includes what was bought in {counted(others, 'other hierarchy', 'other hierarchies')} (σ)."
        )
    if run.problem.guarded:
        parts.append(f"The guard put back {counted(spanner.repaired, 'edge', zero='no')}.")
    else:
        parts.append("The guard was off.")
    if spanner.unpruned is not None:
        parts.append(
            f"Before pruning, which is no part of the paper, it had {len(spanner.unpruned.edges):,} edges "
            f"and lightness {spanner.unpruned.lightness:,.2f}."
        )
    if len(run.fates) <= SMALL:
        parts.append(why_nearly_all(run))
    return " ".join(parts).strip()


def why_nearly_all(run: Run) -> str:
    """Empty unless nearly every edge is kept."""
    edges, counts = len(run.fates), np.bincount(run.fates, minlength=len(Fate))
    tree = counts[Fate.TREE]
    if not run.levels or len(run.spanner.edges) - tree < _NEARLY_ALL * (edges - tree):
        return ""
    free, low = tree + counts[Fate.LIGHT], counts[Fate.LOW_DEGREE]
    if free + low >= edges / 2:
        cause = (
            f"{free / edges:.0%} are in the tree or light, and {low / edges:.0%} are at clusters with under "
            f"{run.problem.constants.high_degree:,.0f} band edges, which keep them all"
        )
    else:
        cause = f"the SSA finds a way round within the stretch for only {counts[Fate.DROPPED_BY_THE_SSA]:,}"
    return f"Nearly every edge is kept ({len(run.spanner.edges) / edges:.0%}): {cause}."


def why_no_levels(run: Run) -> str:
    prologue, problem = run.prologue, run.problem
    tree, light = len(prologue.tree_edges), len(prologue.light_edges)
    if tree == len(problem.graph.ends):
        return f"All {tree:,} edges are in the minimum spanning forest, so none is left to decide."
    remedy = (
        "the visible constants" if problem.options.constants == "proven" else "a denser graph or a larger ε"
    )
    return (
        f"Only heavy edges make levels. The level ratio is 1/{1 / problem.constants.ratio:,.0f}, so "
        f"an edge is light, and simply kept, up to weight {prologue.ladder.light_cut:.4g}; the heaviest weighs "
        f"{problem.graph.weights[-1]:.4g}. Here {tree:,} edges are in the tree, {light:,} are light and "
        f"{len(problem.graph.ends) - tree - light:,} are heavier than the whole tree. Try {remedy}."
    )


def size_invariant(hierarchy: list[Level]) -> str:
    """Section 5's carried edges per node, which stay bounded only if the graph is minor-free."""
    if hierarchy[0].carried_edges is None:
        return ""
    # Purely virtual clusters have no edges, and would hide a dense minor.
    ratios = (
        f"level {each.index}: {(each.carried_edges or 0) / len(np.unique(each.cluster_of)):.2f}"
        for each in hierarchy
    )
    return f"Carried edges per non-virtual node (under 3 if the graph is planar): {', '.join(ratios)}."
