"""What each stage did, in a sentence or two with the run's own numbers."""

from functools import partial

import numpy as np

from explorer.analysis.ledger import ledger
from explorer.analysis.stages import Stage
from explorer.engine.construction import Run
from explorer.engine.fates import Fate
from explorer.engine.level import Level
from explorer.engine.steps.grouping import Step
from explorer.engine.steps.step4 import Colour
from explorer.graph import counting

counted = partial(counting.counted, zero="no")


def narrate(run: Run, level: Level, stage: Stage) -> str:
    if stage.in_prologue:
        sentence = _prologue(run, level, stage)
    else:
        sentence = _step(run, level, stage.step) if stage.step else _edges(run, level, stage)
    return sentence[0].upper() + sentence[1:]


def _prologue(run: Run, level: Level, stage: Stage) -> str:
    """The sentence for a stage that comes before the levels."""
    prologue, graph, ladder = run.prologue, run.problem.graph, run.prologue.ladder
    if stage == Stage.MST:
        return (
            f"The tree takes {len(prologue.tree_edges):,} of the {len(graph.ends):,} edges and weighs "
            f"{prologue.tree_weight:,.4g}. Shared among all the edges, that is w̄ = {ladder.mean_weight:.4g} each."
        )
    if stage == Stage.LIGHT_EDGES:
        share = graph.weights[prologue.light_edges].sum() / prologue.tree_weight
        return (
            f"The cut at {ladder.light_cut:.4g} lets in {counted(len(prologue.light_edges), 'more edge')}, "
            f"of weight {share:.2f} × w(MST). Observation 4.1 allows {1 / ladder.constants.ratio:,.4g} ×."
        )
    if stage == Stage.SUBDIVISION:
        virtual = counted(len(prologue.subdivision.parent) - graph.size, "virtual vertex", "virtual vertices")
        return f"With {virtual}, no segment of the tree is longer than w̄ = {ladder.mean_weight:.4g}."
    first = run.hierarchy(level.sigma)[0]
    return (
        f"In hierarchy σ = {level.sigma}, L₀ = {ladder.scale(0, level.sigma):.4g}. The tree falls into "
        f"{counted(len(first.potentials), 'cluster')}, whose diameters add up to Φ₁ = "
        f"{first.potentials.sum():,.4g}, against w(MST) = {prologue.tree_weight:,.4g}."
    )


def _step(run: Run, level: Level, step: Step) -> str:
    """The sentence for one of the clustering steps."""
    clustering, options = level.clustering, run.problem.options
    nodes = counted(np.count_nonzero(clustering.joined_in == step), "node")
    formed = int(np.count_nonzero(clustering.formed_in == step))
    released = level.corrected_changes[clustering.formed_in == step].sum()
    result = (
        f"{nodes} in {counted(formed, 'subgraph')}, which will release Δ⁺ = {round(released, 9) + 0:,.3g}"
    )
    left = f" Still ungrouped: {np.count_nonzero(clustering.joined_in > step):,}."
    long = f"6Lᵢ = {6 * level.scale:,.4g}"
    if step == Step.ONE:
        if options.naive or not options.group_high:
            return "Step 1 is switched off, so nothing gathers the high nodes."
        threshold = run.problem.constants.high_degree
        high = f"From degree {threshold:,.0f} a node is high: {counted(len(level.high), 'node')}."
        return (
            f"{high} Stars round them gather {result}.{left}"
            if formed
            else f"{high} There is nothing to gather."
        )
    if step == Step.TWO:
        if not formed:
            return f"No ungrouped fork reaches out to Lᵢ = {level.scale:,.4g}.{left}"
        return f"Subtrees of radius Lᵢ = {level.scale:,.4g} round forks gather {result}.{left}"
    if step == Step.THREE:
        return f"Paths longer than {long} hand {nodes} to the subgraphs that they branch towards.{left}"
    if step == Step.FOUR:
        _, red, blue = np.bincount(clustering.pairing.colours, minlength=len(Colour))
        if not red + blue:
            return f"No ungrouped path is as long as {long}, so no node is coloured.{left}"
        colours = f"On the long paths: {red:,} red, within Lᵢ of an end, and {blue:,} blue."
        return (
            f"{colours} Intervals gather {result}.{left}"
            if formed
            else f"{colours} No edge joins two blue.{left}"
        )
    if step == Step.FIVE_A:
        whole = " One with no subgraph to join becomes a cluster by itself." if formed else ""
        return f"Trees shorter than {long} bring {nodes} to the subgraphs that they hang from.{whole}{left}"
    return (
        f"The long paths have {nodes} left. Pieces of weight about Lᵢ = {level.scale:,.4g} make "
        f"{counted(formed, 'new subgraph')}; a piece beside an older subgraph joins it. A path releases nothing."
    )


