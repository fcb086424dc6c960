import dataclasses
import math
import pickle

import networkx as nx
import numpy as np
import pytest

from explorer import Constants, Fate, levels, light_spanner
from explorer.engine import schedule
from explorer.engine.bands import Ladder, split_into_bands
from explorer.engine.hierarchy import Hierarchy
from explorer.engine.membership import Membership
from tests.engine.oracle import KINDS, ROUNDING, pairs, random_graph

SETTINGS = [{}, {"eps": 0.5}, {"constants": Constants(0.5, 1, 3)}, {"family": "minor-free"}]


def members(level):
    return [np.flatnonzero(level.cluster_of == cluster) for cluster in np.unique(level.cluster_of)]


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("options", SETTINGS)
def test_clusters_nest_and_potentials_bound_their_diameters(kind, options):
    graph = random_graph(kind, seed=7)
    spanner, snapshots = light_spanner(graph, **options), list(levels(graph, **options))
    assert snapshots
    for sigma in {level.sigma for level in snapshots}:
        # Only the tree and this hierarchy's own lower levels may hold a cluster together.
        so_far = nx.empty_graph(graph)
        added, below = spanner.input_edges[spanner.fates == Fate.TREE], None
        for level in (level for level in snapshots if level.sigma == sigma):
            so_far.add_edges_from((u, v, graph[u][v]) for u, v in added.tolist())
            distance = nx.floyd_warshall_numpy(so_far)
            for cluster in members(level):
                potential = level.potentials[level.cluster_of[cluster[0]]]
                assert distance[np.ix_(cluster, cluster)].max() <= potential * ROUNDING
            if below is not None:
                assert all(len(set(level.cluster_of[cluster])) == 1 for cluster in members(below))
                fall = below.potentials.sum() - level.potentials.sum()
                assert below.potential_changes.sum() == pytest.approx(fall)
            parts = np.concatenate((level.high, level.low_plus, level.low_minus))
            assert sorted(parts) == list(range(len(level.potentials)))
            added, below = level.added_edges, level


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("options", SETTINGS)
def test_levels_come_in_order_and_add_up_to_the_spanner(kind, options):
    graph = random_graph(kind)
    spanner, snapshots = light_spanner(graph, **options), list(levels(graph, **options))
    order = [(level.index, level.sigma) for level in snapshots]
    assert order == sorted(set(order))
    assert all(index == 1 or (index - 1, sigma) in order for index, sigma in order)

    fate_of = dict(zip(map(frozenset, spanner.input_edges.tolist()), spanner.fates, strict=True))
    kept = pairs(spanner.input_edges[np.isin(spanner.fates, [Fate.TREE, Fate.LIGHT])])
    for level in snapshots:
        assert [fate_of.pop(frozenset(edge)) for edge in level.band_edges.tolist()] == level.fates.tolist()
        assert (level.band_weights < level.scale).all()
        assert pairs(level.ssa_edges) <= pairs(level.added_edges)
        assert not pairs(level.added_edges) & pairs(level.repaired_edges)
        kept |= pairs(level.added_edges) | pairs(level.repaired_edges)
    assert set(fate_of.values()) <= {Fate.TREE, Fate.LIGHT, Fate.TOO_LONG}
    assert kept == pairs(spanner.edges)


def test_levels_are_built_on_demand(monkeypatch):
    built, advance = [], Hierarchy.advance
    monkeypatch.setattr(Hierarchy, "advance", lambda self: built.append(self) or advance(self))
    snapshots = levels(random_graph("points"))
    assert not built
    next(snapshots)
    assert len(built) == 1
    assert len(list(snapshots)) == len(built) - 1 > 0


def arrays_in(value):
    if isinstance(value, np.ndarray):
        return [value]
    return [array for part in value for array in arrays_in(part)] if isinstance(value, tuple) else []


def attributes(level):
    return tuple(getattr(level, each.name) for each in dataclasses.fields(level))


def test_a_level_that_was_never_read_can_be_pickled():
    level = next(levels(random_graph("points"), constants="proven", eps=0.9))
    copy = pickle.loads(pickle.dumps(level))
    for ours, theirs in zip(arrays_in(attributes(level)), arrays_in(attributes(copy)), strict=True):
        assert np.array_equal(ours, theirs)


def test_membership_follows_the_merges_and_knows_each_lowest_vertex():
    rng = np.random.default_rng(0)
    cluster_of = rng.integers(400, size=500, dtype=np.int32)
    membership = Membership(cluster_of, 400)
    for clusters in (200, 90, 30, 7, 1):
        merged_into = rng.integers(clusters, size=len(membership.representatives), dtype=np.int32)
        membership.merge(merged_into, clusters)
        cluster_of, ends = merged_into[cluster_of], rng.integers(500, size=(60, 2), dtype=np.int32)
        assert np.array_equal(membership.clusters_at(ends), cluster_of[ends])
        lowest = [np.flatnonzero(cluster_of == cluster).min(initial=500) for cluster in range(clusters)]
        assert membership.representatives.tolist() == lowest


def test_snapshots_never_change():
    taken = []
    for level in levels(random_graph("points")):
        taken += [(array, array.copy()) for array in arrays_in(attributes(level))]
        with pytest.raises(dataclasses.FrozenInstanceError):
            level.index = 0
    assert taken
    assert all(not array.flags.writeable and np.array_equal(array, copy) for array, copy in taken)


@pytest.mark.parametrize("family", ["general", "minor-free"])
def test_rebuilt_hierarchies_give_the_same_levels(monkeypatch, family):
    graph = random_graph("points")
    held = list(levels(graph, family=family))
    assert held[-1].index > 1
    monkeypatch.setattr(schedule, "MOST_BYTES_HELD", 0)
    for expected, rebuilt in zip(held, levels(graph, family=family), strict=True):
        assert np.array_equal(expected.cluster_of, rebuilt.cluster_of)
        assert np.array_equal(expected.fates, rebuilt.fates)


@pytest.mark.parametrize("constants", [Constants(), Constants(0.125, 1), Constants(0.1, 0.1)])
def test_a_weight_on_a_boundary_begins_the_upper_band(constants):
    ladder = Ladder(0.3, constants)
    bands = [(index, sigma) for index in (1, 2, 3) for sigma in range(1, constants.hierarchies + 1)]
    weights = []
    for band in bands:
        lower, upper = ladder.span(*band)
        assert lower < upper <= lower * (1 + constants.band_width) * ROUNDING
        weights += [lower, math.nextafter(upper, 0)]
    found = split_into_bands(ladder, np.arange(len(weights)), np.array(weights))
    assert {band: edges.tolist() for band, edges in found.items()} == {
        band: [2 * place, 2 * place + 1] for place, band in enumerate(bands)
    }
