"""The data that the views draw. `views/player/types.d.ts` declares the same shapes for the browser.

A `Frame` is one stop on the timeline: a map, and the words beside it. An `Answer` is shown over a frame, and a
`Chart` next to it. Each layer of a map is a table, held as one array a column. Positions lie in the unit square.
All text is plain, never HTML.
"""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

import numpy as np

from explorer.frames.looks import Look, Sign, Tone
from explorer.graph.arrays import Codes, Flags, Floats, Ints

# Play stays on a frame for a look at the map and the title, and then for as long as its sentence takes to read.
_SECONDS_TO_LOOK, _SECONDS_A_WORD = 1.5, 0.23


class Polygons(NamedTuple):
    """The outlines of territories. A cluster's *territory* is the region of the map that is painted in its colour.

    Territory t is the points `start[t] : start[t + 1]`. They form rings, each ended by a NaN, and filled by the
    even–odd rule.
    """

    x: Floats
    y: Floats
    start: Ints
    node: Ints  # by territory: its row in `Nodes`


class Nodes(NamedTuple):
    """The clusters of one level, as nodes of the cluster graph.

    Other layers refer to a cluster by its row here. That is its number, unless the level is so large that some are
    left out.
    """

    level: int
    cluster: Ints
    x: Floats
    y: Floats
    potential: Floats
    parent: Ints  # in the cluster tree, or −1
    into: Ints  # the row of the next level's cluster, or −1
    bridges: Ints  # (vertex, vertex, row) for each edge that joins two patches of one territory
    # For a level that has a band:
    degree: Ints | None = None  # in the cluster graph
    part: Codes | None = None  # high, low⁺ or low⁻
    step: Codes | None = None  # the `Step` that put it in a group
    released: Floats | None = None  # the potential that its group releases


class Edges(NamedTuple):
    """Edges between the vertices `u` and `v`, each with a `Look`."""

    u: Ints
    v: Ints
    weight: Floats
    look: Codes
    fate: Codes | None = None
    # The rows of its ends in the cluster graph, or −1 if it is not there.
    a: Ints | None = None
    b: Ints | None = None
    left_out: int = 0  # how many more edges there are, if these are a sample


class Label(NamedTuple):
    x: float
    y: float
    text: str
    tone: Tone = Tone.FOREGROUND
    align: str = "center"  # or "left" or "right"
    level: int = 0  # in a chart: the level that it is about

    @classmethod
    def at(cls, place: Floats, text: str, tone: Tone = Tone.FOREGROUND) -> "Label":
        return cls(place[0], place[1], text, tone)


class Key(NamedTuple):
    """An entry of the key, or legend. Its words follow a line with a `look`, a `sign`, or swatches of `tones`."""

    words: str
    look: Look | None = None
    sign: Sign | None = None
    tones: tuple[int, ...] = ()


class Tally(NamedTuple):
    """The size of the spanner so far."""

    edges: int
    lightness: float


class Budget(NamedTuple):
    """How much of one hierarchy's potential is left, in the unit of the weights. It is drawn as a bar."""

    whole: float
    left: float
    released: float = 0.0  # at this frame


@dataclass(frozen=True, eq=False)
class Frame:
    """One stop on the timeline. `level` and `stage` say where, and `name` is its label there."""

    level: int
    stage: int
    name: str
    title: str
    sentence: str
    key: tuple[Key, ...]
    tally: Tally
    tally_in_order: Tally  # if all the hierarchies take turns, as in the paper
    budget: Budget | None = None
    tree: Look = Look.TREE  # how the MST is drawn
    # The spanner so far is the tree, and what was kept at the levels under this one. 0 leaves out light edges too.
    kept_under: int = 0
    edges: Edges | None = None  # those that this frame is about
    polygons: Polygons | None = None
    nodes: Nodes | None = None
    tones: Codes | None = None  # by node
    pale: Flags | None = None  # by node
    signs: Codes | None = None  # by node
    linked: Flags | None = None  # by node: its edge to its parent is inside a group
    groups: Polygons | None = None  # the outlines of the groups, which are the next level's clusters
    former: Polygons | None = None  # after a merge, the outlines of the old clusters
    dots: Floats | None = None  # the positions of virtual vertices
    badges: tuple[Label, ...] = ()  # labels in boxes
    beside: "Frame | None" = None  # a second map, to compare it with
    seconds: float = field(init=False)  # for which play stays on it

    def __post_init__(self) -> None:
        words = len(self.sentence.split())
        object.__setattr__(self, "seconds", _SECONDS_TO_LOOK + _SECONDS_A_WORD * words)


