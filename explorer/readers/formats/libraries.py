"""Formats that other libraries read: shapefiles, GeoPackage, Parquet and Excel. They are the optional extra `files`."""

import csv
import io
import re
import warnings
import zipfile
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from explorer.graph.annotated import ArrayGraph, Points
from explorer.graph.limits import MOST_BYTES, check_table
from explorer.graph.optional import import_if_installed
from explorer.readers.delimited import parsing
from explorer.readers.guesses import guess, question
from explorer.readers.reading import Reading, Unreadable, shown
from explorer.readers.tables.data_frames import frame_table
from explorer.readers.tables.table_kind import from_table
from explorer.readers.text import beside, check_length

Data = ArrayGraph | Points

_SHAPEFILE_PARTS = (".shp", ".shx", ".dbf", ".prj", ".cpg")
# Excel's XML is slow to parse, and a small workbook can unpack to a great deal of it.
MOST_SHEET_CELLS = 2_000_000


def library_for(content: bytes, reading: Reading) -> Callable[[bytes, Reading], Data] | None:
    """The reader of this content, if it is one of these formats."""
    if content.startswith(b"PK\x03\x04") and zipfile.is_zipfile(io.BytesIO(content)):
        with _library("a zip archive", "zipfile"):
            names = zipfile.ZipFile(io.BytesIO(content)).namelist()
        return _excel if "xl/workbook.xml" in names else _zipped_shapefile if _shapefiles(names) else None
    if content.startswith(b"\0\0\x27\x0a") or (
        reading.suffix in _SHAPEFILE_PARTS and beside(reading, ".shp")
    ):
        return _shapefile
    if content.startswith(b"SQLite format 3\0") and content[68:70] == b"GP":
        return _geopackage
    return _parquet if content.startswith(b"PAR1\x15") else None


def _imported(format: str, module: str) -> Any:
    """The module that reads `format`. If it is missing or broken, the error says which, and what to do."""
    try:
        found = import_if_installed(module)
    except ImportError as error:
        raise Unreadable(f"this is {format}. {error}") from error
    if found is None:
        raise Unreadable(
            f'this is {format}, which needs the optional extra "files". Install it in the same way as the package, '
            'as in pip install ".[files]" in its folder.'
        )
    return found


@contextmanager
def _library(format: str, module: str) -> Iterator[Any]:
    """Yield the module that reads `format`. What it raises about a damaged file becomes an error that names that."""
    try:
        # Their warnings are about styles and metadata, which are not used here.
        with warnings.catch_warnings(action="ignore"):
            yield _imported(format, module)
    except ImportError as error:
        raise Unreadable(f"this is {format}, but {module} lacks a library that it needs: {error}") from error
    except (Unreadable, MemoryError):
        raise
    except Exception as error:
        cause = re.sub(r"\S*[/\\](?=data\.)", "", str(error)).rstrip(".")
        raise Unreadable(f"this is {format}, but it cannot be read: {cause}.") from None


def _layer(names: list[str], reading: Reading) -> str:
    """The layer or sheet to read: the one that the user named, or the only one. Otherwise this raises a question."""
    reading.findings.layers = names
    if reading.layer in names or (reading.layer is None and len(names) == 1):
        return reading.layer or names[0]
    if not names:
        raise Unreadable("there is no table in it.")
    doubt = (
        "there are several layers." if reading.layer is None else f"there is no layer {shown(reading.layer)}."
    )
    raise question(doubt, layer=names[:12])


def _of_frame(frame: Any, format: str, reading: Reading) -> Data:
    reading.findings.format = format
    reading.refuse_hints(("header",), format)
    return from_table(frame_table(frame, reading), reading)


def _shapefile(content: bytes, reading: Reading) -> Data:
    reading.refuse_hints(("layer",), "a shapefile")
    found = {suffix: file[1] for suffix in _SHAPEFILE_PARTS if (file := beside(reading, suffix))}
    return _of_parts({".shp": content} | found, reading)


def _shapefiles(names: list[str]) -> list[str]:
    return [name[:-4] for name in names if name.lower().endswith(".shp") and "__MACOSX" not in name]


def _zipped_shapefile(content: bytes, reading: Reading) -> Data:
    with _library("a zip archive", "zipfile"), _archive(content) as archive:
        stem = _layer(_shapefiles(archive.namelist()), reading)
        names = [name for name in archive.namelist() if name[:-4] == stem]
        parts = {
            name[-4:].lower(): archive.read(name) for name in names if name[-4:].lower() in _SHAPEFILE_PARTS
        }
    return _of_parts(parts, reading)


