"""Streets as a network, and the formats that other libraries read."""

import io
import json
import sys
import zipfile

import geopandas as gpd
import numpy as np
import openpyxl
import pandas as pd
import pytest
import shapely

import explorer
from explorer import writers
from explorer.graph.points import in_space
from explorer.readers import read_bytes
from explorer.readers.formats import excel_cells
from explorer.readers.guesses import GuessWarning
from explorer.readers.reading import Reading
from explorer.readers.sources import read_content
from tests.readers.samples import KITE, PLACES, offers, parsed, weights

pytestmark = pytest.mark.filterwarnings("error::explorer.readers.guesses.GuessWarning")

# A triangle with one bent side, and a spur.
PATHS = [[(0, 0), (3, 0)], [(3, 0), (3, 4)], [(0, 0), (0, 4), (3, 4)], [(3, 4), (6, 8)]]
LENGTHS = {(0, 1): 3, (1, 2): 4, (0, 2): 7, (2, 3): 5}


def streets(crs=27700, **columns):
    return gpd.GeoDataFrame(
        {"lanes": [1, 2, 1, 2], **columns}, geometry=list(map(shapely.LineString, PATHS)), crs=crs
    )


def zipped(folder):
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w") as archive:
        for path in folder.glob("a.*"):
            archive.write(path, f"streets/{path.name}")
    return content.getvalue()


def test_lines_weigh_their_length_by_every_route(tmp_path):
    frame = streets()
    for suffix in ("shp", "gpkg", "geojson"):
        frame.to_file(tmp_path / f"a.{suffix}")
    frame.to_parquet(tmp_path / "a.parquet")
    upload = Reading(beside={path.name: path.read_bytes() for path in tmp_path.iterdir()})
    graphs = [explorer.read(tmp_path / f"a.{suffix}") for suffix in ("shp", "gpkg", "geojson", "parquet")]
    graphs += [explorer.read(frame), explorer.read(frame.geometry), read_bytes("a.zip", zipped(tmp_path))]
    graphs.append(read_content("a.dbf", upload.beside["a.dbf"], upload).to_networkx())
    for graph in graphs:
        assert weights(graph) == LENGTHS
        assert (graph.nodes[3], graph.graph["crs"][-5:]) == ({"x": 6, "y": 8}, "27700")
    assert weights(parsed("a.csv", frame.to_csv(), lonlat=False)) == LENGTHS
    written = writers.to_bytes(explorer.light_spanner(frame), "geojson")
    assert weights(read_bytes("a.geojson", written)).items() <= LENGTHS.items()


def test_on_the_globe_a_line_is_as_long_as_its_segments_in_km():
    graph = explorer.read(streets(4326))
    steps = np.linalg.norm(np.diff(in_space(np.array(PATHS[2], float)), axis=0), axis=1)
    assert graph.edges[0, 2]["weight"] == pytest.approx(steps.sum())
    assert graph.nodes[3] == {"longitude": 6, "latitude": 8}
    assert weights(explorer.read(streets(4326), lonlat=False)) == LENGTHS
    with pytest.warns(GuessWarning, match="taken for longitude and latitude"):
        assert weights(read_bytes("a.csv", streets().to_csv().encode())) == weights(graph)


def test_a_column_is_chosen_by_its_heading_or_by_a_hint():
    assert weights(explorer.read(streets(), weight="lanes"))[2, 3] == 2
    assert set(weights(explorer.read(streets(), weight=None)).values()) == {1}
    assert weights(explorer.read(streets(cost=[9, 8, 7, 6])))[2, 3] == 6
    patchy = streets(length=[9, None, 7, 6])
    with pytest.raises(ValueError, match=r"row 1: the weight .* is empty") as refusal:
        explorer.read(patchy)
    graph = explorer.read(patchy, **offers(refusal.value)[0])
    assert (weights(graph), graph.edges[2, 3]["length"]) == (LENGTHS, 6)


def test_the_parts_of_a_multiline_are_edges_that_share_its_weight():
    shape = {"type": "MultiLineString", "coordinates": [PATHS[0], PATHS[3]]}
    text = json.dumps({"type": "Feature", "geometry": shape, "properties": {"cost": 16}})
    assert weights(parsed("a.geojson", text, lonlat=False)) == {(0, 1): 6, (2, 3): 10}
    assert weights(parsed("a.geojson", text, lonlat=False, weight="geometry")) == {(0, 1): 3, (2, 3): 5}


