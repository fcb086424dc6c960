import re
from xml.etree import ElementTree

import networkx as nx
import numpy as np
import pytest

import explorer
from explorer.cli import main
from explorer.examples import load, names
from explorer.frames.looks import COLOURS, Tone

LABEL = "<script>&\x00\"'"


def words(svg):
    return [each.text for each in ElementTree.fromstring(svg).iter("{http://www.w3.org/2000/svg}text")]


def test_a_beat_has_its_edges_its_key_and_its_caption():
    frames = explorer.stills(load("winding-road"), level=2)
    first, level = explorer.explain(load("winding-road")).levels[:2]
    assert frames.names == ["band", "groups", "choice", "merge"]
    svg = frames["choice"].svg
    earlier, bought = re.findall(f'stroke="{COLOURS[Tone.ACCENT][0]}"[^>]* d="([^"]+)"', svg)[:2]
    assert earlier.count("m") == len(first.added_edges)
    assert bought.count("m") == len(level.added_edges)
    assert {f"bought: {len(level.added_edges)}", "Level 2: 10 bought, 6 dropped"} <= set(words(svg))
    assert any("We buy the rest" in line for line in words(svg))
    nodes = explorer.stills(load("winding-road"), level=2, view="cluster graph")["band"].svg
    assert nodes.count("<circle") == len(level.potentials)


@pytest.mark.parametrize("name", names())
def test_every_example_makes_small_stills(name):
    frames = explorer.stills(load(name), view="both")
    for still in (frames[0], frames[len(frames) // 2], frames[-1]):
        assert words(still.svg)
        assert "nan" not in still.svg.lower().partition("<text")[0]
        assert len(still.svg) < 450_000


@pytest.mark.parametrize("data", [nx.Graph(), nx.path_graph(2), np.zeros((3, 2))], ids=len)
def test_a_run_with_no_levels_has_one_still(data):
    (only,) = explorer.stills(data)
    assert "No levels" in words(only.svg)


def test_a_label_stays_text():
    frames = explorer.stills(nx.relabel_nodes(load("step-2"), {7: LABEL}), stages=True)
    for still in (*frames, frames.animation()):
        assert LABEL.replace("\x00", "\ufffd") in words(still.svg)


def test_the_command_writes_a_frame_numbered_beats_and_an_animation(tmp_path):
    assert main(["figure", "--level", "3", "-o", str(tmp_path / "beats")]) == 0
    assert sorted(path.name for path in (tmp_path / "beats").iterdir()) == [
        "01-band.svg",
        "02-groups.svg",
        "03-choice.svg",
        "04-merge.svg",
    ]
    assert main(["figure", "--example", "step-4", "--frame", "Step 4", "-o", str(tmp_path / "one.svg")]) == 0
    assert "Level 1: Step 4" in words((tmp_path / "one.svg").read_bytes())
    assert main(["figure", "-o", str(tmp_path / "all.svg")]) == 0
    assert (tmp_path / "all.svg").read_bytes().count(b"<animate ") == 2 + 3 * 4 + 1


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ("--level 9 -o a", "levels 1 to 3"),
        ("--sigma 9 -o a", "σ = 9"),
        ("--frame merge -o a.svg", "Choose a level"),
        ("--frame x -o a.svg", "no frame 'x'"),
        ("-o a.png", "should end in .svg"),
    ],
)
def test_a_figure_that_cannot_be_is_named(arguments, cause, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    assert main(["figure", *arguments.split()]) == 1
    assert cause in capsys.readouterr().err
    assert not list(tmp_path.iterdir())
