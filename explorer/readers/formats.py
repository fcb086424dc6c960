"""The readers, and which of them a file needs."""

import re
from collections.abc import Callable

from explorer.graph.annotated import ArrayGraph, Points
from explorer.readers import (
    dimacs,
    gexf,
    gml,
    graphml,
    json_text,
    matrix_market,
    metis,
    pajek,
    sif,
    steinlib,
    table,
    triangle,
    tsplib,
)
from explorer.readers.foreign import refuse_text
from explorer.readers.guesses import guess
from explorer.readers.reading import Reading

Parser = Callable[[str, Reading], ArrayGraph | Points]

_UNMARKED = r"(?!)"
# Each format's reader, its extensions, and a pattern that marks it near the start of a file.
_FORMATS: dict[str, tuple[Parser, tuple[str, ...], str]] = {
    "gexf": (gexf.parse, (".gexf",), r"<gexf[\s>]"),
    "graphml": (graphml.parse, (".graphml",), r"\A\s*<(\?xml|graphml|!--|!doctype)"),
    "json": (json_text.parse, (".json", ".cyjs", ".jsonl", ".ndjson"), r"\A\s*[{\[]\s*[\"{\[]"),
    "geojson": (json_text.parse, (".geojson",), _UNMARKED),
    "matrix-market": (matrix_market.parse, (".mtx", ".mm"), r"\A\s*%+MatrixMarket"),
    "steinlib": (steinlib.parse, (".stp",), r"^[ \t]*(33D32945|section[ \t]+graph[ \t]*$)"),
    "tsplib": (
        tsplib.parse,
        (".tsp", ".atsp", ".vrp", ".hcp"),
        r"^[ \t]*(dimension[ \t]*:|node_coord_section)",
    ),
    "pajek": (pajek.parse, (".net", ".paj"), r"^[ \t]*\*vertices\s"),
    "gml": (gml.parse, (".gml",), r"^[ \t]*graph\s*\["),
    "dimacs": (
        dimacs.parse,
        (".gr", ".co", ".col"),
        r"^[ \t]*p[ \t]+(aux[ \t]+sp|(sp|edge|col)[ \t]+\d+[ \t]+\d)",
    ),
    "sif": (sif.parse, (".sif",), _UNMARKED),
    "metis": (metis.parse, (".metis",), _UNMARKED),
    "triangle": (triangle.parse, (), _UNMARKED),
    "table": (table.parse, (".csv", ".tsv"), _UNMARKED),
}
TABULAR = ("table", "json", "geojson")


def format_of(text: str, reading: Reading) -> str:
    """By the content's mark, or else by the extension. A table may hold any mark, so its extension comes first."""
    start, suffix = text[:20_000], reading.suffix
    named = next((name for name, (_, suffixes, _) in _FORMATS.items() if suffix in suffixes), None)
    # A failed download is a web page whatever its name, and two formats are called GML.
    if named is None or (start.lstrip().startswith("<") and named not in ("graphml", "gexf")):
        refuse_text(start, suffix)
    marked = [name for name, (*_, mark) in _FORMATS.items() if re.search(mark, start, re.I | re.M)]
    if named and (named in marked or _FORMATS[named][2] == _UNMARKED):
        return named
    if found := next(iter(marked), named):
        return found
    # These two have no mark, and plain tables go by their extensions too.
    for name, fits, usual in (("metis", metis.fits, ".graph"), ("triangle", triangle.fits, ".node")):
        if fits(text, expected=suffix == usual):
            if suffix != usual:
                guess(reading, f"The rows fit the {name} format.", {"format": name}, [{"format": "table"}])
            return name
    return "table"


def parser_of(name: str) -> Parser:
    return _FORMATS[name][0]
