import networkx as nx
import numpy as np
import pytest

import explorer
from explorer import Constants, Fate, Step
from explorer.analysis.ledger import ledger
from explorer.auditing.lemmas import hierarchy
from explorer.examples import load, names
from explorer.search.diameters import Subgraphs, diameters
from tests.auditing.corrupting import faults, run
from tests.auditing.counterexamples import PAPER, spider, wheel
from tests.engine.oracle import KINDS, random_graph
from tests.engine.steps.graphs import augmented_diameter


def by_claim(data, **options):
    return {check.claim: check for check in explorer.audit(data, **options)}


def test_at_proven_scale_every_step_runs_and_every_claim_holds():
    graph = load("proven-scale")
    assert graph.options == PAPER
    (level,) = explorer.levels(graph)
    assert set(level.clustering.joined_in.tolist()) == set(Step) - {Step.NONE}
    assert len(level.ssa_edges)
    assert {Fate.DROPPED_BY_THE_SSA, Fate.REMOVABLE} <= set(level.fates.tolist())
    assert [check for check in explorer.audit(graph) if not (check.required and check.holds)] == []


@pytest.mark.parametrize("name", names()[:-1])
def test_no_required_check_fails_on_an_example(name):
    assert faults(load(name)) == []


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize(
    "options",
    [
        {},
        {"family": "minor-free", "eps": 0.6},
        {"constants": Constants(0.5, 1, 1), "k": 1},
        {"constants": Constants(0.25, 1, 3), "k": 3, "prune": True},
        {"eps": 0.6, "naive": True},
        {"constants": "certified", "k": 3, "eps": 0.6},
        {"constants": "certified", "family": "minor-free", "eps": 0.9, "guard": True, "prune": True},
        {"eps": 0.6, "group_high": False, "delete_removable": False, "guard": False},
    ],
    ids=str,
)
def test_no_required_check_fails_on_a_random_graph(kind, options):
    assert faults(random_graph(kind, 1), **options) == []


def chorded_tree(seed):
    rng = np.random.default_rng(seed)
    size, forks, chords = (
        int(rng.integers(300, 6000)),
        rng.choice([0, 0.001, 0.01, 0.2]),
        int(rng.integers(1, 200)),
    )
    graph = nx.Graph()
    for vertex in range(1, size):
        parent = int(rng.integers(vertex)) if rng.random() < forks else vertex - 1
        graph.add_edge(parent, vertex, weight=float(rng.choice([1, rng.exponential()])))
    cut = 256 * graph.size("weight") / (size - 1 + chords)
    while graph.number_of_edges() < size - 1 + chords:
        u = int(rng.integers(size))
        v = int(np.clip(u + rng.integers(-600, 600), 0, size - 1))
        if u != v and not graph.has_edge(u, v):
            graph.add_edge(u, v, weight=cut * rng.uniform(1, 1.008))
    return graph


@pytest.mark.parametrize("seed", range(16))
def test_no_required_check_fails_at_the_papers_constants(seed):
    assert faults(chorded_tree(seed), k=1 + seed % 2, **PAPER) == []


@pytest.mark.parametrize("dimension", [1, 2, 3])
def test_no_required_check_fails_on_points(dimension):
    assert faults(np.random.default_rng(dimension).random((80, dimension)), base="complete", eps=0.6) == []


def test_the_cases_that_the_docs_record_against_the_papers_statements():
    step_two = by_claim(spider((256, 256, 4), [(256, 512)]), **PAPER)["Lemma 6.2(2), upper"]
    assert 2 < step_two.measured <= step_two.bound
    short = by_claim(spider((86, 86, 85), [(86, 172)]), **PAPER)
    for claim in ("Lemma 6.10, a path", "Lemma 4.21(5), P3′, lower"):
        assert short[claim].state == "fails, hypothesis unmet"


@pytest.mark.parametrize(
    ("legs", "reach", "edges"), [(100, 50, 4950), (200, 100, 19_900), (500, 2, 996), (4000, 2, 7996)]
)
def test_a_short_degenerate_tree_has_any_number_of_edges_and_pays_for_them(legs, reach, edges):
    checks = by_claim(wheel(legs, reach), **PAPER)
    few = checks["Lemma 4.21(4), 6.10, few edges"]
    assert (few.measured, few.required) == (edges, False)
    assert "a degenerate tree to be long" in few.unmet
    for claim in ("Lemma 6.10, a short tree", "Claim 4.31", "Lemma 4.26, Σaᵢ", "Theorem 1.7"):
        assert (checks[claim].holds, checks[claim].required) == (True, True)


