"""Each rule goes red when its record is corrupted, at the default constants and in a way that no lemma need see."""

from dataclasses import replace

import numpy as np
import pytest

from explorer import Constants, Fate, Step
from explorer.arguments.data import problem_from
from explorer.auditing.statements import STATEMENTS
from explorer.engine.construction import record
from tests.auditing.corrupting import edited, run, states
from tests.auditing.test_checks_can_fail import CORRUPTIONS, TESTED_APART
from tests.benchmarks.mutation.faults import FAULTS
from tests.benchmarks.mutation.trial import PACKAGE
from tests.benchmarks.shapes import SHAPES


def swapped(array, old, new):
    return np.where(array == old, new, array).astype(array.dtype)


def relabelled(old, new):
    return lambda level: edited(level, joined_in=swapped(level.clustering.joined_in, old, new))


def refated(old, new):
    return lambda level: edited(
        level, fates=swapped(level.fates, old, new), rule_fates=swapped(level.rule_fates, old, new)
    )


def with_graph(prologue, change):
    return replace(prologue, problem=replace(prologue.problem, graph=change(prologue.problem.graph)))


def thinned(graph):
    return replace(
        graph, ends=graph.ends[::2], weights=graph.weights[::2], source_rows=graph.source_rows[::2]
    )


LEVELS = {
    "Level-1 clusters": ("winding-road", lambda level: edited(level, potentials=level.potentials * 1.01)),
    "Cluster tree": ("winding-road", lambda level: edited(level, top=level.clustering.top[::-1])),
    "Bands": ("winding-road", lambda level: edited(level, scale=level.scale * 1.001)),
    "Records": ("winding-road", lambda level: edited(level, seed=level.clustering.seed + 10**6)),
    "Carried edges; Section 5, size invariant": (
        "planar-grid",
        lambda level: edited(level, carried_edges=999),
    ),
    "Loops and parallels": ("every-step", refated(Fate.PARALLEL, Fate.INSIDE_A_CLUSTER)),
    "Removable edges": ("every-step", refated(Fate.LOW_DEGREE, Fate.REMOVABLE)),
    "Kept edges": ("every-step", refated(Fate.LOW_DEGREE, Fate.CLUSTER_EDGE)),
    "Step 1": ("step-1", lambda level: edited(level, uses_edge=~level.clustering.uses_edge)),
    "Step 2": ("step-2", relabelled(Step.FIVE_A, Step.TWO)),
    "Step 3": ("step-3", relabelled(Step.THREE, Step.FIVE_B)),
    "Step 4": ("step-4", relabelled(Step.FIVE_A, Step.FOUR)),
    "Step 5A": ("step-5b", relabelled(Step.FIVE_B, Step.FIVE_A)),
    "Step 5B": (
        "degenerate",
        lambda level: edited(level, uses_tree_edge=level.cluster_graph.tree.parent >= 0),
    ),
    "Partition": ("degenerate", lambda level: edited(level, degenerate=~level.clustering.degenerate)),
    "SSA": ("cones", lambda level: edited(level, ssa_edges=level.ssa_edges[1:])),
    "Repairs": ("removable", refated(Fate.REMOVABLE, Fate.REPAIRED)),
    "Dropped edges; Ledger": ("random-graph", lambda level: edited(level, fates=level.rule_fates)),
}
PROLOGUES = {
    "Constants": (
        "step-4",
        lambda each: replace(each, problem=replace(each.problem, constants=Constants(g=30))),
    ),
    "Input": (
        "step-4",
        lambda each: with_graph(each, lambda graph: replace(graph, weights=graph.weights * 2)),
    ),
    "Distances": ("cones", lambda each: with_graph(each, thinned)),
    "Tree of the points": ("sensor-field", lambda each: replace(each, tree_edges=each.tree_edges[:-1])),
    "Base spanner; Base stretch": ("sensor-field", lambda each: with_graph(each, thinned)),
    "Minimum tree": ("step-4", lambda each: replace(each, tree_edges=each.tree_edges + 1)),
    "Edge classes": ("les-miserables", lambda each: replace(each, light_edges=each.light_edges[1:])),
    "Subdivision": ("step-4", lambda each: replace(each, ladder=each.ladder._replace(mean_weight=2.0))),
    "Order": ("town-and-trail", lambda each: replace(each, bands=dict([*each.bands.items()][:1]))),
}
CERTIFIED = {
    "Sums": lambda level: edited(level, detour_bounds=level.detour_bounds * 0.999),
    "Certified drops": lambda level: edited(level, fates=level.rule_fates),
    "Certified repairs": lambda level: edited(
        level, fates=swapped(level.fates, Fate.PARALLEL, Fate.REPAIRED)
    ),
}
SPANNERS = {
    "Union": lambda spanner: replace(spanner, edges=spanner.edges[1:], weights=spanner.weights[1:]),
    "Figures": lambda spanner: replace(spanner, lightness=spanner.lightness * 0.999),
    "Pruning": lambda spanner: replace(spanner, fates=spanner.unpruned.fates),
}


def turned_red(claims, true, prologue=None, levels=None, spanner=None):
    before = states(true.prologue, true.levels, true.spanner)
    after = states(prologue or true.prologue, levels or true.levels, spanner or true.spanner)
    return all(before.get(claim) != "fails" == after[claim] for claim in claims.split("; "))


@pytest.mark.parametrize("claims", LEVELS)
def test_a_corrupt_level(claims):
    name, corrupt = LEVELS[claims]
    assert turned_red(claims, run(name), levels=[corrupt(level) for level in run(name).levels])


@pytest.mark.parametrize("claims", CERTIFIED)
def test_a_corrupt_certificate(claims):
    true = record(problem_from(SHAPES["square"](150), {"family": "general", "constants": "certified"}))
    assert turned_red(claims, true, levels=[CERTIFIED[claims](level) for level in true.levels])


@pytest.mark.parametrize("claims", PROLOGUES)
def test_a_corrupt_prologue(claims):
    name, corrupt = PROLOGUES[claims]
    assert turned_red(claims, run(name), prologue=corrupt(run(name).prologue))


@pytest.mark.parametrize("claims", SPANNERS)
def test_a_corrupt_spanner(claims):
    pruned = run("winding-road", prune=True)
    assert turned_red(claims, pruned, spanner=SPANNERS[claims](pruned.spanner))


def test_every_check_is_shown_to_fail_here_or_among_the_lemmas():
    shown = {
        claim
        for claims in (*LEVELS, *CERTIFIED, *PROLOGUES, *SPANNERS, *CORRUPTIONS)
        for claim in claims.split("; ")
    }
    assert shown | TESTED_APART == set(STATEMENTS)


def test_the_mutation_commands_faults_still_fit_the_source_and_reach_every_file_of_the_engine():
    sources = {fault.file: (PACKAGE / fault.file).read_text(encoding="utf-8") for fault in FAULTS}
    assert [fault.name for fault in FAULTS if sources[fault.file].count(fault.true) != 1] == []
    with_code = {
        path.relative_to(PACKAGE).as_posix()
        for path in (PACKAGE / "engine").rglob("*.py")
        if "def " in path.read_text(encoding="utf-8")
    }
    # A user's SSA has no rule to follow, so the audit takes any answer from its adapter.
    assert with_code - set(sources) == {"engine/ssa/users.py"}
