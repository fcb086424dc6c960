"""The commands, on a terminal of the test's own."""

import os
import select
import signal
import subprocess
import sys
from contextlib import contextmanager, suppress

import pytest

from explorer.cli import main

termios = pytest.importorskip("termios")

# The guard stops in its first band, until it is told how to go on.
HELD_UP = """
import signal, sys
from explorer.cli import main
from explorer.engine.extras.guard import Guard

def held_up(*arguments, confirm=Guard.confirm):
    Guard.confirm = confirm
    if input() == "fail":
        raise ValueError("No good.")
    return confirm(*arguments)

Guard.confirm = held_up
signal.signal(signal.SIGINT, signal.default_int_handler)
sys.exit(main())
"""
LEVELS = "Choosing and checking edges"


class Terminal:
    def __init__(self, end):
        self.end, self.written = end, ""

    def read(self, until=None):
        # Linux raises where others return nothing.
        with suppress(OSError):
            while until is None or until not in self.written:
                assert select.select([self.end], [], [], 120)[0], self.written
                if not (more := os.read(self.end, 4096)):
                    break
                self.written += more.decode(errors="replace")
        assert until is None or until in self.written

    def rows(self):
        """What is left on the screen."""
        self.read()
        rows = []
        for line in self.written.split("\n"):
            row = ""
            for part in line.split("\r"):
                row = part + row[len(part) :]
            rows.append(row.rstrip())
        return rows


@pytest.fixture(autouse=True)
def points(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "points.csv").write_text("x,y\n" + "".join(f"{x},{x * x % 31}\n" for x in range(30)))


@contextmanager
def held_up(*arguments, columns=80):
    ours, theirs = os.openpty()
    termios.tcsetwinsize(theirs, (24, columns))
    command = [sys.executable, "-c", HELD_UP, *arguments, "points.csv"]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=theirs, stderr=theirs, bufsize=0) as process:
        os.close(theirs)
        try:
            terminal = Terminal(ours)
            terminal.read(until=LEVELS)
            yield process, terminal
        finally:
            process.kill()
            os.close(ours)


@pytest.mark.parametrize(("command", "output"), [("export", "page.html"), ("figure", "film.svg")])
def test_the_line_is_gone_before_the_result(command, output):
    with held_up(command, "-o", output) as (process, terminal):
        process.stdin.write(b"\n")
        assert terminal.rows() == [f"Wrote {output}", ""]
        assert process.wait() == 0


@pytest.mark.parametrize("columns", [30, 80])
def test_the_line_fits_and_is_gone_before_an_error(columns):
    with held_up("build", columns=columns) as (process, terminal):
        process.stdin.write(b"fail\n")
        assert terminal.rows() == ["spanner-explorer: No good.", ""]
        assert max(map(len, terminal.written.split("\r"))) < columns
        # On a busy machine the stages before this one are shown too, and their shorter words leave more room.
        assert ("0%" in terminal.written.partition(LEVELS)[2]) == (columns == 80)


def test_the_line_is_gone_after_an_interrupt():
    with held_up("build") as (process, terminal):
        process.send_signal(signal.SIGINT)
        assert terminal.rows() == ["spanner-explorer: interrupted", ""]
        assert process.wait() == 130


def test_without_a_terminal_nothing_is_metered(monkeypatch, capsys):
    monkeypatch.delattr("explorer.cli.progress.metered")
    assert main(["build", "points.csv"]) == 0
    assert capsys.readouterr().err == ""