def test_a_connected_graph_can_be_too_shallow_for_lemma_4_10():
    star = nx.star_graph(3000)
    nx.set_edge_attributes(star, 1, "weight")
    star.add_edge(1, 2, weight=900)
    check = by_claim(star, **PAPER)["Lemma 4.10, lower"]
    assert (round(check.measured, 2), check.state) == (0.57, "fails, hypothesis unmet")


def test_a_bound_that_nothing_could_break_says_so():
    checks = by_claim(load("proven-scale"))
    for claim in ("Claim 4.31", "Lemma 4.8", "Theorem 1.7"):
        assert "no input within the limit" in checks[claim].vacuous
        assert checks[claim].slack > 1e9
    assert (checks["P3"].vacuous, checks["Lemma 6.4(3), lower"].vacuous) == ("", "")
    assert by_claim(load("step-4"))["Lemma 6.4(3), lower"].vacuous == "every subgraph has a node"


@pytest.mark.parametrize(
    ("options", "reason"),
    [
        ({}, "a level ratio ε ≤ 1/256, and here it is 1/4"),
        ({"constants": Constants(1 / 256, 1 / 256, 8)}, "the paper's high degree, 15,872, and here it is 8"),
        ({**PAPER, "group_high": False}, "Step 1, which is switched off"),
    ],
)
def test_rules_are_always_required_and_an_unmet_hypothesis_gives_its_numbers(options, reason):
    checks = explorer.audit(load("les-miserables"), **options)
    assert {check.required for check in checks if check.group == "rules"} == {True}
    assert all(check.required != bool(check.unmet) for check in checks if check.holds is not None)
    assert checks.verdict.startswith("The construction followed every rule.")
    assert checks.verdict.endswith(f"with no proven bound. The proof needs {reason}.")


def test_the_ledger_that_is_checked_is_the_one_that_is_shown():
    graph = run("random-graph")
    rows = [row for sigma in graph.prologue.top_levels() for row in ledger(graph, sigma)]
    opening = graph.problem.graph.weights[np.isin(graph.fates, (Fate.TREE, Fate.LIGHT))].sum()
    shown = opening + sum(row.bought + row.repaired for row in rows)
    assert by_claim(load("random-graph"))["Ledger"].bound == pytest.approx(shown / graph.prologue.tree_weight)


def test_a_large_input_measures_fewer_clusters_and_the_same_rules(monkeypatch):
    full = by_claim(load("winding-road"))
    monkeypatch.setattr(hierarchy, "_MOST_EDGES_IN_FULL", 0)
    monkeypatch.setattr(hierarchy, "_SIZE_SEARCHED", 30)
    fewer = by_claim(load("winding-road"))
    assert [claim for claim in full if fewer[claim].cases < full[claim].cases] == ["PD invariant", "P3"]
    assert fewer["PD invariant"].holds


def test_a_bound_that_the_paper_leaves_open_is_a_measurement():
    check = by_claim(load("keep-all"))["SSA sparsity"]
    assert (check.measured, check.bound, check.holds, check.state) == (1, None, None, "measured")


def test_the_offending_edge_is_the_most_stretched():
    points = load("random-points")
    check = by_claim(points, guard=False)["Final stretch"]
    assert check.state == "fails, hypothesis unmet"
    assert explorer.explain(points, guard=False).edge(*check.edge).stretch == pytest.approx(check.measured)


def test_the_table_has_a_row_for_each_check():
    audit = explorer.audit(load("step-4"))
    assert audit._repr_html_().count("<tr>") == len(audit)


@pytest.mark.parametrize("seed", range(8))
def test_diameters_agree_with_networkx(seed):
    rng = np.random.default_rng(seed)
    parts = [
        nx.random_labeled_tree(20, seed=seed),
        nx.cycle_graph(15),
        nx.complete_graph(1),
        nx.petersen_graph(),
    ]
    graph = nx.disjoint_union_all(parts)
    group_of = np.repeat(np.arange(4, dtype=np.int32), [len(part) for part in parts])
    lengths, potentials = (
        rng.integers(4, size=len(graph.edges)) / 2,
        rng.exponential(size=len(graph)) * (seed % 2),
    )
    nx.set_edge_attributes(graph, dict(zip(graph.edges, lengths, strict=True)), "weight")
    nx.set_node_attributes(graph, dict(enumerate(potentials)), "potential")
    found, _ = diameters(Subgraphs(group_of, 4, np.array(graph.edges), lengths, potentials))
    expected = [
        augmented_diameter(graph.subgraph(np.flatnonzero(group_of == part).tolist())) for part in range(4)
    ]
    assert found == pytest.approx(expected)
