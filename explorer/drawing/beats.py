"""`Drawing`, a figure that builds up in *beats*: a press of the clicker on a slide, or a numbered button elsewhere.

Each beat lists all of its shapes. A shape that several beats share is written once, so it holds still while the others
fade in and out. The buttons are radio buttons and the rest is CSS, so the beats work with no script and no kernel.
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import groupby
from pathlib import Path
from typing import NamedTuple

from explorer.drawing.parts import safe, svg, svg_file

_STYLE = Path(__file__).with_suffix(".css").read_text(encoding="utf-8")
_WHEN_CHOSEN = '.spanner-drawing:has([value="{0}"]:checked) .beat-{0}{{--shown:1;--words:block}}'
_ARRIVED = '.spanner-drawing:has([value="{0}"]:checked) .beat-{0} .arrives{{transform:var(--to)}}'

# Jupyter strips styles and SVG from a notebook that it does not trust. This shows only then.
_UNTRUSTED = '<p class="spanner-untrusted"><b>A figure belongs here. Run this cell to draw it.</b></p>'


class Beat(NamedTuple):
    words: (
        str  # one sentence, under the figure and for screen readers. A slide has its own words, and hides it.
    )
    shapes: Sequence[str]
    printed: bool = False  # whether a PDF of slides gives it a sheet. The last beat always gets one.


def _merged(beats: Sequence[Beat]) -> list[tuple[str, list[int]]]:
    """Every shape with the beats that show it, counted from 1, in an order that keeps the order of each beat."""
    shapes: list[str] = []
    shown_in: list[list[int]] = []
    for count, beat in enumerate(beats, 1):
        place = 0
        for shape in filter(None, beat.shapes):
            try:
                place = shapes.index(shape, place)
            except ValueError:
                shapes.insert(place, shape)
                shown_in.insert(place, [])
            shown_in[place].append(count)
            place += 1
    return list(zip(shapes, shown_in, strict=True))


@dataclass(frozen=True, repr=False)
class Drawing:
    """A figure of the course. A notebook opens it at its last beat, and a slide at its first."""

    height: float
    sequence: Sequence[Beat]

    def beats(self, *numbers: int) -> "Drawing":
        """The figure with only these beats, in this order. They are counted from 1, as on its buttons."""
        count = len(self.sequence)
        if not numbers or any(each not in range(1, count + 1) for each in numbers):
            raise ValueError(f"Give one or more of this figure's beats, 1 to {count}. Got {numbers!r}.")
        return replace(self, sequence=[self.sequence[each - 1] for each in numbers])

    def still(self) -> str:
        """The last beat, as the text of an SVG file."""
        last = self.sequence[-1]
        return svg_file(last.shapes, self.height, last.words)

    def _repr_html_(self) -> str:
        numbers = range(1, len(self.sequence) + 1)
        layers = (
            f'<g class="{" ".join(f"beat-{each}" for each in shown_in)}">{"".join(shape for shape, _ in run)}</g>'
            for shown_in, run in groupby(_merged(self.sequence), key=lambda each: each[1])
        )
        buttons = words = ""
        for count, beat in zip(numbers, self.sequence, strict=True):
            flags = (
                " checked data-printed" if count == numbers[-1] else " data-printed" if beat.printed else ""
            )
            buttons += f'<label><input type="radio" name="beat" value="{count}"{flags}>{count}</label>'
            words += f'<span class="beat-{count}">{safe(beat.words)}</span>'
        style = _STYLE + "".join(rule.format(each) for each in numbers for rule in (_WHEN_CHOSEN, _ARRIVED))
        hidden = " hidden" if len(numbers) == 1 else ""
        return (
            f'<form class="spanner-drawing" autocomplete="off"><style>{style}</style>{_UNTRUSTED}'
            f"{svg(layers, self.height, ' '.join(beat.words for beat in self.sequence))}"
            f'<div class="spanner-beats" role="radiogroup" aria-label="Steps of the figure"{hidden}>{buttons}</div>'
            f'<div class="spanner-beat-words" aria-live="polite">{words}</div></form>'
        )

    def __repr__(self) -> str:
        return "\n".join(beat.words for beat in self.sequence)
