"""The certified constants: sums of potentials in place of searches."""

import sys
from collections import Counter

import networkx as nx
import numpy as np
import pytest
from scipy.sparse import coo_array

import explorer
from explorer import Fate
from explorer.analysis.detour_sum import DetourSum, detour_sum
from explorer.analysis.race import race_graph
from explorer.cli import main
from tests.benchmarks.inputs import complete_matrix, heavy_tailed, in_a_square, random_matrix
from tests.engine.oracle import KINDS, ROUNDING, check_spanner, random_graph

SETTINGS = [
    {"k": 1, "eps": 0.9},
    {"k": 2, "eps": 0.25},
    {"k": 3, "eps": 0.5},
    {"k": 5, "eps": 0.9},
    {"k": 2, "eps": 0.9, "naive": True},
    {"family": "minor-free", "eps": 0.5},
    {"family": "minor-free", "eps": 0.1},
]


def certified(data, **options):
    return explorer.light_spanner(data, constants="certified", **options)


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize(("seed", "options"), list(enumerate(SETTINGS)))
def test_the_stretch_holds_by_brute_force(kind, seed, options):
    graph = random_graph(kind, seed)
    check_spanner(graph, certified(graph, **options), (2 * options.get("k", 1) - 1) * (1 + options["eps"]))


def seeded_case(seed):
    """A graph of up to 200 vertices, which lie in nested groups, with weights of one of several kinds; and options."""
    rng = np.random.default_rng(seed)
    size = int(rng.integers(20, 200))
    draws = size * int(rng.choice([3, 10, 40]))
    u, group = rng.integers(size, size=draws), rng.choice([4, 16, size, size], draws)
    v = np.minimum(u - u % group + rng.integers(group), size - 1)
    places = rng.random((size, 2))
    weights = (
        rng.uniform(1, 2, draws),
        1 / rng.uniform(0.001, 1, draws),
        np.sqrt(group) * rng.uniform(1, 2, draws),
        rng.integers(0, 9, draws).astype(float),
        np.linalg.norm(places[u] - places[v], axis=1),
    )[seed % 5]
    graph = nx.empty_graph(size)
    graph.add_weighted_edges_from(
        edge for edge in zip(u.tolist(), v.tolist(), weights.tolist(), strict=True) if edge[0] != edge[1]
    )
    options = {"k": int(rng.integers(1, 8)), "eps": float(rng.choice([0.01, 0.25, 0.9]))}
    switches = [
        {},
        {},
        {},
        {"family": "minor-free"},
        {"naive": True},
        {"delete_removable": False},
        {"group_high": False},
    ]
    return graph, options | switches[seed % 7]


def checked_sums(graph, options):
    """Check each sum against the true distance and against its terms. Counts how the dropped edges were settled."""
    why, settled = explorer.explain(graph, constants="certified", **options), Counter()
    distance = nx.floyd_warshall_numpy(why.spanner.to_networkx())
    bound = why.spanner.stretch_bound
    assert (distance[tuple(why.spanner.input_edges.T)] <= bound * why.spanner.input_weights).all()
    for level in why.levels:
        sums, dropped = level.detour_bounds, ~np.isnan(level.detour_bounds)
        repaired, allowed = level.fates == Fate.REPAIRED, bound * level.band_weights
        assert dropped.tolist() == [not Fate(fate).kept for fate in level.rule_fates]
        assert (sums[repaired] * ROUNDING > allowed[repaired]).all()
        assert (sums <= allowed)[dropped & ~repaired].all()
        assert (distance[tuple(level.band_edges[dropped].T)] <= sums[dropped] * ROUNDING).all()
        for row in np.flatnonzero(dropped):
            terms = detour_sum(level, row)
            assert sums[row] == (np.inf if terms is None else pytest.approx(terms.total))
            if repaired[row]:
                settled["put back"] += 1
            elif not terms.tree_paths:
                settled[Fate(level.fates[row])] += 1
            else:
                settled[f"a walk over {min(len(terms.hops), 2)} band edges"] += 1
                settled["a walk with a potential"] += bool(terms.potentials)
    return +settled


