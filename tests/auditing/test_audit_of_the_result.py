"""`audit` judges what `light_spanner` hands back, so a fault anywhere on the way there turns it red."""

import json
from dataclasses import replace
from itertools import takewhile

import networkx as nx
import numpy as np
import pytest
from scipy.sparse import triu
from scipy.spatial import KDTree

import explorer
from explorer import writers
from explorer.engine.base import base_spanner
from explorer.engine.construction import Construction
from explorer.examples import load
from explorer.graph.attributes import columns_of
from explorer.results.exports import exports_of
from explorer.writers.table import Table
from tests.benchmarks.shapes import SHAPES
from tests.engine.base.test_points import corners, wheel


def red(data, **options):
    return {check.claim: check for check in explorer.audit(data, **options) if check.state == "fails"}


def with_base(monkeypatch, change):
    monkeypatch.setattr(
        "explorer.engine.problem.base_spanner", lambda *arguments: change(base_spanner(*arguments))
    )


def test_a_spanner_that_stops_after_the_first_level(monkeypatch):
    finish = Construction.spanner

    def stop_early(self):
        self._rounds = takewhile(lambda each: each[0].level == 1, self._rounds)
        return finish(self)

    monkeypatch.setattr(Construction, "spanner", stop_early)
    road = load("winding-road")
    stretch = explorer.light_spanner(road).measure_stretch()
    assert red(road)["Final stretch"].measured == pytest.approx(stretch)


def test_a_light_spanner_that_hands_back_another_result(monkeypatch):
    build = explorer.light_spanner
    monkeypatch.setattr("explorer.api.light_spanner", lambda data, **options: build(data, **options).unpruned)
    assert set(red(load("winding-road"), prune=True)) == {"Pruning"}


def test_one_run_is_judged_even_if_the_users_ssa_is_random_and_builds_spanners():
    rng, calls = np.random.default_rng(0), []

    def ssa(cluster_graph, _source):
        calls.append(explorer.light_spanner(nx.cycle_graph(5)))
        return [edge for edge in cluster_graph.edges if rng.random() < 0.5]

    assert red(load("random-graph"), ssa=ssa) == {}
    assert calls


def _first_edge(change):
    def corrupt(graph):
        change(graph, *next(iter(graph.edges)))
        return graph

    return corrupt


@pytest.mark.parametrize(
    "corrupt",
    [
        _first_edge(lambda graph, u, v: graph.remove_edge(u, v)),
        _first_edge(lambda graph, u, v: graph[u][v].update(weight=graph[u][v]["weight"] * (1 + 1e-12))),
        _first_edge(lambda graph, u, v: graph[u][v].pop("weight")),
        lambda graph: nx.relabel_nodes(graph, {0: 21, 21: 0}),
    ],
)
@pytest.mark.parametrize("where", ["NetworkX", *writers.FORMATS])
def test_a_corrupt_export(where, corrupt, monkeypatch):
    true, write = explorer.Spanner.to_networkx, writers._WRITERS.get(where)

    def write_corrupt(_edges, spanner):
        graph = corrupt(true(spanner, fates=True))
        columns = columns_of([data for *_, data in graph.edges(data=True)], np.arange(graph.size()))
        return write(Table(np.array(graph.edges), columns), spanner)

    monkeypatch.setattr("explorer.results.exports._MOST_WITH_ALL_EDGES", 0)
    if write:
        monkeypatch.setitem(writers._WRITERS, where, write_corrupt)
    else:
        monkeypatch.setattr(
            explorer.Spanner, "to_networkx", lambda *given, **named: corrupt(true(*given, **named))
        )
    found = red(SHAPES["two rows"](30))
    assert set(found) == {"Exports"}
    assert found["Exports"].quantity.startswith(f"{where} exports with ")
    assert "that differ from" in found["Exports"].quantity


def _refuse(*_):
    raise ValueError("no")


@pytest.mark.parametrize("format", writers.FORMATS)
@pytest.mark.parametrize("data", [SHAPES["two rows"](30), load("planar-grid")], ids=["points", "graph"])
def test_a_writer_that_fails_for_no_reason(data, format, monkeypatch):
    monkeypatch.setitem(writers._WRITERS, format, _refuse)
    found = red(data)
    assert set(found) == {"Exports"}
    assert found["Exports"].quantity.startswith(f"{format} exports with an error")


def _path(names, **attributes):
    graph = nx.path_graph(names)
    for place, name in enumerate(names):
        graph.nodes[name].update({"pos": (place, 0), **attributes})
    return graph


@pytest.mark.parametrize(
    ("data", "refused"),
    [
        (_path("ab"), ""),
        (_path("ab", pos=None), "geojson"),
        (_path("ab", pos=(0, 0, np.nan)), "geojson"),
        (np.eye(4), "geojson"),
        (_path([1, "1"]), "csv graphml geojson"),
        (_path("ab", note="\a"), "graphml"),
        (_path("a\udc80"), "csv graphml"),
        (_path("ab", nest=json.loads("[" * 100 + "]" * 100)), "graphml json"),
    ],
)
def test_a_writer_may_refuse_what_its_format_cannot_hold(data, refused):
    exports = exports_of(explorer.light_spanner(data))
    failed = {each.format for each in exports if isinstance(each.content, Exception)}
    # Whether pandas can hold a lone surrogate depends on its version.
    assert failed - {"pandas"} == set(refused.split())
    assert red(data) == {}


def _reversed_weights(true):
    return lambda spanner: true(replace(spanner, weights=spanner.weights[::-1]))


