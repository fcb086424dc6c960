"""Decides whether a writer was right to refuse a spanner, by the audit's own list of what each format cannot hold.

The audit exports the spanner in every format and reads it back (exports.py). A writer that raises `ValueError` passes
only if the input gives it a reason: no coordinates for GeoJSON, two vertices whose names are the same as text, a
character that the format forbids, or an attribute that is nested too deep. The writers' own tests for these are not
used, so that a writer which refuses too much is caught.

`Terms` (auditing/terms.py) describes the run. Only `terms.graph.source` is read here: the input as the user gave it,
with the vertices' `labels`, and a dictionary of attributes for each vertex and edge.
"""

import math
import re
from collections.abc import Mapping
from numbers import Real
from typing import TYPE_CHECKING, Any

import numpy as np

if TYPE_CHECKING:
    from explorer.auditing.terms import Terms

# A document may be nested 100 deep, and its own structure takes a few of those levels.
_DEEPEST_SURELY_WRITTEN = 90
# UTF-8 has no lone surrogates, and XML also bars most control characters. JSON escapes them all.
_SURROGATE = re.compile(r"[\ud800-\udfff]")
_FORBIDDEN = {
    "pandas": _SURROGATE,
    "csv": _SURROGATE,
    "graphml": re.compile(r"[^\t\n\r\x20-\ud7ff\ue000-\ufffd\U00010000-\U0010ffff]"),
}


def may_refuse(terms: "Terms", format: str) -> bool:
    """Whether the run's input has something that this format cannot hold."""
    if format in ("NetworkX", "SciPy"):
        return False
    source = terms.graph.source
    if format == "geojson" and not _has_coordinates(terms):
        return True
    # The other formats hold names as text, and so cannot tell 1 from "1".
    if format not in ("json", "pandas") and len(set(map(str, source.labels))) < len(source.labels):
        return True
    parts = (source.labels, source.vertex_attributes or (), source.edge_attributes or ())
    return any(_is_unwritable(value, _FORBIDDEN.get(format), 0) for part in parts for value in part)


def _has_coordinates(terms: "Terms") -> bool:
    """Whether every vertex has a position in two or three dimensions, all by attributes of the same names."""
    source = terms.graph.source
    if source.longitude_latitude is not None:
        return True
    if source.points is not None:
        return source.points.shape[1] in (2, 3)
    vertices = source.vertex_attributes or ()
    for first, second in (("longitude", "latitude"), ("x", "y")):
        if vertices and all(_is_position((each.get(first), each.get(second))) for each in vertices):
            return True
    positions: list[Any] = [each.get("pos") for each in vertices]
    return all(map(_is_position, positions)) and len(set(map(len, positions))) == 1


def _is_position(value: Any) -> bool:
    """Whether a value is a sequence of two or three finite numbers."""
    numbers = value.tolist() if isinstance(value, np.ndarray) else value
    return (
        isinstance(numbers, list | tuple)
        and len(numbers) in (2, 3)
        and all(isinstance(number, Real) and math.isfinite(number) for number in numbers)
    )


def _is_unwritable(value: Any, forbidden: re.Pattern[str] | None, depth: int) -> bool:
    """Whether a name or an attribute is nested too deep, or has a forbidden character somewhere in it."""
    if isinstance(value, np.ndarray):
        value = value.tolist()
    if isinstance(value, Mapping):
        value = [*value.keys(), *value.values()]
    if isinstance(value, list | tuple):
        return depth > _DEEPEST_SURELY_WRITTEN or any(
            _is_unwritable(each, forbidden, depth + 1) for each in value
        )
    return forbidden is not None and forbidden.search(str(value)) is not None
