"""Which cells of a notebook go on which slide, by Jupyter's slideshow metadata or else by its headings."""

import re
from collections.abc import Iterator
from copy import copy
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from explorer.site.running import read_notebook

_HEADING = re.compile(r"\s*(#{1,6} .*)\n?")
# A fenced block is matched whole, so that a comment in it is not taken for a heading.
_FENCE_OR_HEADING = re.compile(r"^(```|~~~).*?^\1|^#{1,6} ", re.MULTILINE | re.DOTALL)


@dataclass
class Slide:
    heading: str  # in Markdown. A slide with none of its own keeps the one before.
    cells: list[Any] = field(default_factory=list)  # with its notes, and the cells that it skips
    titled: bool = False  # whether the heading is its own


def read_deck(path: Path) -> Any:
    """A notebook that can be shown as slides. It need not be valid in every detail."""
    notebook = read_notebook(path, check=slides_of)
    if not any(map(is_shown, notebook.cells)):
        raise ValueError(
            f"{path.name} has no cell to show: it is empty, or all its cells are skipped or notes."
        )
    return notebook


def tags_of(cell: Any) -> list[str]:
    return list(cell.metadata.get("tags", ()))


def slide_type(cell: Any) -> str:
    """Jupyter's slide type, but "skip" for raw cells and for text that is meant only for Jupyter."""
    if cell.cell_type == "raw" or (cell.cell_type == "markdown" and "jupyter-only" in tags_of(cell)):
        return "skip"
    return _marked_as(cell)


def _marked_as(cell: Any) -> str:
    return cell.metadata.get("slideshow", {}).get("slide_type") or "-"


def is_shown(cell: Any) -> bool:
    return slide_type(cell) not in ("skip", "notes")


def _with_source(cell: Any, source: str) -> Any:
    changed = copy(cell)
    changed.source = source
    return changed


def _cut_at_headings(cell: Any) -> Iterator[Any]:
    if cell.cell_type != "markdown":
        yield cell
        return
    cuts = [found.start() for found in _FENCE_OR_HEADING.finditer(cell.source) if not found[1]]
    for start, stop in zip([0, *cuts], [*cuts, None], strict=True):
        if start != stop:
            yield _with_source(cell, cell.source[start:stop])


def slides_of(notebook: Any) -> list[Slide]:
    """Deals the cells out to slides, in order. A slide's heading is taken out of the cell that begins with it."""
    marked = any(_marked_as(cell) in ("slide", "subslide") for cell in notebook.cells)
    cells = notebook.cells if marked else [part for cell in notebook.cells for part in _cut_at_headings(cell)]
    slides = [Slide("")]
    for cell in cells:
        heading = _HEADING.match(cell.source) if cell.cell_type == "markdown" and is_shown(cell) else None
        if _marked_as(cell) in ("slide", "subslide") or (heading and not marked):
            slides.append(Slide(slides[-1].heading))
        slide = slides[-1]
        if heading and not any(map(is_shown, slide.cells)):
            slide.heading, slide.titled = heading[1], True
            cell = _with_source(cell, cell.source[heading.end() :])
        slide.cells.append(cell)
    return slides