def test_every_sum_bounds_the_real_distance_and_decides_its_edge():
    kinds = ("points", "grid", "chorded path", "spread")
    cases = [(random_graph(kind, seed), options) for seed, options in enumerate(SETTINGS) for kind in kinds]
    # A walk that crosses a cluster at its potential is rare in a small graph. The last three seeds have some.
    settled = sum(
        (checked_sums(*case) for case in (*cases, *map(seeded_case, [*range(35), 96, 124, 280]))), Counter()
    )
    assert set(settled) == {
        *(Fate.INSIDE_A_CLUSTER, Fate.PARALLEL, Fate.REMOVABLE, Fate.DROPPED_BY_THE_SSA),
        *(f"a walk over {hops} band edges" for hops in range(3)),
        *("a walk with a potential", "put back"),
    }


@pytest.mark.parametrize("seed", [*range(35), 96, 124, 280])
def test_the_audit_accounts_for_every_drop(seed):
    graph, options = seeded_case(seed)
    checks = explorer.audit(graph, constants="certified", **options)
    assert [check.claim for check in checks if check.state == "fails"] == []


@pytest.mark.parametrize(
    ("make", "options", "heaviest"),
    [
        (lambda: complete_matrix(in_a_square(1600)), {}, 50),
        (lambda: random_matrix(2000, 100_000, 0), {}, 8),
        (lambda: random_matrix(2000, 100_000, 1), {}, 46),
        (lambda: heavy_tailed(4800, 72_000), {"k": 6, "eps": 0.5}, 5),
        (lambda: race_graph(72_000), {"k": 6, "eps": 0.5}, 3),
    ],
)
def test_large_graphs_come_out_light(make, options, heaviest):
    spanner = certified(make(), **options)
    assert spanner.lightness <= heaviest
    assert spanner.measure_stretch() <= spanner.stretch_bound


def test_a_short_path_through_a_fork_of_the_tree_makes_an_edge_removable():
    graph = nx.Graph()
    for leg in "abc":
        nx.add_path(graph, ["hub", *(f"{leg}{step}" for step in range(1, 51))], weight=1)
    graph.add_edge("a30", "b30", weight=17)
    story = explorer.explain(graph, constants="certified").between("a30", "b30")
    assert (story.fate, story.stretch) == (Fate.REMOVABLE, 60 / 17)
    assert 60 <= story.detour_sum.total <= 3.75 * 17
    assert explorer.explain(graph).between("a30", "b30").fate.kept


def chorded_tenths(span, shortfall, teeth):
    """A path of 100,000 edges of 0.1, and chords over `span` of them that are a share `shortfall` too light to drop.

    With `teeth`, every tenth vertex has a leaf, so that the chords' paths have forks.
    """
    along, starts = np.arange(100_000), np.arange(0, 100_000 - span, 997)
    stems = along[::10] if teeth else along[:0]
    u = np.concatenate((along, stems, starts))
    v = np.concatenate((along + 1, 100_001 + np.arange(len(stems)), starts + span))
    weights = np.full(len(u), 0.1)
    weights[-len(starts) :] = span * 0.1 / 3.75 * (1 - shortfall)
    return coo_array((weights, (u, v)), shape=(v.max() + 1,) * 2), len(starts)


@pytest.mark.parametrize("teeth", [False, True])
@pytest.mark.parametrize("span", [50, 75, 300])
def test_rounding_far_from_the_root_drops_no_edge_that_is_needed(span, teeth):
    graph, chords = chorded_tenths(span, 3e-12, teeth)
    spanner = certified(graph)
    assert (len(spanner.edges), spanner.measure_stretch()) == (graph.nnz, 1)
    graph, _ = chorded_tenths(span, -1e-8, teeth)
    spanner = certified(graph)
    assert len(spanner.edges) == graph.nnz - chords
    assert spanner.measure_stretch() == pytest.approx(3.75 / (1 + 1e-8), rel=1e-13)