def _archive(content: bytes) -> zipfile.ZipFile:
    archive = zipfile.ZipFile(io.BytesIO(content))
    check_length(sum(member.file_size for member in archive.infolist()))
    return archive


def _of_parts(parts: Mapping[str, bytes], reading: Reading) -> Data:
    """Read a shapefile from the contents of its parts, which are keyed by extension."""
    with _library("a shapefile", "geopandas") as geopandas, TemporaryDirectory() as folder:
        if ".shx" not in parts:
            raise Unreadable(
                "a shapefile needs its .shx beside it, and its .dbf and .prj too if it has them."
            )
        for suffix, part in parts.items():
            Path(folder, f"data{suffix}").write_bytes(part)
        frame = geopandas.read_file(Path(folder, "data.shp"), encoding=reading.encoding)
    if ".dbf" not in parts:
        reading.note("There is no .dbf beside the shapefile, so its shapes have no attributes.")
    return _of_frame(frame, "a shapefile", reading)


def _geopackage(content: bytes, reading: Reading) -> Data:
    with _library("a GeoPackage", "geopandas") as geopandas, TemporaryDirectory() as folder:
        path = Path(folder, "data.gpkg")
        path.write_bytes(content)
        layers = geopandas.list_layers(path)["name"].tolist()
        # QGIS keeps its styles in a layer.
        frame = geopandas.read_file(path, layer=_layer([n for n in layers if n != "layer_styles"], reading))
    return _of_frame(frame, "a GeoPackage", reading)


def _parquet(content: bytes, reading: Reading) -> Data:
    reading.refuse_hints(("layer",), "Parquet")
    with _library("Parquet", "pyarrow.parquet") as parquet:
        file = parquet.ParquetFile(io.BytesIO(content))
        check_table(file.metadata.num_rows, file.metadata.num_columns)
        if b"geo" in (file.metadata.metadata or {}):
            frame = _imported("GeoParquet", "geopandas").read_parquet(io.BytesIO(content))
        else:
            _imported("Parquet", "pandas")
            frame = file.read().to_pandas()
    return _of_frame(frame, "Parquet", reading)


def _excel(content: bytes, reading: Reading) -> Data:
    """Read one sheet of a workbook by way of CSV text, since it has titles, headers and totals just as CSV does."""
    with _library("an Excel workbook", "openpyxl") as openpyxl, _archive(content):
        book = openpyxl.load_workbook(io.BytesIO(content), read_only=True, data_only=True)
        shown_sheets = [sheet for sheet in book.worksheets if sheet.sheet_state == "visible"]
        names = [sheet.title for sheet in shown_sheets if any(any(row) for row in _rows(sheet))]
        # A sheet of notes has a single column.
        names.sort(key=lambda name: all(len(row) < 2 for row in _rows(book[name])))
        if reading.layer is None and len(names) > 1:
            guess(reading, f"Of {len(names)} sheets, {shown(names[0])} is read.", layer=names[:6])
            reading.layer = names[0]
        rows = list(_rows(book[_layer(names, reading)]))
    width = max(map(len, rows))
    # A table need not start in column A.
    margin = min(next((place for place, cell in enumerate(row) if cell), width) for row in rows)
    check_table(len(rows), width)
    text = io.StringIO()
    writer = csv.writer(text, lineterminator="\n", quoting=csv.QUOTE_ALL)
    writer.writerows((row + [""] * (width - len(row)))[margin:] for row in rows)
    reading.findings.format = "table"
    return parsing.parse(text.getvalue(), reading)


def _rows(sheet: Any) -> Iterator[list[str]]:
    """Each row as text, less the empty cells at its end."""
    sheet.reset_dimensions()  # some programs declare a wrong size, at which the rows would be cut off
    cells = letters = 0
    for values in sheet.iter_rows(values_only=True):
        row = ["" if value is None else str(value) for value in values]
        cells, letters = cells + 1 + len(row), letters + sum(map(len, row))
        if cells > MOST_SHEET_CELLS or letters > MOST_BYTES:
            raise Unreadable(f"the sheet is past the limit of {MOST_SHEET_CELLS:,} cells. Save it as CSV.")
        while row and not row[-1]:
            row.pop()
        yield row
