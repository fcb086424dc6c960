"""The table of text formats, each with its reader, and the choice of the one that a file is in."""

import re

from explorer.graph.annotated import ArrayGraph, Points
from explorer.readers.delimited import parsing
from explorer.readers.formats import (
    dimacs,
    gexf,
    gml,
    graphml,
    json_layouts,
    matrix_market,
    metis,
    pajek,
    sif,
    steinlib,
    triangle,
    tsplib,
)
from explorer.readers.guesses import guess
from explorer.readers.reading import Reading
from explorer.readers.unsupported import refuse_text

_UNMARKED = r"(?!)"
# Each format's module, its extensions, and a pattern that marks it near the start of a file.
_FORMATS = {
    "gexf": (gexf, ".gexf", r"<gexf[\s>]"),
    "graphml": (graphml, ".graphml", r"\A\s*<(\?xml|graphml|!--|!doctype)"),
    "json": (json_layouts, ".json .cyjs .jsonl .ndjson", r"\A\s*[{\[]\s*[\"{\[]"),
    "geojson": (json_layouts, ".geojson", _UNMARKED),
    "matrix-market": (matrix_market, ".mtx .mm", r"\A\s*%+MatrixMarket"),
    "steinlib": (steinlib, ".stp", r"^[ \t]*(33D32945|section[ \t]+graph[ \t]*$)"),
    "tsplib": (tsplib, ".tsp .atsp .vrp .hcp", r"^[ \t]*(dimension[ \t]*:|node_coord_section)"),
    "pajek": (pajek, ".net .paj", r"^[ \t]*\*vertices\s"),
    "gml": (gml, ".gml", r"^[ \t]*graph\s*\["),
    "dimacs": (dimacs, ".gr .co .col", r"^[ \t]*p[ \t]+(aux[ \t]+sp|(sp|edge|col)[ \t]+\d+[ \t]+\d)"),
    "sif": (sif, ".sif", _UNMARKED),
    "metis": (metis, ".metis", _UNMARKED),
    "triangle": (triangle, "", _UNMARKED),
    "table": (parsing, ".csv .tsv", _UNMARKED),
}
TABULAR = ("table", "json", "geojson")


def format_of(text: str, reading: Reading) -> str:
    """The name of the text's format, judged by a mark near its start, or else by the file's extension.

    An extension of a format with no mark, such as .csv, is trusted first, since a table's cells may hold any mark.
    """
    start, suffix = text[:20_000], reading.suffix
    named = next((name for name, (_, suffixes, _) in _FORMATS.items() if suffix in suffixes.split()), None)
    # A failed download is a web page whatever its name, and two formats are called GML.
    if named is None or (start.lstrip().startswith("<") and named not in ("graphml", "gexf")):
        refuse_text(start, suffix)
    marked = [name for name, (*_, mark) in _FORMATS.items() if re.search(mark, start, re.I | re.M)]
    if named and (named in marked or _FORMATS[named][2] == _UNMARKED):
        return named
    if found := next(iter(marked), named):
        return found
    # METIS and Triangle have no mark, and plain tables use their extensions too, so the rows themselves must fit.
    for name, fits, usual in (("metis", metis.fits, ".graph"), ("triangle", triangle.fits, ".node")):
        if fits(text, expected=suffix == usual):
            if suffix != usual:
                guess(reading, f"The rows fit the {name} format.", format=[name, "table"])
            return name
    return "table"


def parse(format: str, text: str, reading: Reading) -> ArrayGraph | Points:
    return _FORMATS[format][0].parse(text, reading)
