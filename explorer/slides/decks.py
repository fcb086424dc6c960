"""The decks that ship with the course. Each is put together from the lessons' own cells whenever it is asked for."""

from collections.abc import Iterator
from pathlib import Path
from typing import Any

from nbformat import v4

from explorer.course.outline import ORDER
from explorer.slides import Deck
from explorer.slides.outline import is_shown, read_deck, slide_type, slides_of, tags_of


def _marked(cell: Any, kind: str) -> Any:
    cell.metadata["slideshow"] = {"slide_type": kind}
    return cell


def _cells_from(lesson: Any, tag: str | None) -> Iterator[Any]:
    """The cells that are shown, with their headings and notes, and the code that is tagged `setup`."""

    def wanted(cell: Any) -> bool:
        return is_shown(cell) and (tag is None or tag in tags_of(cell))

    # No code is needed after the last that is shown.
    code = [cell for cell in lesson.cells if cell.cell_type == "code"]
    last = max((place for place, cell in enumerate(code) if wanted(cell)), default=0)
    setup = [cell for cell in code[:last] if "setup" in tags_of(cell)]
    for slide in slides_of(lesson):
        on_show = any(map(wanted, slide.cells))
        if on_show:
            yield _marked(v4.new_markdown_cell(slide.heading * slide.titled), "slide")
        for cell in slide.cells:
            kind = slide_type(cell)
            if wanted(cell) or (on_show and kind == "notes" and cell.cell_type == "markdown"):
                yield _marked(cell, "-" if kind in ("slide", "subslide") else kind)
            elif cell in setup:
                yield _marked(cell, "skip")


def assemble(deck: Deck, folder: Path) -> Any:
    """One notebook, from the lessons in `folder`."""
    lessons = [read_deck(folder / f"{name}.ipynb") for name in deck.lessons or ORDER]
    cells = [cell for lesson in lessons for cell in _cells_from(lesson, deck.tag)]
    # Two lessons may use the same id.
    for number, cell in enumerate(cells):
        cell.id = f"cell-{number}"
    return v4.new_notebook(cells=cells, metadata={**lessons[0].metadata, "title": deck.title})
