"""The audit reads the engine's records and shares no reasoning with it; and its own measures are right."""

import ast
import math
import sys
from pathlib import Path

import networkx as nx
import numpy as np
import pytest

import explorer
from explorer.arguments.data import problem_from
from explorer.auditing import audit_levels
from explorer.auditing.measures import growing_graph, neighbours
from explorer.auditing.measures.forests import Forest
from explorer.auditing.measures.widths import group_diameters
from explorer.engine.construction import record
from explorer.examples import load
from explorer.results.exports import exports_of
from tests.engine.steps.graphs import augmented_diameter

PACKAGE = Path(explorer.__file__).parent
# The names of records and of their codes; array types; the way to compile; CSV's escapes; and SciPy's searches.
ALLOWED = {
    "explorer.engine.fates": {"Fate"},
    "explorer.engine.level": {"Level"},
    "explorer.engine.problem": {"Problem"},
    "explorer.engine.prologue": {"Prologue"},
    "explorer.engine.steps.grouping": {"Step"},
    "explorer.engine.steps.step4": {"Colour"},
    "explorer.engine.subgraph": {"Subgraph"},
    "explorer.graph.arrays": {"Codes", "Flags", "Floats", "Ints"},
    "explorer.graph.compiled": {"kernel", "long_kernel"},
    "explorer.graph.interrupts": {"on_every_core"},
    "explorer.graph.limits": {"MOST_EDGES"},
    "explorer.readers.delimited.formulas": {"unescaped"},
    "explorer.search.diameters": {"Subgraphs", "diameters", "links"},
}


def imports(*folders):
    for path in (path for folder in folders for path in (PACKAGE / folder).rglob("*.py")):
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if isinstance(node, ast.ImportFrom):
                yield from ((node.module, alias.name) for alias in node.names)
            elif isinstance(node, ast.Import):
                yield from ((alias.name, "") for alias in node.names)


def test_it_imports_only_names_from_the_engine_and_the_engine_nothing_of_its():
    outside = {
        (module, name)
        for module, name in imports("auditing")
        if module.startswith("explorer") and not module.startswith("explorer.auditing")
    }
    assert outside == {(module, name) for module, names in ALLOWED.items() for name in names}
    used_by_the_engine = {f"{module}.{name}" for module, name in imports("engine", "graph", "search")}
    assert [
        each
        for each in used_by_the_engine
        if "search.diameters" in each or ".analysis" in each or ".auditing" in each
    ] == []


@pytest.mark.parametrize(
    ("name", "options"),
    [
        *((name, {}) for name in ("winding-road", "sensor-field", "planar-grid")),
        ("random-points", {"family": "general", "constants": "certified"}),
    ],
)
def test_no_code_of_the_engine_runs_while_it_judges(name, options):
    run, called = record(problem_from(load(name), {"prune": True, **options})), set()
    exports = list(exports_of(run.spanner))

    def note(frame, event, _):
        if event == "call":
            called.add((frame.f_globals.get("__name__", ""), frame.f_code.co_name))

    sys.setprofile(note)
    try:
        audit_levels(run.prologue, run.levels, run.spanner, exports)
    finally:
        sys.setprofile(None)
    # The cache of compiled loops runs only if this test is the first to need one of them.
    compiling = ("graph.compiled", "graph.numba_internals", "graph.interrupts")
    shared = tuple(f"explorer.{part}" for part in ("graph.arrays", *compiling, "search.diameters"))
    theirs = {
        function
        for module, function in called
        if module.startswith(("explorer.engine", "explorer.graph", "explorer.search"))
        and module not in shared
    }
    # Those properties hand over a record and a figure, to be judged. The others name a step, or compare options.
    assert theirs - {"__str__", "__format__", "__eq__"} == {"extended_cluster_of", "max_degree"}


