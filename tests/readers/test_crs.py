"""Degrees are places on the globe, by every route that can declare a coordinate reference system."""

import json
import sys

import geopandas as gpd
import networkx as nx
import numpy as np
import pandas as pd
import pyproj
import pytest
import shapely

import explorer
from explorer import writers
from explorer.graph import crs as systems
from tests.readers.samples import parsed

PLACES = [[-100.0, 60.0], [-98.0, 60.0], [-100.0, 62.0]]
SHAPES = [{"type": "Point", "coordinates": place} for place in PLACES]


def named(code):
    return {"type": "name", "properties": {"name": f"urn:ogc:def:crs:EPSG::{code}"}}


def geojson(shapes, properties=None, **members):
    features = [{"type": "Feature", "geometry": shape, "properties": properties} for shape in shapes]
    return json.dumps({"type": "FeatureCollection", "features": features, **members})


def ewkt(code, beside=False):
    rows = [f"{x},{y}," * beside + f"SRID={code};POINT({x} {y})" for x, y in PLACES]
    return "\n".join(["x,y," * beside + "geom", *rows])


def frame(code):
    return gpd.GeoDataFrame(geometry=shapely.points(PLACES), crs=code)


POINTS = {
    "GeoJSON": lambda code, **hints: parsed("a.geojson", geojson(SHAPES, crs=named(code)), **hints),
    "GeoJSON, by code": lambda code, **hints: parsed(
        "a.geojson", geojson(SHAPES, crs={"type": "EPSG", "properties": {"code": code}}), **hints
    ),
    "GeoJSON, in each shape": lambda code, **hints: parsed(
        "a.geojson", geojson([shape | {"crs": named(code)} for shape in SHAPES]), **hints
    ),
    "EWKT": lambda code, **hints: parsed("a.csv", ewkt(code), **hints),
    "Shapely": lambda code, **hints: explorer.read(
        pd.DataFrame({"geom": shapely.set_srid(shapely.points(PLACES), code)}), **hints
    ),
}
FRAMES = {
    "GeoPandas": lambda code: explorer.read(frame(code)),
    "pandas": lambda code: explorer.read(pd.DataFrame(frame(code))),
}


def streets(format, crs):
    if format == "geojson":
        line = {"type": "LineString", "coordinates": PLACES[:2]}
        return parsed("a.geojson", geojson([line], {"source": 0, "target": 1, "length": 1}, crs=crs))
    graph = nx.Graph([(0, 1)], crs=crs)
    graph.add_nodes_from((v, {"x": x, "y": y}) for v, (x, y) in enumerate(PLACES[:2]))
    if format == "json":
        return parsed("a.json", json.dumps(nx.node_link_data(graph, edges="edges")))
    return parsed(f"a.{format}", "\n".join(getattr(nx, f"generate_{format}")(graph))) if format else graph


@pytest.fixture
def no_pyproj(monkeypatch):
    monkeypatch.setitem(sys.modules, "pyproj", None)


@pytest.mark.parametrize("route", POINTS | FRAMES)
def test_points_lie_on_the_globe_just_if_their_system_is_geographic(route):
    read = (POINTS | FRAMES)[route]
    for code in (4326, 4617, 7844, 4759, 6783, 9518):
        points = read(code)
        assert points.longitude_latitude.tolist() == PLACES
        assert np.linalg.norm(points[0] - points[1]) == pytest.approx(111.19, abs=0.01)
    for code in (4087, 4217, 27700):
        points = read(code)
        assert (np.asarray(points).tolist(), points.crs[-4:]) == (PLACES, str(code)[-4:])
    # This system counts in grads from Paris, which is 2.337° east of Greenwich.
    assert read(4807).longitude_latitude[0] == pytest.approx([-90 + 2.33722917, 54])


@pytest.mark.usefixtures("no_pyproj")
@pytest.mark.parametrize("route", POINTS)
def test_without_pyproj_an_unknown_system_is_asked_about(route):
    read = POINTS[route]
    assert read(4617).longitude_latitude.tolist() == PLACES
    assert np.asarray(read(32610)).tolist() == PLACES
    with pytest.raises(ValueError, match=r"4759.*pyproj.*lonlat=True.*lonlat=False"):
        read(4759)
    assert read(4759, lonlat=True).longitude_latitude.tolist() == PLACES
    assert np.asarray(read(4759, lonlat=False)).tolist() == PLACES


