"""Frames, arrays and lists, through the public functions."""

import geopandas as gpd
import networkx as nx
import numpy as np
import pandas as pd
import polars as pl
import pytest
from scipy import sparse

import explorer
from explorer import writers
from explorer.readers.guesses import GuessWarning
from tests.readers.samples import KITE, PLACES, weights

pytestmark = pytest.mark.filterwarnings("error")

TRIPLES = [(u, v, w) for (u, v), w in KITE.items()]
GRAPH = nx.Graph((u, v, {"weight": w}) for u, v, w in TRIPLES)
DENSE = nx.to_numpy_array(GRAPH)
FOREST = nx.minimum_spanning_tree(GRAPH).size("weight")
POLARS = pl.DataFrame(TRIPLES, schema=["source", "target", "km"], orient="row")


def places(**more):
    return gpd.GeoDataFrame(
        {"area": [1.5, 2.5, 3.5, 4.5]}, geometry=gpd.points_from_xy(*np.transpose(PLACES)), **more
    )


@pytest.mark.parametrize(
    ("data", "hints"),
    [
        (POLARS, {"weight": "km"}),
        (POLARS.lazy(), {"weight": "km"}),
        (pl.DataFrame(TRIPLES, orient="row"), {"kind": "edges"}),
        (pd.DataFrame(TRIPLES), {"kind": "edges"}),
        (pd.DataFrame(TRIPLES, columns=["u", "v", "length"]).assign(key=0).set_index(["u", "v", "key"]), {}),
        (nx.to_pandas_adjacency(GRAPH), {"zeros": False}),
        (pd.DataFrame(TRIPLES).set_index([0, 1])[2], {"kind": "edges"}),
        (nx.to_pandas_adjacency(GRAPH, nonedge=np.nan).stack().dropna(), {}),
        (TRIPLES, {"kind": "edges"}),
        (np.array(TRIPLES), {"kind": "edges"}),
        (GRAPH.edges(data=True), {"kind": "edges"}),
    ],
)
def test_every_entry_point_takes_a_table_and_its_hints(data, hints):
    assert weights(explorer.read(data, **hints)) == KITE
    assert explorer.light_spanner(data, **hints).tree_weight == FOREST
    assert explorer.greedy_spanner(data, 3, **hints).tree_weight == FOREST
    assert explorer.explain(data, **hints).spanner.tree_weight == FOREST


@pytest.mark.parametrize(
    ("data", "kind", "forest"),
    [
        (TRIPLES, "edges", FOREST),
        (np.array(TRIPLES), "edges", FOREST),
        (list(GRAPH.edges), "edges", 3),
        (np.array(list(GRAPH.edges)).T, "edges", 3),
        (DENSE, "matrix", FOREST),
        (DENSE + np.eye(4), "matrix", FOREST),
    ],
)
def test_what_looks_like_a_graph_stays_points_with_a_warning(data, kind, forest):
    with pytest.warns(GuessWarning, match=f"kind='{kind}'") as caught:
        as_points = explorer.light_spanner(data)
    assert caught[0].filename == __file__
    assert as_points.tree_weight == explorer.light_spanner(data, kind="points").tree_weight != forest
    assert explorer.light_spanner(data, kind=kind).tree_weight == forest


@pytest.mark.parametrize(
    "points", [np.argwhere(np.ones((3, 3, 3))), np.eye(4), np.random.default_rng(0).random((3, 3))]
)
def test_plain_points_get_no_warning(points):
    assert len(explorer.light_spanner(points).labels) == len(points)


def test_zeros_that_pad_the_blocks_of_a_sparse_matrix():
    blocks = sparse.bsr_array(DENSE, blocksize=(2, 2))
    with pytest.warns(UserWarning, match="kind='matrix'"):
        assert explorer.light_spanner(blocks).tree_weight < FOREST
    assert explorer.light_spanner(blocks, zeros=True).tree_weight < FOREST
    assert explorer.light_spanner(blocks, kind="matrix").tree_weight == FOREST


def test_a_masked_entry_is_no_coordinate_and_no_edge():
    with pytest.raises(ValueError, match=r"Point 1 has a masked.*compress_rows"):
        explorer.light_spanner(np.ma.masked_equal([[0, 0], [1, -99]], -99))
    masked = np.ma.masked_equal(np.where(DENSE, DENSE, -99), -99)
    assert explorer.light_spanner(masked, kind="matrix").tree_weight == FOREST


def test_geodataframes_go_by_their_geometry():
    assert explorer.read(places(crs=4326)).longitude_latitude.tolist() == PLACES
    assert explorer.read(places(crs=4326).geometry).longitude_latitude.tolist() == PLACES
    assert explorer.read(np.array(PLACES), lonlat=True).longitude_latitude.tolist() == PLACES
    assert np.asarray(explorer.read(places(crs=27700))).tolist() == PLACES
    with pytest.warns(GuessWarning, match="no coordinate system.*lonlat=True"):
        assert np.asarray(explorer.read(places())).tolist() == PLACES
    with pytest.raises(ValueError, match="geometry is a polygon"):
        explorer.read(gpd.GeoDataFrame(geometry=places(crs=27700).buffer(1)))


@pytest.mark.parametrize("crs", [4326, 27700])
def test_a_gis_opens_the_spanner_where_its_points_were(tmp_path, crs):
    spanner = explorer.light_spanner(places(crs=crs))
    writers.write(spanner, tmp_path / "a.geojson")
    lines = gpd.read_file(tmp_path / "a.geojson")
    assert lines.crs.to_epsg() == crs
    assert sorted(lines["weight"]) == spanner.weights.tolist()
    for line in lines.itertuples():
        assert np.array(line.geometry.coords).tolist() == [PLACES[line.source], PLACES[line.target]]


def test_the_advice_for_a_street_graph_leads_to_its_lengths():
    streets = nx.MultiDiGraph((u, v, {"lanes": "2", "length": w}) for u, v, w in TRIPLES)
    with pytest.raises(ValueError, match=r"G.to_undirected\(\), with weight='length'"):
        explorer.light_spanner(streets)
    with pytest.warns(UserWarning, match="pass weight='length'"):
        explorer.light_spanner(streets.to_undirected())


def test_a_hint_for_a_graph_is_refused():
    with pytest.raises(ValueError, match="kind='edges' says how to read a file or a table"):
        explorer.light_spanner(GRAPH, kind="edges")
