"""The whole site: the lessons in order, the gallery, an index, and one copy of the player."""

from collections.abc import Callable, Sequence
from html import escape
from pathlib import Path

from pygments.formatters import HtmlFormatter

from explorer.site.folder import Folder
from explorer.site.gallery import gallery_of
from explorer.site.lessons import lesson
from explorer.site.page import Page
from explorer.views.scripts import PLAYER, linked, styles, with_bokeh

_HERE = Path(__file__).parent
_WELCOME = (
    "<h1>Light spanners, level by level</h1><p>A course on Le and Solomon's way to turn a spanner with few edges into "
    "one of little weight. Its figures play in your browser.</p>"
)


def _link(page: Page, words: str = "{}") -> str:
    return f'<a href="{escape(page.name)}.html">{words.format(escape(page.title))}</a>'


def shared_files() -> dict[str, str]:
    """The script and the style sheet that every page loads, by name."""
    # A classic script, since a page opened from a file may not load modules.
    script = f'(() => {{\n"use strict";\n{with_bokeh(linked(_HERE / "site.js"))}\n}})();'
    sheet = styles(PLAYER / "player.css", PLAYER / "saving.css", PLAYER / "lesson.css", _HERE / "site.css")
    return {"site.js": script, "site.css": sheet + HtmlFormatter().get_style_defs(".highlight")}


def build(
    path: Path,
    notebooks: Sequence[Path],
    names: Sequence[str],
    binder: str | None,
    report: Callable[[str], None],
) -> None:
    folder = Folder(path)
    # Running the notebooks takes minutes, so the likeliest clashes are looked for first.
    folder.check(
        ["index.html", "gallery.html", "site.js", "site.css", *(f"{each.stem}.html" for each in notebooks)]
    )
    lessons = []
    for notebook in sorted(notebooks, key=lambda path: (path.stem != "tour", path.stem)):
        report(f"Running {notebook.name}")
        lessons.append(lesson(notebook, binder))
    report("Drawing the gallery")
    gallery, shown = gallery_of(names)
    index = Page("index", "Light spanners, level by level")
    index.parts += [
        _WELCOME,
        f"<ul>{''.join(f'<li>{_link(page)}</li>' for page in (*lessons, gallery))}</ul>",
    ]

    files = shared_files()
    for pages in (lessons, shown, [gallery], [index]):
        for place, page in enumerate(pages):
            before, after = pages[max(0, place - 1) : place], pages[place + 1 : place + 2]
            files |= page.files(
                "".join([*(_link(each, "← {}") for each in before), *(_link(each, "{} →") for each in after)])
            )
    folder.write(files)
