"""NetworkX's own edge lists: "u v {'weight': 3}", and those whose names are tuples, "(0, 0) (0, 1) 3"."""

import ast
import re
from collections.abc import Mapping, Sequence
from dataclasses import replace
from itertools import islice
from typing import Any

from explorer.readers.delimited.rows import COMMENTS
from explorer.readers.reading import Unreadable, shown
from explorer.readers.tables.columns import Column, Table
from explorer.readers.tables.records import table_of_lists, table_of_records
from explorer.readers.text import lines_of

_TUPLE = r"\((?:[^()]|\((?:[^()]|\([^()]*\))*\))*\)"


def _with_dictionary(gap: str) -> re.Pattern[str]:
    name = rf"({_TUPLE}|[^{gap}]+)"
    return re.compile(rf"{name}[{gap}] *{name}[{gap}] *(\{{\}}|\{{['\d].*\}})")


_WITH_DICTIONARY = [_with_dictionary(gap) for gap in ("\t", " ", ",", ";", "|")]
_WITH_TUPLES = re.compile(rf"({_TUPLE})[ ,] *({_TUPLE})((?:[ ,] *[^\s,]+)*)")


def networkx_table(text: str) -> Table | None:
    """The text as a table of edges, or None if it is not in one of these layouts."""
    sample = [line for _, line in islice(lines_of(text, COMMENTS), 200)]
    if not sample or not (sample[0].endswith("}") or sample[0].startswith("(")):
        return None
    layout = next(
        (each for each in (*_WITH_DICTIONARY, _WITH_TUPLES) if all(map(each.fullmatch, sample))), None
    )
    if layout is None:
        return None
    edges, lines = [], []
    for number, line in lines_of(text, COMMENTS):
        match = layout.fullmatch(line)
        rest = match and (
            re.findall(r"[^\s,]+", match[3]) if layout is _WITH_TUPLES else _dictionary(match[3])
        )
        if match is None or rest is None:
            raise Unreadable(f"{shown(line)} is not two vertices and their edge's attributes.", number)
        edges.append([match[1].strip(), match[2].strip(), *rest])
        lines.append(number)
    return table_of_edges(edges, lines)


def table_of_edges(edges: Sequence[Sequence[Any]], lines: Sequence[int]) -> Table:
    """A table of edges from rows of (u, v), (u, v, w, ...) or (u, v, attributes)."""
    if all(len(edge) == 3 and isinstance(edge[2], Mapping) for edge in edges):
        table = table_of_records([edge[2] for edge in edges], lines)
        names = [f"original_{name}" if name in ("source", "target") else name for name in table.headings]
        ends = [Column.of([edge[side] for edge in edges]) for side in (0, 1)]
        return Table(["source", "target", *names], ends + table.columns, lines, kind="edges")
    return replace(table_of_lists(edges, lines), kind="edges")


def _dictionary(text: str) -> list[dict[Any, Any]] | None:
    """A Python dictionary literal with its values as text, in a list of one. None if the text is no such literal."""
    try:
        attributes = ast.literal_eval(re.sub(r"np\.\w+\(", "(", text))
    except (ValueError, SyntaxError, TypeError, RecursionError, MemoryError):
        return None
    return [{n: str(value) for n, value in attributes.items()}] if isinstance(attributes, dict) else None
