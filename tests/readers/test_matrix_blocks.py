"""A matrix among titles and labels, and a condensed one."""

import io

import numpy as np
import pandas as pd
import pytest

import explorer
from explorer.readers import read_bytes
from explorer.readers.guesses import GuessWarning
from tests.readers.samples import offers, weights

pytestmark = pytest.mark.filterwarnings("error::explorer.readers.guesses.GuessWarning")

DISTANCES = [30, 50, 45, 40, 54, 31]
# Each has a semicolon for a line break, and the names that it gives the vertices.
LAYOUTS = {
    "axis titles": (
        ",,To,,,;,km,1,2,3,4;From,1,0,30,50,45;,2,30,0,40,54;,3,50,40,0,31;,4,45,54,31,0",
        [1, 2, 3, 4],
    ),
    "two labels": (
        ",,41,42,47,49;Code,id,0,1,2,3;41,0,0,30,50,45;42,1,30,0,40,54;47,2,50,40,0,31;49,3,45,54,31,0",
        [0, 1, 2, 3],
    ),
    "notes": ("Roads;2019;,A,B,C,D;a,x,30,50,45;b,30,x,40,54;c,50,40,x,31;d,45,54,31,x;Source: us", "abcd"),
    "numbered names": (",,1,2,3,4;1,a,,30,50,45;2,b,,,40,54;3,c,,,,31;4,d,,,,", [1, 2, 3, 4]),
    "a label missing": (",To,,,;km,,2,3,4;1,0,30,50,45;2,30,0,40,54;3,50,40,0,31;4,45,54,31,0", [1, 2, 3, 4]),
    "atlas": ("a,,,;30,b,,;50,40,c,;45,54,31,d", "abcd"),
    "R's dist": (",a,b,c;b,30,,;c,50,40,;d,45,54,31", "abcd"),
    "no first column": (",b,c,d;a,30,50,45;b,,40,54;c,,,31", "abcd"),
    "totals": (
        ",,a,b,c,d,Total;N,a,-,30,50,45,125;,b,30,-,40,54,124;S,c,50,40,-,31,121;,d,45,54,31,-,130",
        "abcd",
    ),
}


def read(text, **hints):
    return read_bytes("a.csv", text.replace(";", "\n").encode(), **hints)


def complete(names):
    return {(names[u], names[v]): w for u, v, w in zip(*np.triu_indices(4, 1), DISTANCES, strict=True)}


@pytest.mark.parametrize("layout", LAYOUTS)
def test_the_block_is_found_with_the_hint_and_guessed_without(layout):
    text, names = LAYOUTS[layout]
    assert weights(read(text, kind="matrix")) == complete(names)
    with pytest.warns(GuessWarning, match="block of 4 by 4.*\n.*kind='matrix'"):
        assert weights(read(text)) == complete(names)


def test_the_block_is_found_in_a_frame():
    text, names = LAYOUTS["two labels"]
    frame = pd.read_csv(io.StringIO(text.replace(";", "\n")))
    assert weights(explorer.read(frame, kind="matrix")) == complete(names)


@pytest.mark.parametrize("hints", [{}, {"header": False}])
def test_blanks_are_no_edges_even_with_no_labels(hints):
    graph = read(",2.5,,7;2.5,,,;,,,;7,,,", kind="matrix", **hints)
    assert (list(graph), weights(graph)) == ([0, 1, 2, 3], {(0, 1): 2.5, (0, 3): 7})


@pytest.mark.parametrize("title", ["", "Roads,,,;"])
def test_names_over_a_blank_diagonal_are_not_a_title(title):
    text = title + "a,b,c,d;,30,50,45;30,,40,54;50,40,,31;45,54,31,"
    assert weights(read(text, kind="matrix")) == complete("abcd")
    with pytest.warns(GuessWarning, match="kind='matrix'"):
        assert weights(read(text)) == complete("abcd")


@pytest.mark.parametrize("hints", [{}, {"kind": "matrix"}])
def test_entries_that_look_like_labels_are_never_taken_for_them_in_silence(hints):
    with pytest.warns(GuessWarning, match="taken for labels.*header=False"):
        read("a,b,c,d;km,km,km,km;,30,50,45;30,,40,54;50,40,,31;45,54,31,", **hints)


def test_a_first_row_that_may_be_labels_is_a_guess():
    text = ",30,50,45;30,,40,54;50,40,,31;45,54,31,"
    with pytest.warns(GuessWarning, match="taken for labels") as caught:
        read(text, kind="matrix")
    bare, labelled = (read(text, kind="matrix", **each) for each in offers(caught[0].message))
    assert (weights(bare), list(labelled)) == (complete(range(4)), [30, 50, 45])


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [("40,0,31", "40,0,oops", "line 5: .*'oops'"), (";,4,45,54,31,0", "", "a matrix is square")],
    ids=["a bad cell", "a row cut off"],
)
def test_a_smaller_block_is_not_read_in_place_of_a_faulty_one(old, new, cause):
    with pytest.raises(ValueError, match=cause):
        read(LAYOUTS["axis titles"][0].replace(old, new), kind="matrix")


def test_a_condensed_matrix_is_not_taken_for_points_in_silence():
    with pytest.warns(GuessWarning, match="condensed") as caught:
        explorer.light_spanner(np.array(DISTANCES))
    matrix, points = (explorer.read(np.array(DISTANCES), **each) for each in offers(caught[0].message))
    assert (weights(matrix), points.shape) == (complete(range(4)), (6, 1))
    assert weights(read(";".join(map(str, DISTANCES)), kind="matrix")) == complete(range(4))
    assert len(explorer.light_spanner(sorted(DISTANCES)).labels) == 6
