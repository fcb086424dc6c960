import os
import subprocess
import sys
from importlib.metadata import version

import nbformat
import pytest

import explorer
from explorer.cli import main


def test_the_version_is_the_packages(capsys):
    with pytest.raises(SystemExit):
        main(["--version"])
    assert capsys.readouterr().out.split() == ["spanner-explorer", explorer.__version__]
    assert version("spanner-explorer") == explorer.__version__


def test_the_help_loads_no_library_and_an_interrupt_while_one_loads_gives_one_line():
    program = """
import sys
def interrupt(event, details):
    if event == "import" and details[0] in ("numpy", "networkx", "numba"):
        raise KeyboardInterrupt
sys.addaudithook(interrupt)
from explorer.cli import main
sys.exit(main())
"""
    for arguments, expected in (
        ("--help", (0, "")),
        ("build a.csv", (130, "spanner-explorer: interrupted\n")),
    ):
        command = [sys.executable, "-c", program, *arguments.split()]
        done = subprocess.run(command, capture_output=True, text=True)
        assert (done.returncode, done.stderr) == expected


def test_every_public_name_is_found_and_no_other():
    assert set(explorer.__all__) <= set(dir(explorer))
    for name in explorer.__all__:
        assert getattr(explorer, name).__name__.rpartition(".")[2] == name
    assert not hasattr(explorer, "lightspanner")


def test_a_bad_file_gives_one_line_and_a_failing_code(tmp_path, capsys):
    path = tmp_path / "edges.csv"
    path.write_text("source,target,weight\na,b,1\nb,c,oops\n")
    assert main(["build", str(path)]) == 1
    (message,) = capsys.readouterr().err.splitlines()
    assert "edges.csv" in message
    assert "oops" in message


@pytest.mark.parametrize(
    "arguments",
    ["build σ.csv -o σ.json", "export σ.csv -o σ.html", "figure σ.csv -o σ.svg", "site σ.ipynb -o σ"],
)
def test_a_name_that_the_output_cannot_encode_is_escaped(arguments, tmp_path):
    (tmp_path / "σ.csv").write_text("source,target,weight (σ)\na,b,1\nb,c,2\n", encoding="utf-8")
    nbformat.write(
        nbformat.v4.new_notebook(cells=[nbformat.v4.new_markdown_cell("# σ")]), tmp_path / "σ.ipynb"
    )
    command = [
        sys.executable,
        "-c",
        "import sys, explorer.cli; sys.exit(explorer.cli.main())",
        *arguments.split(),
    ]
    done = subprocess.run(
        command, cwd=tmp_path, env=os.environ | {"PYTHONIOENCODING": "cp1252"}, capture_output=True
    )
    assert done.returncode == 0, done.stderr
    assert rb"\u03c3" in done.stdout
    assert (tmp_path / arguments.split()[-1]).exists()


@pytest.mark.skipif(os.name != "posix", reason="the cell signals its parent process")
def test_an_interrupt_while_the_site_runs_a_notebook_gives_no_traceback(tmp_path):
    cell = "import os, signal, time; os.kill(os.getppid(), signal.SIGINT); time.sleep(600)"
    nbformat.write(nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell(cell)]), tmp_path / "tour.ipynb")
    program = """
import signal, sys
from explorer.cli import main
signal.signal(signal.SIGINT, signal.default_int_handler)
sys.exit(main(["site", sys.argv[1], "-o", sys.argv[1] + "/site"]))
"""
    done = subprocess.run(
        [sys.executable, "-c", program, tmp_path], capture_output=True, text=True, timeout=300
    )
    assert (done.returncode, done.stderr.splitlines()[-1]) == (130, "spanner-explorer: interrupted")
    assert "Traceback" not in done.stderr
