"""Shapely judges the territories, which are traced without it."""

from functools import reduce
from itertools import pairwise

import networkx as nx
import numpy as np
import pytest
import shapely

from explorer.examples import names
from explorer.frames import cells, territories
from explorer.frames.frameset import frameset
from explorer.frames.opening import opening
from explorer.frames.packing import pack
from tests.frames.scenes import scene_of

AWKWARD = {
    "collinear": np.column_stack((np.arange(30.0) ** 1.5, np.zeros(30))),
    "a grid": np.argwhere(np.ones((9, 12))).astype(float),
    "twins": np.repeat(np.random.default_rng(0).random((25, 2)), 2, axis=0),
    "a far outlier": np.vstack((np.random.default_rng(1).random((60, 2)), (300, 0))),
    "a forest": nx.disjoint_union_all([nx.complete_graph(25), nx.wheel_graph(30), nx.empty_graph(2)]),
}


def shapes_of(land):
    """By node, its territory."""
    shapes, points = {}, np.column_stack((land.x, land.y))
    for node, first, stop in zip(land.node, land.start, land.start[1:], strict=False):
        rings = np.split(points[first:stop], np.flatnonzero(np.isnan(land.x[first:stop])) + 1)[:-1]
        pieces = [
            shapely.make_valid(shapely.Polygon(ring[:-1].round(9)), method="structure") for ring in rings
        ]
        shapes[int(node)] = reduce(shapely.symmetric_difference, pieces)
    return shapes


@pytest.fixture(scope="module", params=[*names()[:-1], *AWKWARD])
def drawn(request):
    """A scene, and for each level of one hierarchy its territories, their shapes and each vertex's cluster."""
    scene = (
        scene_of(AWKWARD[request.param], family="general")
        if request.param in AWKWARD
        else scene_of(request.param)
    )
    hierarchy = scene.run.hierarchy(opening(scene.run).sigma)
    cluster_of = [level.cluster_of for level in hierarchy]
    cluster_of.append(hierarchy[-1].clustering.subgraph_of[cluster_of[-1]])
    levels = [scene.territories(index + 1, hierarchy[0].sigma) for index in range(len(cluster_of))]
    return scene, [
        (each, shapes_of(each.polygons), own) for each, own in zip(levels, cluster_of, strict=True)
    ]


def test_every_vertex_lies_in_its_own_clusters_territory_and_in_no_other(drawn):
    scene, levels = drawn
    for _, shapes, cluster_of in levels:
        vertex, shape = shapely.STRtree(list(shapes.values())).query(
            shapely.points(scene.positions), "within"
        )
        assert vertex.tolist() == list(range(len(cluster_of)))
        assert np.array_equal(np.array(list(shapes))[shape], cluster_of)


def test_territories_do_not_overlap_and_those_that_touch_differ_in_colour(drawn):
    for here, shapes, _ in drawn[1]:
        nodes, shapes = np.array(list(shapes)), np.array(list(shapes.values()))
        a, b = shapely.STRtree(shapes).query(shapes, "dwithin", 1e-9)
        a, b = a[a < b], b[a < b]
        assert (
            shapely.area(shapely.intersection(shapes[a], shapes[b])).sum() < 1e-4 * shapely.area(shapes).sum()
        )
        alike = here.tones[nodes[a]] == here.tones[nodes[b]]
        # Two of one colour may meet at a corner. Only one whose neighbours have all the hues may share a side.
        border = shapely.length(
            shapely.intersection(shapely.buffer(shapes[a[alike]], 1e-9), shapes[b[alike]])
        )
        for pair in np.column_stack((a, b))[alike][border > 1e-5]:
            around = (np.append(b[a == each], a[b == each]) for each in pair)
            assert max(len(set(here.tones[nodes[others]])) for others in around) == 8


def test_territories_nest_and_a_parent_has_its_largest_childs_colour(drawn):
    levels = drawn[1]
    for (below, children, _), (above, parents, _) in pairwise(levels):
        outside = sum(
            shape.difference(parents[below.nodes.into[node]]).area for node, shape in children.items()
        )
        # Corners are rounded at each level by itself.
        assert outside < 0.01 * sum(shape.area for shape in children.values())
        for parent in parents:
            own = [node for node in children if below.nodes.into[node] == parent]
            heirs = [children[node].area for node in own if below.tones[node] == above.tones[parent]]
            assert max(heirs) >= 0.8 * max(children[node].area for node in own)


def test_a_cluster_in_two_patches_has_a_bridge():
    scene = scene_of("ladder")
    (level,) = scene.run.levels
    above = scene.territories(2, 1)
    split = [
        node for node, shape in shapes_of(above.polygons).items() if shapely.get_num_geometries(shape) == 2
    ]
    assert sorted(above.nodes.bridges[:, 2]) == split != []
    assert all(ends in level.added_edges.tolist() for ends in above.nodes.bridges[:, :2].tolist())
    assert not len(scene.territories(1, 1).nodes.bridges)


def test_a_large_input_keeps_fewer_cells_and_nodes_and_still_makes_frames(monkeypatch):
    monkeypatch.setattr(cells, "MOST_VERTICES_WITH_CELLS", 40)
    monkeypatch.setattr(cells, "_MOST_OTHER_SITES", 20)
    monkeypatch.setattr(territories, "_MOST_NODES", 30)
    scene = scene_of("winding-road")
    assert len(scene.cells.sites) <= 60
    frames = frameset(scene, 1)
    pack(frames)
    for frame in frames.beats[2:-1]:
        assert len(frame.nodes.cluster) == len(frame.tones) <= 60
        assert frame.polygons.node.min() >= 0
        assert frame.edges is None or frame.edges.a is None or frame.edges.a.max() < len(frame.tones)
