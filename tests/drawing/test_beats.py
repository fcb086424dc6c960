"""A drawing's one SVG shows, at each beat, exactly that beat's shapes in their order."""

import random
import re

import pytest

from explorer.drawing.beats import Beat, Drawing
from explorer.drawing.parts import text


def shown_at(html, beat):
    layers = re.findall(r'<g class="([^"]*)">(.*?)</g>', html)
    return "".join(shapes for classes, shapes in layers if f"beat-{beat}" in classes.split())


@pytest.mark.parametrize("seed", range(20))
def test_each_beat_keeps_its_shapes_and_their_order(seed):
    draw = random.Random(seed)
    beats = [Beat("", [f"[{each}]" for each in draw.choices(range(8), k=6)]) for _ in range(4)]
    html = Drawing(10, beats)._repr_html_()
    assert [shown_at(html, count) for count in range(1, 5)] == ["".join(beat.shapes) for beat in beats]


def test_a_shape_that_stays_is_written_once():
    assert Drawing(10, [Beat("", ["[a]"]), Beat("", ["[b]", "[a]"])])._repr_html_().count("[a]") == 1


def test_beats_are_chosen_by_their_numbers():
    drawing = Drawing(10, [Beat(words, []) for words in "abc"])
    assert repr(drawing.beats(3, 1)) == "c\na"
    for wrong in ((), (0,), (4,), ("1",)):
        with pytest.raises(ValueError, match="beats, 1 to 3"):
            drawing.beats(*wrong)


def test_words_stay_text():
    drawing = Drawing(10, [Beat('"><i>', [text(0j, "<i>")])])
    assert "<i>" not in drawing._repr_html_() + drawing.still()
