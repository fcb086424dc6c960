"""The captions beside the map, in plain text. Most functions are named for a frame.

A caption says one thing, in about 25 words at most, because Play waits for it to be read. The map's labels and key have
the figures that matter, and the Steps tab (`analysis/narration.py`) and the Ledger have the rest.
"""

import numpy as np

from explorer.analysis.ledger import LedgerRow, Shortfall, shortfall
from explorer.engine.construction import Run
from explorer.engine.fates import Fate, kept
from explorer.engine.level import Level
from explorer.engine.subgraph import Subgraph
from explorer.frames.scene import Scene
from explorer.graph.counting import amount, counted

# In edges. If nearly all are kept, a larger graph says why in its caption, and a smaller one only at the result.
SMALL = 200
_MOST_EDGES_TO_QUOTE_GREEDY = 5_000  # on more, running it would delay the picture
_NEARLY_ALL = 0.8  # of the weight outside the tree
_NOTHING_RELEASED = {
    Shortfall.DEGENERATE: (
        "This level is degenerate: its groups are bare paths, which release nothing. "
        "Such a level has few edges, and the proof gives them their own allowance."
    ),
    Shortfall.SMALL_CONSTANTS: (
        "At these small constants, the merged clusters need all the potential of their parts, or more. "
        "The paper's constants prevent that, by making groups much larger."
    ),
    Shortfall.NAIVE: (
        "The naive scheme groups clusters without regard to the edges that it buys. "
        "No potential is released, so those edges are unpaid."
    ),
    Shortfall.HIGH_NOT_GROUPED: (
        "High clusters are not grouped with their neighbours, so their many edges shorten no group. "
        "No potential is released, and those edges are unpaid."
    ),
    Shortfall.REMOVABLE_KEPT: (
        "Removable edges are kept, although they hardly shorten a group. "
        "In all, no potential is released, so this level's edges are unpaid."
    ),
}


def shortcuts(run: Run, spanner: Subgraph) -> int:
    """How many edges a spanner has besides the run's tree, which it must contain."""
    return len(spanner.edges) - len(run.prologue.tree_edges)


def problem(run: Run) -> str:
    opening = (
        "Each edge costs its weight."
        if run.problem.base_stretch == 1
        else "A first pass has left these of all the pairs of points."
    )
    return (
        f"{opening} We want a spanner: a cheap choice of edges that makes no trip more than "
        f"{run.spanner.stretch_bound:.3g} times as long."
    )


def tree(run: Run, direct: float, detour: float) -> str:
    bound, stretch = run.spanner.stretch_bound, amount(detour / direct)
    if detour > bound * direct:
        return (
            f"Here the minimum spanning tree has stretch {stretch}. Only {bound:.3g} is allowed, "
            "so we must buy shortcuts."
        )
    return (
        f"The minimum spanning tree has stretch {stretch}, and {bound:.3g} is allowed. It would do, "
        "but the construction does not test that, and goes on to consider shortcuts."
    )


def start(run: Run) -> str:
    light = len(run.prologue.light_edges)
    also = f" We keep {counted(light, 'light edge')} without paying." if light else ""
    return (
        "Each cluster holds a potential, which bounds any trip inside it. "
        f"Potential is our budget for shortcuts.{also}"
    )


def band(run: Run, level: Level) -> str:
    if level.index == 1:
        return "Edges arrive in bands, lightest first. Each must be bought, unless it has a short detour."
    span = (
        level.band_weights[[0, -1]]
        if len(level.fates)
        else run.prologue.ladder.span(level.index, level.sigma)
    )
    lightest, heaviest = map(amount, span)
    weights = lightest if lightest == heaviest else f"{lightest} to {heaviest}"
    return (
        f"The clusters have grown, and the next band is heavier: its edges weigh {weights}. "
        "Each must be bought, unless it has a short detour."
    )


def groups(run: Run, level: Level) -> str:
    options = run.problem.options
    if options.naive:
        return "The naive scheme gathers clusters in groups along the tree, and takes no notice of the new edges."
    if len(level.high) and options.group_high:
        return (
            f"A cluster with {run.problem.constants.high_degree:,.0f} or more band edges is high ▲, and is grouped "
            "with its neighbours. The others gather around forks and new edges, or along the tree."
        )
    return "Clusters gather in groups, if possible around a new edge or a fork, which keeps groups narrow."


