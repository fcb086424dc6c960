import gzip
import random
import re

import pytest

from explorer.readers import read, read_bytes, text
from explorer.readers.guesses import GuessWarning
from explorer.readers.reading import KINDS
from tests.readers.samples import EVERY_KIND, FILES, TRIANGLE, graphml, notes, parsed, weights

SAVED_AS = {
    "plain": str.encode,
    "byte-order mark": lambda text: text.encode("utf-8-sig"),
    "UTF-16": lambda text: text.encode("utf-16"),
    "UTF-16 unmarked": lambda text: text.encode("utf-16-be"),
    "UTF-32": lambda text: text.encode("utf-32"),
    "CRLF": lambda text: text.replace("\n", "\r\n").encode(),
    "CR": lambda text: text.replace("\n", "\r").encode(),
    "blank rows and spaces": lambda text: ("\n" + text.replace("\n", "  \n\n")).encode(),
    "gzip": lambda text: gzip.compress(text.encode()),
}


@pytest.mark.parametrize("name", FILES)
@pytest.mark.parametrize("saved", SAVED_AS)
def test_zero_and_tiny_weights_survive_however_the_file_was_saved(name, saved):
    graph = read_bytes(name, SAVED_AS[saved](FILES[name]))
    assert weights(graph) == TRIANGLE
    assert {type(weight) for weight in weights(graph).values()} == {float}


@pytest.mark.parametrize("name", sorted(set(FILES) - {"t.json", "t.graphml", "t.gexf"}))
@pytest.mark.parametrize("case", [str.upper, str.lower])
def test_letter_case_is_free(name, case):
    assert weights(parsed(case(name), case(FILES[name]))) == TRIANGLE


@pytest.mark.parametrize("name", FILES)
def test_content_tells_the_format(name):
    assert weights(parsed("download", FILES[name], kind="edges")) == TRIANGLE


@pytest.mark.parametrize("name", FILES)
def test_unit_weights_on_request(name):
    graph = parsed(name, FILES[name], weight=None)
    assert weights(graph) == dict.fromkeys(TRIANGLE, 1.0)
    assert "weight 1" in notes(graph)


@pytest.mark.parametrize("name", FILES)
@pytest.mark.parametrize(("cell", "cause"), [("oops", "oops"), ("-2.5", "negative"), ("NaN", "(?i:nan)")])
def test_a_bad_weight_gets_file_line_and_cause(name, cell, cause):
    line = FILES[name].partition("2.5")[0].count("\n") + 1
    where = r"at edges\[2\]" if name == "t.json" else f"line {line}"
    cell = '"oops"' if (name, cell) == ("t.json", "oops") else cell
    with pytest.raises(ValueError, match=f"^{name}, {where}: .*{cause}"):
        parsed(name, FILES[name].replace("2.5", cell))


@pytest.mark.parametrize("name", sorted(set(FILES) - {"t.net"}))
def test_a_cut_off_file_is_refused(name):
    with pytest.raises(ValueError, match=rf"^{name}, line \d+: "):
        parsed(name, FILES[name].partition("2.5")[0].rstrip(" ,"))


@pytest.mark.parametrize("name", EVERY_KIND)
def test_damage_gives_a_result_or_a_message_and_never_a_crash(name):
    rng = random.Random(0)
    pieces = re.findall(r"\w+|\W", EVERY_KIND[name])
    odd = ["", '"', "\n", "#", "0", "-1", "1e999", "null", "[]", "{}", "9" * 400]
    hints = (
        [{}] * 6 + [{"kind": kind} for kind in KINDS] + [{"header": True}, {"lonlat": True}, {"columns": [1]}]
    )
    messages = []
    for _ in range(300 if name in FILES else 150):
        damaged = list(pieces)
        for _ in range(rng.randint(1, 3)):
            damaged[rng.randrange(len(damaged))] = rng.choice([*odd, *pieces])
        try:
            parsed(
                name, "".join(damaged[: rng.choice([None, rng.randrange(len(damaged))])]), **rng.choice(hints)
            )
        except ValueError as error:
            messages.append(str(error))
    assert messages
    assert all(message.startswith(name) for message in messages)


