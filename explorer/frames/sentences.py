"""The sentences beside the map, in plain text and with the run's own numbers. Most functions are named for a frame."""

import numpy as np

from explorer.analysis.ledger import LedgerRow, one_price
from explorer.engine.construction import Run
from explorer.engine.fates import Fate, kept
from explorer.engine.level import Level
from explorer.engine.steps.grouping import Step
from explorer.frames.scene import Scene
from explorer.graph.counting import amount, counted

# In edges. If nearly all are kept, a larger graph says why in its caption, and a smaller one only at the result.
SMALL = 200
_MOST_EDGES_TO_QUOTE_GREEDY = 5_000  # on more, running it would delay the picture
_NEARLY_ALL = 0.8  # of the weight outside the tree
_BOUGHT = {
    Fate.CLUSTER_EDGE: "to make a group narrow",
    Fate.LOW_DEGREE: "at clusters with so few edges that they keep all",
    Fate.CHOSEN_BY_THE_SSA: "by a sparse spanner algorithm (SSA)",
}
_DROPPED = {
    Fate.INSIDE_A_CLUSTER: "inside a cluster",
    Fate.PARALLEL: "between clusters already joined",
    Fate.REMOVABLE: "bypassed by the tree",
    Fate.DROPPED_BY_THE_SSA: "by the SSA",
}
# How a group began, by the step that formed it.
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


def problem(run: Run) -> str:
    base = " (Of all the pairs of points, a first pass has left these.)" * (run.problem.base_stretch != 1)
    return (
        f"Each edge costs its weight.{base} Choose a cheap few, so that no trip between two vertices becomes "
        f"more than {run.spanner.stretch_bound:.3g} times as long. Such a choice is called a spanner."
    )


def tree(run: Run, direct: float, detour: float) -> str:
    bound = run.spanner.stretch_bound
    verdict = (
        f"But a trip of {amount(direct)} now takes {amount(detour)}: a stretch of {amount(detour / direct)}, "
        f"where {bound:.3g} is allowed. We must buy more edges, and keep the lightness low: our weight ÷ the tree's."
        if detour > bound * direct
        else f"Its worst stretch is {amount(detour / direct)}, and {bound:.3g} is allowed, so here the tree would do. "
        "The construction does not test that. Its lightness will be its weight ÷ the tree's."
    )
    return f"The minimum spanning tree connects everything, at weight {amount(run.prologue.tree_weight)}. {verdict}"


def start(run: Run) -> str:
    light = len(run.prologue.light_edges)
    also = f" We also keep {counted(light, 'edge')} too light to matter." * bool(light)
    return (
        "Cut the tree, even in mid-edge, into small parts called clusters. Each holds a potential: enough to cover "
        f"any trip inside it. The whole stock of potential is one tree's weight, "
        f"{amount(run.prologue.tree_weight)}, and it must pay for the edges that we buy.{also}"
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
        f"Edges arrive in bands, the lightest first. These weigh {weights}. Each must be bought unless it has a "
        "short way round. The greedy algorithm would search the map for each; here the clusters decide."
    )


def groups(run: Run, level: Level) -> str:
    threshold = run.problem.constants.high_degree
    has_high = len(level.high) > 0 and not run.problem.options.naive
    high = f" A cluster with {threshold:,.0f} or more band edges is high ▲." * has_high
    return (
        "Clusters gather in groups, each of one colour. Where it can, a group forms round a new edge or a fork of the "
        f"tree, since that keeps it narrow. Groups: {_listed(level.clustering.formed_in, _CORES)}.{high}"
    )


def choice(run: Run, level: Level, row: LedgerRow) -> str:
    parts = []
    if row.bought:
        parts.append(f"Bought (weight {amount(row.bought)}): {_listed(level.fates, _BOUGHT)}.")
    if not kept(level.fates).all():
        parts.append(f"Dropped: {_listed(level.fates, _DROPPED)}.")
    if row.repaired:
        repairs = f"{len(level.repaired_edges):,}"
        parts.append(
            f"Put back: {repairs} whose way round adds up to too much."
            if run.problem.certified
            else f"Our guard (not in the paper) puts back {repairs} with no short way round."
        )
    return "\n".join(parts)


def merge(run: Run, level: Level, ledger: list[LedgerRow]) -> str:
    row, price = ledger[level.index - 1], one_price(ledger)
    if not len(level.band_edges):
        lower, upper = map(amount, run.prologue.ladder.span(level.index, level.sigma))
        return f"No edge weighs {lower} to {upper}, so nothing is bought. The clusters merge all the same."
    if np.isinf(row.price):
        why = _why_unpaid(run, level)
        return f"This level buys {amount(row.bought)} and in all releases nothing: it is unpaid. {why}"
    if row.released <= 1e-9 * row.potential:
        return "The clusters merge without releasing any potential. No edge was bought, so none is needed."
    best = level.corrected_changes.argmax()
    needs = level.clustering.augmented_diameter[best]
    merging = (
        f"The parts of the best group, A, held {amount(needs + level.corrected_changes[best])} of potential. Merged, "
        f"it needs only {amount(needs)}. In all, {amount(row.released)} is released from the stock, for good."
    )
    if not row.bought:
        return f"{merging} No edge was bought, so there is nothing to pay for."
    return (
        f"{merging} A unit buys {amount(price)} of weight at every level, so that pays for "
        f"{amount(price * row.released)}. This level bought {amount(row.bought)}."
    )


