"""What a change of ε or k did: the edges gained and lost, and the cause if the result is the same or heavier."""

import numpy as np

from explorer.engine.construction import Run
from explorer.engine.fates import Fate
from explorer.engine.problem import Problem
from explorer.frames.frame import Answer, Key, Lines
from explorer.frames.layers import sample
from explorer.frames.looks import Look
from explorer.frames.scene import Scene
from explorer.frames.sentences import shortcuts
from explorer.graph.arrays import Ints
from explorer.graph.counting import counted
from explorer.graph.graph import pair_keys

EPSILONS = (0.05, 0.1, 0.15, 0.2, 0.25, 0.3, 0.4, 0.5, 0.6, 0.75, 0.9)  # the stops of the ε slider
SYMBOLS = {"eps": "ε", "k": "k"}
_CAUSES = {
    Fate.LIGHT: "light edges",
    Fate.CLUSTER_EDGE: "edges that tie groups together",
    Fate.LOW_DEGREE: "edges at low clusters",
    Fate.CHOSEN_BY_THE_SSA: "the SSA's choices",
    Fate.REPAIRED: "edges that were put back",
}


def uses_eps(problem: Problem) -> bool:
    """Whether `eps` can matter. With all the constants set by hand and no guard, it may change nothing."""
    by_theorem = problem.stretch_bound > problem.promised_stretch
    return not by_theorem or problem.base_stretch != 1 or problem.options.prune


def _only_in(edges: Ints, others: Ints) -> Ints:
    return edges[~np.isin(pair_keys(edges), pair_keys(others))]


def difference(before: Run, scene: Scene) -> Answer:
    """Compares an earlier run with that of `scene`. A cause is given only if just one of ε and k has changed."""
    after = scene.run
    old, new = ({name: getattr(run.problem.options, name) for name in SYMBOLS} for run in (before, after))
    names = [name for name in SYMBOLS if old[name] != new[name]]
    move = ", ".join(f"{SYMBOLS[name]} {old[name]:g} → {new[name]:g}" for name in names)
    cause = names[0] if len(names) == 1 else None
    was, now = before.spanner, after.spanner
    gained, lost = _only_in(now.edges, was.edges), _only_in(was.edges, now.edges)
    text = f"The promised stretch goes from {was.stretch_bound:.2f} to {now.stretch_bound:.2f}"
    if not len(gained) + len(lost):
        text += f". {_why_same(after, cause)}" if cause else "."
        return Answer(f"{move}: the same spanner", text, of_whole_run=True)
    text += (
        f", the shortcuts kept from {shortcuts(before, was):,} to {shortcuts(after, now):,}, "
        f"and the lightness from {was.lightness:,.2f} to {now.lightness:,.2f}."
    )
    if cause:
        tighter, looser = (before, after) if new[cause] > old[cause] else (after, before)
        if looser.spanner.lightness > tighter.spanner.lightness * (1 + 1e-9):
            text += f" {_why_heavier(tighter, looser, SYMBOLS[cause])}"
    changes = ((Look.DROPPING, "lost", lost), (Look.BOUGHT, "gained", gained))
    return Answer(
        f"{move}: {len(gained):,} gained, {len(lost):,} lost",
        text,
        tuple(Lines(look, scene.positions[edges[sample(len(edges))]]) for look, _, edges in changes),
        key=tuple(Key(f"{word}: {len(edges):,}", look) for look, word, edges in changes if len(edges)),
        of_whole_run=True,
    )


def _why_same(run: Run, name: str) -> str:
    if not run.levels:
        return "No edge is heavy enough for a band, so there is nothing to decide."
    if name == "eps" and not isinstance(run.problem.options.constants, str):
        return (
            "The constants are set by hand, so ε moves no band. It only sets how long a detour may be, "
            "and none lies between the two limits."
        )
    if name == "eps":
        return "The bands and clusters are cut anew, but the same edges are kept."
    offered = sum(len(level.ssa_edges) + len(level.ssa_dropped_edges) for level in run.levels)
    ssa = (
        f"the SSA, whose choice among its {counted(offered, 'edge')} changes nothing"
        if offered
        else "the SSA, which gets no edges here since no two high clusters are joined"
    )
    return f"k acts through {ssa}, and through the length allowed for a detour, which changes the fate of no edge."


def _why_heavier(tighter: Run, looser: Run, symbol: str) -> str:
    shares = [
        np.bincount(run.spanner.fates, run.spanner.input_weights, len(Fate)) / run.spanner.tree_weight
        for run in (tighter, looser)
        if run.spanner.fates is not None
    ]
    growth = shares[1] - shares[0]
    cause = max(_CAUSES, key=lambda fate: growth[fate])
    return (
        f"The larger {symbol} is heavier here: it makes other choices and other clusters, and {_CAUSES[cause]} "
        f"add {growth[cause]:.2g} more to the lightness. The theorem bounds only the worst case."
    )
