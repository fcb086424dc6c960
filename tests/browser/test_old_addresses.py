"""A site of the course's folders: links between them, their downloads, and the addresses that they once had."""

import zipfile

import nbformat
import pytest
from nbformat.v4 import new_markdown_cell, new_notebook

from explorer.cli import main
from tests.browser.lab import chromium

TEXTS = {
    "tour": "# Tour\n[on](lessons/06-guarantees.ipynb#Why-g-is-31)",
    "lessons/06-guarantees": "# Six\n## Why g is 31\n[lab](../labs/your-data.ipynb)",
    "labs/your-data": "# Lab\n## A file",
    "4b-paths": "# Left by an upgrade",
    "mine": "# Mine",
}


@pytest.fixture(scope="module")
def home(tmp_path_factory):
    home = tmp_path_factory.mktemp("course")
    for name, text in TEXTS.items():
        (home / name).parent.mkdir(exist_ok=True)
        nbformat.write(new_notebook(cells=[new_markdown_cell(text)]), home / f"{name}.ipynb")
    main(["site", str(home), "-o", str(home / "site")])
    return home


def test_the_downloads_keep_their_folders_and_their_old_addresses(home):
    names = [f"notebooks/{name}.ipynb" for name in TEXTS if name != "4b-paths"]
    assert zipfile.ZipFile(home / "site" / "notebooks.zip").namelist() == names
    downloads = home / "site" / "notebooks"
    assert (downloads / "7-your-data.ipynb").read_bytes() == (downloads / "labs/your-data.ipynb").read_bytes()


def test_links_cross_folders_and_old_addresses_lead_to_the_new_sections(home):
    site = (home / "site").as_uri()
    with chromium() as (page, errors):
        page.goto(f"{site}/tour.html")
        for words, address in (("on", "06-guarantees.html#Why-g-is-31"), ("lab", "your-data.html")):
            page.get_by_role("link", name=words, exact=True).click()
            page.wait_for_url(f"{site}/{address}")
        for old, new in (
            ("4b-paths.html", "06-guarantees.html"),
            ("4b-paths.html#The-intervals-overlap", "06-guarantees.html#What-an-H-releases"),
            ("7-your-data.html#3.-A-file", "your-data.html#A-file"),
        ):
            page.goto(f"{site}/{old}", wait_until="commit")
            page.wait_for_url(f"{site}/{new}")
        assert errors == []


@pytest.mark.parametrize("command", ["site", "export"])
def test_a_command_takes_an_old_lessons_name(home, tmp_path, command):
    main([command, str(home / "7-your-data.ipynb"), "-o", str(tmp_path)])
    page = tmp_path / {"site": "your-data.html", "export": "slides.html"}[command]
    assert "A file" in page.read_text(encoding="utf-8")
