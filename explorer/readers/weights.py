"""Which attribute of the edges is their weight."""

from collections.abc import Callable, Iterable
from itertools import islice
from typing import Any

from explorer.readers.cells import is_blank, keyword, looks_numeric
from explorer.readers.guesses import question
from explorer.readers.reading import Reading, Unreadable, shown
from explorer.readers.tables.headings import WEIGHTS, is_identifier, worded_globes, words

Cells = Callable[[str], Iterable[Any]]

_MOST_INSPECTED = 10_000
_OF_LENGTH = {*WEIGHTS, "len", "km", "miles", "time", "minutes"}


def weight_name(names: list[str], cells_of: Cells, reading: Reading) -> str | None:
    """Of the edges' attributes, the one to weigh by, or None for unit weights. Either way a note says so."""
    reading.findings.attributes = names
    if reading.unweighted:
        reading.note("Every edge has weight 1, as asked.")
        return None
    name = _by_heading(names, cells_of) if reading.weight is None else _find(str(reading.weight), names)
    reading.findings.weight = name
    if name is None:
        reading.note("Nothing in the input looks like a weight, so every edge has weight 1.")
    else:
        reading.note(f"The weight is {shown(name)}.")
    return name


def _find(wanted: str, names: list[str]) -> str:
    if wanted in names:
        return wanted
    alike = [name for name in names if name.casefold() == wanted.casefold()]
    if len(alike) != 1:
        present = ", ".join(map(shown, names[:20])) or "no attributes"
        raise Unreadable(f"there is no {shown(wanted)} to use as the weight; the edges have {present}.")
    return alike[0]


def _by_heading(names: list[str], cells_of: Cells) -> str | None:
    """The attribute whose name says that it is the weight, or None if no attribute could be.

    If several differing ones have such names, or a numeric one has some other name, this raises a question.
    """
    if "weight" in names and "fate" in names:  # a spanner that this package wrote
        rows = zip(cells_of("weight"), cells_of("fate"), strict=True)
        if any(not is_blank(weight) for weight, fate in rows if fate != "isolated"):
            return "weight"
        # Earlier releases left the column empty when the weight had another name.
        names = [name for name in names if name != "weight"]
    likely = [name for name in names if keyword(name) in WEIGHTS]
    if likely and all(
        a == b for name in likely[1:] for a, b in zip(cells_of(name), cells_of(likely[0]), strict=True)
    ):
        return likely[0]
    places = {names[place] for pair in worded_globes(names) for place in pair}
    possible = likely or [name for name in names if name not in places and _may_weigh(name, cells_of(name))]
    if not possible:
        return None
    # The example in the message should be the likeliest, such as Shape_Length.
    possible.sort(key=lambda name: (_OF_LENGTH.isdisjoint(words(name)), _is_constant(cells_of(name))))
    doubt = f"{' or '.join(map(shown, possible[:20]))} may be the weight, or every edge may weigh 1."
    raise question(doubt, weight=[*possible[:2], None])


def _is_constant(cells: Iterable[Any]) -> bool:
    return len(set(map(str, islice(cells, _MOST_INSPECTED)))) == 1


def _may_weigh(name: str, cells: Iterable[Any]) -> bool:
    if keyword(name) in ("label", "name", "") or is_identifier(name):
        return False
    return any(map(looks_numeric, islice((cell for cell in cells if not is_blank(cell)), _MOST_INSPECTED)))
