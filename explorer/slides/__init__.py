"""A notebook as slides: live through Voilà, or as static pages. `DECKS` lists those that ship with the course."""

from typing import NamedTuple


class Deck(NamedTuple):
    """A talk made of cells from the lessons."""

    title: str
    lessons: tuple[str, ...] = ()  # if empty, all of them
    tag: str | None = None  # if given, only cells with this tag are shown


DECKS = {
    "class": Deck("Light spanners in 90 minutes", tag="class"),
    "lecture-1": Deck("Lecture 1: the setting", ("tour", "1-spanners", "1b-results", "2-hierarchy")),
    "lecture-2": Deck("Lecture 2: clusters that pay", ("3-clustering", "4-potential", "4b-paths")),
    "lecture-3": Deck(
        "Lecture 3: lightness, stretch and time",
        ("4c-lightness", "5-families", "8-stretch", "9-running-time"),
    ),
}
