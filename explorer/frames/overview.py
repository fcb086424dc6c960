"""The frames that belong to no hierarchy: the problem and the tree at the timeline's start, the result at its end."""

from dataclasses import replace

import numpy as np

from explorer.analysis.stages import Stage
from explorer.engine.construction import Run
from explorer.engine.extras.pruning import prune
from explorer.engine.fates import Fate
from explorer.engine.subgraph import Subgraph, from_fates
from explorer.frames import sentences
from explorer.frames.frame import Frame, Key, Label, Side, Tally
from explorer.frames.layers import MOST_OF_A_WHOLE_GRAPH, TREE, edge_layer
from explorer.frames.looks import STYLE, Look
from explorer.frames.scene import Scene
from explorer.graph.counting import amount, counted

# The `stage` of each of these frames. They come before and after every real `Stage`.
PROBLEM, TREE_ALONE, RESULT = -2, -1, len(Stage)


def problem_frame(run: Run) -> Frame:
    graph, others = run.problem.graph, run.fates != Fate.TREE
    tally = Tally(len(graph.ends), float(graph.weights.sum()) / run.prologue.tree_weight)
    return Frame(
        1,
        PROBLEM,
        "problem",
        f"Which of these {len(graph.ends):,} edges are worth building?",
        sentences.problem(run),
        (Key("an edge of the input", Look.PLAIN),),
        tally,
        tally,
        # The tree must not stand out yet, so it is drawn as finely as the other edges will be.
        tree=Look.TREE if others.sum() > STYLE.most_wide_lines else Look.PLAIN,
        edges=edge_layer(graph.ends[others], graph.weights[others], Look.PLAIN, most=MOST_OF_A_WHOLE_GRAPH),
    )


def tree_frame(scene: Scene) -> Frame:
    """The minimum spanning tree, with the edge that it stretches most and that edge's detour in the tree."""
    run, graph = scene.run, scene.run.problem.graph
    edge, path, weights = scene.worst_tree_detour
    weight, length, direct = float(graph.weights[edge]), float(weights.sum()), graph.ends[edge]
    hops = np.column_stack((path[:-1], path[1:]))
    looks = np.array([Look.DETOUR] * len(hops) + [Look.KEPT], np.int8)
    too_long = length > run.spanner.stretch_bound * weight
    tally = Tally(len(run.prologue.tree_edges), 1.0)
    upper_end = max(scene.positions[direct], key=lambda place: place[1])
    farthest = path[np.linalg.norm(scene.positions[path] - upper_end, axis=1).argmax()]
    return Frame(
        1,
        TREE_ALONE,
        "tree",
        "The cheapest choice makes some trips too long" if too_long else "The cheapest choice is a tree",
        sentences.tree(run, weight, length),
        (TREE, Key("its worst detour", Look.DETOUR), Key("the direct edge", Look.KEPT)),
        tally,
        tally,
        edges=edge_layer(np.vstack((hops, direct)), np.append(weights, weight), looks),
        badges=(
            Label.at(upper_end, f"direct: {amount(weight)}"),
            Label.at(scene.positions[farthest], f"by the tree: {amount(length)}"),
        ),
    )


def spanner_frame(run: Run, spanner: Subgraph) -> Frame:
    """A frame with no words yet, for any `spanner` of the run's graph that contains its tree."""
    graph = run.problem.graph
    added = spanner.host_rows[run.fates[spanner.host_rows] != Fate.TREE]
    fates = None if spanner.fates is None else spanner.fates[graph.source_rows[added]]
    tally = Tally(len(spanner.edges), spanner.lightness)
    return Frame(
        1,
        RESULT,
        "result",
        "",
        "",
        (Key("the tree", Look.PLAIN), Key("kept shortcuts", Look.ARRIVING)),
        tally,
        tally,
        tree=Look.PLAIN,
        edges=edge_layer(
            graph.ends[added], graph.weights[added], Look.ARRIVING, fates, MOST_OF_A_WHOLE_GRAPH
        ),
    )


def result_frame(scene: Scene, problem: Frame) -> Frame:
    run = scene.run
    offered = counted(len(run.fates) - len(run.prologue.tree_edges), "shortcut")
    return replace(
        spanner_frame(run, run.spanner),
        title=f"Result: {sentences.shortcuts(run, run.spanner):,} of {offered} kept",
        sentence=sentences.result(scene),
        beside=replace(problem, title=f"The input: lightness {problem.tally.lightness:,.2f}", key=()),
    )


def beside_greedy(scene: Scene) -> list[Side]:
    """The paper's spanner, the same after pruning, and path-greedy's, all at one stretch."""
    run, own = scene.run, scene.run.spanner.unpruned or scene.run.spanner
    graph = run.problem.graph
    pruned = prune(graph, run.fates, run.problem.edge_stretch)
    rivals = (
        ("This construction", own, "its clusters decide, a band of edges at a time"),
        (
            "After pruning",
            from_fates(graph, pruned, own.tree_weight, own.stretch_bound),
            "greedy goes over the edges that were kept (not in the paper)",
        ),
        ("Greedy", scene.greedy, "it searches for a detour for each edge in turn"),
    )
    return [
        Side(
            replace(
                spanner_frame(run, spanner),
                title=f"{name}: lightness {spanner.lightness:,.2f}",
                sentence=f"{name} keeps {counted(sentences.shortcuts(run, spanner), 'shortcut')}: {how}.",
            )
        )
        for name, spanner, how in rivals
    ]