def test_the_rounding_of_a_long_sum_does_not_pass_the_bound():
    """Added one at a time, 20,000 tenths come to a relative 4e-13 less than they should, and 100,000 to 2e-12 more."""
    for edges in (20_000, 100_000):
        for shortfall in (-1e-12, 0, 2e-13):
            weights = np.append(np.full(edges, 0.1), edges * 0.1 / 3.75 * (1 - shortfall))
            ends = np.append(np.arange(edges), 0), np.append(np.arange(edges) + 1, edges)
            assert certified(coo_array((weights, ends), shape=(edges + 1,) * 2)).measure_stretch() == 1


def test_an_edge_at_the_very_limit_says_why_it_is_put_back():
    graph = nx.path_graph(200)
    nx.set_edge_attributes(graph, 1, "weight")
    graph.add_edge(0, 199, weight=199 / 3.75)
    story = explorer.explain(graph, constants="certified").edge(0, 199)
    assert story.fate == Fate.REPAIRED
    assert "within rounding error" in story.rule


def searches_called(data, **options):
    """The functions that a run enters in `explorer.search`, which holds all our shortest paths, and in NetworkX."""
    called = set()

    def note(frame, _event, _argument):
        module = frame.f_globals.get("__name__", "")
        if module.startswith(("explorer.search", "networkx.algorithms")):
            called.add(f"{module}.{frame.f_code.co_name}")

    sys.setprofile(note)
    try:
        explorer.light_spanner(data, **options)
    finally:
        sys.setprofile(None)
    return called


@pytest.mark.parametrize(("kind", "family"), [("points", "general"), ("grid", "minor-free")])
def test_no_search_runs(kind, family):
    graph = random_graph(kind)
    for constants in ("visible", "certified"):
        explorer.light_spanner(graph, family=family, constants=constants)  # compiled before it is watched
    assert searches_called(graph, family=family, constants="certified") == set()
    assert "explorer.search.network.add_where_needed" in searches_called(graph, family=family)


def test_the_guard_finds_nothing_more_to_repair():
    graph = random_graph("points")
    assert np.array_equal(certified(graph).fates, certified(graph, guard=True).fates)


def test_an_edge_tells_its_sum():
    why = explorer.explain(random_graph("points"), constants="certified")
    story = why.edge(*why.spanner.input_edges[why.spanner.fates == Fate.PARALLEL][0])
    assert story.stretch * story.weight <= story.detour_sum.total <= 3.75 * story.weight
    assert str(story.detour_sum) in repr(story)


@pytest.mark.parametrize(
    ("terms", "words"),
    [
        (DetourSum((), (), (), (7.5,)), "tree path 7.5"),
        (DetourSum((), (), (9,), (1, 2)), "tree paths 1 + 2 and edge 9 make 12"),
        (DetourSum((4,), (3,), (9,), (1,)), "potential 3, tree path 1 and edge 9 make 13"),
    ],
)
def test_a_walk_names_its_terms(terms, words):
    assert str(terms) == words


@pytest.mark.parametrize(
    ("options", "advice"),
    [
        ({}, "family='general'"),
        ({"family": "general", "ssa": lambda graph, _: graph.edges}, "Leave out ssa="),
    ],
)
def test_what_names_no_way_round_is_refused(options, advice):
    with pytest.raises(ValueError, match=advice):
        certified(np.random.default_rng(0).random((20, 2)), **options)


def test_the_command_takes_them(tmp_path):
    graph = random_graph("points")
    nx.write_graphml(graph, tmp_path / "in.graphml")
    main(["build", str(tmp_path / "in.graphml"), "--constants", "certified", "-o", str(tmp_path / "out.csv")])
    assert (tmp_path / "out.csv").read_text().count("repaired") == certified(graph).repaired > 0
