"""Faults of workbooks, shapefiles and Parquet, and tables that are easily misread."""

import io
import zipfile

import openpyxl
import pyarrow as pa
import pyarrow.parquet as pq
import pytest

import explorer
from explorer.readers import read_bytes
from explorer.readers.formats import excel_cells, parquet
from explorer.readers.guesses import GuessWarning
from tests.readers.samples import answers, notes, offers, parsed, weights
from tests.readers.test_lines import streets

pytestmark = pytest.mark.filterwarnings("error::explorer.readers.guesses.GuessWarning")

EDGES = [["source", "target", "weight"], ["a", "b", 1], ["a", "c", 2]]
STAR = {("a", "b"): 1, ("a", "c"): 2}


def workbook(rows, merged=None, stored=None, **cells):
    """`stored` is the value to keep for every formula. openpyxl keeps none."""
    book, content, patched = openpyxl.Workbook(), io.BytesIO(), io.BytesIO()
    for row in rows:
        book.active.append(row)
    for name, value in cells.items():
        book.active[name], book.active[name].number_format = value, "0.00"
    if merged:
        book.active.merge_cells(merged)
    book.save(content)
    with zipfile.ZipFile(content) as old, zipfile.ZipFile(patched, "w") as new:
        for name in old.namelist():
            part = old.read(name).decode()
            new.writestr(name, part.replace("</f>", f"</f><v>{stored}</v>") if stored is not None else part)
    return patched.getvalue()


@pytest.mark.parametrize("stored", [None, 0], ids=["openpyxl", "XlsxWriter"])
def test_a_formula_with_no_value_is_named(stored):
    with pytest.raises(ValueError, match=r"line 3: the cell C3 has a formula .* recalculate"):
        read_bytes("a.xlsx", workbook(EDGES, stored=stored, C3="=1+1", D1="a\nnote"))
    with pytest.raises(ValueError, match="the cell C2 has a formula"):
        read_bytes("a.xlsx", workbook([[None, "a", "b"], ["a", 0, "=1+1"], ["b", 2, 0]], stored=stored))
    with pytest.warns(GuessWarning, match="cell D2 has a formula"):
        assert weights(read_bytes("a.xlsx", workbook(EDGES, stored=stored, D1="note", D2="=A2"))) == STAR


def test_a_formula_with_a_value_is_read():
    assert weights(read_bytes("a.xlsx", workbook(EDGES, stored=2, C3="=1+1"))) == STAR


def test_merged_cells_are_named():
    with pytest.raises(ValueError, match=r"line 3: .* A2:A3 are merged"):
        read_bytes("a.xlsx", workbook(EDGES, "A2:A3"))
    matrix = [[None, *"abc"], ["a", 0, 5, 5], ["b", 5, 0, 4], ["c", 5, 4, 0]]
    with pytest.warns(GuessWarning, match="C2:D2 are merged"):
        read_bytes("a.xlsx", workbook(matrix, "C2:D2"))
    assert weights(read_bytes("a.xlsx", workbook([["Roads"], *EDGES], "A1:C1"))) == STAR


def test_empty_formatted_cells_count_against_no_limit(monkeypatch):
    monkeypatch.setattr(excel_cells, "MOST_SHEET_CELLS", 9)
    assert weights(read_bytes("a.xlsx", workbook(EDGES, **{f"XFD{n}": None for n in range(1, 200)}))) == STAR


def test_a_cut_off_workbook_is_named():
    with pytest.raises(ValueError, match=r"workbook .* cut off"):
        read_bytes("a.xlsx", workbook(EDGES)[:2000])


@pytest.mark.parametrize("suffix", ["shp", "shx", "dbf"])
def test_a_cut_off_shapefile_is_named(suffix, tmp_path):
    streets().to_file(tmp_path / "a.shp")
    part = tmp_path / f"a.{suffix}"
    part.write_bytes(part.read_bytes()[:-10])
    with pytest.raises(ValueError, match=rf"\.{suffix} is cut off"):
        explorer.read(tmp_path / "a.shp")


