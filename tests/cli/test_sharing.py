import base64
import json
import re
import subprocess
import zlib

import pytest

from explorer.cli import main
from explorer.frames.offline import MOST_LEVELS

TOUR = "?urlpath=lab%2Ftree%2Fnotebooks%2Ftour.ipynb"


@pytest.mark.parametrize(
    ("url", "spec"),
    [
        ("https://github.com/OWNER/NAME", "gh/OWNER/NAME"),
        ("git@github.com:OWNER/NAME.git", "gh/OWNER/NAME"),
        ("https://me:secret@gitlab.com/GROUP/SUB/NAME.git/", "gl/GROUP%2FSUB%2FNAME"),
        ("https://me:secret@example.org:8443/NAME.git", "git/https%3A%2F%2Fexample.org%3A8443%2FNAME.git"),
        ("ssh://git@example.org:22/NAME", "git/https%3A%2F%2Fexample.org%2FNAME"),
    ],
)
def test_the_binder_link_and_badge(url, spec, capsys):
    assert main(["binder-link", url, "--ref", "class/2"]) == 0
    link, _, badge = capsys.readouterr().out.splitlines()
    assert link == f"https://mybinder.org/v2/{spec}/class%2F2{TOUR}"
    assert badge.endswith(f"badge_logo.svg)]({link})")


def test_the_binder_link_defaults_to_the_git_remote(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    subprocess.run(["git", "init", "-q"], check=True)
    assert main(["binder-link"]) == 1
    assert "no git remote" in capsys.readouterr().err
    subprocess.run(["git", "remote", "add", "origin", "git@github.com:OWNER/NAME.git"], check=True)
    assert main(["binder-link"]) == 0
    assert "gh/OWNER/NAME/HEAD" in capsys.readouterr().out


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["binder-link", "../copy"], "public repository"),
        (["binder-link", "https://github.com/OWNER/NAME/tree/main"], "--ref"),
        (["export", "-o", "roads.csv"], "should end in .html"),
        (["export", "-o", "nowhere/page.html"], "no folder"),
        (["export", "--example", "x"], "no example 'x'"),
        (["export", "--unweighted"], "no FILE"),
        (["present", "--eps", "3"], "eps is 3"),
    ],
)
def test_a_bad_argument_is_named(arguments, cause, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    assert main(arguments) == 1
    assert cause in capsys.readouterr().err
    assert not list(tmp_path.iterdir())


def first_run(page):
    packed = json.loads(re.search('id="frames">(.*?)</script>', page.read_text(encoding="utf-8"))[1])
    return json.loads(zlib.decompress(base64.b64decode(packed["data"])))["recordings"][0]


@pytest.mark.parametrize("limit", ["size", "levels"])
def test_a_handout_says_which_levels_it_leaves_out(tmp_path, monkeypatch, limit):
    if limit == "levels":
        monkeypatch.setattr("explorer.frames.offline._MOST_HELD", 10**9)
    page = tmp_path / "page.html"
    assert main(["export", "--example", "les-miserables", "--eps", "0.01", "-o", str(page)]) == 0
    assert first_run(page)["framesets"][0]["beats"][0]["title"] == "No levels"
    assert main(["export", "--example", "town-and-trail", "--eps", "0.01", "-o", str(page)]) == 0
    frames = first_run(page)
    assert f"has the {len(frames['framesets'])} with the most edges" in frames["basemap"]["caption"]
    assert 1 < len(frames["framesets"]) <= len(frames["basemap"]["bands"]) <= MOST_LEVELS
    assert (len(frames["basemap"]["bands"]) > MOST_LEVELS - 3) == (limit == "levels")
