"""How things look. Hue is for clusters; edges are ink, with one accent for what the sentence is about."""

from enum import IntEnum
from typing import NamedTuple


class Tone(IntEnum):
    """A colour's role. The codes below `HUES` are the clusters' own."""

    INK = 8
    GREY = 9
    BLANK = 10  # land that is in no group yet
    ACCENT = 11
    GOLD = 12  # potential that is released
    RED = 13  # the paper's own two colours, in Step 4
    BLUE = 14


HUES = int(Tone.INK)
# By tone, on light paper and on dark.
COLOURS = (
    ("#A3C8EC", "#35608F"),
    ("#F7B999", "#94553A"),
    ("#CCDF88", "#64762B"),
    ("#C9B8EC", "#63509A"),
    ("#89D4BC", "#25765F"),
    ("#F4E392", "#8A782E"),
    ("#F8C6D6", "#84506A"),
    ("#BDECF5", "#3C7F8E"),
    ("#1F2328", "#F2F2F2"),
    ("#7A8088", "#9AA0A6"),
    ("#E4E6E9", "#3A3D41"),
    ("#C8104E", "#FF6E9F"),
    ("#E69F00", "#F2B632"),
    ("#D7191C", "#FF6B5E"),
    ("#0060B0", "#6FB7FF"),
)


class Look(IntEnum):
    """Of an edge. Later ones are drawn over earlier ones."""

    HIDDEN = 0
    FAINT = 1
    TREE = 2
    EARLIER = 3
    DOTTED = 4
    DROPPED = 5
    WAITING = 6
    KEPT = 7
    ARRIVING = 8
    DROPPING = 9
    REPAIRED = 10
    BOUGHT = 11


class Stroke(NamedTuple):
    tone: Tone
    width: float  # in pixels at the usual size of type
    alpha: float = 1.0
    dash: tuple[float, ...] = ()  # in widths


STROKES = {
    Look.HIDDEN: Stroke(Tone.INK, 0, 0),
    Look.FAINT: Stroke(Tone.GREY, 1, 0.6),
    Look.TREE: Stroke(Tone.INK, 1, 0.42),
    Look.EARLIER: Stroke(Tone.INK, 2, 0.7),
    Look.DOTTED: Stroke(Tone.INK, 1.8, 0.8, (0.5, 2.5)),
    Look.DROPPED: Stroke(Tone.INK, 1.8, 0.85, (3, 3)),
    Look.WAITING: Stroke(Tone.ACCENT, 1.2, 0.6),
    Look.KEPT: Stroke(Tone.INK, 2.8),
    Look.ARRIVING: Stroke(Tone.ACCENT, 2),
    Look.DROPPING: Stroke(Tone.ACCENT, 2.4, 1, (2.5, 2.5)),
    Look.REPAIRED: Stroke(Tone.ACCENT, 2.4, 1, (5, 2, 0.5, 2)),
    Look.BOUGHT: Stroke(Tone.ACCENT, 3.8),
}


class Sign(IntEnum):
    """On a cluster."""

    NONE = 0
    HIGH = 1
    LOW_PLUS = 2
    LOW_MINUS = 3
    RED = 4
    BLUE = 5


class Mark(NamedTuple):
    marker: str
    symbol: str
    tone: Tone
    size: float


MARKS = {
    Sign.NONE: Mark("circle", "", Tone.INK, 0),
    Sign.HIGH: Mark("triangle", "▲", Tone.INK, 13),
    Sign.LOW_PLUS: Mark("circle", "●", Tone.INK, 8),
    Sign.LOW_MINUS: Mark("square", "■", Tone.GREY, 8),
    Sign.RED: Mark("diamond", "◆", Tone.RED, 13),
    Sign.BLUE: Mark("circle", "●", Tone.BLUE, 9),
}


# For curves: Okabe and Ito's colour-blind-safe palette. A shape always says the same as the colour.
SERIES = (
    ("#0072B2", "circle"),
    ("#009E73", "square"),
    ("#D55E00", "triangle"),
    ("#E69F00", "diamond"),
    ("#808080", "x"),
)