@pytest.mark.parametrize(
    ("note", "options"),
    [
        (pa.array(["x" * 1000] * 200), {}),
        (pa.array([["x" * 1000]] * 200), {}),
        (pa.array([{"text": "x" * 1000}] * 200), {}),
        (pa.array([b"x" * 1000] * 200, pa.binary(1000)), {}),
        (pa.array(["x" * 1000] * 200), {"use_dictionary": False}),
        (
            pa.array(["x" * 1000] * 200),
            {"use_dictionary": False, "column_encoding": {"note": "DELTA_BYTE_ARRAY"}},
        ),
    ],
    ids=["dictionary", "list", "struct", "fixed", "plain", "differences"],
)
def test_parquet_is_held_to_the_limit_as_unpacked(note, options, monkeypatch):
    content = io.BytesIO()
    pq.write_table(
        pa.table({"source": range(200), "target": range(1, 201), "note": note}), content, **options
    )
    monkeypatch.setattr(parquet, "MOST_BYTES", 220_000)
    assert len(read_bytes("a.parquet", content.getvalue())) == 201
    monkeypatch.setattr(parquet, "MOST_BYTES", 180_000)
    with pytest.raises(ValueError, match="unpacks to more than the limit"):
        read_bytes("a.parquet", content.getvalue())


def test_a_list_of_one_number_is_no_weight():
    content = io.BytesIO()
    pq.write_table(pa.table({"source": [0, 1], "target": [1, 2], "lanes": [[2], [3]]}), content)
    graph = read_bytes("a.parquet", content.getvalue())
    assert [weight for *_, weight in graph.edges(data="weight", default=1)] == [1, 1]


def test_empty_columns_are_no_evidence():
    text = "name,bus1,bus2,kV,x,xcoord,ycoord\nL0,1,2,110,30,,\nL1,2,3,110,40,,\n"
    assert weights(parsed("a.csv", text, **answers("a.csv", text)[0])) == {(1, 2): 30, (2, 3): 40}
    assert weights(parsed("a.csv", "source,target,weight,length\na,b,,1\na,c,,2\n")) == STAR


@pytest.mark.parametrize(("one", "two"), [("Ash", "ash"), ("Dal\u00e9", "Dale\u0301")])
def test_names_that_look_alike_stay_apart_with_a_warning(one, two):
    with pytest.warns(GuessWarning, match="letter case or Unicode form"):
        graph = read_bytes("a.csv", f"source,target\n{one},b\nb,{two}\n".encode())
    assert list(graph) == [one, "b", two]


def test_unix_times_are_not_weights_in_silence():
    content = b"1,2,1300000000\n2,3,1300000977\n"
    with pytest.warns(GuessWarning, match="Unix times") as caught:
        read_bytes("a.edges", content)
    sizes = [read_bytes("a.edges", content, **each).size("weight") for each in offers(caught[0].message)]
    assert sizes == [2, 2600000977]


def test_columns_past_the_third_are_not_coordinates_in_silence():
    content = b"-20 -90 -10 1 3\n25 -95 -12 9 3\n22 30 -18 5 3\n"
    with pytest.warns(GuessWarning, match="flat coordinates") as caught:
        read_bytes("a.txt", content, kind="points")
    first, *_, last = offers(caught[0].message)
    assert [read_bytes("a.txt", content, **each).shape for each in (first, last)] == [(3, 3), (3, 5)]


def test_the_advice_for_gwt_works():
    with pytest.raises(ValueError, match=r"GWT.*Delete line 1"):
        parsed("a.gwt", "1 3 towns ID\na b 1\na c 2\n")
    assert weights(parsed("a.gwt", "a b 1\na c 2\n", kind="edges")) == STAR


@pytest.mark.parametrize(
    ("name", "text"), [("a.csv", "u,v\n1,2\n3,4\n4,5\n"), ("a.sif", "a pp b c\nd pp e\n")]
)
def test_every_graph_in_pieces_says_how_many(name, text):
    assert "in 2 pieces (connected components). The largest has 3 of the 5" in notes(parsed(name, text))
