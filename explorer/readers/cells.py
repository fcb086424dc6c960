"""Turns single cells of a file into numbers and vertex names, allowing for decimal commas and thousands separators."""

import math
import re
from collections.abc import Hashable, Sequence
from typing import Any

from explorer.readers.guesses import guess, question
from explorer.readers.reading import Reading, Unreadable, shown

_INTEGER = re.compile(r"(0|-?[1-9][0-9]{0,30})(?:[.,]0+)?")
_SAVED_FLOAT = re.compile(r"[0-9](\.[0-9]+)?[eE]\+[01][0-9]")  # numpy.savetxt writes even indices so
SPREADSHEET_ERROR = re.compile(r"#(N/A|DIV/0!|VALUE!|REF!|NAME\?|NUM!|NULL!)")
_NO_EDGE = {"", "none", "-", "–", "—", "na", "n/a", "nan", "null", "\\n", "inf", "+inf", "infinity", "∞"}
_GROUPING = "[ '’\u00a0\u202f{}]"
_SPELLING = {
    mark: re.compile(
        rf"[-+−]?(?=\D?\d)(\d*|[1-9]\d{{0,2}}({_GROUPING.format(other)}\d{{3}})+)([{mark}]\d*)?([eE][-+]?\d+)?"
    )
    for mark, other in (".,", ",.")
}


def is_blank(cell: object) -> bool:
    return cell is None or (isinstance(cell, str) and not cell.strip())


def means_no_edge(cell: object) -> bool:
    """Whether a matrix's cell is empty, or has a usual mark for a missing entry."""
    return str(cell).strip().casefold() in _NO_EDGE


def as_number(cell: Any, decimal: str = ".") -> float | None:
    """The finite number in a cell, if there is one."""
    # Parquet's lists arrive as arrays, and early versions of NumPy 2 would take a list of one for its number.
    if isinstance(cell, bool) or getattr(cell, "ndim", 0) != 0:
        return None
    if isinstance(cell, str) and (decimal == "," or not _is_plain(cell)):
        cell = cell.strip()
        if not _SPELLING[decimal].fullmatch(cell):
            return None
        grouping = _GROUPING.format(",.".replace(decimal, ""))
        cell = re.sub(grouping, "", cell).replace(",", ".").replace("−", "-")
    try:
        value = float(cell)
    except (TypeError, ValueError, OverflowError):
        return None
    return value if math.isfinite(value) else None


def _is_plain(cell: str) -> bool:
    """Whether `float` can read the cell as it is. Underscores do not count, though Python allows them."""
    try:
        float(cell)
    except ValueError:
        return False
    return "_" not in cell


def looks_numeric(cell: object) -> bool:
    """Whether the cell is a finite number with either decimal mark."""
    return as_number(cell) is not None or as_number(cell, ",") is not None


def is_fractional(cell: object) -> bool:
    return not (as_number(cell) or as_number(cell, ",") or 0.0).is_integer()


def numbers(cells: Sequence[Any], lines: Sequence[object], what: str, reading: Reading) -> list[float]:
    """The cells as numbers, or an error that names `what` and the line of the first bad one.

    The column as a whole tells whether its decimal mark is a point or a comma.
    """
    decimal = reading.decimal or decimal_mark(cells, lines, reading)
    if (values := _plain_numbers(cells, decimal)) is not None:
        return values
    values = []
    for cell, line in zip(cells, lines, strict=True):
        value = as_number(cell, decimal)
        if value is None:
            if is_blank(cell):
                raise Unreadable(f"{what} is empty.", line)
            detail = f"number with the decimal mark {decimal!r}" if looks_numeric(cell) else "finite number"
            raise Unreadable(f"{what} is {shown(cell)}, which is not a {detail}.", line)
        values.append(value)
    return values


def _plain_numbers(cells: Sequence[Any], decimal: str) -> list[float] | None:
    """The fast path of `numbers`. None unless each cell is text with only digits, signs, the mark and an exponent."""
    try:
        joined = "|".join(cells)
        if not re.fullmatch(rf"[-+0-9eE|{decimal}]*", joined):
            return None
        values = list(map(float, joined.replace(",", ".").split("|")))
    except (TypeError, ValueError):
        return None
    return values if len(values) == len(cells) and math.isfinite(sum(values)) else None


def decimal_mark(cells: Sequence[Any], lines: Sequence[object], reading: Reading) -> str:
    """The column's decimal mark, taken from the first cell that is a number with only one of the two marks.

    1,234 can be read both ways, and so can 1.234 in a file separated by semicolons. If no cell settles such a doubt,
    this guesses or asks.
    """
    commas = any(isinstance(cell, str) and "," in cell for cell in cells)
    if not commas and not reading.semicolons:
        return "."
    doubt = None
    for cell, line in zip(cells, lines, strict=True):
        with_point, with_comma = as_number(cell), as_number(cell, ",")
        if with_point is None and with_comma is not None:
            reading.note("Commas in numbers are decimal marks.")
            return ","
        if with_comma is None and with_point is not None:
            if commas:
                reading.note("Commas in numbers separate thousands.")
            return "."
        if with_point != with_comma and doubt is None:
            doubt = cell, line
    if doubt is None:
        return "."
    if commas and reading.semicolons:
        guess(reading, "Commas in numbers are taken for decimal marks.", decimal=",.")
        return ","
    cell, line = doubt
    raise question(f"the mark in {shown(cell)} may be decimal or part thousands.", decimal=",.", line=line)


def whole_number(cell: str, what: str, line: int) -> int:
    """A count or a vertex's number, which may be written as 3.0."""
    if cell.isdecimal() and len(cell) < 30:
        return int(cell)
    value = as_number(cell)
    if value is None:
        value = as_number(cell, ",")
    if value is None or value < 0 or not value.is_integer():
        raise Unreadable(f"{what} is {shown(cell)}, which is not a whole number.", line)
    return int(value)


def as_integer(cell: object) -> int | None:
    """The integer that a cell spells with nothing lost: 3 and 3.0, but not 003."""
    if isinstance(cell, str):
        if match := _INTEGER.fullmatch(cell):
            return int(match[1])
        cell = float(cell) if _SAVED_FLOAT.fullmatch(cell) else None
    if isinstance(cell, float) and cell.is_integer():
        return int(cell)
    return cell if isinstance(cell, int) else None


def spelling(name: object) -> str:
    """A name as text that can be compared with another's, in which 3.0 is 3."""
    return str(name if (integer := as_integer(name)) is None else integer)


def counts_up(names: Sequence[str]) -> bool:
    """Whether the names are 0, 1, 2, … or 1, 2, 3, …"""
    return any(list(names) == [str(first + n) for n in range(len(names))] for first in (0, 1))


def labels_of(cells: Sequence[Hashable]) -> list[Hashable]:
    """Vertex names: integers if every one is an integer, and otherwise just as they are."""
    integers = {}
    for cell in set(cells):
        integers[cell] = as_integer(cell)
        if integers[cell] is None:
            return list(cells)
    return [integers[cell] for cell in cells]


def keyword(name: object) -> str:
    """A column's or attribute's name without case, punctuation or a unit: 'Length (m)' gives 'length'."""
    words = re.findall(r"[^\W_]+", re.split(r"[(\[]", str(name))[0].casefold())
    if len(words) > 1 and words[-1] in {"m", "km", "mi", "miles", "meters", "metres", "ft", "deg", "degrees"}:
        words.pop()
    return "".join(words)
