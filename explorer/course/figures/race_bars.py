"""`race`: who is light, who is fast and who is both, as a bar of time and a bar of weight for each method."""

from collections.abc import Mapping
from functools import cache
from typing import NamedTuple

from explorer.analysis.race import EPS, K, Result, run_race
from explorer.drawing.beats import Beat, Drawing
from explorer.drawing.parts import (
    BLUE,
    FOREGROUND,
    GREEN,
    GREY,
    LARGE,
    NORMAL,
    RED,
    WIDTH,
    box,
    label,
    line,
    text,
)
from explorer.widgets.status import opening_line

EDGES = 200_000  # about as many as greedy can do in a few seconds
_NAMES, _TIME, _WEIGHT = 84, 222, 400  # where each column begins
_LONGEST, _ROW, _BAR, _GAP = 156, 42, 30, 14


class _Group(NamedTuple):
    """The rows that appear at one beat."""

    verdict: str
    rows: Mapping[str, Result]  # by the name that is shown
    words: str
    colour: str = FOREGROUND


def _groups(results: Mapping[str, Result]) -> list[_Group]:
    greedy, ours, lucky = results["greedy"], results["certified"], results["shortest-path tree"]
    halperin_zwick = min(
        results["Halperin–Zwick, by band"],
        results["Halperin–Zwick, one band"],
        key=lambda each: each.lightness,
    )
    fast = {"Baswana–Sen": results["Baswana–Sen"], "Halperin–Zwick": halperin_zwick}
    heavier = min(each.lightness for each in fast.values()) / greedy.lightness
    return [
        _Group(
            "light",
            {"greedy": greedy},
            f"All the stretches are {(2 * K - 1) * (1 + EPS):g}. Greedy is the lightest, but its searches are slow.",
        ),
        _Group(
            "fast", fast, f"The fast spanners need no search, but weigh {heavier:.0f} times as much or more."
        ),
        _Group(
            "both",
            {"Le–Solomon,\nwith no search": ours, "the same, with\nother constants": results["default"]},
            f"With the paper's clusters and no search, the lightness is {ours.lightness:.1f}, "
            f"in {ours.seconds / greedy.seconds:.0%} of greedy's time.",
            GREEN,
        ),
        _Group(
            "lucky",
            {"one shortest-\npath tree": lucky},
            "Greedy is light, the sparse spanners are fast, and Le and Solomon's is both. "
            "So is one tree of shortest paths, but only because this graph is a few edges across.",
            GREY,
        ),
    ]


def _measured(at: complex, share: float, figure: str, colour: str) -> str:
    """A bar that is this share of the longest, with its figure after it or, if there is no room, on it."""
    length = share * _LONGEST
    shape = box(at - _BAR / 2 * 1j, length + _BAR * 1j, colour)
    if share > 0.55:
        return shape + text(at + length - 6, figure, "end", LARGE, "#fff", bold=True)
    return shape + text(at + length + 6, figure, "start", LARGE, bold=True)


def _name(y: float, name: str) -> str:
    rows = name.splitlines()
    top = y - NORMAL * (len(rows) - 1) / 2
    return "".join(text(_NAMES + (top + NORMAL * at) * 1j, row, "start") for at, row in enumerate(rows))


def figure(results: Mapping[str, Result], edges: int) -> Drawing:
    """The drawing of `run_race(edges)`. Both kinds of bar are to scale, from zero."""
    groups = _groups(results)
    shown = [result for group in groups for result in group.rows.values()]
    slowest, heaviest = max(each.seconds for each in shown), max(each.lightness for each in shown)
    shapes = [
        text(4 + 16j, f"{edges:,} edges", "start"),
        label(_TIME + 14j, "seconds", BLUE, "start", LARGE),
        label(_WEIGHT + 14j, "lightness", RED, "start", LARGE),
    ]
    beats, top = [], 34.0
    for verdict, rows, words, colour in groups:
        height = _ROW * len(rows) + _GAP
        if colour == GREEN:
            shapes.append(box(top * 1j, WIDTH + height * 1j, GREEN, 0.13))
        shapes.append(line(top * 1j, WIDTH + top * 1j, GREY, 1))
        shapes.append(text(4 + (top + height / 2) * 1j, verdict, "start", LARGE, colour, bold=True))
        for row, (name, (seconds, lightness)) in enumerate(rows.items()):
            y = top + _GAP / 2 + (row + 0.5) * _ROW
            shapes.append(_name(y, name))
            shapes.append(_measured(_TIME + y * 1j, seconds / slowest, f"{seconds:.2f}", BLUE))
            shapes.append(_measured(_WEIGHT + y * 1j, lightness / heaviest, f"{lightness:.1f}", RED))
        beats.append(Beat(words, tuple(shapes)))
        top += height
    return Drawing(top, beats)


@cache
def race() -> Drawing:
    """Time and lightness on one random graph: of greedy, of the fast spanners, and of the framework.

    The runs are made and timed on this machine, once, and take a few seconds. Their input was chosen to part the three.
    """
    with opening_line():
        return figure(run_race(EDGES), EDGES)
