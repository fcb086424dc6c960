"""The payment: two bars that show what a merge releases (Definition 4.20).

The upper bar is what a subgraph holds: its nodes and tree edges, end to end. The lower bar is what the new cluster must
keep: its diameter path, band edges included. The overhang of the upper bar is Δ⁺, and each node gets an equal share.
"""

import cmath
from collections.abc import Sequence
from enum import Enum
from typing import NamedTuple

from explorer.drawing import parts
from explorer.drawing.parts import BIG, GOLD, GREY, HUES, LARGE, PURPLE, RED, WIDTH, Segment, label
from explorer.graph.counting import amount

BAR = 28  # the height of one
HEIGHT = 2 * BAR + 70  # of both bars, with their labels
_MARGIN = 8
_MOST_PIECES = 100  # more would be thinner than the gaps between them


class Kind(Enum):
    NODE = 0
    TREE_EDGE = 1
    BAND_EDGE = 2


class Piece(NamedTuple):
    """A node or an edge. `drawn` is where the figure has it, if it does: a line across the node, or along the edge."""

    weight: float
    kind: Kind
    drawn: Segment | None = None


class Payment(NamedTuple):
    path: Sequence[Piece]  # the diameter path, in order
    off_path: Sequence[Piece]  # the other nodes and tree edges

    @property
    def parts(self) -> list[Piece]:
        return [piece for piece in (*self.path, *self.off_path) if piece.kind != Kind.BAND_EDGE]

    @property
    def held(self) -> float:
        return sum(piece.weight for piece in self.parts)

    @property
    def diameter(self) -> float:
        return sum(piece.weight for piece in self.path)

    @property
    def released(self) -> float:
        difference = self.held - self.diameter
        return difference if abs(difference) > 1e-9 * self.held else 0.0

    @property
    def nodes(self) -> int:
        return sum(piece.kind == Kind.NODE for piece in self.parts)


class Bars:
    """The shapes of a payment's bars, under the height `top`. A bar of length `longest` fills the `width`."""

    def __init__(self, payment: Payment, top: float, longest: float = 0, width: float = WIDTH) -> None:
        self._payment, self._width = payment, width
        self._unit = (width - 2 * _MARGIN) / (max(longest, payment.held, payment.diameter) or 1)
        self._upper = _MARGIN + (top + 30) * 1j
        self._lower = self._upper + (BAR + 6) * 1j

    def _bar(self, corner: complex, pieces: Sequence[Piece], colours: dict[Kind, str]) -> list[str]:
        if len(pieces) > _MOST_PIECES:
            pieces = [Piece(sum(each.weight for each in pieces if each.kind == kind), kind) for kind in Kind]
        pieces = [each for each in pieces if each.weight > 0]
        boxes = parts.bar(corner, [(each.weight, colours[each.kind]) for each in pieces], self._unit, BAR)
        for place, piece in enumerate(pieces):
            length = piece.weight * self._unit
            if piece.drawn:
                start, stop = piece.drawn
                span = abs(stop - start)
                squeeze = complex(span / length, (span if piece.kind == Kind.NODE else 4) / BAR)
                centre = corner + (length + BAR * 1j) / 2
                turn = cmath.phase(stop - start)
                boxes[place] = parts.arriving(boxes[place], centre, (start + stop) / 2, turn, squeeze)
            corner += length
        return boxes

    def held(self) -> list[str]:
        colours = {Kind.NODE: HUES[0], Kind.TREE_EDGE: GREY, Kind.BAND_EDGE: RED}
        words = f"the parts: {amount(self._payment.held)}"
        return [
            *self._bar(self._upper, self._payment.parts, colours),
            label(self._upper - 15j, words, anchor="start", size=BIG),
        ]

    def kept(self) -> list[str]:
        colours = {Kind.NODE: PURPLE, Kind.TREE_EDGE: PURPLE, Kind.BAND_EDGE: RED}
        words = f"diameter path: {amount(self._payment.diameter)}"
        return [
            *self._bar(self._lower, self._payment.path, colours),
            label(self._lower + (BAR + 16) * 1j, words, PURPLE, "start", BIG),
        ]

    def overhang(self) -> list[str]:
        """Gold, if the upper bar is the longer. A deficit is an empty outline."""
        payment = self._payment
        corner = self._upper + min(payment.held, payment.diameter) * self._unit
        size = abs(payment.released) * self._unit + BAR * 1j
        right = self._width - _MARGIN + (self._upper.imag - 15) * 1j
        words = f"Δ⁺ = {amount(payment.released)}"
        rule = parts.line(corner, corner + (2 * BAR + 6) * 1j, parts.FOREGROUND, 1.5)
        if payment.released > 0:
            return [parts.box(corner, size, GOLD), rule, label(right, words, GOLD, "end", LARGE)]
        outline = parts.box(corner, size, parts.FOREGROUND, 0, outlined=True)
        return [outline, rule, label(right, words, anchor="end", size=LARGE)]

    def shares(self, places: Sequence[complex], radius: float) -> list[str]:
        """A gold disc at each of the places. Each comes from its own slice of the overhang."""
        payment = self._payment
        width = payment.released * self._unit / len(places)
        first = self._upper + payment.diameter * self._unit + (width + BAR * 1j) / 2
        squeeze = complex(width, BAR) / (2 * radius)
        return [
            parts.arriving(parts.node(at, radius, GOLD), at, first + width * count, squeeze=squeeze)
            for count, at in enumerate(places)
        ]

    def share_in_words(self) -> str:
        """Beside the label of the lower bar."""
        payment = self._payment
        right = self._width - _MARGIN + (self._lower.imag + BAR + 16) * 1j
        words = f"each share: {amount(payment.released / payment.nodes)}"
        return label(right, words, GOLD, "end", BIG)