@pytest.mark.parametrize("name", ["random-graph", "random-points", "sensor-field"])
def test_the_search_for_large_inputs_gives_scipys_audit(name, monkeypatch):
    by_scipy = explorer.audit(load(name), prune=True)
    monkeypatch.setattr(growing_graph, "MOST_PLAIN_WORK", 0)
    monkeypatch.setattr(growing_graph, "_FEWEST_PAIRS_AT_A_HUB", 5)
    searched = explorer.audit(load(name), prune=True)
    assert [(check.claim, check.state) for check in searched] == [
        (check.claim, check.state) for check in by_scipy
    ]
    assert [check.measured for check in searched] == pytest.approx([check.measured for check in by_scipy])


@pytest.mark.parametrize("plain_work", [0, 10**9])
@pytest.mark.parametrize("seed", range(4))
def test_distances_at_each_moment_agree_with_networkx(seed, plain_work, monkeypatch):
    monkeypatch.setattr(growing_graph, "MOST_PLAIN_WORK", plain_work)
    rng = np.random.default_rng(seed)
    ends = rng.permutation(np.array(nx.gnm_random_graph(40, 90, seed=seed).edges, np.int32))
    weights, pairs, known = (
        rng.integers(6, size=90) / 2,
        rng.integers(20, size=(150, 2)),
        rng.integers(91, size=150),
    )
    pairs += (0, 20)
    distances = np.empty(150)
    for row, (u, v) in enumerate(pairs.tolist()):
        graph = nx.empty_graph(40)
        graph.add_weighted_edges_from((*ends[edge].tolist(), weights[edge]) for edge in range(known[row]))
        distances[row] = nx.single_source_dijkstra_path_length(graph, u).get(v, np.inf)
    limits = np.minimum(distances, 50) - rng.choice([0, 0.25], 150)
    found = growing_graph.GrowingGraph(40, ends, weights).connects(pairs, known, limits)
    assert found.tolist() == (distances <= limits).tolist()


@pytest.mark.parametrize("few", [1, 7, 200])
@pytest.mark.parametrize("radius", [np.inf, 0.12])
def test_only_the_minimum_forest_has_no_undercutting_pair(few, radius, monkeypatch):
    monkeypatch.setattr(neighbours, "_FEW", few)
    rng = np.random.default_rng(few)
    points = rng.random((60, 2))[rng.integers(60, size=70)]
    graph = nx.empty_graph(70)
    lengths = ((u, v, math.dist(points[u], points[v])) for u, v in nx.non_edges(graph))
    graph.add_weighted_edges_from([edge for edge in lengths if edge[2] <= radius])
    least, verdicts = nx.minimum_spanning_tree(graph).size("weight"), set()
    for noise in np.geomspace(1e-3, 1, 12):
        for *_, data in graph.edges(data=True):
            data["blurred"] = data["weight"] * (1 + noise * rng.random())
        forest = nx.minimum_spanning_tree(graph, "blurred")
        found = neighbours.undercutting_pairs(points, np.array(forest.edges), radius, 1 - 1e-12)
        verdicts.add((any(map(len, found)), forest.size("weight") > least + 1e-12))
    assert verdicts == {(False, False), (True, True)}


@pytest.mark.parametrize("seed", range(12))
def test_group_diameters_agree_with_networkx(seed):
    rng = np.random.default_rng(seed)
    parent = np.array(
        [-1] + [node - 1 if rng.random() < 0.8 else rng.integers(node) for node in range(1, 30)]
    )
    forest, graph = Forest.recorded(parent, rng.random(30), rng.random(30)), nx.Graph()
    graph.add_nodes_from((node, {"potential": potential}) for node, potential in enumerate(forest.potential))
    graph.add_weighted_edges_from(
        (child, above, forest.length[child]) for child, above in forest.edges.tolist()
    )
    chords = rng.permutation(list(nx.non_edges(graph)))[: seed % 4]
    graph.add_edges_from(chords.tolist(), weight=1.5)
    found = group_diameters(forest, np.zeros(30, np.int32), 1, chords, np.full(len(chords), 1.5))
    assert found == pytest.approx([augmented_diameter(graph)])
