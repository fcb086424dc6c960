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
from explorer.graph.counting import amount

counted = partial(counting.counted, zero="no")


def narrate(run: Run, level: Level, stage: Stage) -> str:
    if stage.in_prologue:
        sentence = _prologue(run, level, stage)
    else:
        sentence = _step(run, level, stage.step) if stage.step else _edges(run, level, stage)
    return sentence[0].upper() + sentence[1:]


def _are(count: int | np.integer, noun: str) -> str:
    """The start of a sentence, such as "1 node is" or "no nodes are"."""
    return f"{counted(count, noun)} {'is' if count == 1 else 'are'}"


def _listed(phrases: list[str]) -> str:
    return " and ".join(filter(None, (", ".join(phrases[:-1]), phrases[-1])))


def _prologue(run: Run, level: Level, stage: Stage) -> str:
    """The sentence for a stage that comes before the levels."""
    prologue, graph, ladder = run.prologue, run.problem.graph, run.prologue.ladder
    if stage == Stage.MST:
        return (
            f"The tree takes {len(prologue.tree_edges):,} of the {len(graph.ends):,} edges and weighs "
            f"{prologue.tree_weight:,.4g}. Shared among all the edges, that is w̄ = {ladder.mean_weight:.4g} each."
        )
    if stage == Stage.LIGHT_EDGES:
        rule = f"An edge of weight up to {ladder.light_cut:.4g} is light, and is simply kept."
        if not len(prologue.light_edges):
            return f"{rule} There is none outside the tree."
        share = graph.weights[prologue.light_edges].sum() / prologue.tree_weight
        return (
            f"{rule} That adds {counted(len(prologue.light_edges), 'edge')} and {share:.2f} times the tree's weight, "
            f"where Observation 4.1 allows {1 / ladder.constants.ratio:,.4g} times."
        )
    if stage == Stage.SUBDIVISION:
        virtual = counted(len(prologue.subdivision.parent) - graph.size, "virtual vertex", "virtual vertices")
        return f"With {virtual}, no segment of the tree is longer than w̄ = {ladder.mean_weight:.4g}."
    first = run.hierarchy(level.sigma)[0]
    return (
        f"Hierarchy σ = {level.sigma} cuts the tree into {counted(len(first.potentials), 'cluster')}, at the scale "
        f"L₀ = {ladder.scale(0, level.sigma):.4g}. Their diameters add up to Φ₁ = {first.potentials.sum():,.4g}, "
        f"which cannot exceed the tree's weight, {prologue.tree_weight:,.4g}."
    )


def _step(run: Run, level: Level, step: Step) -> str:
    """The sentence for one of the clustering steps."""
    clustering, options = level.clustering, run.problem.options
    joined = np.count_nonzero(clustering.joined_in == step)
    nodes = counted(joined, "node")
    formed = int(np.count_nonzero(clustering.formed_in == step))
    released = level.corrected_changes[clustering.formed_in == step].sum()
    result = (
        f"{nodes} in {counted(formed, 'subgraph')}, which will release Δ⁺ = {amount(released, level.scale)}"
    )
    left = f" That leaves {counted(np.count_nonzero(clustering.joined_in > step), 'node')} ungrouped."
    scale, long = f"Lᵢ = {level.scale:,.4g}", f"6Lᵢ = {6 * level.scale:,.4g}"
    if step == Step.ONE:
        if options.naive or not options.group_high:
            return "Step 1 is switched off, so nothing gathers the high nodes."
        high = (
            f"A node is high if it has {run.problem.constants.high_degree:,.0f} or more band edges in the cluster "
            f"graph. Here {_are(len(level.high), 'node')} high"
        )
        return f"{high}, and stars gather {result}.{left}" if formed else f"{high}, so no star is formed."
    if step == Step.TWO:
        if not formed:
            return f"No ungrouped fork reaches as far as {scale}, so this step forms no subgraph."
        return f"Subtrees of radius {scale} around forks gather {result}.{left}"
    if step == Step.THREE:
        if not joined:
            return f"No ungrouped path as long as {long} has a node at which the tree branches, so nothing moves."
        return f"Paths longer than {long} hand {nodes} to the subgraphs that they branch towards.{left}"
    if step == Step.FOUR:
        _, red, blue = np.bincount(clustering.pairing.colours, minlength=len(Colour))
        if not red + blue:
            return f"No ungrouped path is as long as {long}, so no node is coloured."
        colours = f"On the long paths, {_are(red, 'node')} red, being within Lᵢ of an end, and {blue:,} blue."
        if not formed:
            return f"{colours} No band edge joins two blue nodes, so no subgraph is formed."
        return f"{colours} Band edges between blue nodes gather {result}.{left}"
    if step == Step.FIVE_A:
        if not joined:
            return f"No ungrouped tree is shorter than {long}, so there is nothing to attach."
        whole = " A tree with no subgraph to join becomes one by itself." if formed else ""
        return f"Trees shorter than {long} bring {nodes} to the subgraphs that they hang from.{whole}{left}"
    if not joined:
        return "Every node is in a subgraph already, so no long path is left to cut."
    return (
        f"The long paths, with {nodes}, are cut into pieces of weight about {scale}. A piece beside an older subgraph "
        f"joins it. The others make {counted(formed, 'new subgraph')}, and a bare path releases nothing."
    )