@pytest.mark.parametrize(
    ("name", "content"),
    [
        ("a.gr", "p sp 1000000000 1\na 1 2 3\n"),
        ("a.co", "p aux sp co 1000000000\n"),
        ("a.net", "*Vertices 1000000000\n*Edges\n"),
        ("a.stp", "SECTION Graph\nNodes 1000000000\n"),
        ("a.tsp", "DIMENSION: 1000000000\n"),
        ("a.tsp", "DIMENSION: 100000\nEDGE_WEIGHT_TYPE: EXPLICIT\n"),
        ("a.mtx", "%%MatrixMarket matrix coordinate real general\n1000000000 1000000000 1\n1 2 3\n"),
        ("a.mtx", "%%MatrixMarket matrix array real general\n100000 100000\n"),
        ("a.gml", "graph [ " * 1000),
    ],
)
def test_oversized_claims_meet_a_stated_limit(name, content):
    with pytest.raises(ValueError, match="the limit"):
        parsed(name, content)


def test_xml_entities_are_refused():
    document = '<!DOCTYPE g [<!ENTITY a "aa"><!ENTITY b "&a;&a;">]><graphml>&b;</graphml>'
    with pytest.raises(ValueError, match="entities are refused"):
        parsed("a.graphml", document)


def test_the_size_limit_holds_on_disk_and_after_unpacking(tmp_path, monkeypatch):
    monkeypatch.setattr(text, "MOST_BYTES", 1000)
    (tmp_path / "a.csv").write_bytes(b"1" * 2000)
    (tmp_path / "a.csv.gz").write_bytes(gzip.compress(b"1" * 2000))
    for path in tmp_path.iterdir():
        with pytest.raises(ValueError, match="past the limit"):
            read(path)


def test_a_code_page_is_a_stated_guess_that_a_hint_overrides():
    with pytest.warns(GuessWarning, match="--encoding cp1250"):
        assert list(read_bytes("a.csv", "from,to\nZürich,Genève\n".encode("cp1252"))) == ["Zürich", "Genève"]
    assert list(read_bytes("a.csv", "from,to\nŁódź,Brno\n".encode("cp1250"), encoding="cp1250")) == [
        "Łódź",
        "Brno",
    ]


def test_xml_declares_its_encoding():
    document = graphml('<node id="Łódź"/>').replace("UTF-8", "ISO-8859-2")
    assert list(read_bytes("a.graphml", document.encode("iso-8859-2"))) == ["Łódź"]


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b" \n", "empty"),
        (b"PK\x03\x04...", "workbook"),
        (gzip.compress(b"from,to\na,b\n")[:-9], "cut off"),
        ("from,to\nZürich,a\nb,".encode() + b"\xff\n", "line 3: .*not valid UTF-8"),
    ],
    ids=["empty", "workbook", "gzip", "stray byte"],
)
def test_what_is_not_text(content, cause):
    with pytest.raises(ValueError, match=cause):
        read_bytes("a.csv", content)


@pytest.mark.parametrize(
    ("hints", "cause"),
    [
        ({"wieght": "w"}, "not a hint"),
        ({"format": "xlsx"}, "format must be"),
        ({"kind": "points"}, "holds edges"),
        ({"weight": len}, "weight must be"),
        ({"weight": "time"}, "no 'time'"),
        ({"columns": 3}, "columns must be"),
        ({"columns": [1, 2]}, "does not apply"),
        ({"encoding": "rot13"}, "encoding must"),
    ],
)
def test_hints_are_validated(hints, cause):
    with pytest.raises(ValueError, match=cause):
        parsed("t.gr", FILES["t.gr"], **hints)
