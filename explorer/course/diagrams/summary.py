"""Two summaries, made of earlier pictures in miniature: the lightness added up, and the whole proof."""

import re

from explorer.course.diagrams import accounts, example, example_payments, scales
from explorer.course.figures.detours import through_the_ssa
from explorer.drawing.beats import Beat, Drawing
from explorer.drawing.parts import GREY, LARGE, RED, WIDTH, label, line, scaled, text
from explorer.engine.steps.grouping import Step

_TEXT = re.compile('<g class="tag">.*?</g>|<text .*?</text>')  # it would be too small to read
_CELL = complex(WIDTH / 3, 190)


def _miniature(drawing: Drawing, corner: complex, room: complex) -> str:
    """The last beat without its words, in the middle of a rectangle."""
    factor = min(room.real / WIDTH, room.imag / drawing.height)
    shapes = [_TEXT.sub("", shape) for shape in drawing.sequence[-1].shapes]
    return scaled(shapes, corner + (room - complex(WIDTH, drawing.height) * factor) / 2, factor)


def lightness_in_all() -> Drawing:
    """What each part of the spanner costs, in MSTs, beside the picture that showed it."""
    rows = (
        (scales.bands().beats(2), "the MST and the light edges", "O(1) trees"),
        (accounts.allowances(), "a hierarchy's degenerate levels", "+ O(1) trees"),
        (accounts.stock(), "all its other levels", "+ λ = O(χ) trees"),
        (scales.bands(), "times O(1) hierarchies", "= O(χ) trees"),
    )
    shapes, beats, tall = list[str](), [], 96
    for count, (drawing, name, cost) in enumerate(rows):
        top = tall * count * 1j
        shapes = [
            *shapes,
            line(top + 8, top + WIDTH - 8, GREY, 1) if count else "",
            _miniature(drawing, top + 8 + 4j, complex(150, tall - 8)),
            text(top + 190 + 30j, name, "start", LARGE),
            label(top + 190 + 64j, cost, RED, "start", LARGE + 5),
        ]
        beats.append(Beat(f"{name}: {cost}.", shapes))
    return Drawing(tall * len(rows), beats)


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
        shapes = [
            *shapes,
            label(corner + _CELL.real / 2 + 14j, name),
            _miniature(drawing, corner + 6 + 28j, _CELL - 12 - 48j),
        ]
        beats.append(Beat(words, shapes))
    return Drawing(2 * _CELL.imag, beats)
