import networkx as nx
import numpy as np
import pytest

import explorer
from explorer import Constants, Fate, Step
from explorer.examples import load, names
from explorer.search.diameters import Subgraphs, diameters
from tests.engine.oracle import KINDS, random_graph
from tests.engine.steps.graphs import augmented_diameter

PAPER = {"constants": Constants.paper(1 / 256), "guard": False}


def faults(data, **options):
    return [str(check) for check in explorer.audit(data, **options) if check.state == "fails"]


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


def spider(legs, chords):
    """Legs of unit edges from vertex 0, with chords in the first band at the paper's constants."""
    graph = nx.Graph()
    graph.add_node(0)
    for leg in legs:
        nx.add_path(graph, [0, *range(len(graph), len(graph) + leg)], weight=1)
    mean_weight = sum(legs) / (sum(legs) + len(chords))
    graph.add_edges_from(chords, weight=256.5 * mean_weight)
    return graph


def test_the_cases_that_the_docs_record_against_the_papers_statements():
    step_two = by_claim(spider((256, 256, 4), [(256, 512)]), **PAPER)["Lemma 6.2(2), upper"]
    assert 2 < step_two.measured <= step_two.bound
    short = by_claim(spider((86, 86, 85), [(86, 172)]), **PAPER)
    for claim in ("Lemma 6.10, a path", "Lemma 4.21(5), P3′, lower"):
        assert short[claim].state == "fails, hypothesis unmet"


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
    assert audit._repr_html_().count("<tr>") == len(audit) + 1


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
