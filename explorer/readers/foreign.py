"""Formats that are not read, known well enough to be named."""

import re

from explorer.readers.reading import Unreadable

_AS_TABLE = "Save it as CSV."
_AS_GEOJSON = "Save it as GeoJSON, or load it with GeoPandas and pass the frame."
_AS_GRAPH = "Save it as GraphML or an edge list, or load it with NetworkX and pass the graph."
_LOAD = "Load it in Python and pass the array, frame or graph."

_BINARY = (
    (
        rb"PK\x03\x04|\xd0\xcf\x11\xe0",
        "a workbook or a zip archive",
        "Save the sheet as CSV, or unpack the archive.",
    ),
    (
        rb"BZh\d1AY|\xfd7zXZ|\x28\xb5\x2f\xfd|7z\xbc\xaf|.{257}ustar[\0 ]",
        "an archive other than gzip",
        "Unpack it.",
    ),
    (rb"\0\0\x27\x0a\0\0", "a shapefile", _AS_GEOJSON),
    (rb"SQLite format 3\0", "a GeoPackage or another SQLite database", _AS_GEOJSON),
    (rb".{6}OSMHeader", "OpenStreetMap's PBF", "Make a graph of it with OSMnx or Pyrosm."),
    (rb"PAR1\x15", "Parquet", _LOAD),
    (rb"ARROW1\0", "Arrow or Feather", _LOAD),
    (rb"\x93NUMPY", "NumPy's .npy", _LOAD),
    (rb"\x89HDF", "HDF5", _LOAD),
    (rb"MATLAB \d\.\d MAT-file", "MATLAB's .mat", _LOAD),
    (rb"\x80[\x02-\x05]", "a Python pickle", _LOAD),
    (rb"RD[AX]\d\n|X\n\0\0", "R's own format", _AS_TABLE),
    (rb"%PDF-|\x89PNG|\xff\xd8\xff", "a PDF or a picture", "Pass the data that it shows."),
    (rb"ply\r?\nformat ", "a PLY mesh", "Save its vertices as a table."),
)
# Each format's extensions, a pattern that marks it, its name and what to do.
_TEXT = (
    ((".dot", ".gv"), r"^[ \t]*(strict\s+)?(di)?graph\b[^\n\[,;]*\s*\{", "Graphviz's DOT", _AS_GRAPH),
    ((".kml", ".gpx"), r"<(kml|gpx)[\s>]", "KML or GPX", _AS_GEOJSON),
    ((".osm",), r"<osm[\s>]", "OpenStreetMap's XML", "Make a graph of it with OSMnx."),
    ((), r"<[^>]{0,999}opengis\.net/gml", "Geography Markup Language", _AS_GEOJSON),
    ((".topojson",), r"(?!)", "TopoJSON", _AS_GEOJSON),
    ((".xgmml",), r"<graph\s[^>]{0,999}XGMML", "XGMML", _AS_GRAPH),
    ((), r"\A\s*<(!doctype )?html", "a web page", "Download the raw file that it shows."),
    ((".gdf",), r"\Anodedef>", "GUESS's GDF", _AS_GRAPH),
    ((), r"\A\s*dl[\s,]+n\s*=", "UCINET's DL", _AS_GRAPH),
    ((".gw",), r"\ALEDA\.GRAPH", "LEDA's format", _AS_GRAPH),
    ((".tlp",), r'\A\(tlp "', "Tulip's format", _AS_GRAPH),
    ((".g6", ".s6"), r"\A>>(graph|sparse)6<<", "graph6 or sparse6", _AS_GRAPH),
    ((".tgf", ".lgl", ".adjlist"), r"(?!)", "a TGF, LGL or adjacency list", _AS_GRAPH),
    ((".off", ".obj", ".stl", ".poly", ".ele"), r"\AC?OFF\n", "a mesh", "Save its vertices as a table."),
)


def refuse_binary(content: bytes) -> None:
    for mark, name, remedy in _BINARY:
        if re.match(mark, content, re.DOTALL):
            raise _refusal(name, remedy)


def refuse_text(start: str, suffix: str) -> None:
    for suffixes, mark, name, remedy in _TEXT:
        if suffix in suffixes or re.search(mark, start, re.IGNORECASE | re.MULTILINE):
            raise _refusal(name, remedy)


def _refusal(name: str, remedy: str) -> Unreadable:
    return Unreadable(f"this is {name}, which is not read. {remedy}")
