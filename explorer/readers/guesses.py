"""The rule for what a reader may decide by itself.

A decision is sure when a format, a heading or a hint settles it; `Reading.note` records it. Anything else is a
`guess`, which ends in a warning. Where the evidence is against the guess, the reader raises a `question`.
Both give each possible reading as the hints that choose it.
"""

import inspect
import warnings
from collections.abc import Sequence

from explorer.readers.reading import Hints, Reading, Unreadable, option


class GuessWarning(UserWarning):
    """A reader assumed something that the input does not settle. The message names the hints for each reading."""


def guess(reading: Reading, assumed: str, taken: Hints, others: Sequence[Hints] = ()) -> None:
    """Go on as if the hints `taken` had been passed. A hint that was passed leaves nothing to guess."""
    if all(getattr(reading, name) is not None for name in taken):
        return
    sentence = f"{assumed} If that is wrong, {_choice(others)}" if others else assumed
    if sentence not in reading.notes:
        reading.notes.append(sentence)
        reading.guesses.append(sentence)
    reading.assumed.update(taken)


def question(doubt: str, readings: Sequence[Hints], line: object = None) -> Unreadable:
    """The likeliest reading comes first."""
    return Unreadable(f"{doubt} P{_choice(readings)[1:]}", line)


def _choice(readings: Sequence[Hints]) -> str:
    order = any(each.get("lonlat") and "columns" in each for each in readings)
    offers = " or ".join(dict.fromkeys(option(**each) for each in readings))
    return f"pass {offers}." + " With lonlat, the longitude's column comes first." * order


def warn_of_guesses(reading: Reading) -> None:
    if reading.guesses:
        lines = [f"{reading.name} does not settle how it is to be read.", *reading.guesses]
        warn("\n".join([*lines, f"To confirm this reading, pass {option(**reading.assumed)}."]))


def warn(message: str, category: type[Warning] = GuessWarning) -> None:
    """At the user's own line, however deep in the package this is called."""
    frame, depth = inspect.currentframe(), 1
    while frame and frame.f_globals.get("__name__", "").startswith("explorer."):
        frame, depth = frame.f_back, depth + 1
    warnings.warn(message, category, stacklevel=depth)
