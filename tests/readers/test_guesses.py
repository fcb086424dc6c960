"""The rule: a reader is sure, or warns, or asks; and the hints that it offers lead to the right data."""

import re
import shlex
import warnings
from argparse import ArgumentParser

import networkx as nx
import numpy as np
import pytest

import explorer
from explorer.cli import inputs, main
from explorer.graph.points import in_space
from explorer.readers import read_bytes
from explorer.readers.guesses import GuessWarning
from explorer.readers.reading import Reading
from tests.readers.samples import FILES, KITE, PLACES, PLANE, filled_in, offers, parsed, weights

SPACE = [[x, y, x + y / 8] for x, y in PLANE]
GLOBE = in_space(np.array(PLACES)).tolist()
TWINS = {(0, 1): 0, (0, 2): 3, (1, 2): 4, (0, 3): 6, (1, 3): 6, (2, 3): 5}
FULL = TWINS | {(0, 1): 1.5}


def edges(header, row):
    return filled_in(header, row, [{"u": u, "v": v, "w": w} for (u, v), w in KITE.items()])


def points(header, row, places=PLACES):
    return filled_in(header, row, [dict(zip("xyz", place, strict=False)) for place in places])


def matrix(entries, diagonal=0, lower=True):
    cells = np.eye(4) * diagonal
    for (u, v), weight in entries.items():
        cells[u, v], cells[v, u] = weight, weight * lower
    return "\n".join(",".join(f"{cell:.1f}" for cell in row) for row in cells)


def outcome(name, text, hints):
    """The weights or the coordinates, if any; and the question or the warning, if any."""
    with warnings.catch_warnings(record=True, action="always") as caught:
        try:
            data = read_bytes(name, text.encode(), **hints)
        except ValueError as question:
            return None, str(question)
    assert [each.category for each in caught] in ([], [GuessWarning])
    found = weights(data) if isinstance(data, nx.Graph) else np.asarray(data).tolist()
    return found, "".join(str(each.message) for each in caught)


SURE = {
    "buses": ("a.csv", edges("name,bus0,bus1,length,s_nom", "{n},{u},{v},{w},{n}.5"), {}, KITE),
    "edges with a place": (
        "a.csv",
        edges("from_stop,to_stop,distance,lat,lon", "{u},{v},{w},1.5,2.5"),
        {},
        KITE,
    ),
    "title": ("a.csv", "GrowingGraph\n" + edges("source,target,weight", "{u},{v},{w}"), {}, KITE),
    "hinted": ("a.txt", edges(None, "{u} {v} {w}"), {"kind": "edges"}, KITE),
    "header over empty columns": (
        "a.csv",
        edges("here,there,lanes,length,remark,checked", "{u},{v},2,{w},,"),
        {"header": True, "columns": [1, 2], "weight": 4},
        KITE,
    ),
    "x and y": ("a.csv", points("id,x,y,z", "{n},{x},{y},", PLANE[:3]), {}, PLANE[:3]),
    "latitude first": ("a.csv", points("name,lat,lon", "p{n},{y},{x}"), {}, GLOBE),
    "colours": ("a.xyzrgb", points(None, "{x} {y} {z} 0.{n} 0.5 0.25", SPACE), {}, SPACE),
    "intensity": ("a.pts", points("4", "{x} {y} {z} 0.{n} 1{n} 2{n} 3{n}", SPACE), {}, SPACE),
    "matrix": ("a.csv", ",a,b\na,0,2\nb,2,0\n", {}, {("a", "b"): 2}),
    "zeros and ones": ("a.csv", ",a,b,c\na,0,1,0\nb,1,0,1\nc,0,1,0\n", {}, {("a", "b"): 1, ("b", "c"): 1}),
}
GUESSED_RIGHTLY = {
    "unknown headings": (
        "a.csv",
        edges("here,there,lanes,length,remark,checked", "{u},{v},2,{w},,"),
        {},
        KITE,
    ),
    "header over an empty column": (
        "a.csv",
        "who,whom,note,by\na,b,,me\nb,c,,me\n",
        {},
        {("a", "b"): 1, ("b", "c"): 1},
    ),
    "unnamed weight": ("a.txt", "a b 1.5\nb c 2\n", {}, {("a", "b"): 1.5, ("b", "c"): 2}),
    "title and no header": ("a.edges", "The roads of Ash\n" + edges(None, "{u} {v} {w}"), {}, KITE),
    "counts": ("a.txt", edges("4 4 5", "{u} {v} {w}"), {}, KITE),
    "decimal comma": ("a.csv", "u;v;w\na;b;1,250\n", {}, {("a", "b"): 1.25}),
    "METIS": ("saved", "3 2\n2 3\n1\n1\n", {}, {(1, 2): 1, (1, 3): 1}),
    "bare points": ("a.txt", points(None, "{x} {y}", PLANE), {}, PLANE),
    "longitude first": ("a.txt", points(None, "{x} {y}"), {"lonlat": True}, GLOBE),
    "a stop with no place": (
        "a.txt",
        points("stop_id,stop_lat,stop_lon", "{n},{y},{x}") + "\n9,,",
        {},
        GLOBE,
    ),
    "WKT": ("a.csv", points("WKT,name", "POINT ({x} {y}),p{n}"), {}, GLOBE),
    "bare matrix": ("a.csv", matrix(FULL), {}, FULL),
    "twins": ("a.csv", matrix(TWINS | {(1, 2): 3}), {}, TWINS | {(1, 2): 3}),
    "twins in a triangle": (
        "a.csv",
        ",0,1,2,3\n0,0\n1,0,0\n2,3,3,0\n3,6,6,5,0\n",
        {},
        TWINS | {(1, 2): 3},
    ),
}
GUESSED_WRONGLY = {
    "x and y in degrees": ("a.csv", points("id,x,y", "{n},{x},{y}"), {}, GLOBE),
    "colours": ("a.txt", points(None, "{x} {y} {z} 0.{n} 0.5 0.25", SPACE), {}, SPACE),
    "degrees": ("a.csv", points("sitio,latitud,longitud", "p{n},{y},{x}"), {}, GLOBE),
    "latitude first": ("a.txt", points(None, "{y} {x}"), {"lonlat": True}, GLOBE),
    "a year": ("a.txt", "a b 1999\nb c 2004\n", {}, {("a", "b"): 1, ("b", "c"): 1}),
    "weight first": ("a.txt", edges(None, "{w} {u} {v}"), {}, KITE),
    "edges with a place": ("a.csv", edges("here,there,length,x,y", "{u},{v},{w},1.5,2.5"), {}, KITE),
    "zeros": ("a.csv", matrix(TWINS | {(1, 2): 30}), {}, TWINS | {(1, 2): 30}),
}
ASKED = {
    "near twins": ("a.csv", matrix(TWINS), {}, TWINS),
    "diagonal": ("a.csv", matrix(FULL, diagonal=1), {}, FULL),
    "triangle": ("a.csv", matrix(FULL, diagonal=2.5, lower=False), {}, FULL),
    "foreign headings": ("a.csv", points("sitio,latitud,longitud", "p{n},{y},{x}"), {"lonlat": True}, GLOBE),
    "airfields": ("a.dat", points(None, "{n},p{n},{y},{x},{n}00,5.5"), {"lonlat": True}, GLOBE),
    "a year": (
        "a.csv",
        edges("here,there,opened,remark", "{u},{v},19{n}0,"),
        {"kind": "edges"},
        dict.fromkeys(KITE, 1),
    ),
    "negative": ("a.csv", edges("u,v,weight", "{u},{v},-{w}"), {}, dict.fromkeys(KITE, 1)),
    "two places": ("a.csv", "x1,y1,x2,y2\n0,0,300,400\n", {}, {(0, 1): 500}),
}