def _why_unpaid(run: Run, level: Level) -> str:
    options = run.problem.options
    if options.naive:
        return "The naive scheme groups clusters with no regard to the edges that it buys, so they shorten no group."
    if len(level.high) and not options.group_high:
        return "High clusters are not grouped with their neighbours, so their many edges shorten no group."
    if level.clustering.degenerate.all():
        return (
            "Every group is a bare path, which needs all the potential of its parts. "
            "The paper shows that such a level has few edges, and allows for them separately (Lemma 6.10)."
        )
    return (
        "At these small constants, a group can need all the potential that its parts held, or more. "
        "The paper's own constants rule that out, by making the groups much larger."
    )


def result(scene: Scene) -> str:
    run = scene.run
    spanner, problem, others = run.spanner, run.problem, len(run.prologue.top_levels()) - 1
    including = f", with what {counted(others, 'other hierarchy', 'other hierarchies')} bought" * bool(others)
    parts = [f"It weighs {spanner.lightness:,.2f} times as much as the tree{including}."]
    if spanner.unpruned is not None:
        parts.append(
            f"Before pruning, which is no part of the paper, it had {len(spanner.unpruned.edges):,} edges "
            f"and lightness {spanner.unpruned.lightness:,.2f}."
        )
    greedy = (
        f"reaches {scene.greedy.lightness:,.2f}, but "
        if len(run.fates) <= _MOST_EDGES_TO_QUOTE_GREEDY
        else ""
    )
    parts.append(
        f"Greedy {greedy}searches for a way round every edge, which grows slow on large graphs. "
        "The paper's steps need no search, so their time is nearly linear."
    )
    put_back = f"put back {counted(spanner.repaired, 'edge', zero='no')}"
    if problem.certified:
        parts.append(f"Sums of potentials made the stretch certain, and {put_back}.")
    elif problem.guarded:
        parts.append(f"At these small constants our guard checks them by search; it {put_back}.")
    elif problem.proven_edge_stretch is None:
        parts.append("The guard was off, so nothing checked the stretch.")
    if len(run.fates) <= SMALL:
        parts.append(why_nearly_all(run))
    return " ".join(parts).strip()


def why_nearly_all(run: Run) -> str:
    """Why the spanner keeps nearly every edge. Empty if it does not."""
    edges, counts = len(run.fates), np.bincount(run.fates, minlength=len(Fate))
    tree = counts[Fate.TREE]
    tree_weight, whole = run.prologue.tree_weight, run.problem.graph.weights.sum()
    nearly_all = run.spanner.weights.sum() - tree_weight >= _NEARLY_ALL * (whole - tree_weight)
    if not (run.levels and nearly_all) or run.problem.options.breaks_the_proof:
        return ""
    free, low = tree + counts[Fate.LIGHT], counts[Fate.LOW_DEGREE]
    if free + low >= edges / 2:
        cause = (
            f"{free / edges:.0%} are in the tree or light, and {low / edges:.0%} are at clusters with under "
            f"{run.problem.constants.high_degree:,.0f} band edges, which keep them all"
        )
    elif run.problem.certified and counts[Fate.REPAIRED] > counts[Fate.CHOSEN_BY_THE_SSA]:
        cause = (
            f"for {counts[Fate.REPAIRED]:,} of them, the way round adds up to more than this stretch allows"
        )
    else:
        cause = f"the SSA finds a way round within the stretch for only {counts[Fate.DROPPED_BY_THE_SSA]:,}"
    return f"Nearly every edge is kept ({len(run.spanner.edges) / edges:.0%}): {cause}."


def why_no_levels(run: Run) -> str:
    prologue, problem = run.prologue, run.problem
    tree, light = len(prologue.tree_edges), len(prologue.light_edges)
    if tree == len(problem.graph.ends):
        return f"All {tree:,} edges are in the minimum spanning forest, so none is left to decide."
    small_ratio = problem.options.constants in ("proven", "certified")
    remedy = "the visible constants" if small_ratio else "a denser graph or a larger ε"
    return (
        f"Only heavy edges make levels. The level ratio is 1/{1 / problem.constants.ratio:,.0f}, so "
        f"an edge is light, and simply kept, up to weight {prologue.ladder.light_cut:.4g}; the heaviest weighs "
        f"{problem.graph.weights[-1]:.4g}. Here {tree:,} edges are in the tree, {light:,} are light and "
        f"{len(problem.graph.ends) - tree - light:,} are heavier than the whole tree. Try {remedy}."
    )


def size_invariant(hierarchy: list[Level]) -> str:
    """A note on section 5's carried edges per node, a ratio that stays bounded only if the graph is minor-free."""
    if hierarchy[0].carried_edges is None:
        return ""
    # Purely virtual clusters have no edges, and would hide a dense minor.
    ratios = (
        f"level {each.index}: {(each.carried_edges or 0) / len(np.unique(each.cluster_of)):.2f}"
        for each in hierarchy
    )
    return f"Carried edges per non-virtual node (under 3 if the graph is planar): {', '.join(ratios)}."
