"""Each lemma's check goes red when a snapshot is corrupted."""

from dataclasses import replace

import numpy as np
import pytest

import explorer
from explorer import Step
from explorer.arguments.data import problem_from
from explorer.engine.construction import record
from explorer.engine.subdivision import subdivide
from explorer.engine.subgraph import subgraph
from explorer.examples import load
from tests.auditing.corrupting import edited, run, states
from tests.auditing.counterexamples import PAPER, wheel


def undone(level, step):
    """All but one node of each of that step's subgraphs is left to Step 5A."""
    joined_in = np.where(level.clustering.joined_in == step, np.int8(Step.FIVE_A), level.clustering.joined_in)
    joined_in[level.clustering.seed[level.clustering.formed_in == step]] = step
    return edited(level, joined_in=joined_in)


def robbed(level):
    """One piece of Step 5B keeps only its seed."""
    clustering = level.clustering
    piece = np.flatnonzero(clustering.formed_in == Step.FIVE_B)[0]
    subgraph_of = np.where(clustering.subgraph_of == piece, 0, clustering.subgraph_of)
    subgraph_of[clustering.seed[piece]] = piece
    return edited(level, subgraph_of=subgraph_of)


def lopsided(level):
    """Each interval of Step 4 begins at its blue node, and runs 300 nodes on."""
    pairing = level.clustering.pairing
    blue = level.cluster_graph.ends[pairing.edges]
    return edited(level, pairing=pairing._replace(intervals=np.stack((blue, blue + 300), axis=2)))


def filled(name, value):
    return lambda level: edited(level, **{name: np.full_like(getattr(level.clustering, name), value)})


CORRUPTIONS = {
    "Lemma 4.10, upper; P3; Lemma 6.1(3), upper; Lemma 6.2(2), upper; Lemma 6.3; Lemma 6.4(2), upper; "
    "Claim 6.5(a), upper; Lemma 6.8(2), upper; Lemma 4.21(5), P3′, upper": lambda level: edited(
        level, scale=level.scale / 1000
    ),
    "Lemma 4.10, lower; Lemma 6.1(3), lower; Lemma 6.2(2), lower; Lemma 6.4(2), lower; Lemma 6.4(4); "
    "Lemma 6.8(2), lower; Lemma 4.21(5), P3′, lower; Lemma 6.12; Lemma 6.13; Lemma 6.14; "
    "Claim 6.5(a), lower; Claim 6.5(b), diameter; Lemma 4.21(3), 6.15, average": lambda level: edited(
        level, scale=level.scale * 1e7
    ),
    "Lemma 4.11; Lemma 4.25": lambda level: edited(level, potentials=level.potentials * 2),
    "PD invariant": lambda level: edited(
        level, augmented_diameter=level.clustering.augmented_diameter * 0.999
    ),
    "Claim 4.18": lambda level: edited(level, potential_changes=level.potential_changes * 1.001),
    "Definition 4.20": lambda level: edited(level, corrected_changes=level.potential_changes),
    "P1; Definition 4.15(1)": lambda level: edited(level, cluster_of=np.roll(level.cluster_of, 1)),
    "Definition 4.15(2)": lambda level: edited(level, length=level.cluster_graph.tree.length * 2),
    "Definition 4.15(3)": lambda _: next(explorer.levels(load("proven-scale"), delete_removable=False)),
    "Lemma 6.2(1); Lemma 6.8(1); Lemma 4.21(5), P1′": filled("uses_tree_edge", False),
    "Lemma 6.1(1); Lemma 4.21(5), few edges": filled("uses_edge", True),
    "Lemma 6.4(1); Lemma 6.4(3), upper": filled("formed_in", Step.FOUR),
    "Lemma 6.8(3), upper": filled("formed_in", Step.FIVE_B),
    "Lemma 6.10, a path; Lemma 6.2(4); Lemma 6.3(2)": filled("joined_in", Step.FIVE_B),
    "Lemma 6.1(2); Lemma 6.1(4)": lambda level: undone(level, Step.ONE),
    "Lemma 6.2(3)": lambda level: undone(level, Step.TWO),
    "Lemma 6.4(3), lower": lambda level: undone(level, Step.FOUR),
    "Lemma 6.4(5)": lambda _: next(explorer.levels(load("proven-scale"), naive=True)),
    "Lemma 6.8(3), lower; Lemma 4.21(5), P2, P2′": robbed,
    "Lemma 4.21(3), 6.15, sign; Claim 4.31": lambda level: edited(
        level, weights=level.cluster_graph.weights * 1000
    ),
    "Lemma 4.21(1); Lemma 4.21(2), 6.11(1); Lemma 4.21(4), 6.11(2); Lemma 4.21(4), 6.11(3)": lambda level: (
        edited(level, low_minus=level.low_plus)
    ),
    "Lemma 4.26; Claim 4.30": lambda level: edited(level, added_edges=level.added_edges[:0]),
    "SSA stretch": lambda level: edited(
        level, added_edges=level.added_edges[:0], band_weights=level.band_weights / 9
    ),
    "SSA sparsity": lambda level: edited(level, ssa_edges=level.band_edges),
    "Claim 6.5(b), lower; Claim 6.5(b), upper": lopsided,
    "Lemma 4.8; Theorem 1.7": lambda level: edited(level, band_weights=level.band_weights * 1e15),
    "Lemma 4.26, Σaᵢ": lambda level: edited(level, length=level.cluster_graph.tree.length * 100),
    "Theorem 3.5": lambda level: edited(level, ssa_edges=level.ssa_edges[:1]),
}
TESTED_APART = {
    "Observation 4.1",
    "Observation 4.4",
    "Final stretch",
    "Lemma 4.21(4), 6.10, few edges",
    "Lemma 6.10, a short tree",
    # In test_audit_of_the_result.py:
    "Exports",
    "Copies",
    "Base degree",
    "Theorem 1.2",
}


