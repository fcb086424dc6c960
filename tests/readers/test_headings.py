"""Which columns are the ends or the coordinates: by their headings, or by asking."""

import numpy as np
import pytest

from tests.readers.samples import KITE, PLACES, PLANE, answers, filled_in, notes, parsed, weights


def edges(header, row):
    return filled_in(header, row, [{"u": u, "v": v, "w": w} for (u, v), w in KITE.items()])


def points(header, row, places=PLANE):
    return filled_in(header, row, [{"x": x, "y": y} for x, y in places])


@pytest.mark.parametrize(
    "ends",
    [
        "from_node_id,to_node_id",
        "FromNodeId,ToNodeId",
        "F_NODE,T_NODE",
        "FNODE_,TNODE_",
        "init_node,term_node",
        "A_NODE,B_NODE",
        "node_1,node_2",
        "from_stop_id,to_stop_id",
        "ORIGIN_AIRPORT,DEST_AIRPORT",
        "Start Station,End Station",
        "city_a,city_b",
    ],
)
def test_ends_are_found_by_their_words(ends):
    assert weights(parsed("a.csv", edges(f"link_id,{ends},length", "{n}0,{u},{v},{w}"))) == KITE


@pytest.mark.parametrize(
    ("header", "row"),
    [
        ("start_time,end_time,start_stop,end_stop,length", "{n},{n},{u},{v},{w}"),
        ("from_name,to_name,from_id,to_id,length", "here,there,{u},{v},{w}"),
        ("from_lat,from_lon,to_lat,to_lon,from_stop,to_stop,length", "1.5,2.5,3.5,4.5,{u},{v},{w}"),
        ("length,here,there", "{w},{u},{v}"),
        ("OBJECTID,here,there,length", "{n},{u},{v},{w}"),
        ("here,there,score1,score2,length", "{u},{v},1,1,{w}"),
        ("user_id,friend_id,length", "{u},{v},{w}"),
        ("SUID,interaction,name,weight", "{n},pp,{u} (pp) {v},{w}"),
    ],
)
def test_other_columns_do_not_pass_for_ends(header, row):
    assert weights(parsed("a.csv", edges(header, row))) == KITE


@pytest.mark.parametrize(
    ("name", "header", "row"),
    [
        ("a.csv", "id,here,there,length", "{n},{u},{v},{w}"),
        ("a.csv", "id,here,there,lanes,length", "{n}00,{u},{v},2,{w}"),
        ("a.edges", None, "{n} {u} {v} {w}"),
        ("a.csv", "ID,from,to,lanes,Shape_Length", "{n},{u},{v},2,{w}"),
    ],
)
def test_the_first_hint_offered_leads_to_the_right_edges(name, header, row):
    text = edges(header, row)
    assert weights(parsed(name, text, **answers(name, text)[0])) == KITE


def test_a_relation_between_the_ends_is_no_vertex():
    text = "a likes b\nb likes c\nc knows a\n"
    assert answers("a.txt", text)[0] == {"columns": [1, 3]}


@pytest.mark.parametrize(
    "axes",
    [
        "stop_lat,stop_lon",
        "decimalLatitude,decimalLongitude",
        "INTPTLAT,INTPTLONG",
        "Latitude_dd,Longitude WGS",
    ],
)
def test_degrees_are_found_by_their_words(axes):
    found = parsed("a.csv", points(f"site_id,{axes},height", "{n},{y},{x},{n}.5", PLACES))
    assert found.longitude_latitude.tolist() == PLACES
    assert found.labels == [1, 2, 3, 4]


@pytest.mark.parametrize(
    ("header", "row"),
    [
        ("site,Northing (m),Easting (m),area", "s{n},{y},{x},{n}.5"),
        ("POINT_X,POINT_Y,normal_x,normal_y", "{x},{y},0.6,0.8"),
        ("a,b,population,station_id", "{x},{y},{n}00,{n}"),
        ("x,y,u,v", "{x},{y},0.5,{n}.5"),
        ("valid_from,valid_to,x,y", "{n},{n},{x},{y}"),
    ],
)
def test_an_id_a_population_or_a_normal_is_no_coordinate(header, row):
    assert np.asarray(parsed("a.csv", points(header, row))).tolist() == PLANE


def test_unnamed_normals_are_known_by_their_length():
    found = parsed("a.txt", points(None, "{x} {y} 0.5 0.6 0 0.8"))
    assert np.asarray(found).tolist() == [[x, y, 0.5] for x, y in PLANE]
    assert "a normal" in notes(found)


@pytest.mark.parametrize(
    ("header", "row"),
    [
        ("a,b,visitors", "{x},{y},{n}00"),
        (None, "{n}7 {x} {y}"),
        (None, "{x} {y} {n} 25{n}"),
        ("home_x,home_y,work_x,work_y", "{x},{y},{y},{x}"),
    ],
)
def test_the_first_hint_offered_leads_to_the_right_points(header, row):
    text = points(header, row)
    assert np.asarray(parsed("a.txt", text, **answers("a.txt", text)[0])).tolist() == PLANE


def test_lonlat_marks_columns_as_degrees_or_as_plain_numbers():
    text = points(None, '{n},"p{n}",{y},{x},{n}20', PLACES)
    assert {"columns": [4, 3], "lonlat": True} in answers("a.dat", text)
    assert parsed("a.dat", text, columns=[4, 3], lonlat=True).longitude_latitude.tolist() == PLACES
    assert "lonlat=True" in notes(parsed("a.dat", text, columns=[4, 3]))
    assert np.asarray(parsed("a.csv", "lon,lat\n500,600\n", lonlat=False)).tolist() == [[500, 600]]
    with pytest.raises(ValueError, match="two coordinates"):
        parsed("a.csv", "x,y,z\n1,2,3\n", lonlat=True)


@pytest.mark.parametrize(
    "shape", ["POINT ({x} {y})", "Point Z({x} {y} 9)", "SRID=4326;MULTIPOINT (({x} {y}))"]
)
def test_well_known_text(shape):
    text = points("WKT,name", f'"{shape}",p{{n}}', PLACES)
    found = parsed("a.csv", text)
    assert (found.longitude_latitude.tolist(), found.labels) == (PLACES, ["p1", "p2", "p3", "p4"])
    assert np.asarray(parsed("a.csv", text, lonlat=False))[:, :2].tolist() == PLACES


def test_shapes_that_are_not_degrees_or_not_points():
    projected = parsed("a.csv", "geom,name\nSRID=27700;POINT(1 2),a\n")
    assert (np.asarray(projected).tolist(), projected.crs) == ([[1, 2]], "EPSG:27700")
    with pytest.raises(ValueError, match="geometry is a polygon"):
        parsed("a.csv", 'WKT,name\n"POLYGON ((0 0, 1 1, 1 0, 0 0))",a\n')
    with pytest.raises(ValueError, match=r"line 3: .*not a point"):
        parsed("a.csv", "WKT,name\nPOINT (0 0),a\nPOINT EMPTY,b\n")
    with pytest.raises(ValueError, match=r"line 2: .*not a point"):
        parsed("a.csv", "WKT,name\nsee POINT (0 0),a\n")