def _having(level: Level, fate: Fate) -> int:
    """How many of the band's edges the rules gave this fate or, for a repair, how many were put back."""
    return int(np.count_nonzero((level.fates if fate == Fate.REPAIRED else level.rule_fates) == fate))


def _cluster_graph(level: Level) -> str:
    reasons = {
        Fate.INSIDE_A_CLUSTER: "inside a cluster",
        Fate.PARALLEL: "parallel to an edge that is no heavier",
        Fate.REMOVABLE: "removable",
    }
    dropped = [
        f"{_are(count, 'edge')} {why}" for fate, why in reasons.items() if (count := _having(level, fate))
    ]
    left = counted(len(level.cluster_graph.ends), "band edge")
    if not dropped:
        return f"Each cluster becomes a node. No edge can be dropped yet, so the cluster graph has {left}."
    return f"Each cluster becomes a node. Since {_listed(dropped)}, the cluster graph is left with {left}."


def _partition(level: Level) -> str:
    degenerate = (
        " Steps 1 to 4 formed nothing in a tree, which is the degenerate case."
        if level.clustering.degenerate.any()
        else ""
    )
    return (
        f"{_are(len(level.high), 'node')} high. Of the low nodes, {len(level.low_plus):,} must pay for their edges "
        f"(low⁺), and {len(level.low_minus):,} need not (low⁻), because their pieces release nothing.{degenerate}"
    )


def _ssa(level: Level) -> str:
    given = len(level.ssa_edges) + len(level.ssa_dropped_edges)
    if not given:
        return "No edge joins two high nodes, so the SSA has nothing to decide."
    return (
        f"The SSA is given {counted(given, 'edge')} among {counted(len(level.high), 'high node')}. "
        f"Apart from the cluster edges, it keeps {counted(_having(level, Fate.CHOSEN_BY_THE_SSA), 'edge')} and drops "
        f"{counted(_having(level, Fate.DROPPED_BY_THE_SSA), 'edge')}."
    )


def _guard(run: Run, level: Level) -> str:
    dropped = len(level.band_edges) - len(level.added_edges)
    repairs, stretch = counted(_having(level, Fate.REPAIRED), "edge"), f"{run.problem.edge_stretch:.3g}"
    if not (run.problem.certified or run.problem.guarded):
        return "The guard is off, so no dropped edge is tested."
    if not dropped:
        return "No edge was dropped, so there is no detour to check."
    if run.problem.certified:
        return (
            f"Instead of a search, potentials are added up along the detour of {counted(dropped, 'dropped edge')}. "
            f"An edge is put back if its sum exceeds stretch {stretch}, which happens to {repairs}."
        )
    return (
        f"The guard tests {counted(dropped, 'dropped edge')} for a detour within stretch {stretch}, "
        f"and puts back {repairs}."
    )


def _edges(run: Run, level: Level, stage: Stage) -> str:
    """The sentence for any other stage of a level: those that sort and select its edges, and the contraction."""
    if stage == Stage.BAND:
        lower, upper = run.prologue.ladder.span(level.index, level.sigma)
        return (
            f"Level {level.index} of hierarchy σ = {level.sigma} has {counted(len(level.potentials), 'cluster')}. "
            f"Its band holds the weights from {lower:,.4g} to {upper:,.4g}, and has "
            f"{counted(len(level.band_edges), 'edge')}."
        )
    if stage == Stage.CLUSTER_GRAPH:
        return _cluster_graph(level)
    if stage == Stage.PARTITION:
        return _partition(level)
    if stage == Stage.CLUSTER_EDGES:
        edges = counted(_having(level, Fate.CLUSTER_EDGE), "band edge")
        return f"An edge that holds a subgraph together must be bought, and Steps 1 and 4 used {edges}."
    if stage == Stage.LOW_EDGES:
        edges = counted(_having(level, Fate.LOW_DEGREE), "more edge")
        return f"A low node has so few edges that it can keep them all, which adds {edges}."
    if stage == Stage.SSA:
        return _ssa(level)
    if stage == Stage.GUARD:
        return _guard(run, level)
    row = ledger(run, level.sigma)[level.index - 1]
    return (
        f"The subgraphs become {counted(len(level.potential_changes), 'cluster')}, and Φ goes from "
        f"{row.potential:,.4g} to {row.potential - row.change:,.4g}. As they also take in tree edges of weight "
        f"{row.corrective:,.4g}, the level releases {amount(row.released, row.potential)}. "
        f"It bought edges of weight {amount(row.bought)}."
    )
