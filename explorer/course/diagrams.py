"""`diagram`: the labelled figures of the proof, by name. They are drawn in `shapes.py` and `sketches.py`."""

from collections.abc import Callable
from functools import partial

from explorer.course import shapes, sketches
from explorer.course.picture import Picture

DIAGRAMS: dict[str, Callable[[], Picture]] = {
    "bare path": shapes.bare_path,
    "fork": shapes.fork,
    "small star": partial(shapes.star, 4),
    "star": partial(shapes.star, 40),
    "H": shapes.letter_h,
    "useless short cut": partial(shapes.overlap, 3),
    "overlap 1": partial(shapes.overlap, 7),
    "overlap 2": partial(shapes.ending_in_the_cycle, over_the_edge=False),
    "overlap 3": partial(shapes.ending_in_the_cycle, over_the_edge=True),
    "long path": sketches.long_path,
    "borrowing": sketches.borrowing,
    "lists": sketches.lists,
    "carried edges": sketches.carried_edges,
}


def diagram(name: str) -> Picture:
    """A labelled figure of the proof, such as "fork" or "H". An unknown name gets the list of them all."""
    if name not in DIAGRAMS:
        raise ValueError(f"There is no diagram {name!r}. The diagrams are {', '.join(map(repr, DIAGRAMS))}.")
    return DIAGRAMS[name]()
