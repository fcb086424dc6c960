"""What the readers in `gis.py`, `parquet.py` and `excel.py` share. Their libraries are the optional extra `files`."""

import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from explorer.graph.annotated import ArrayGraph, Points
from explorer.graph.optional import import_if_installed
from explorer.readers.guesses import question
from explorer.readers.reading import Reading, Unreadable, shown
from explorer.readers.tables.data_frames import frame_table
from explorer.readers.tables.table_kind import from_table
from explorer.readers.text import check_length

Data = ArrayGraph | Points


def imported(format: str, module: str) -> Any:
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
def library(format: str, module: str) -> Iterator[Any]:
    """Yield the module that reads `format`. What it raises about a damaged file becomes an error that names that."""
    try:
        # Their warnings are about styles and metadata, which are not used here.
        with warnings.catch_warnings(action="ignore"):
            yield imported(format, module)
    except ImportError as error:
        raise Unreadable(f"this is {format}, but {module} lacks a library that it needs: {error}") from error
    except (Unreadable, MemoryError):
        raise
    except Exception as error:
        cause = re.sub(r"\S*[/\\](?=data\.)", "", str(error)[:300]).rstrip(".")
        raise Unreadable(f"this is {format}, but it cannot be read: {cause}.") from None


def chosen_layer(names: list[str], reading: Reading) -> str:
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


def opened_archive(content: bytes) -> zipfile.ZipFile:
    archive = zipfile.ZipFile(io.BytesIO(content))
    check_length(sum(member.file_size for member in archive.infolist()))
    return archive


def of_frame(frame: Any, format: str, reading: Reading) -> Data:
    reading.findings.format = format
    reading.refuse_hints(("header",), format)
    return from_table(frame_table(frame, reading), reading)
