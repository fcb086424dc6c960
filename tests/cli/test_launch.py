from explorer.cli import main
from explorer.cli.launch import copy_notebooks


def test_copying_never_overwrites_edits(tmp_path):
    tour = tmp_path / "new" / "tour.ipynb"
    copy_notebooks(tour.parent)
    assert "explorer.explore()" in tour.read_text(encoding="utf-8")
    tour.write_text("mine")
    copy_notebooks(tour.parent)
    assert tour.read_text() == "mine"


def test_a_bad_file_gives_one_line_and_a_failing_code(tmp_path, capsys):
    path = tmp_path / "edges.csv"
    path.write_text("source,target,weight\na,b,1\nb,c,oops\n")
    assert main(["build", str(path)]) == 1
    (message,) = capsys.readouterr().err.splitlines()
    assert "edges.csv" in message
    assert "oops" in message
