"""Turns lines into the edges of a network, by the hints `split` and `snap`, and tells the user what that did."""

import math
from collections.abc import Sequence
from contextlib import suppress
from typing import NamedTuple

import numpy as np

from explorer.graph.arrays import Floats
from explorer.graph.counting import counted
from explorer.graph.crs import in_degrees
from explorer.graph.points import in_space
from explorer.readers.guesses import guess
from explorer.readers.lines.gaps import ENOUGH_GAPS, near_misses, snapped, suspect_reach
from explorer.readers.lines.junctions import shared_middles
from explorer.readers.lines.polylines import Polylines
from explorer.readers.lonlat import are_degrees, check_degrees
from explorer.readers.reading import Reading, Unreadable


class Drawn(NamedTuple):
    """Lines as the input has them, with what it says about their coordinates."""

    lines: Polylines
    crs: str | None
    likely_degrees: bool  # the guess, if there is no crs
    origins: Sequence[object]  # by row: where in the input it came from

    def settle_degrees(self, reading: Reading) -> bool:
        """Decide whether the lines lie on the globe, and record it."""
        reading.findings.lonlat = are_degrees(self.lines.places, self.crs, self.likely_degrees, reading)
        if reading.findings.lonlat:
            degrees = in_degrees(self.lines.places[:, :2], self.crs)
            check_degrees(degrees, np.fromiter(self.origins, object)[self.lines.rows])
        return reading.findings.lonlat

    def settle_degrees_quietly(self, reading: Reading) -> bool:
        """Whether the lines lie on the globe, when no weight depends on it, so that it is not worth a warning."""
        with suppress(Unreadable):
            return self.settle_degrees(Reading(lonlat=reading.lonlat))
        return False

    def space(self, places: Floats, degrees: bool) -> Floats:
        """The places as points to measure between. On the globe that is in km, and straight through it."""
        return in_space(in_degrees(places[:, :2], self.crs)) if degrees else places


def network_of(drawn: Drawn, by_length: bool, reading: Reading) -> Polylines:
    """The lines, measured, and cut wherever they meet, so that each is an edge."""
    lines = _split(drawn.lines.without_repeats(), reading)
    if by_length or reading.snap or len(lines.tips) > len(drawn.origins):
        degrees = drawn.settle_degrees(reading)
    else:
        degrees = drawn.settle_degrees_quietly(reading)

    def to_space(places: Floats) -> Floats:
        return drawn.space(places, degrees)

    lines, unit = lines.measured(to_space(lines.places)), " km" if degrees else ""
    reach = suspect_reach(lines)
    if 0 < reach < math.inf:
        reading.findings.snaps = [_rounded_up(reach * factor) for factor in (0.01, 0.1, 1, 10)]
    if reading.snap:
        lines, joined = snapped(lines, to_space, reading.snap)
        reading.note(f"Closed {counted(joined, 'gap')} of up to {reading.snap:g}{unit} between lines.")
    elif reading.snap is None and reading.findings.snaps:
        _warn_of_gaps(*near_misses(lines, to_space), unit, reading)
    return lines


def _split(lines: Polylines, reading: Reading) -> Polylines:
    reading.findings.split = reading.split is not False
    if reading.split is False:
        reading.note("Lines meet only where their ends coincide.")
        return lines
    middles, count = shared_middles(lines)
    if not count:
        reading.note("Lines meet where their ends coincide.")
        return lines
    places = counted(count, "middle vertex", "middle vertices")
    assumed = (
        f"Lines meet at their ends, and are split to meet at {places} that they share, as in OpenStreetMap."
    )
    guess(reading, assumed, split=[True, False])
    if reading.split:
        reading.note(assumed)
    return lines.cut_at(middles)


def _warn_of_gaps(places: Floats, gaps: Floats, unit: str, reading: Reading) -> None:
    if not len(gaps):
        return
    # An end that lies right on a line still needs some room for rounding.
    enough = _rounded_up(max(1.01 * gaps.max(), reading.findings.snaps[0]))
    reading.findings.snaps.append(enough)
    count = f"at least {ENOUGH_GAPS:,} places" if len(gaps) >= ENOUGH_GAPS else counted(len(gaps), "place")
    example = ", ".join(f"{value:.10g}" for value in places[gaps.argmin()])
    assumed = (
        f"In {count}, such as ({example}), a line ends on another or within {enough:g}{unit} of it, "
        "but the two are not joined."
    )
    guess(reading, assumed, snap=[0, enough])


def _rounded_up(distance: float) -> float:
    """The least of 1, 2 and 5 times a power of ten that is no smaller."""
    power = math.floor(math.log10(distance))
    return next(value for digit in (1, 2, 5, 10, 20) if (value := float(f"{digit}e{power}")) >= distance)
