"""Recognises formats that are not read, so that the error can name the format and say how to convert it."""

import re

from explorer.readers.reading import Unreadable

_AS_TABLE = "Save it as CSV."
_AS_GEOJSON = "Load it with GeoPandas and pass the frame, or save it as GeoJSON."
_AS_GRAPH = "Save it as GraphML or an edge list, or load it with NetworkX and pass the graph."
_BY_PYSAL = "Pass the graph libpysal.io.open(path).read().to_networkx()."
_LOAD = "Load it in Python and pass the array, frame or graph."

_BINARY = (
    (rb"\xd0\xcf\x11\xe0", "an old Excel workbook", "Save it as .xlsx or CSV."),
    (rb"PK\x03\x04", "a zip archive, or a workbook other than Excel's", "Unpack it, or save it as CSV."),
    (rb"BZh\d1AY|\xfd7zXZ|\x28\xb5\x2f\xfd|7z\xbc\xaf|.{257}ustar[\0 ]", "an archive", "Unpack it."),
    (rb"\0\0\x27\x0a|PAR1\x15", "a gzipped shapefile or Parquet file", "Unpack it."),
    (rb"SQLite format 3\0", "an SQLite database", "Load a table with pandas.read_sql, and pass the frame."),
    (rb"(#[^\n]*\n)?VERSION \S+\s+FIELDS ", "a PCD point cloud", "Load it with Open3D, and pass its points."),
    (rb".{6}OSMHeader", "OpenStreetMap's PBF", "Make a graph of it with OSMnx or Pyrosm."),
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
    ((".gal",), r"\A[01] \d+ \S+ [a-z_]\S*\n\S+ \d+$", "GeoDa's GAL", _BY_PYSAL),
    ((), r"\A[01] \d+ \S+ [a-z_]\S*\n\S+ \S+ +\S+$", "GeoDa's GWT", "Delete line 1, and pass kind='edges'."),
    (
        (".tntp",),
        r"^<END OF METADATA>",
        "TNTP",
        r"Pass the frame pandas.read_csv(path, sep='\t', comment='<').",
    ),
    ((), r"\A.*\n-+\+[-+]+$", "a database's aligned output", "Export it as CSV, as psql --csv does."),
    ((".off", ".obj", ".stl", ".poly", ".ele"), r"\AC?OFF\n", "a mesh", "Save its vertices as a table."),
)


def refuse_binary(content: bytes) -> None:
    for mark, name, remedy in _BINARY:
        if re.match(mark, content, re.DOTALL):
            raise Unreadable(f"this is {name}, which is not read. {remedy}")


def refuse_text(start: str, suffix: str) -> None:
    for suffixes, mark, name, remedy in _TEXT:
        if suffix in suffixes or re.search(mark, start, re.IGNORECASE | re.MULTILINE):
            raise Unreadable(f"this is {name}, which is not read. {remedy}")
