"""Which attribute of the edges is their weight."""

from collections.abc import Mapping, Sequence
from typing import Any

from explorer.readers.cells import keyword, looks_numeric
from explorer.readers.reading import Reading, Unreadable, option, shown

WEIGHTS = ("weight", "length", "distance", "value", "cost", "dist", "weights", "w")
_IDENTIFIERS = ("id", "key", "label", "name", "osmid", "")


def weight_name(edges: Sequence[Mapping[str, Any]], reading: Reading) -> str | None:
    """The attribute to weigh by, or None for unit weights. Either way a note says so."""
    if reading.unweighted:
        reading.note("Every edge has weight 1, as asked.")
        return None
    names = list(dict.fromkeys(name for edge in edges for name in edge))
    name = _guess(names, edges) if reading.weight is None or not edges else _find(str(reading.weight), names)
    if name is not None:
        reading.note(f"The weight is {shown(name)}.")
    elif edges:
        reading.note("Nothing in the input looks like a weight, so every edge has weight 1.")
    return name


def _find(wanted: str, names: list[str]) -> str:
    if wanted in names:
        return wanted
    alike = [name for name in names if name.casefold() == wanted.casefold()]
    if len(alike) != 1:
        present = ", ".join(map(shown, names[:20])) or "no attributes"
        raise Unreadable(f"there is no {shown(wanted)} to use as the weight; the edges have {present}.")
    return alike[0]


def _guess(names: list[str], edges: Sequence[Mapping[str, Any]]) -> str | None:
    if "weight" in names and "fate" in names:  # a spanner that this package wrote
        return "weight"
    likely = [name for name in names if keyword(name) in WEIGHTS]
    if likely and all(edge.get(name) == edge.get(likely[0]) for name in likely[1:] for edge in edges):
        return likely[0]
    possible = likely or [
        name
        for name in names
        if keyword(name) not in _IDENTIFIERS and any(looks_numeric(edge.get(name)) for edge in edges)
    ]
    if not possible:
        return None
    raise Unreadable(
        f"{' or '.join(map(shown, possible[:20]))} may be the weight. Choose, as in "
        f"{option('weight', possible[0])}, or pass {option('weight', None)} to give every edge weight 1."
    )