@pytest.mark.parametrize("claims", CORRUPTIONS)
def test_a_corrupt_snapshot_turns_them_red(claims):
    found = states(run().prologue, [CORRUPTIONS[claims](run().levels[0])], run().spanner)
    assert [claim for claim in claims.split("; ") if found[claim] != "fails"] == []


def test_a_corrupt_prologue_and_spanner_turn_theirs_red():
    prologue, graph = run().prologue, run().problem.graph
    finer = subdivide(graph, prologue.tree_edges, prologue.ladder.mean_weight / 3)
    corrupt = replace(prologue, subdivision=finer)
    tree = subgraph(graph, prologue.tree_edges, prologue.tree_weight, run().spanner.stretch_bound)
    found = states(corrupt, [], tree)
    assert (found["Observation 4.4"], found["Final stretch"]) == ("fails", "fails")
    small = run("random-graph")
    all_light = np.setdiff1d(np.arange(1600, dtype=np.int32), small.prologue.tree_edges)
    assert (
        states(replace(small.prologue, light_edges=all_light), [], small.spanner)["Observation 4.1"]
        == "fails"
    )


def test_too_many_edges_in_the_degenerate_case_are_seen():
    small, claim = run("degenerate"), "Lemma 4.21(4), 6.10, few edges"
    (level,) = small.levels
    graph, copies = level.cluster_graph, np.zeros(65, np.int32)
    arrays = {name: getattr(graph, name)[copies] for name in ("ends", "weights", "band_rows")}
    crowded = edited(level, uses_edge=level.clustering.uses_edge[copies], **arrays)
    assert states(small.prologue, [level], small.spanner)[claim] == "holds"
    assert states(small.prologue, [crowded], small.spanner)[claim].startswith("fails")


def test_a_level_that_does_not_continue_the_one_below_is_seen():
    town = run("town-and-trail")
    levels = [
        replace(level, potentials=level.potentials * 1.5) if level.index == 2 else level
        for level in town.levels
    ]
    assert states(town.prologue, levels, town.spanner)["Lemma 4.25"] == "fails"


def test_a_short_tree_that_does_not_pay_for_its_edges_is_seen():
    star, claim = record(problem_from(wheel(500, 2), PAPER)), "Lemma 6.10, a short tree"
    (level,) = star.levels
    assert states(star.prologue, [level], star.spanner)[claim] == "holds"
    # With its tree edges gone the subgraph falls apart, and releases nothing to pay with.
    uses_tree_edge = np.zeros_like(level.clustering.uses_tree_edge)
    assert (
        states(star.prologue, [edited(level, uses_tree_edge=uses_tree_edge)], star.spanner)[claim] == "fails"
    )
