"""The readers, and which of them a file needs."""

import re
from collections.abc import Callable

from explorer.graph.annotated import AnnotatedGraph, Points
from explorer.readers import dimacs, gml, graphml, matrix_market, node_link, pajek, steinlib, table, tsplib
from explorer.readers.reading import Reading

Parser = Callable[[str, Reading], AnnotatedGraph | Points]

# Each format's reader, its extensions, and a pattern that marks it near the start of a file.
_FORMATS: dict[str, tuple[Parser, tuple[str, ...], str]] = {
    "graphml": (graphml.parse, (".graphml",), r"\A\s*<(\?xml|graphml|!--|!doctype)"),
    "json": (node_link.parse, (".json",), r"\A\s*[{\[]\s*[\"{\[]"),
    "matrix-market": (matrix_market.parse, (".mtx", ".mm"), r"\A\s*%+MatrixMarket"),
    "steinlib": (steinlib.parse, (".stp",), r"^[ \t]*(33D32945|section[ \t]+graph[ \t]*$)"),
    "tsplib": (tsplib.parse, (".tsp", ".atsp", ".vrp"), r"^[ \t]*(dimension[ \t]*:|node_coord_section)"),
    "pajek": (pajek.parse, (".net", ".paj"), r"^[ \t]*\*vertices\s"),
    "gml": (gml.parse, (".gml",), r"^[ \t]*graph\s*\["),
    "dimacs": (
        dimacs.parse,
        (".gr", ".co", ".col"),
        r"^[ \t]*p[ \t]+(aux[ \t]+sp|(sp|edge|col)[ \t]+\d+[ \t]+\d)",
    ),
    "table": (table.parse, (".csv", ".tsv"), r""),
}


def format_of(text: str, suffix: str) -> str:
    """By the extension if that is a known one, and otherwise by the content."""
    for name, (_, suffixes, _) in _FORMATS.items():
        if suffix in suffixes:
            return name
    start = text[:20_000]
    return next(name for name, (*_, mark) in _FORMATS.items() if re.search(mark, start, re.I | re.M))


def parser_of(name: str) -> Parser:
    return _FORMATS[name][0]