def _edges(run: Run, level: Level, stage: Stage) -> str:
    """The sentence for any other stage of a level: those that sort and select its edges, and the contraction."""

    def having(fate: Fate) -> str:
        return counted(
            np.count_nonzero((level.fates if fate == Fate.REPAIRED else level.rule_fates) == fate), "edge"
        )

    if stage == Stage.BAND:
        lower, upper = run.prologue.ladder.span(level.index, level.sigma)
        return (
            f"Level {level.index} of hierarchy σ = {level.sigma} has {counted(len(level.band_edges), 'edge')}, "
            f"with weights from {lower:,.4g} to {upper:,.4g}, and {counted(len(level.potentials), 'cluster')}."
        )
    if stage == Stage.CLUSTER_GRAPH:
        return (
            f"Each cluster is a node. Inside a cluster: {having(Fate.INSIDE_A_CLUSTER)}. Parallel to a lighter one: "
            f"{having(Fate.PARALLEL)}. Removable: {having(Fate.REMOVABLE)}. "
            f"That leaves {len(level.cluster_graph.ends):,} in ℰᵢ."
        )
    if stage == Stage.PARTITION:
        degenerate = " Steps 1 to 4 formed nothing in a tree: the degenerate case." * bool(
            level.clustering.degenerate.any()
        )
        return (
            f"High: {len(level.high):,}. Low⁻, in pieces that release nothing: {len(level.low_minus):,}. "
            f"Low⁺, the rest: {len(level.low_plus):,}.{degenerate}"
        )
    if stage == Stage.CLUSTER_EDGES:
        return (
            f"Steps 1 and 4 built on {having(Fate.CLUSTER_EDGE)} of the band, so the new clusters need them."
        )
    if stage == Stage.LOW_EDGES:
        return f"A low node has few edges, so it keeps them all: {having(Fate.LOW_DEGREE)} not yet taken."
    if stage == Stage.SSA:
        given = len(level.ssa_edges) + len(level.ssa_dropped_edges)
        return (
            f"The SSA is given {counted(given, 'edge')} among {counted(len(level.high), 'high node')}. "
            f"Beyond the cluster edges, it keeps {having(Fate.CHOSEN_BY_THE_SSA)} and drops "
            f"{having(Fate.DROPPED_BY_THE_SSA)}."
        )
    if stage == Stage.GUARD:
        dropped = counted(len(level.band_edges) - len(level.added_edges), "dropped edge")
        if run.problem.certified:
            return (
                f"No search runs. Potentials are added up along the way round {dropped}, and the sum exceeds "
                f"stretch {run.problem.edge_stretch:.3g} for {having(Fate.REPAIRED)}. Such an edge is put back."
            )
        if not run.problem.guarded:
            return "The guard is off: no dropped edge is tested."
        return (
            f"The guard tests {dropped} for a path within stretch {run.problem.edge_stretch:.3g}, "
            f"and repairs {having(Fate.REPAIRED)}."
        )
    row = ledger(run, level.sigma)[level.index - 1]
    return (
        f"Level {level.index + 1} has {counted(len(level.potential_changes), 'cluster')}. Φ goes from "
        f"{row.potential:,.4g} to {row.potential - row.change:,.4g}. With tree edges of weight {row.corrective:,.4g} "
        f"taken in, that releases {round(row.released, 9) + 0:,.4g}, against {row.bought:,.4g} bought."
    )