class Lines(NamedTuple):
    look: Look
    ends: Floats  # (r, 2, 2)


@dataclass(frozen=True, eq=False)
class Answer:
    """An explanation of one edge, cluster or change. Its parts are highlighted, and the frame under it is dimmed."""

    title: str
    text: str
    lines: tuple[Lines, ...] = ()
    stops: Floats | None = None  # points to mark
    level: int = 0  # of `clusters`
    clusters: tuple[int, ...] = ()
    badges: tuple[Label, ...] = ()
    key: tuple[Key, ...] = ()
    of_whole_run: bool = False  # it is about the finished spanner, so the frame's own edges are hidden
    picture: str = ""  # an SVG element, shown over the text. It holds numbers, and never a user's words.


class Side(NamedTuple):
    """One of several maps that are shown side by side, in place of the timeline's."""

    frame: Frame
    answer: Answer | None = None


class Boxes(NamedTuple):
    """The rectangles of a chart, as columns with a row for each. `boxes_of` makes them from rows."""

    corners: Floats  # (r, 4): left, bottom, right, top
    tone: Codes
    tip: list[str]  # shown when the pointer is on it
    # The band or the cluster that a box stands for. A tap goes there. A level of 0 and a cluster of −1 mean none.
    level: Ints
    sigma: Ints
    cluster: Ints
    muted: Flags | None = None  # those that are paler than the rest when their band is highlighted


class Chart(NamedTuple):
    """Boxes, dashed lines and labels in the unit square, with (0, 0) at the bottom left.

    It has no axes but those that you draw. `boxes_of` makes the boxes. A tap on one goes to its level; with level 0 it
    does nothing, so set `hint` to "" if no box has a level. Colours are *tones*, named by their role so that they suit
    both themes: `Tone.ACCENT` is for edges that are bought, `GOLD` for potential, and `FOREGROUND` or `GREY` for
    the rest.

    `highlight` says how the live chart follows the timeline. Stills ignore it.

    - "levels reached": boxes and labels are pale until the timeline reaches their `level`.
    - "band": the boxes with the `level` and `sigma` on show take the accent colour.
    - "clusters": boxes are pale, except the cluster under the pointer, or else those of the level on the map.
    """

    title: str
    boxes: Boxes
    rules: Floats  # the ends of the dashed lines, as (x, y) rows: two rows for each line
    labels: tuple[Label, ...]
    key: tuple[Key, ...] = ()
    note: str = ""  # under the chart
    highlight: Literal["", "levels reached", "band", "clusters"] = ""
    hint: str = "Tap a box to go there."  # follows the note, except in a still
    gaps: bool = True  # whether a thin gap parts boxes that touch


def boxes_of(rows: Sequence[tuple[tuple[float, float, float, float], int, str, int, int]]) -> Boxes:
    """Boxes from rows of ((left, bottom, right, top), tone, tip, level, σ)."""
    corners, tones, tips, levels, sigmas = zip(*rows, strict=True) if rows else [()] * 5
    return Boxes(
        np.array(corners, float),
        np.array(tones, np.int8),
        list(tips),
        np.array(levels, np.int32),
        np.array(sigmas, np.int32),
        np.full(len(rows), -1, np.int32),
    )
