"""Places the clusters of one hierarchy on the map, level by level: their outlines, colours and positions as nodes."""

from typing import NamedTuple

import numpy as np

from explorer.engine.clustering import next_tree
from explorer.engine.fates import Fate
from explorer.engine.level import Level
from explorer.frames.cells import Cells
from explorer.frames.colouring import coloured
from explorer.frames.frame import Nodes, Polygons
from explorer.graph.arrays import Codes, Floats, Ints
from explorer.graph.spanning import components

_MOST_NODES = 50_000


class Territories(NamedTuple):
    """One level's clusters on the map."""

    polygons: Polygons
    nodes: Nodes
    tones: Codes  # by node
    row_of: Ints  # by cluster: its row in `nodes`, or −1
    places: Floats  # by cluster


def territories(hierarchy: list[Level], cells: Cells, extended: Floats, place: Ints) -> list[Territories]:
    """One for each level, and a last for the clusters that the top level makes.

    `extended` holds the positions of the subdivided MST's vertices, and `place` each original vertex's row in it.
    The levels are made from the top down, since a cluster may inherit its parent's colour.
    """
    cluster_of = [hierarchy[0].extended_cluster_of]
    for level in hierarchy:
        cluster_of.append(level.clustering.subgraph_of[cluster_of[-1]])
    trees = [level.cluster_graph.tree for level in hierarchy]
    trees.append(next_tree(trees[-1], hierarchy[-1].clustering))
    ties = [level.band_edges[level.rule_fates == Fate.CLUSTER_EDGE] for level in hierarchy]

    found: list[Territories] = []
    hues = None
    for index in reversed(range(len(trees))):
        tree, owner = trees[index], cluster_of[index][cells.extended]
        count = len(tree.parent)
        into = hierarchy[index].clustering.subgraph_of if found else None
        area = np.bincount(owner, cells.area, count).astype(float)
        hues = coloured(owner[cells.touching], area, into, hues)
        shown = (np.arange(count) if count <= _MOST_NODES else np.unique(owner)).astype(np.int32)
        # One entry more than there are clusters, so that a root's parent, −1, maps to −1.
        row_of = np.full(count + 1, -1, np.int32)
        row_of[shown] = np.arange(len(shown))
        places = _places(cells, owner, cluster_of[index], extended)
        if found:
            hubs = _hubs(hierarchy[index])
            places[hierarchy[index].cluster_of[hubs]] = extended[place[hubs]]
        bridges = _bridges(cells, owner, ties[:index], extended[place])
        nodes = Nodes(
            index + 1,
            shown,
            places[shown, 0],
            places[shown, 1],
            tree.potential[shown],
            row_of[tree.parent[shown]],
            np.full(len(shown), -1, np.int32) if into is None else found[0].row_of[into[shown]],
            np.column_stack((bridges, row_of[cluster_of[index][place[bridges[:, 0]]]])),
        )
        if found:
            nodes = _with_band(nodes, hierarchy[index])
        found.insert(0, Territories(cells.polygons(row_of[owner]), nodes, hues[shown], row_of, places))
    return found


def _with_band(nodes: Nodes, level: Level) -> Nodes:
    clustering, shown = level.clustering, nodes.cluster
    return nodes._replace(
        degree=level.cluster_graph.degrees[shown],
        part=clustering.part[shown],
        step=clustering.joined_in[shown],
        released=level.corrected_changes[clustering.subgraph_of[shown]].round(12),
    )


def _places(cells: Cells, owner: Ints, cluster_of: Ints, extended: Floats) -> Floats:
    """Where each cluster's node is drawn: at the mean of its vertices or, if that is outside it, just inside."""
    sums = np.column_stack([np.bincount(cluster_of, axis) for axis in extended.T])
    places = sums / np.bincount(cluster_of)[:, None]
    order = np.lexsort((np.square(cells.sites - places[owner]).sum(axis=1), owner))
    owners, first = np.unique(owner[order], return_index=True)
    distance, site = cells.search.query(places[owners])
    outside = (owner[site] != owners) | (distance > cells.reach)
    places[owners[outside]] = cells.sites[order[first[outside]]]
    return places


def _hubs(level: Level) -> np.ndarray:
    """For each high cluster, the vertex at which the most of its band edges meet."""
    vertices, edges = np.unique(level.band_edges[level.cluster_graph.band_rows], return_counts=True)
    vertices = vertices[np.argsort(-edges, kind="stable")]
    clusters, first = np.unique(level.cluster_of[vertices], return_index=True)
    return vertices[first[np.isin(clusters, level.high)]]


def _bridges(cells: Cells, owner: Ints, ties: list[Ints], positions: Floats) -> Ints:
    """A territory can be in separate patches, held together by band edges. This picks one edge for each two patches."""
    ends = np.concatenate([np.empty((0, 2), np.int32), *ties])
    if not len(ends):
        return ends
    inner = cells.touching[owner[cells.touching[:, 0]] == owner[cells.touching[:, 1]]]
    patches = np.sort(components(len(owner), inner)[1][cells.search.query(positions[ends])[1]], axis=1)
    first = np.unique(patches, axis=0, return_index=True)[1]
    return ends[first[patches[first, 0] != patches[first, 1]]]
