"""The rule for what a reader may decide by itself.

A decision is sure when a format, a heading or a hint settles it; `Reading.note` records it. Anything else is a
`guess`, which ends in a warning. Where the evidence is against the guess, the reader raises a `question`.
Both list the possible readings, likeliest first, as the hints that choose them: `kind=["edges", "points"]` is two
readings. One that takes several hints is a dictionary, and comes after those.
"""

import inspect
import warnings
from collections.abc import Sequence

from explorer.readers.reading import Hints, Reading, Unreadable, option


class GuessWarning(UserWarning):
    """A reader assumed something that the input does not settle. The message names the hints for each reading."""


def guess(reading: Reading, assumed: str, *several: Hints, **values: Sequence[object]) -> None:
    """Record that the reader has `assumed` the first of the readings given, so that the user is warned at the end.

    Nothing is recorded if the user passed the hints of that reading, since it is then no guess.
    """
    taken, *others = _readings(several, values)
    sentence = f"{assumed} If that is wrong, pass {_choice(others)}" if others else assumed
    if any(getattr(reading, name) is None for name in taken) and sentence not in reading.notes:
        reading.notes.append(sentence)
        reading.guesses.append(sentence)
        reading.assumed.update(taken)


def caution(reading: Reading, sentence: str) -> None:
    """Record a likely slip in the input, to warn of at the end. No hint mends it, so the sentence says what does."""
    if sentence not in reading.notes:
        reading.notes.append(sentence)
        reading.guesses.append(sentence)


def question(doubt: str, *several: Hints, line: object = None, **values: Sequence[object]) -> Unreadable:
    """The error to raise when the reader cannot decide. It states the `doubt`, and the hints for each reading."""
    return Unreadable(f"{doubt} Pass {_choice(_readings(several, values))}", line)


def _readings(several: Sequence[Hints], values: Hints) -> list[Hints]:
    return [{name: value} for name in values for value in values[name]] + list(several)


def _choice(readings: list[Hints]) -> str:
    """The readings in words, as the hints to pass for each."""
    order = any(each.get("lonlat") and "columns" in each for each in readings)
    offers = " or ".join(dict.fromkeys(option(**each) for each in readings))
    return f"{offers}. With lonlat, the longitude's column comes first." if order else f"{offers}."


def warn_of_guesses(reading: Reading) -> None:
    if reading.guesses:
        lines = [f"{reading.name} does not settle how it is to be read.", *reading.guesses]
        if reading.assumed:
            lines.append(f"To confirm this reading, pass {option(**reading.assumed)}.")
        warn("\n".join(lines))


def warn(message: str, category: type[Warning] = GuessWarning) -> None:
    """Issue a warning that points at the user's own line, however deep in the package this is called."""
    frame, depth = inspect.currentframe(), 1
    while frame and frame.f_globals.get("__name__", "").startswith("explorer."):
        frame, depth = frame.f_back, depth + 1
    warnings.warn(message, category, stacklevel=depth)