def _inverted(true):
    return lambda spanner, all_edges: true(spanner, all_edges=not all_edges)


def _shifted_fates(true):
    return lambda spanner, fates=False: true(replace(spanner, fates=np.roll(spanner.fates, 1)), fates)


@pytest.mark.parametrize(
    ("method", "corrupt", "words"),
    [
        ("to_scipy", _reversed_weights, "SciPy exports with weights that differ"),
        (
            "to_scipy",
            lambda true: lambda spanner: triu(true(spanner)),
            "SciPy exports with edges that differ",
        ),
        ("to_pandas", _inverted, "pandas exports with edges that differ"),
        ("to_networkx", _shifted_fates, "NetworkX exports with fates that differ"),
    ],
)
def test_a_corrupt_conversion(method, corrupt, words, monkeypatch):
    monkeypatch.setattr(explorer.Spanner, method, corrupt(getattr(explorer.Spanner, method)))
    found = red(load("tangle"))
    assert set(found) == {"Exports"}
    assert found["Exports"].quantity.startswith(words)


@pytest.mark.parametrize("format", writers.FORMATS)
def test_a_file_with_other_edges_fates(format, monkeypatch):
    write = writers._WRITERS[format]

    def write_corrupt(edges, spanner):
        return write(Table(edges.ends, edges.columns | {"fate": edges.columns["fate"][::-1]}), spanner)

    monkeypatch.setitem(writers._WRITERS, format, write_corrupt)
    assert red(SHAPES["square"](30))["Exports"].quantity.startswith(
        f"{format} exports with fates that differ"
    )


def test_a_measure_of_stretch_that_is_clamped_to_the_bound(monkeypatch):
    graph, true = load("horseshoe"), explorer.Spanner.measure_stretch
    assert red(graph, guard=False) == {}
    monkeypatch.setattr(explorer.Spanner, "measure_stretch", lambda self: min(true(self), self.stretch_bound))
    assert red(graph, guard=False)["Figures"].quantity == "wrong result of measure_stretch (1.25)"


def test_exports_with_awkward_names_loops_and_parallel_edges_pass():
    labels = ["=1", " a ", "'+", (1, 2), True, 2.5, 'x,"y"\r\nz', "", "lonely"]
    graph = nx.MultiGraph(nx.complete_graph(labels[:-1]))
    graph.add_edges_from([*graph.edges(), (2.5, 2.5)])
    graph.add_node("lonely")
    for number, (*_, data) in enumerate(graph.edges(data=True)):
        data.update(weight=1 + number * 7 % 11 / 3, kept=False, shape="x" * 200_000 * (number == 0))
    checks = {check.claim: check for check in explorer.audit(graph)}
    assert (checks["Exports"].state, checks["Exports"].cases) == ("holds", 11)


def test_a_base_of_many_points_that_lost_one_short_edge(monkeypatch):
    points = SHAPES["square"](1600)
    pair = sorted(KDTree(points).query(points[1234], 2)[1].tolist())
    with_base(monkeypatch, lambda edges: edges[(np.sort(edges) != pair).any(axis=1)])
    monkeypatch.setattr("explorer.auditing.lemmas.stretch._SAMPLE", 0)
    found = red(points)
    assert [sorted(found[claim].edge) for claim in ("Base stretch", "Final stretch")] == [pair, pair]


def test_a_base_without_the_points_own_tree(monkeypatch):
    assert red(SHAPES["clusters"](1100)) == {}
    monkeypatch.setattr("explorer.engine.base.bridges.missing_tree_edges", lambda _, edges, *rest: edges[:0])
    assert set(red(SHAPES["clusters"](1100))) == {"Tree of the points"}


def test_copies_that_are_not_chained(monkeypatch):
    assert red(corners(400)) == red(corners(400), family="unit-disk", radius=1.5) == {}
    with_base(monkeypatch, lambda _: np.argwhere(np.tri(400, k=-1).T).astype(np.int32))
    assert set(red(corners(400))) == {"Copies", "Base degree", "Theorem 1.2"}


def test_a_hub_that_is_not_spared(monkeypatch):
    assert red(wheel(400), eps=0.9) == {}
    monkeypatch.setattr("explorer.engine.base.bounded_degree._HUB", np.inf)
    check = red(wheel(400), eps=0.9)["Base degree"]
    assert (check.measured, check.bound) == (400, 6 * 42 + 2)


def test_the_degree_that_is_checked_is_the_spanners():
    points = SHAPES["square"](800)
    check = next(check for check in explorer.audit(points) if check.claim == "Theorem 1.2")
    # At t = 1.25^(1/4), arcs are 0.05427 radians apart or more, so 115 fit round a point.
    assert (check.measured, check.bound) == (explorer.light_spanner(points).max_degree, 6 * 115 + 2)
    assert (check.state, check.vacuous) == ("holds", "")


def test_the_stretch_of_a_certified_run_is_required_and_every_dropped_edge_has_a_sum():
    points, options = SHAPES["square"](150), {"family": "general", "constants": "certified"}
    checks = {check.claim: check for check in explorer.audit(points, **options)}
    counts = explorer.light_spanner(points, **options).fate_counts()
    dropped = sum(
        counts[fate] for fate in ("inside a cluster", "parallel", "removable", "dropped by the SSA")
    )
    assert [claim for claim, check in checks.items() if check.state == "fails"] == []
    assert (checks["Final stretch"].holds, checks["Final stretch"].required) == (True, True)
    assert (checks["Certified drops"].cases, checks["Certified repairs"].cases) == (
        dropped,
        counts["repaired"],
    )
