"""Where lines meet, what is made of OpenStreetMap's tags, and how a street's shape is saved."""

import json
import pickle

import geopandas as gpd
import networkx as nx
import numpy as np
import pytest
import shapely

import explorer
from explorer import writers
from explorer.readers import read_bytes
from explorer.readers.guesses import GuessWarning
from explorer.readers.lines.nearby import approaches
from tests.readers.samples import notes, offers, parsed, weights

pytestmark = pytest.mark.filterwarnings("error::explorer.readers.guesses.GuessWarning")

CROSSING = [[(0, 0), (100, 0), (400, 0)], [(100, -50), (100, 0), (130, 40), (100, 80)]]
TRIANGLE = [[(0, 0), (300, 0)], [(300, 0), (300, 400)], [(0, 0), (0, 400), (300, 400)]]


def frame(paths, crs=27700, **columns):
    return gpd.GeoDataFrame(columns, geometry=list(map(shapely.LineString, paths)), crs=crs)


def lengths(graph):
    return sorted(weights(graph).values())


def test_ways_meet_at_a_shared_vertex_and_the_hint_gives_the_old_reading():
    with pytest.warns(GuessWarning, match="1 middle vertex") as caught:
        assert lengths(explorer.read(frame(CROSSING))) == [50, 100, 100, 300]
    apart, joined = (explorer.read(frame(CROSSING), **each) for each in offers(caught[0].message))
    assert (lengths(apart), lengths(joined)) == ([150, 400], [50, 100, 100, 300])
    assert "in 2 pieces" in notes(apart)
    assert "pieces" not in notes(joined)


def test_a_weight_is_shared_out_by_length():
    assert lengths(explorer.read(frame(CROSSING, cost=[8, 30]), split=True)) == pytest.approx([2, 6, 10, 20])


def test_a_bridge_does_not_meet_the_road_below():
    bridge = frame([[(0, 0), (400, 0)], [(100, -50), (100, 80)]])
    assert lengths(explorer.read(bridge)) == lengths(explorer.read(bridge, snap=5)) == [130, 400]


def test_a_street_listed_in_both_directions_is_not_cut_at_its_bends():
    assert lengths(explorer.read(frame([*TRIANGLE, TRIANGLE[2][::-1]]))) == [300, 400, 700]


@pytest.mark.parametrize(
    ("start", "vertices"),
    [((1000.06, 0), 3), ((400, 0), 4), ((400, 0.06), 4)],
    ids=["near an end", "between vertices", "near the middle"],
)
@pytest.mark.parametrize("crs", [27700, 4326])
def test_a_gap_is_warned_of_and_the_advised_distance_closes_it(start, vertices, crs):
    lines = frame([[(0, 0), (1000, 0)], [start, (1500, 900)]]).to_crs(crs)
    with pytest.warns(GuessWarning, match="In [12] place.* not joined") as caught:
        apart = explorer.read(lines)
    joined, confirmed = (explorer.read(lines, **each) for each in offers(caught[0].message))
    assert (len(joined), nx.is_connected(joined), nx.is_connected(confirmed)) == (vertices, True, False)
    assert joined.size("weight") == pytest.approx(apart.size("weight"))


def test_the_search_for_gaps_agrees_with_shapely():
    rng = np.random.default_rng(0)
    points, positions = rng.random((400, 2)), rng.random((60, 2))
    found = approaches(points, positions, np.arange(59), 0.004)
    pairs = {pair for near in found for pair in zip(near.points.tolist(), near.starts.tolist(), strict=True)}
    segments = shapely.linestrings(np.stack((positions[:-1], positions[1:]), axis=1))
    close = shapely.distance(shapely.points(points)[:, None], segments) <= 0.004
    assert pairs == set(map(tuple, np.argwhere(close).tolist()))


@pytest.mark.parametrize(
    ("data", "hints", "cause"),
    [
        (frame(TRIANGLE), {"snap": -1}, "snap must be a distance"),
        (frame([[(n, 0), (n, 1)] for n in range(300)]), {"snap": 1000}, "snap is so large"),
        (frame(TRIANGLE, u=list("aba"), v=list("bcc")), {"split": True}, "lines whose ends have no names"),
    ],
)
def test_a_hint_that_makes_no_sense_is_refused(data, hints, cause):
    with pytest.raises(ValueError, match=cause):
        explorer.read(data, **hints)


@pytest.mark.parametrize("suffix", ["geojson", "gpkg"])
def test_tags_and_other_shapes_do_not_change_the_network(suffix, tmp_path):
    shapes = [shapely.box(0, 0, 9, 9), shapely.Point(0, 0), *frame(TRIANGLE).geometry]
    tags = {"source": [None, None, "survey", None, None], "destination": [None, None, None, "Ely", None]}
    tags["length"] = [None, None, None, None, "12 m"]
    gpd.GeoDataFrame(tags, geometry=shapes, crs=27700).to_file(tmp_path / f"a.{suffix}")
    graph = explorer.read(tmp_path / f"a.{suffix}")
    assert (lengths(graph), graph.edges[0, 1]["source"]) == ([300, 400, 700], "survey")
    assert "Left out: 1 polygon, 1 point." in notes(graph)
    assert explorer.read(tmp_path / f"a.{suffix}", kind="points").shape == (1, 2)


def test_a_rare_tag_stays_with_its_street():
    features = json.loads(frame([[(n, 0), (n + 1, 0)] for n in range(120)], 4326).to_json())
    for n, feature in enumerate(features["features"]):
        feature["properties"] = {f"tag{n}": "yes"}
    assert parsed("a.geojson", json.dumps(features)).edges[7, 8]["tag7"] == "yes"


def test_an_empty_line_is_skipped_with_a_warning():
    with pytest.warns(GuessWarning, match="Skipped 1 row with no place"):
        assert lengths(explorer.read(frame([*TRIANGLE, []]))) == [300, 400, 700]


def test_the_calls_advised_for_polygons_work():
    squares = gpd.GeoSeries([shapely.box(n, 0, n + 1, 1) for n in range(3)], crs=27700)
    with pytest.raises(ValueError, match=r"centroid .* boundary"):
        explorer.read(squares)
    assert explorer.read(squares.centroid).shape == (3, 2)
    assert nx.is_connected(explorer.read(squares.boundary, split=True))


@pytest.mark.parametrize("route", ["frame", "geojson", "csv"])
def test_a_saved_street_has_its_shape_and_reads_back_as_the_same_spanner(route, tmp_path):
    data = frame(CROSSING)
    if route == "geojson":
        data.to_file(data := tmp_path / "a.geojson")
    elif route == "csv":
        data.to_csv(data := tmp_path / "a.csv", index=False)
    for split, bends in ((False, [3, 4]), (True, [2, 2, 2, 3])):
        spanner = pickle.loads(pickle.dumps(explorer.light_spanner(data, split=split)))
        saved = writers.to_bytes(spanner, "geojson")
        assert sorted(len(each["geometry"]["coordinates"]) for each in json.loads(saved)["features"]) == bends
        assert weights(read_bytes("a.geojson", saved)) == weights(spanner.to_networkx())


def test_named_lines_in_csv_place_their_vertices():
    named = frame(np.array(TRIANGLE[:2]) / 100, u=["a", "b"], v=["b", "c"], length=[5, 6])
    graph = read_bytes("a.csv", named.to_csv(index=False).encode())
    assert (lengths(graph), graph.nodes["c"]) == ([5, 6], {"longitude": 3, "latitude": 4})
