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
    RED,
    SMALL,
    WIDTH,
    box,
    label,
    line,
    text,
)
from explorer.widgets.status import opening_line

EDGES = 240_000  # about as many as greedy can do in a few seconds
_NAMES, _TIME, _WEIGHT = 72, 226, 410  # where each column begins
_LONGEST, _ROW, _BAR, _GAP = 146, 40, 28, 14


class _Group(NamedTuple):
    """The rows that appear at one beat."""

    verdict: str
    names: Mapping[str, str]  # by method: what its row is called
    words: str


def _groups(results: Mapping[str, Result]) -> list[_Group]:
    greedy, ours, tuned = results["greedy"], results["certified"], results["Halperin–Zwick, tuned"]
    lighter_rival = min(results["Baswana–Sen"].lightness, results["Halperin–Zwick"].lightness)
    return [
        _Group(
            "light", {"greedy": "greedy"}, "Greedy is the lightest, but it searches for every edge's detour."
        ),
        _Group(
            "fast",
            {"Baswana–Sen": "Baswana–Sen", "Halperin–Zwick": "Halperin–Zwick"},
            f"The fast spanners do not search, and weigh {lighter_rival / greedy.lightness:.0f} times as much, "
            "even with our shortcuts.",
        ),
        _Group(
            "both",
            {"default": "ours, default", "certified": "ours, certified"},
            f"With the paper's clusters and no search, the weight is {ours.lightness:.1f} trees, "
            f"in {ours.seconds / greedy.seconds:.0%} of greedy's time.",
        ),
        _Group(
            "close",
            {"Halperin–Zwick, tuned": "Halperin–Zwick,\ntuned to this graph"},
            f"Greedy is light, the fast spanners are heavy, and ours is both fast and light. With its bands tuned to "
            f"this graph, Halperin–Zwick comes close: {tuned.lightness:.1f} trees against {ours.lightness:.1f}.",
        ),
    ]


def _measured(at: complex, share: float, figure: str, colour: str) -> str:
    """A bar that is this share of the longest, with its figure after it or, if there is no room, on it."""
    length = share * _LONGEST
    shape = box(at - _BAR / 2 * 1j, length + _BAR * 1j, colour)
    if share > 0.55:
        return shape + text(at + length - 6, figure, "end", LARGE, "#fff", bold=True)
    return shape + text(at + length + 6, figure, "start", LARGE, bold=True)


def _name(y: float, name: str, colour: str) -> str:
    first, _, second = name.partition("\n")
    if not second:
        return text(_NAMES + y * 1j, first, "start", colour=colour)
    return text(_NAMES + (y - 9) * 1j, first, "start") + text(_NAMES + (y + 11) * 1j, second, "start", SMALL)


def figure(results: Mapping[str, Result], edges: int) -> Drawing:
    """The drawing of `run_race(edges)`. Both kinds of bar are to scale, from zero."""
    slowest, heaviest = (max(column) for column in zip(*results.values(), strict=True))
    shapes = [
        text(14j, f"{edges:,} edges, stretch {(2 * K - 1) * (1 + EPS):g}", "start", SMALL, GREY),
        label(_TIME + 14j, "seconds", BLUE, "start", LARGE),
        label(_WEIGHT + 14j, "lightness", RED, "start", LARGE),
    ]
    beats, top = [], 34.0
    for group in _groups(results):
        colour = GREEN if group.verdict == "both" else FOREGROUND
        height = _ROW * len(group.names) + _GAP
        if colour == GREEN:
            shapes.append(box(top * 1j, WIDTH + height * 1j, GREEN, 0.13))
        shapes.append(line(top * 1j, WIDTH + top * 1j, GREY, 1))
        shapes.append(text(4 + (top + height / 2) * 1j, group.verdict, "start", LARGE, colour, bold=True))
        for row, (method, name) in enumerate(group.names.items()):
            y, (seconds, lightness) = top + _GAP / 2 + (row + 0.5) * _ROW, results[method]
            shapes.append(_name(y, name, colour))
            shapes.append(_measured(_TIME + y * 1j, seconds / slowest, f"{seconds:.2f}", BLUE))
            shapes.append(_measured(_WEIGHT + y * 1j, lightness / heaviest, f"{lightness:.1f}", RED))
        beats.append(Beat(group.words, tuple(shapes)))
        top += height
    return Drawing(top, beats)


@cache
def race() -> Drawing:
    """Time and lightness on one random graph: of greedy, of the fast spanners, and of the framework.

    The runs are made and timed on this machine, once, and take a few seconds. Their input was chosen to part the three.
    """
    with opening_line():
        return figure(run_race(EDGES), EDGES)
