"""The formats, each with its reader, and the choice of the one that a file is in."""

import io
import re
import zipfile
from collections.abc import Callable

from explorer.graph.annotated import ArrayGraph, Points
from explorer.readers.delimited import parsing
from explorer.readers.formats import (
    dimacs,
    excel,
    gexf,
    gis,
    gml,
    graphml,
    json_layouts,
    matrix_market,
    metis,
    pajek,
    parquet,
    sif,
    steinlib,
    triangle,
    tsplib,
)
from explorer.readers.formats.libraries import Data, library
from explorer.readers.guesses import guess
from explorer.readers.reading import Reading, Unreadable
from explorer.readers.text import beside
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


def binary_reader(content: bytes, reading: Reading) -> Callable[[bytes, Reading], Data] | None:
    """The reader of this content, if it is in one of the formats that are not text."""
    if content.startswith(b"PK\x03\x04"):
        # A zip archive lists its members at its end.
        if not zipfile.is_zipfile(io.BytesIO(content)):
            raise Unreadable("the workbook or zip archive is cut off or damaged. Copy or download it again.")
        with library("a zip archive", "zipfile"):
            names = zipfile.ZipFile(io.BytesIO(content)).namelist()
        if "xl/workbook.xml" in names:
            return excel.read_workbook
        return gis.read_zipped_shapefile if gis.shapefiles_among(names) else None
    if content.startswith(b"\0\0\x27\x0a") or (
        reading.suffix in gis.SHAPEFILE_PARTS and beside(reading, ".shp")
    ):
        return gis.read_shapefile
    if content.startswith(b"SQLite format 3\0") and content[68:70] == b"GP":
        return gis.read_geopackage
    return parquet.read_parquet if content.startswith(b"PAR1\x15") else None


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
