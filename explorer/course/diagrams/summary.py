"""The whole proof, as five of its pictures in miniature."""

import re

from explorer.course.diagrams import accounts, example, example_payments, scales
from explorer.course.figures.detours import through_the_ssa
from explorer.drawing.beats import Beat, Drawing
from explorer.drawing.parts import WIDTH, label, scaled
from explorer.engine.steps.grouping import Step

_TEXT = re.compile("<text .*?</text>")  # it would be too small to read
_CELL = complex(WIDTH / 3, 170)


def whole_proof() -> Drawing:
    pictures = (
        ("1. bands", scales.bands(), "Bands make the edges weigh alike."),
        (
            "2. merges release",
            example_payments.formed_in(Step.FOUR),
            "Stars, forks and H shapes release potential.",
        ),
        (
            "3. nodes pay",
            example.who_pays(),
            "Every edge that is bought has a node that pays, except at degenerate levels, which buy few.",
        ),
        ("4. one tree", accounts.stock(), "All the levels together release at most one MST."),
        ("5. short detours", through_the_ssa(), "Potentials bound the detours, so nothing is searched for."),
    )
    shapes, beats = list[str](), []
    for count, (name, drawing, words) in enumerate(pictures):
        corner = _CELL.real * count if count < 3 else complex(_CELL.real * (count - 2.5), _CELL.imag)
        small = [_TEXT.sub("", shape) for shape in drawing.sequence[-1].shapes]
        factor = (_CELL.real - 16) / WIDTH
        top = 32 + (_CELL.imag - 44 - drawing.height * factor) / 2
        shapes = [
            *shapes,
            label(corner + _CELL.real / 2 + 14j, name),
            scaled(small, corner + 8 + top * 1j, factor),
        ]
        beats.append(Beat(words, shapes))
    return Drawing(2 * _CELL.imag, beats)
