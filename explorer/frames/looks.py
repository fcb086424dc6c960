"""The colours, line styles, sizes and thresholds of maps and charts. The live views and the stills both read them.

Hues tell clusters apart. Edges have the colour of the text, except those that the sentence is about, which have the
accent colour.
"""

from enum import IntEnum
from typing import NamedTuple


class Tone(IntEnum):
    """A colour, named by its role. It indexes `COLOURS`. The codes below `HUES` are the clusters' hues."""

    FOREGROUND = 8
    GREY = 9
    BLANK = 10  # a cluster that is in no group yet
    ACCENT = 11
    GOLD = 12  # potential that is released
    RED = 13  # the paper's own two colours, in Step 4
    BLUE = 14
    PURPLE = 15  # a diameter path, and the potential that is its weight


HUES = int(Tone.FOREGROUND)
# By tone: on a light background, and on a dark one.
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
    ("#7B45C4", "#B993F0"),
)


class Look(IntEnum):
    """How an edge is drawn; `STROKES` has the details. Later ones are drawn over earlier ones.

    A look is named after its commonest use. Answers borrow KEPT for any bold line, and BOUGHT for one in the accent.
    """

    HIDDEN = 0
    FAINT = 1
    TREE = 2
    PLAIN = 3
    EARLIER = 4  # bought at an earlier level
    DOTTED = 5
    DROPPED = 6
    WAITING = 7
    KEPT = 8
    ARRIVING = 9  # this and the later looks grow from one end when they appear
    BAND = 10
    DROPPING = 11
    REPAIRED = 12
    BOUGHT = 13
    DETOUR = 14
    DIAMETER = 15


class Stroke(NamedTuple):
    tone: Tone
    width: float  # in pixels at the usual size of type
    alpha: float = 1.0
    dash: tuple[float, ...] = ()  # in widths


STROKES = {
    Look.HIDDEN: Stroke(Tone.FOREGROUND, 0, 0),
    Look.FAINT: Stroke(Tone.GREY, 1, 0.6),
    Look.TREE: Stroke(Tone.FOREGROUND, 1, 0.42),
    Look.PLAIN: Stroke(Tone.FOREGROUND, 2, 0.7),
    Look.EARLIER: Stroke(Tone.ACCENT, 1.8, 0.65),
    Look.DOTTED: Stroke(Tone.FOREGROUND, 1.8, 0.8, (0.5, 2.5)),
    Look.DROPPED: Stroke(Tone.FOREGROUND, 1.8, 0.85, (3, 3)),
    Look.WAITING: Stroke(Tone.FOREGROUND, 1.2, 0.75),
    Look.KEPT: Stroke(Tone.FOREGROUND, 2.8),
    Look.ARRIVING: Stroke(Tone.ACCENT, 2),
    Look.BAND: Stroke(Tone.FOREGROUND, 1.7),
    Look.DROPPING: Stroke(Tone.ACCENT, 2.4, 1, (2.5, 2.5)),
    Look.REPAIRED: Stroke(Tone.ACCENT, 2.4, 1, (5, 2, 0.5, 2)),
    Look.BOUGHT: Stroke(Tone.ACCENT, 3.8),
    Look.DETOUR: Stroke(Tone.BLUE, 3.4),
    Look.DIAMETER: Stroke(Tone.PURPLE, 4.5),
}


class Sign(IntEnum):
    """A symbol on a cluster; `MARKS` has the details."""

    NONE = 0
    HIGH = 1
    LOW_PLUS = 2
    LOW_MINUS = 3
    RED = 4
    BLUE = 5


class Mark(NamedTuple):
    """A live map draws the Bokeh `marker`. Keys and stills print the `symbol`."""

    marker: str
    symbol: str
    tone: Tone
    size: float


MARKS = {
    Sign.NONE: Mark("circle", "", Tone.FOREGROUND, 0),
    Sign.HIGH: Mark("triangle", "▲", Tone.FOREGROUND, 13),
    Sign.LOW_PLUS: Mark("circle", "●", Tone.FOREGROUND, 8),
    Sign.LOW_MINUS: Mark("square", "■", Tone.GREY, 8),
    Sign.RED: Mark("diamond", "◆", Tone.RED, 13),
    Sign.BLUE: Mark("circle", "●", Tone.BLUE, 9),
}


