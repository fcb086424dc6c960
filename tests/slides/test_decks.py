"""The decks that ship with the course are decks: a claim, a figure, a few words for each beat, and notes."""

import re
from itertools import pairwise

import nbformat
import pytest

from explorer.cli.copies import SHIPPED
from explorer.drawing.beats import Drawing
from explorer.slides import DECKS
from explorer.slides.outline import is_shown, slide_type, slides_of


def deck(name):
    return nbformat.read(SHIPPED / "decks" / f"{name}.ipynb", 4)


def slides(name):
    """Each slide's heading, code, paragraphs and notes."""
    found = []
    for slide in slides_of(deck(name))[1:]:
        code, words = (
            "\n\n".join(
                cell.source for cell in slide.cells if is_shown(cell) and cell.cell_type == kind
            ).strip()
            for kind in ("code", "markdown")
        )
        (notes,) = (cell.source for cell in slide.cells if slide_type(cell) == "notes")
        found.append((slide.heading, code, words.split("\n\n") if words else [], notes))
    return found


def test_the_folder_holds_the_decks_and_they_have_no_outputs():
    assert sorted(path.stem for path in (SHIPPED / "decks").glob("*.ipynb")) == sorted(DECKS)
    for notebook in map(deck, DECKS):
        nbformat.validate(notebook)
        assert not any(cell.get("outputs") for cell in notebook.cells)


@pytest.mark.parametrize("name", DECKS)
def test_four_slides_in_five_have_a_figure_and_few_words_beside_it(name):
    every = slides(name)
    counts = [
        len(re.sub(r"\$.*?\$|<.*?>", "x", " ".join(words)).split()) for _, code, words, _ in every if code
    ]
    assert 20 < len(every) <= 40
    assert len(counts) >= 0.8 * len(every)
    assert max(counts) <= 36
    assert sum(counts) / len(counts) <= 26


@pytest.mark.parametrize("name", DECKS)
def test_every_press_changes_both_the_words_and_the_picture(name):
    names = {}
    exec(next(cell.source for cell in deck(name).cells if cell.cell_type == "code"), names)
    for heading, code, words, _ in slides(name):
        if code and "explorer.explore" not in code:
            drawing = eval(code, names)
            assert isinstance(drawing, Drawing)
            assert len(drawing.sequence) == len(words), heading
            assert all(list(a.shapes) != list(b.shapes) for a, b in pairwise(drawing.sequence)), heading


@pytest.mark.parametrize("name", DECKS)
def test_the_notes_keep_the_time_and_ask_the_room_about_every_ten_minutes(name):
    notes = [each for *_, each in slides(name)]
    minutes = [int(re.match(r"\*\*Minute (\d+)\.\*\*", each)[1]) for each in notes]
    asked = [minute for minute, each in zip(minutes, notes, strict=True) if "Ask the room" in each]
    assert minutes == sorted(minutes)
    assert minutes[-1] < 90
    assert max(later - earlier for earlier, later in pairwise([0, *asked, minutes[-1]])) <= 13
    assert all("**Answer:**" in each for each in notes if "Ask the room" in each)