def cases(table):
    return pytest.mark.parametrize(("name", "text", "hints", "right"), table.values(), ids=table)


@cases(SURE)
def test_a_format_a_heading_or_a_hint_leaves_nothing_to_warn_of(name, text, hints, right):
    assert outcome(name, text, hints) == (right, "")


def test_no_format_with_a_weight_of_its_own_warns():
    assert [name for name, text in FILES.items() if outcome(name, text, {})[1]] == []


@cases(GUESSED_RIGHTLY)
def test_a_guess_warns_until_it_is_confirmed(name, text, hints, right):
    found, warning = outcome(name, text, hints)
    assert found == right
    assert outcome(name, text, hints | offers(warning)[-1]) == (right, "")


@cases(GUESSED_WRONGLY)
def test_a_wrong_guess_offers_the_right_reading(name, text, hints, right):
    found, warning = outcome(name, text, hints)
    assert found not in (None, right)
    assert right in [outcome(name, text, hints | each)[0] for each in offers(warning)]


@cases(ASKED)
def test_a_question_offers_the_right_reading(name, text, hints, right):
    found, question = outcome(name, text, hints)
    assert found is None
    assert right in [outcome(name, text, hints | each)[0] for each in offers(question)]


def test_the_flags_that_are_offered_say_what_the_hints_do():
    parser = ArgumentParser()
    inputs.add_input_arguments(parser)
    awkward = ("a.csv", points("name,lat (°N);,it's east", "p{n},{y},{x}"), {}, None)
    for name, text, hints, _ in [
        *GUESSED_RIGHTLY.values(),
        *GUESSED_WRONGLY.values(),
        *ASKED.values(),
        awkward,
    ]:
        message = outcome(name, text, hints)[1]
        flags = re.findall(r' \((--(?:"[^"]*"|[^")])*)\)', message)
        for offered, flag in zip(offers(message), flags, strict=True):
            given = inputs.hints_from(parser.parse_args([name, *shlex.split(flag)]))
            assert given.keys() == offered.keys()
            by_flag, by_hint = (Reading.with_hints(each) for each in (given, offered))
            for hint in given:
                assert np.array_equal(*(np.array(getattr(each, hint), str) for each in (by_flag, by_hint)))


def test_every_way_in_warns_at_the_line_of_the_user(tmp_path, capsys):
    path = tmp_path / "a.txt"
    path.write_text("a b 1.5\nb c 2\n")
    for function in (explorer.read, explorer.light_spanner, explorer.explore):
        with pytest.warns(GuessWarning, match=r"^a.txt .*\n.*\nColumn 3 is taken for the weight") as caught:
            function(path)
        assert [each.filename for each in caught if each.category is GuessWarning] == [__file__]
    for flags, warned in (([], True), (["--kind", "edges"], False)):
        assert main(["build", str(path), "--json", *flags]) == 0
        assert ("GuessWarning: a.txt" in capsys.readouterr().err) == warned


def test_an_error_tells_of_the_guess_that_may_have_caused_it():
    with pytest.raises(ValueError, match=r"line 2: .*'soon'.* Column 3 is taken for the weight.*weight=None"):
        parsed("a.txt", "a b 1999\nb c soon\n")
