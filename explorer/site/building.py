"""Builds the whole site: the lessons in order, the gallery, a front page, and one copy of the player."""

import io
import os
import re
import zipfile
from collections.abc import Callable, Collection, Sequence
from html import escape, unescape
from pathlib import Path
from urllib.parse import quote, unquote

import nbformat
from pygments.formatters import HtmlFormatter

from explorer.outline import place_of
from explorer.site.folder import Folder
from explorer.site.formulas import MATH_STYLES
from explorer.site.gallery import gallery_of
from explorer.site.lessons import lesson
from explorer.site.old_addresses import old_addresses
from explorer.site.page import Page
from explorer.site.running import read_notebook
from explorer.views.scripts import PLAYER, as_classic_script, bundled, styles, with_bokeh

_HERE = Path(__file__).parent
FRONT_PAGE = _HERE / "index.ipynb"  # of the course that is shipped
_UNTITLED = "Lessons"
_ARCHIVE = "notebooks.zip"
_LOCAL_LINK = re.compile(r'(<a(?: [^>]*?)?) href="([^":#?/][^":#?]*)(?:[#?][^"]*)?"')
_SECTION = re.compile(r'<h2 id="[^"]*">(?!Exercises?<)(?:\d+\. )?(.*?)<a class="anchor-link"')


def _link(page: Page, words: str = "{}") -> str:
    return f'<a href="{quote(page.name)}.html">{words.format(escape(page.title))}</a>'


def shared_files() -> dict[str, str]:
    """The script and the style sheet that every page loads, by name."""
    script = as_classic_script(with_bokeh(bundled(_HERE / "site.js")))
    sheet = styles(
        PLAYER / "player.css", PLAYER / "saving.css", PLAYER / "lesson.css", _HERE / "site.css", MATH_STYLES
    )
    return {"site.js": script, "site.css": sheet + HtmlFormatter().get_style_defs(".highlight")}


def _contents(lessons: Sequence[Page], gallery: Sequence[Page]) -> str:
    """Each lesson's title, over those of its sections."""
    items = [
        f"<li>{_link(page)}<small>{' · '.join(_SECTION.findall(''.join(page.parts)))}</small></li>"
        for page in (*lessons, *gallery)
    ]
    download = (
        f'<p><a href="{_ARCHIVE}" download>Download the notebooks</a> to run and change the code. '
        "They need Jupyter, and the Python package <code>spanner-explorer</code>.</p>"
    )
    return f'<ul class="contents" id="contents">{"".join(items)}</ul>{download if lessons else ""}'


def _downloads(notebooks: Sequence[Path]) -> dict[str, bytes]:
    """Each notebook without its saved outputs, and all in one archive."""
    files, archive = {}, io.BytesIO()
    with zipfile.ZipFile(archive, "w") as together:
        for path in notebooks:
            notebook = read_notebook(path)
            notebook.metadata.pop("widgets", None)
            for cell in notebook.cells:
                if cell.cell_type == "code":
                    cell.update(outputs=[], execution_count=None)
            name = f"notebooks/{place_of(path)}"
            files[name] = nbformat.writes(notebook).encode()
            # A ZipInfo has a fixed date, so the same notebooks give the same archive.
            entry = zipfile.ZipInfo(name)
            entry.external_attr = 0o644 << 16
            together.writestr(entry, files[name], zipfile.ZIP_DEFLATED)
    return {**files, _ARCHIVE: archive.getvalue()}


def _check_names(notebooks: Sequence[Path], examples: Sequence[str]) -> None:
    """Refuses two pages with one name. Some file systems ignore case, so names that differ only in that clash too."""
    taken = dict.fromkeys(
        ["gallery", *(f"example-{name}" for name in examples)] if examples else [], "the gallery"
    )
    for path in notebooks:
        name = path.stem.casefold()
        if name in taken or (name == "index" and path.stem != name):
            other = taken.get(name, "the front page")
            raise ValueError(f"{path} and {other} would both be the page {name}.html. Rename the notebook.")
        taken[name] = str(path)


def _mend_links(page: Page, known: Collection[str], folder: Path, report: Callable[[str], None]) -> None:
    """A lesson may link to a notebook that was not given, and then only the link's words stay.

    A link to any other file stays whole, since its author can still put the file there. The pages lie in one
    folder, so a link to a notebook in another loses its folders.
    """
    pages, files = set(), set()

    def checked(link: re.Match[str]) -> str:
        name = unquote(unescape(link[2]))
        if name in known or os.path.exists(folder / name):
            return link[0]
        if not name.endswith(".html"):
            files.add(name)
            return link[0]
        if name.rpartition("/")[2] in known:
            return link[0].replace(link[2], link[2].rpartition("/")[2], 1)
        pages.add(name.removesuffix(".html"))
        return link[1]

    page.parts = [_LOCAL_LINK.sub(checked, part) for part in page.parts]
    if pages:
        report(f"{page.name} links to pages that the site lacks: {', '.join(sorted(pages))}")
    if files:
        report(f"{page.name} links to files that you must copy into {folder}: {', '.join(sorted(files))}")


def build(
    path: Path,
    notebooks: Sequence[Path],
    names: Sequence[str],
    binder: str | None,
    report: Callable[[str], None],
    title: str | None = None,
) -> None:
    """`notebooks` are in reading order, and one called index is the front page. `names` are the gallery's examples."""
    folder = Folder(path)
    # Running the notebooks takes minutes, so the likeliest faults are looked for first.
    _check_names(notebooks, names)
    downloads = _downloads([each for each in notebooks if each.stem != "index"])
    pages = ["index", *(["gallery"] if names else []), *(each.stem for each in notebooks)]
    forwarded = old_addresses(notebooks, downloads)
    folder.check(["site.js", "site.css", *forwarded, *downloads, *(f"{name}.html" for name in pages)])

    index, lessons = Page("index", "index"), []
    for notebook in notebooks:
        report(f"Running {notebook.name}")
        if notebook.stem == "index":
            index = lesson(notebook, binder, report, is_front=True)
        else:
            lessons.append(lesson(notebook, binder, report))
    galleries, shown = [], list[Page]()
    if names:
        report("Drawing the gallery")
        gallery, shown = gallery_of(names)
        galleries.append(gallery)
    index.title = title or (_UNTITLED if index.title == "index" else index.title)
    for page in lessons:
        # The tour is headed with the course's own title, which in a list of lessons would say nothing.
        if page.title == index.title:
            page.title = page.name.capitalize()
    index.parts = [f"<h1>{escape(index.title)}</h1>", *index.parts, _contents(lessons, galleries)]

    files: dict[str, str | bytes] = {**shared_files(), **forwarded, **downloads}
    known = {*files, *(f"{page.name}.html" for page in (index, *lessons, *galleries, *shown))}
    menu = '<a href="index.html#contents">Contents</a>'
    if names:
        menu += '<a href="gallery.html">Gallery</a>'
    for row in (lessons, shown, galleries, [index]):
        for place, page in enumerate(row):
            _mend_links(page, known, path, report)
            before, after = row[max(0, place - 1) : place], row[place + 1 : place + 2]
            links = [*(_link(each, "← {}") for each in before), *(_link(each, "{} →") for each in after)]
            files |= page.files("".join(links), ("<span></span>" if page is index else _link(index)) + menu)
    folder.write(files)
