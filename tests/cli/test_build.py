import json
import re
from argparse import ArgumentParser

import numpy as np
import pytest

from explorer.cli import build
from explorer.readers import read

SQUARE = "from,to,length,value\na,b,1,4\nb,c,1,4\nc,d,1,4\nd,a,2.9,4\n"


@pytest.fixture
def run(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "square.csv").write_text(SQUARE)

    def run(command):
        parser = ArgumentParser()
        build.add_arguments(parser)
        build.run(parser.parse_args(command.split()))
        return capsys.readouterr().out

    return run


def test_figures_and_output(run):
    figures = json.loads(run("square.csv --weight length -k 3 --eps 0.5 --prune --json -o out.graphml"))
    assert (figures["vertices"], figures["input_edges"], figures["edges"]) == (4, 4, 3)
    assert (figures["lightness"], figures["stretch_bound"]) == (1, 7.5)
    assert figures["stretch"] == pytest.approx(3 / 2.9)
    assert figures["fates"]["tree"] == 3
    assert figures["unpruned"]["edges"] >= 3
    assert read("out.graphml").size("weight") == 3


def test_the_report_says_what_the_reader_decided(run):
    assert "The weight is 'value'." in run("square.csv --weight value")
    assert "weight 1, as asked" in run("square.csv --unweighted")


def test_a_sampled_stretch_is_called_one(run, monkeypatch):
    np.savetxt("points.txt", np.random.default_rng(0).random((40, 2)))
    assert "sample" not in run("points.txt")
    monkeypatch.setattr(build, "MOST_POINTS_MEASURED_EXACTLY", 39)
    assert "from a sample" in run("points.txt")


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ("", "--weight length"),
        ("-o square.csv", "is the input"),
        ("-o out.png", "end it in"),
        ("-o nowhere/out.csv", "no folder"),
        ("--all-edges", "pass -o"),
    ],
)
def test_refusals(run, tmp_path, arguments, cause):
    with pytest.raises(ValueError, match=cause):
        run(f"square.csv {arguments}")
    assert [path.read_text() for path in tmp_path.iterdir()] == [SQUARE]


def test_running_out_of_memory_is_a_refusal(run, monkeypatch):
    monkeypatch.setattr(build, "_figures", lambda *_: np.empty(2**62, np.int8))
    with pytest.raises(ValueError, match="not enough memory"):
        run("square.csv --weight length")


def test_degrees_in_and_geojson_out(run, tmp_path):
    (tmp_path / "towns.txt").write_text("p 0 0\nq 0 90\n")
    figures = json.loads(run("towns.txt --columns 3,2 --lonlat --json -o out.geojson"))
    assert figures["weight"] == pytest.approx(6371.0088 * 2**0.5)
    assert read("out.geojson").nodes["q"] == {"longitude": 90, "latitude": 0}


def test_the_report_counts_the_pieces_and_the_advised_flags_work(run, tmp_path):
    lines = ["0 0, 500 0, 1000 0", "500 0, 500 900", "1000.1 0, 2000 0"]
    (tmp_path / "a.csv").write_text("wkt\n" + "".join(f'"LINESTRING ({line})"\n' for line in lines))
    report = run("a.csv")
    assert "in 2 pieces" in report
    split, snap = re.findall(r"\((--.*?)\)", report)
    assert "in 3 pieces" in run(f"a.csv {split}")
    assert "pieces" not in run(f"a.csv {snap}")
