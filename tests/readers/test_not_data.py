"""Lines of counts, banners and null markers."""

import numpy as np
import pytest

from tests.readers.samples import KITE, PLANE, answers, notes, parsed, weights

EDGES = "".join(f"{u} {v} {w}\n" for (u, v), w in KITE.items())
PAIRS = "".join(f"{u} {v}\n" for u, v in KITE)
POINTS = "".join(f"{x} {y}\n" for x, y in PLANE)


@pytest.mark.parametrize("counts", ["6 5", "6 6 5", "6\n5", "6"])
def test_counts_above_edges_give_the_kind_and_the_vertices_with_no_edges(counts):
    graph = parsed("a.txt", f"{counts}\n{EDGES}")
    assert weights(graph) == KITE
    assert len(graph) == 6


@pytest.mark.parametrize("counts", ["4", "2\n4"])
def test_counts_above_points(counts):
    assert np.asarray(parsed("a.txt", f"{counts}\n{POINTS}")).tolist() == PLANE


def test_counts_as_wide_as_a_few_rows_are_a_question():
    assert answers("a.txt", f"4 5\n{PAIRS}") == [{"header": True}, {"header": False}]
    assert set(weights(parsed("a.txt", f"4 5\n{PAIRS}", header=True))) == set(KITE)
    assert parsed("a.edges", f"4 5\n{PAIRS}", header=False).has_edge(4, 5)
    assert np.asarray(parsed("a.txt", f"4 2\n{POINTS}", header=True)).tolist() == PLANE


def test_counts_that_fit_many_rows_are_no_chance():
    pairs = [(u, v) for u in range(8) for v in range(u)]
    graph = parsed("a.txt", "8 28\n" + "".join(f"{u} {v}\n" for u, v in pairs))
    assert (len(graph), graph.number_of_edges()) == (8, 28)
    assert "taken for counts" in notes(graph)


def test_counts_that_do_not_fit_are_refused_and_can_be_skipped():
    with pytest.raises(ValueError, match=r"line 1: .*do not fit the 5 rows.*header=True"):
        parsed("a.edges", f"4 9\n{EDGES}")
    assert weights(parsed("a.edges", f"4 9\n{EDGES}", header=True)) == KITE


def test_konect():
    assert weights(parsed("out.a", "% sym posweighted\n% 5 4 4\n" + EDGES.replace("\n", " 1299\n"))) == KITE
    sides = parsed("out.a", "% bip unweighted\n1 1\n1 2\n2 1\n")
    assert list(sides.edges) == [("left 1", "right 1"), ("left 1", "right 2"), ("right 1", "left 2")]


@pytest.mark.parametrize("null", ["\\N", "NULL", "NA", "nan"])
def test_a_null_among_numbers_is_no_vertex(null):
    graph = parsed("a.csv", f"source,target\n1,2\n2,{null}\n{null},3\n")
    assert (list(graph), list(graph.edges)) == ([1, 2, 3], [(1, 2)])
    assert "Skipped 2 rows with a null for an end, from line 3" in notes(graph)


def test_among_names_only_the_databases_marker_is_a_null():
    assert list(parsed("a.csv", "source,target\nZA,NA\nNA,\\N\n")) == ["ZA", "NA"]