def test_named_ends_are_believed_unless_the_lines_disagree():
    graph = explorer.read(streets(u=list("abac"), v=list("bccd")))
    assert (graph.edges["a", "c"]["weight"], graph.nodes["d"]) == (7, {"x": 6, "y": 8})
    signposted = streets(from_street=["High"] * 4, to_street=["Mill"] * 4)
    with pytest.warns(GuessWarning, match="2 names for 4 places") as caught:
        assert weights(explorer.read(signposted)) == LENGTHS
    by_name, by_place = (explorer.read(signposted, **each) for each in offers(caught[0].message))
    assert (list(by_name), weights(by_place)) == (["High", "Mill"], LENGTHS)


def test_points_among_lines_are_left_out():
    shapes = [shapely.Point(0, 0), *streets().geometry]
    assert weights(explorer.read(gpd.GeoSeries(shapes, crs=27700))) == LENGTHS


def test_two_places_in_a_row_are_a_line():
    assert weights(parsed("a.csv", "x1,y1,x2,y2,length\n0,0,3,4,9\n3,4,5,5,2\n")) == {(0, 1): 9, (1, 2): 2}
    graph = parsed("a.csv", "from_lat,from_lon,to_lat,to_lon\n0,0,0,90\n", kind="edges")
    assert graph.nodes[1] == {"longitude": 90, "latitude": 0}
    assert weights(graph) == {(0, 1): pytest.approx(6371.0088 * 2**0.5)}


def test_a_geopackage_of_several_layers_is_a_question(tmp_path):
    streets().to_file(tmp_path / "a.gpkg", layer="streets")
    gpd.GeoDataFrame(geometry=shapely.points(PLACES), crs=4326).to_file(tmp_path / "a.gpkg", layer="towns")
    with pytest.raises(ValueError, match="several layers") as question:
        explorer.read(tmp_path / "a.gpkg")
    lines, towns = (explorer.read(tmp_path / "a.gpkg", **each) for each in offers(question.value))
    assert (weights(lines), towns.longitude_latitude.tolist()) == (LENGTHS, PLACES)


def workbook(**sheets):
    book, content = openpyxl.Workbook(), io.BytesIO()
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    book.save(content)
    return content.getvalue()


ROWS = [["from", "to", "length"], *([u, v, w] for (u, v), w in KITE.items())]


def test_tables_in_parquet_and_excel():
    assert weights(read_bytes("a.parquet", pd.DataFrame(ROWS[1:], columns=ROWS[0]).to_parquet())) == KITE
    assert weights(read_bytes("a.xlsx", workbook(roads=[["GrowingGraph; all, of them"], [], *ROWS]))) == KITE
    matrix = [[], [None, None, "a", "b"], [None, "a", 0, 1.234], [None, "b", 1.234, 0]]
    book = workbook(notes=[["Surveyed in May"]], roads=ROWS, distances=matrix)
    with pytest.warns(GuessWarning, match="Of 3 sheets, 'roads' is read") as caught:
        assert weights(read_bytes("a.xlsx", book)) == KITE
    assert weights(read_bytes("a.xlsx", book, **offers(caught[0].message)[0])) == {("a", "b"): 1.234}
    with pytest.raises(ValueError, match=r"line 7: the weight .* is '#DIV/0!'"):
        read_bytes("a.xlsx", workbook(roads=[*ROWS, [2, 4, "#DIV/0!"]]))


def test_a_missing_library_a_missing_part_or_damage_is_named(tmp_path, monkeypatch):
    streets().to_file(tmp_path / "a.shp")
    with pytest.raises(ValueError, match=r"needs its \.shx"):
        read_bytes("a.shp", (tmp_path / "a.shp").read_bytes())
    with pytest.raises(ValueError, match="Parquet, but it cannot be read"):
        read_bytes("a.parquet", b"PAR1\x15\x04")
    monkeypatch.setattr(excel_cells, "MOST_SHEET_CELLS", 10)
    with pytest.raises(ValueError, match="the limit of 10 cells"):
        read_bytes("a.xlsx", workbook(roads=ROWS))
    monkeypatch.setitem(sys.modules, "geopandas", None)
    with pytest.raises(ValueError, match=r"a shapefile, which needs .*\[files\]"):
        explorer.read(tmp_path / "a.shp")
