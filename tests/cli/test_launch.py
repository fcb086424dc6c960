from importlib.metadata import version

import pytest

import explorer
from explorer.cli import main


def test_the_version_is_the_packages(capsys):
    with pytest.raises(SystemExit):
        main(["--version"])
    assert capsys.readouterr().out.split() == ["spanner-explorer", explorer.__version__]
    assert version("spanner-explorer") == explorer.__version__


def test_a_bad_file_gives_one_line_and_a_failing_code(tmp_path, capsys):
    path = tmp_path / "edges.csv"
    path.write_text("source,target,weight\na,b,1\nb,c,oops\n")
    assert main(["build", str(path)]) == 1
    (message,) = capsys.readouterr().err.splitlines()
    assert "edges.csv" in message
    assert "oops" in message
