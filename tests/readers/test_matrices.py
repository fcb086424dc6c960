import pandas as pd
import pytest

from explorer.readers.delimited import parsing
from tests.readers.samples import answers, parsed, weights

PATH = {("a", "b"): 1.5, ("b", "c"): 2}


@pytest.mark.parametrize(
    "text",
    [
        ",a,b,c\na,0,1.5,0\nb,1.5,0,2\nc,0,2,0\n",
        ";a;b;c\na;0;1,5;0\nb;1,5;0;2\nc;0;2;0\n",
        "Distances\ntown,c,b,a\na,,1.5,\nb,2,,1.5\nc,,2,\n",
        '"a" "b" "c"\n"a" 0 1.5 Inf\n"b" 1.5 0 2\n"c" NA 2 0\n',
        ",a,b,c\na,-\nb,1.5,-\nc,-,2,-\n",
        ",a,b,c\na,9,1.5,0\nb,4,9,0\nc,0,2,9\n",
        "a,b,c\n0,1.5,0\n1.5,0,2\n0,2,0\n",
        "a,b,c,town\n0,1.5,0,a\n1.5,0,2,b\n0,2,0,c\n",
        ";a;b;c;Total\na;0;1,5;0;1,5\nb;1,5;0;2;3,5\nc;0;2;0;2\nTotal;1,5;3,5;2;7\n",
        "town,a,b,c\nunit,km,km,km\na,0,1.5,0\nb,1.5,0,2\nc,0,2,0\nSum,1.5,3.5,2\n",
        "3\na 0 1.5 0\nb 1.5 0 2\nc 0 2 0\n",
    ],
    ids=lambda text: text[:14],
)
def test_one_matrix_however_it_was_saved(text):
    assert weights(parsed("a.txt", text)) == PATH


def test_r_respells_the_names_of_columns():
    text = '"","X101","New.York"\n"New York",2.5,0\n"101",0,2.5\n'
    assert weights(parsed("a.csv", text)) == {("101", "New York"): 2.5}


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (",a,b,c,Summe\na,0,1,2,3\nb,1,0,4,5\nc,2,4,0,6\nSumme,3,5,6,14\n", "line 5: this row is the total"),
        (",a,b,c\na,0,1.5,2\nb,1.5,0,4\nc,2,4,0\nmean,1.2,1.8,2\n", "4 rows and 4 columns.*means"),
        ("0 -1.5 2 3\n-1.5 0 4 5\n2 4 0 6\n3 5 6 0\n", "line 1: the weight -1.5 is negative.*is symmetric"),
    ],
    ids=["foreign totals", "means", "signed"],
)
def test_what_is_no_distance_is_not_read_as_one(text, message):
    with pytest.raises(ValueError, match=message):
        parsed("a.csv", text)


def test_numbered_and_bare_matrices():
    assert weights(parsed("a.csv", ",7,8\n7,0,3\n8,3,0\n")) == {(7, 8): 3}
    bare = "0 1.5 4\n1.5 0 2\n4 2 0\n"
    assert weights(parsed("a.txt", bare)) == {(0, 1): 1.5, (1, 2): 2, (0, 2): 4}
    assert set(weights(parsed("a.txt", bare, weight=None)).values()) == {1}
    assert parsed("a.txt", bare, kind="points").shape == (3, 3)


def test_a_bare_matrix_that_is_not_symmetric_is_a_question():
    text = "0 1.5 0 0\n0 0 2.5 0\n0 0 0 3\n0 0 0 0\n"
    assert answers("a.txt", text) == [{"kind": "matrix"}, {"kind": "points"}]
    assert weights(parsed("a.txt", text, kind="matrix")) == {(0, 1): 1.5, (1, 2): 2.5, (2, 3): 3}


def test_a_zero_among_distances_is_an_edge_but_not_among_adjacencies():
    distances = parsed("a.csv", ",a,b,c,d\na,0,0,3,4\nb,0,0,3,4\nc,3,3,0,5\nd,4,4,5,0\n")
    assert weights(distances)["a", "b"] == 0
    assert not parsed("a.csv", ",a,b,c\na,0,0,1\nb,0,0,1\nc,1,1,0\n").has_edge("a", "b")


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (",a,b,c\na,0,1,2\nb,1,0,oops\nc,2,3,0\n", "line 3: the entry under 'c' is 'oops'"),
        (",a,b\na,0,-1\nb,-1,0\n", "line 2: .*negative"),
        ("1 2 3 4\n5 6 7 8\n", "2 rows and 4 columns"),
    ],
)
def test_faults(text, message):
    with pytest.raises(ValueError, match=message):
        parsed("a.csv", text, kind="matrix")


def test_a_labelled_matrix_that_is_cut_off_is_not_taken_for_points():
    with pytest.raises(ValueError, match="3 rows and 5 columns"):
        parsed("a.csv", ",a,b,c,d\na,0,1.5,2.5,3.5\nb,1.5,0,1.5,2.5\nc,2.5,1.5,0,1.5\n")


def test_edges_whose_first_row_names_the_rows_below_are_no_matrix():
    assert len(weights(parsed("a.edges", "1 2\n1 3\n2 3\n"))) == 3


@pytest.mark.parametrize("index", [True, False])
def test_the_numbers_with_which_pandas_heads_columns_are_no_row(index):
    frame = pd.DataFrame([[0, 1.5, 4.5], [1.5, 0, 2], [4.5, 2, 0]])
    assert weights(parsed("a.csv", frame.to_csv(index=index))) == {(0, 1): 1.5, (1, 2): 2, (0, 2): 4.5}
    assert parsed("a.csv", pd.concat([frame, frame], ignore_index=True).to_csv(index=index)).shape == (6, 3)


@pytest.mark.parametrize(("count", "diagonal"), [("", ""), ("4\n", ""), ("\t4\n", ""), ("4\n", "\t0")])
def test_a_bare_triangle_is_read_or_if_too_large_refused_with_advice_that_works(count, diagonal, monkeypatch):
    rows = "a\nb\t1.5\nc\t2.5\t3.5\nd\t4.5\t5.5\t6.5\n".replace("\n", f"{diagonal}\n")
    direct = weights(parsed("a.txt", count + rows))
    monkeypatch.setattr(parsing, "MOST_CELLS_SEARCHED", 10)
    with pytest.raises(ValueError, match=r"triangle of a matrix.*the word name and then each row's name"):
        parsed("a.txt", count + rows)
    found = weights(parsed("a.txt", "name\ta\tb\tc\td\n" + rows))
    assert (len(found), found["a", "b"], found["c", "d"]) == (6, 1.5, 6.5)
    assert direct == found