def choice(run: Run, level: Level) -> str:
    repairs = len(level.repaired_edges)
    if repairs:
        whose = f"{counted(repairs, 'edge')} whose detour"
        return "The clusters find detours without a search, and we buy the edges that have none. " + (
            f"We also put back {whose} may be too long."
            if run.problem.certified
            else f"Our guard (not in the paper) puts back {whose} is too long."
        )
    bought = kept(level.fates)
    if bought.all():
        return "The clusters offer no detour for any edge of this band, so we buy them all."
    rest = ". We buy the rest." if bought.any() else ", so we buy nothing."
    return f"Without any search, the clusters find a detour for each dashed edge{rest}"


def merge(run: Run, level: Level, row: LedgerRow) -> str:
    if not len(level.band_edges):
        lower, upper = map(amount, run.prologue.ladder.span(level.index, level.sigma))
        return f"No edge weighs {lower} to {upper}, so nothing is bought. The clusters merge all the same."
    if cause := shortfall(run, level, row):
        return _NOTHING_RELEASED[cause]
    if row.released <= 1e-9 * row.potential:
        return "The clusters merge without releasing any potential. They bought no edge, so none is needed."
    best = level.corrected_changes.argmax()
    needs = level.clustering.augmented_diameter[best]
    use = "pays for the edges that we bought" if row.bought else "has no edge to pay for"
    return (
        f"The parts of group A held {amount(needs + level.corrected_changes[best])} of potential, but merged they "
        f"need only {amount(needs)}. What the groups release {use}."
    )


def result(scene: Scene, in_full: bool = False) -> str:
    """The spanner's weight, and the most pressing remark on it. The Steps tab has all the remarks, `in_full`."""
    run = scene.run
    spanner, problem, hierarchies = run.spanner, run.problem, len(run.prologue.top_levels())
    together = f"With all {hierarchies:,} hierarchies, the" if hierarchies > 1 else "The"
    weight = f"{together} spanner weighs {spanner.lightness:,.2f} times as much as the tree."
    remarks = []
    if spanner.unpruned is not None:
        had = counted(shortcuts(run, spanner.unpruned), "shortcut")
        remarks.append(
            f"Before pruning, which is not in the paper, it had {had} "
            f"and lightness {spanner.unpruned.lightness:,.2f}."
        )
    if not (problem.certified or problem.guarded) and problem.proven_edge_stretch is None:
        remarks.append("The guard was off, so nothing checked the stretch.")
    if len(run.fates) <= SMALL and (why := why_nearly_all(run)):
        remarks.append(why)
    # Repairs are news, but a check that found nothing to repair is not.
    check = _stretch_check(run)
    remarks += [check, _greedy(scene)] if spanner.repaired else [_greedy(scene), check]
    return " ".join(filter(None, [weight, *(remarks if in_full else remarks[:1])]))


def _greedy(scene: Scene) -> str:
    quoted = len(scene.run.fates) <= _MOST_EDGES_TO_QUOTE_GREEDY
    reaches = f"reaches {scene.greedy.lightness:,.2f}, but it " if quoted else ""
    return f"Greedy {reaches}needs a slow search for every edge, and the paper's steps need none."


def _stretch_check(run: Run) -> str:
    put_back = f"put back {counted(run.spanner.repaired, 'edge', zero='no')}"
    if run.problem.certified:
        return f"Sums of potentials made the stretch certain, and {put_back}."
    if run.problem.guarded:
        return f"At these small constants our guard checks the detours by search, and it {put_back}."
    return ""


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
            "most are in the tree, light, or at clusters with under "
            f"{run.problem.constants.high_degree:,.0f} band edges, which keep them all"
        )
    elif run.problem.certified and counts[Fate.REPAIRED] > counts[Fate.CHOSEN_BY_THE_SSA]:
        cause = f"the detours of {counts[Fate.REPAIRED]:,} add up to more than this stretch allows"
    else:
        cause = f"the SSA finds a detour within the stretch for only {counts[Fate.DROPPED_BY_THE_SSA]:,}"
    return f"Nearly every edge is kept, because {cause}."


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
