"""The command on a lecturer's notebooks. These have no code, and so need no kernel."""

import re

import nbformat
import pytest
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook

from explorer.cli import main


def write(path, *cells):
    path.parent.mkdir(exist_ok=True)
    cells = [new_markdown_cell(cell) if isinstance(cell, str) else cell for cell in cells]
    nbformat.write(new_notebook(cells=cells), path)


@pytest.fixture(autouse=True)
def _in_a_folder_of_its_own(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def test_they_go_in_the_order_given_and_a_folders_by_name(tmp_path, capsys):
    for name in ("10", "9", "intro", ".hidden"):
        write(
            tmp_path / "mine" / f"{name}.ipynb",
            f"# Lesson {name}\n\n## On $x$\n[next](9.ipynb), [gone](8.ipynb#A), [data](a.ipynb.zip)",
        )
    write(tmp_path / "mine" / "index.ipynb", "# Graphs 101\nWelcome. ![a dot](a%20dot.png)")
    write(tmp_path / "mine" / "empty.ipynb")
    (tmp_path / "mine" / "a dot.png").write_bytes(b"dot")
    assert main(["site", "mine/intro.ipynb", "mine", "-o", "out"]) == 0
    front, lesson = (
        (tmp_path / "out" / name).read_text(encoding="utf-8") for name in ("index.html", "10.html")
    )
    assert re.findall('<li><a href="(.*?).html"', front) == ["intro", "9", "10", "empty"]
    assert front.count("Graphs 101") == 2
    assert 'src="data:image/png;base64,ZG90"' in front
    assert "gallery" not in front + lesson
    assert '<a href="9.html">next</a>, <a>gone</a>' in lesson
    printed = capsys.readouterr().out
    assert "10 links to pages that the site lacks: 8\n" in printed
    assert "10 links to files that you must copy into out: a.ipynb.zip\n" in printed

    assert main(["site", "mine/9.ipynb", "--title", "A & B", "-o", "out"]) == 0
    assert "<h1>A &amp; B</h1>" in (tmp_path / "out" / "index.html").read_text(encoding="utf-8")
    assert sorted(path.name for path in (tmp_path / "out").rglob("*.[hi][tp]*")) == [
        "9.html",
        "9.ipynb",
        "index.html",
    ]


@pytest.mark.parametrize(
    ("written", "read"),
    [
        ("Run the cell and move the slider. Run each cell with **Shift + Enter**.", "Move the slider."),
        ("Run the cell, then tap bars.", "Tap bars."),
        ("Why? Run the cell, step on.", "Why? Step on."),
        ("Run the cell. The ledger shows it.", "The ledger shows it."),
        ("Click the cell and press **Ctrl + Enter**; it compiles. Then press play.", "Press play."),
    ],
)
def test_words_that_are_true_only_in_jupyter_are_left_out(tmp_path, written, read):
    write(
        tmp_path / "a.ipynb", written, new_markdown_cell("Drag a point.", metadata={"tags": ["jupyter-only"]})
    )
    assert main(["site", "a.ipynb", "-o", "out"]) == 0
    assert re.findall("<p>(.*?)</p>", (tmp_path / "out" / "a.html").read_text(encoding="utf-8")) == [read]


@pytest.mark.parametrize(
    ("given", "cause"),
    [
        (["missing.ipynb"], "no file or folder missing.ipynb"),
        (["empty"], "has no notebook"),
        (["notes.txt"], "notes.txt is not a Jupyter notebook"),
        (["list.ipynb"], "list.ipynb is not a Jupyter notebook"),
        (["one", "two"], "would both be the page a.html"),
        (["gallery.ipynb", "--gallery"], "and the gallery would both be"),
        (["fails.ipynb"], "fails.ipynb stopped with ZeroDivisionError"),
    ],
)
def test_what_is_wrong_is_named_and_nothing_is_written(tmp_path, capsys, given, cause):
    (tmp_path / "empty").mkdir()
    (tmp_path / "notes.txt").write_text("words")
    (tmp_path / "list.ipynb").write_text("[]")
    for name in ("one/a", "two/A", "gallery"):
        write(tmp_path / f"{name}.ipynb")
    write(tmp_path / "fails.ipynb", new_code_cell("1 / 0"))
    assert main(["site", *given, "-o", "out"]) == 1
    assert cause in capsys.readouterr().err
    assert not (tmp_path / "out").exists()