def test_a_system_that_pyproj_lacks_is_asked_about_unless_the_numbers_are_no_angles():
    with pytest.raises(ValueError, match=r"EPSG:990001.*lonlat=True"):
        parsed("a.csv", ewkt(990001))
    assert np.asarray(parsed("a.csv", "geom,id\nSRID=990001;POINT(5e5 4e6),a\n")).tolist() == [[5e5, 4e6]]


def test_degrees_in_a_shape_come_before_bare_x_and_y():
    assert parsed("a.csv", ewkt(4617, beside=True)).longitude_latitude.tolist() == PLACES


def test_shapes_in_two_systems_are_refused():
    with pytest.raises(ValueError, match="different systems, 'EPSG:4326' and 'EPSG:27700'"):
        parsed("a.csv", ewkt(4326) + "\nSRID=27700;POINT(1 2)")


def test_points_made_by_hand_in_degrees_get_a_warning():
    with pytest.warns(UserWarning, match="measured in a plane.*lonlat=True"):
        explorer.light_spanner(explorer.Points(np.array(PLACES), crs="EPSG:4617"))


@pytest.mark.parametrize("format", [None, "graphml", "gml", "json", "geojson"])
@pytest.mark.parametrize(("crs", "planar"), [("EPSG:7844", False), ("EPSG:4087", True)])
def test_a_graph_is_written_in_degrees_just_if_its_system_is_geographic(format, crs, planar):
    written = json.loads(writers.to_bytes(explorer.light_spanner(streets(format, crs)), "geojson"))
    assert written["features"][0]["geometry"]["coordinates"] == PLACES[:2]
    assert ("planar" in written, "crs" in written) == (planar, planar)


@pytest.mark.usefixtures("no_pyproj")
@pytest.mark.parametrize("format", ["graphml", "geojson"])
def test_a_graph_in_an_unknown_system_keeps_it_with_a_note(format):
    graph = streets(format, "EPSG:4759")
    assert (graph.nodes[0], graph.graph["crs"]) == ({"x": -100, "y": 60}, "EPSG:4759")
    assert any("'EPSG:4759' is unknown" in note for note in graph.notes)


@pytest.mark.parametrize("installed", [True, False])
def test_every_spelling_of_a_system(monkeypatch, installed):
    geographic = [4326, "WGS 84", "+init=epsg:4326 +no_defs", "{'init': 'epsg:4269'}", "CRS:84"]
    geographic += [
        "urn:ogc:def:crs:OGC:1.3:CRS84",
        "urn:ogc:def:crs:EPSG:6.6:4617",
        "+proj=longlat +ellps=GRS80",
    ]
    plane = ["http://www.opengis.net/def/crs/EPSG/0/3857", "+proj=utm +zone=10 +datum=WGS84"]
    for spellings, system in ((geographic, pyproj.CRS(4759)), (plane, pyproj.CRS(32610))):
        spellings += [system.to_wkt(), system.to_wkt("WKT1_GDAL"), system.to_wkt("WKT1_ESRI")]
    geographic.append(pyproj.CRS(7844))
    if not installed:
        monkeypatch.setitem(sys.modules, "pyproj", None)
    assert [crs for crs in geographic if systems.is_geographic(crs) is not True] == []
    assert [crs for crs in plane if systems.is_geographic(crs) is not False] == []
    assert [systems.is_geographic(crs) for crs in (None, "foo")] == [None, None]


def test_the_codes_known_without_pyproj_agree_with_it():
    listed = set(map(int, pyproj.get_codes("EPSG", "CRS", allow_deprecated=True)))
    assert not any(pyproj.CRS(code).is_geographic for code in systems._PLANE)
    for code in systems._GEOGRAPHIC & listed:
        assert pyproj.CRS(code).is_geographic, code
        assert systems.in_degrees(np.array(PLACES), code).tolist() == PLACES, code
