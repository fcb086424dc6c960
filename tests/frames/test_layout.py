import networkx as nx
import numpy as np
import pytest
from scipy.spatial import KDTree
from scipy.spatial.distance import pdist

from explorer.arguments.data import problem_from
from explorer.frames.layout import positions
from explorer.graph.spanning import components, kruskal


def graph_of(data):
    return problem_from(data, {}).graph


def weighted(data):
    random = np.random.default_rng(0)
    nx.set_edge_attributes(data, {edge: random.random() for edge in data.edges}, "weight")
    return data


def crossings(places, ends):
    start, end = (places @ [1, 1j])[ends.T]
    sides = [((end - start).conj()[:, None] * (point - start[:, None])).imag for point in (start, end)]
    straddles = sides[0] * sides[1] < 0
    adjacent = (ends[:, None, :, None] == ends[None, :, None, :]).any(axis=(2, 3))
    return (straddles & straddles.T & ~adjacent).sum() // 2


SHAPES = {
    "grid": lambda: weighted(nx.grid_2d_graph(30, 30)),
    "random": lambda: weighted(nx.gnm_random_graph(600, 5000, seed=0)),
    "path": lambda: nx.path_graph(1500),
    "star": lambda: nx.star_graph(150),
    "les-miserables": nx.les_miserables_graph,
    "components": lambda: nx.disjoint_union_all(nx.path_graph(1 + i % 9) for i in range(100)),
}


@pytest.fixture(scope="module", params=SHAPES)
def drawn(request):
    graph = graph_of(SHAPES[request.param]())
    return graph, positions(graph)


def test_tree_edges_hardly_cross(drawn):
    graph, places = drawn
    assert crossings(places, graph.ends[kruskal(graph)]) <= graph.size / 100


def test_vertices_fill_a_wide_map_evenly(drawn):
    graph, places = drawn
    width, height = np.ptp(places, axis=0)
    assert 1.3 < width / height < 1.8
    counts = np.histogram2d(*places.T, bins=(3, 2))[0]
    assert 0.3 * counts.mean() < counts.min() <= counts.max() < 1.4 * counts.mean()
    nearest = KDTree(places).query(places, 2)[0][:, 1]
    assert np.quantile(nearest, 0.05) > 0.25 * np.sqrt(width * height / graph.size)


def test_a_layout_in_haste_is_still_even_and_hardly_crosses(monkeypatch):
    monkeypatch.setattr("explorer.frames.tree_layout._MOST_WITH_CARE", 200)
    graph = graph_of(SHAPES["grid"]())
    places = positions(graph)
    assert crossings(places, graph.ends[kruskal(graph)]) <= graph.size / 100
    counts = np.histogram2d(*places.T, bins=(3, 2))[0]
    assert counts.max() < 1.4 * counts.mean()


def test_a_large_star_has_no_knot_at_its_hub():
    counts = np.histogram2d(*positions(graph_of(nx.star_graph(3000))).T, bins=(3, 2))[0]
    assert counts.max() < 1.4 * counts.mean()


def test_the_layout_is_repeatable(drawn):
    graph, places = drawn
    assert np.array_equal(positions(graph), places)


@pytest.mark.parametrize("shape", ["grid", "random", "path"])
def test_pieces_of_the_tree_keep_together(shape):
    graph = graph_of(SHAPES[shape]())
    places, tree = positions(graph), graph.ends[kruskal(graph)]
    piece = components(graph.size, tree[np.arange(len(tree)) % 40 > 0])[1]
    neighbours = KDTree(places).query(places, 5)[1][:, 1:]
    assert (piece[neighbours] == piece[:, None]).mean() > 0.7


def test_the_other_edges_of_a_planar_graph_are_short():
    graph = graph_of(SHAPES["grid"]())
    places = positions(graph)
    lengths = np.linalg.norm(np.subtract(*places[graph.ends[~kruskal(graph)].T]), axis=1)
    assert lengths.mean() < pdist(places).mean() / 4


@pytest.mark.parametrize("size", [0, 1, 2, 3, 4, 7, 40])
@pytest.mark.parametrize("make", [nx.empty_graph, nx.path_graph, nx.complete_graph])
def test_tiny_and_weightless_graphs_get_distinct_places(make, size):
    data = make(size)
    nx.set_edge_attributes(data, 0, "weight")
    places = positions(graph_of(data))
    assert places.shape == (size, 2)
    assert ((places >= 0) & (places <= 1)).all()
    assert (pdist(places) > 0.01).all()


@pytest.mark.parametrize(
    ("crs", "width"),
    [
        ("epsg:4326", 0.5),
        ("WGS 84", 0.5),
        ("+proj=longlat +datum=WGS84", 0.5),
        ("+proj=utm +zone=10 +datum=WGS84", 1),
        ("EPSG:32610", 1),
        (None, 1),
    ],
)
def test_x_and_y_are_degrees_when_the_crs_says_so(crs, width):
    data = nx.Graph([(0, 1)], crs=crs)
    data.add_nodes_from([(0, {"x": 10, "y": 59}), (1, {"x": 12, "y": 61})])
    assert np.allclose(positions(graph_of(data)), [[0, 0], [width, 1]])


@pytest.mark.parametrize(
    ("longitudes", "across"),
    [
        ([179, -180, -177], [0, 0.25, 1]),
        ([179, 180, 183], [0, 0.25, 1]),
        ([359, 0, 3], [0, 0.25, 1]),
        ([-1, 0, 3], [0, 0.25, 1]),
        # The whole world keeps its usual edges, though the gap east of Greenwich is a little wider.
        ([-150, -90, -30, 0, 75, 120, 150], [0, 0.2, 0.4, 0.5, 0.75, 0.9, 1]),
    ],
)
def test_a_map_is_not_torn_at_longitude_180_or_0(longitudes, across):
    data = nx.path_graph(len(longitudes))
    data.add_nodes_from((v, {"longitude": east, "latitude": 0}) for v, east in enumerate(longitudes))
    assert positions(graph_of(data))[:, 0] == pytest.approx(across)
