"""A notebook as slides: live through Voilà, or as static pages. `DECKS` lists those that ship with the course."""

from typing import NamedTuple


class Deck(NamedTuple):
    title: str
    lessons: tuple[str, ...] = ()  # none stands for all
    tag: str | None = None  # that a cell needs in order to be shown


DECKS = {
    "class": Deck("Light spanners in 90 minutes", tag="class"),
    "lecture-1": Deck(
        "Lecture 1: the setting", ("tour", "1-spanners", "1b-results", "2-hierarchy", "3-clustering")
    ),
    "lecture-2": Deck("Lecture 2: lightness", ("4-potential", "4b-paths", "4c-lightness")),
    "lecture-3": Deck("Lecture 3: stretch and time", ("5-families", "8-stretch", "9-running-time")),
}