class Size(NamedTuple):
    """A size that shrinks where the map is crowded: `share` of the spacing, but within `least` and `most`.

    The spacing of some things is the distance between neighbours, in pixels, if they were spread evenly over the map.
    """

    share: float
    least: float = 0
    most: float = 1000

    def at(self, spacing: float) -> float:
        return min(self.most, max(self.least, self.share * spacing))


class Style(NamedTuple):
    """Every number that the live views and the stills have in common. The browser reads them as `config.style`.

    Lengths are in pixels, at the usual size of type. A `Size` follows the spacing of the things that it draws, unless
    its comment names others. To fade is to mix with the background, from 0 (not at all) to 1.
    """

    map_margin: float = 0.085  # both sides together, where the map's longer side is 1
    pale: float = 0.55  # how far a cluster fades when it is not the point of the picture

    # Territories. A border is a gap, in the colour of the background.
    least_spacing_for_borders: float = 17
    cluster_border: Size = Size(1 / 9, most=4)
    cluster_border_in_group: Size = Size(1 / 9, most=1)
    group_border: Size = Size(1 / 9, most=6)
    widest_border: Size = Size(1 / 4, least=2.5)  # by the spacing of vertices
    former_border_width: float = 1
    former_border_alpha: float = 0.45
    bridge: Size = Size(1 / 3, most=9)  # by the spacing of vertices
    bridge_casing: float = 1.4  # the width of the background line under a bridge, in bridge widths

    # Vertices, and the nodes of the cluster graph.
    vertex_dot: Size = Size(1 / 11, 1.5, 4.6)
    largest_node: Size = Size(0.55, 4, 44)
    smallest_node: float = 3
    group_link: Size = Size(1 / 4, most=12)  # the band of colour under a tree edge that lies inside a group
    sign_scale: Size = Size(1 / 38, 0.3, 1)  # a factor on the sizes in `MARKS`, by the spacing of nodes
    few_signs: int = 30  # fewer than this keep their full size

    # Edges. When n are drawn together, their width is scaled by f = min(1, (few_edges / n) ** thinning).
    few_edges: int = 40
    thinning: float = 0.3
    dashed_fading: float = 1.6  # the alpha of dashed lines, unless accented, is scaled by f ** this
    solid_fading: float = 1.3  # and that of the others by min(1, solid_boost * f ** this)
    solid_boost: float = 1.8
    tree_edges_counted: float = 1 / 8  # the share of its edges that a highlighted tree counts towards n
    least_dash_unit: float = 1.4  # dashes are in line widths, but a finer line counts as this wide
    most_wide_lines: int = 300  # more are drawn one pixel wide in a live map, which is much faster
    earlier_alpha: float = 0.5  # of edges kept earlier, when more than `few_edges` lie over territories
    dimmed_alpha: float = 0.25  # of a frame's edges, under the lines of an answer

    # Labels. Each tries its lifts in turn, in label heights above its point, and takes the first place that is free.
    label_padding: float = 0.4  # on each side, in ems
    label_half_height: float = 0.72  # in ems
    badge_size: float = 12
    badge_fade: float = 0.45  # of the fill of a coloured badge
    lifts_on_territory: tuple[float, ...] = (0, 1, -1)
    lifts_beside: tuple[float, ...] = (1, -1, 2.1, -2.1)  # for a badge that must not cover what it names
    name_size: float = 10.5
    name_lifts: tuple[float, ...] = (0.7, -0.7)
    longest_name: int = 22  # letters
    # No vertex is labelled if more than this many are in view. Numbers say less than names, so they go sooner.
    most_named_among: int = 450
    most_numbered_among: int = 42

    # Charts.
    chart_label_size: float = 11.5
    chart_rule_dash: tuple[float, ...] = (2, 2)


STYLE = Style()

# For curves: Okabe and Ito's colour-blind-safe palette. A shape always says the same as the colour.
SERIES = (
    ("#0072B2", "circle"),
    ("#009E73", "square"),
    ("#D55E00", "triangle"),
    ("#E69F00", "diamond"),
    ("#808080", "x"),
)
SERIES_SYMBOLS = {"circle": "●", "square": "■", "triangle": "▲", "diamond": "◆", "x": "×"}
