"""Slides as a folder of files that need no server, no network and no Python."""

from pathlib import Path

from explorer.site.building import shared_files
from explorer.site.cells import Report
from explorer.site.folder import MANIFEST, Folder
from explorer.site.page import Page
from explorer.site.running import run_notebook
from explorer.slides import later_stills, markup

FRONT = "slides.html"
_SHELL = """<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<link rel="icon" href="data:,">
<link rel="stylesheet" href="site.css">
<script src="site.js" defer></script>
<style>.deck-still {{ display: none }}</style>
{head}
</head>
<body>{body}</body>
</html>
"""


def export(path: Path, destination: Path, report: Report) -> None:
    """Runs the notebook at `path`, and writes its slides into the folder `destination`."""
    folder, files = Folder(destination), shared_files()
    # `Folder` would take the site's pages for what an earlier export left behind, and remove them.
    if (destination / MANIFEST).exists() and (destination / "index.html").exists():
        raise ValueError(
            f"{destination} holds a site, which would be lost. Choose another folder for the slides."
        )
    folder.check([FRONT, *files])
    notebook = run_notebook(path, later_stills.__name__)
    page = Page(Path(FRONT).stem, "")
    html = _SHELL.format(head=markup.head(notebook, path), body=markup.body(notebook, path, page, report))
    folder.write(files | page.files("") | {FRONT: html})
