"""Parquet and GeoParquet. PyArrow reads them, once their unpacked size is known to be within the limits."""

import io
from collections.abc import Iterator
from itertools import accumulate
from typing import Any

from explorer.graph.limits import MOST_BYTES, check_table
from explorer.readers.formats.libraries import Data, imported, library, of_frame
from explorer.readers.reading import Reading, Unreadable


def read_parquet(content: bytes, reading: Reading) -> Data:
    reading.refuse_hints(("layer",), "Parquet")
    with library("Parquet", "pyarrow.parquet") as parquet:
        file = parquet.ParquetFile(io.BytesIO(content))
        check_table(file.metadata.num_rows, file.metadata.num_columns)
        if any(size > MOST_BYTES for size in accumulate(_unpacked_sizes(parquet, content))):
            raise Unreadable(
                f"the Parquet file unpacks to more than the limit of {MOST_BYTES // 10**6} MB. "
                "Load the rows and columns that you need with pandas.read_parquet, and pass the frame."
            )
        if b"geo" in (file.metadata.metadata or {}):
            frame = imported("GeoParquet", "geopandas").read_parquet(io.BytesIO(content))
        else:
            imported("Parquet", "pandas")
            frame = file.read().to_pandas()
    return of_frame(frame, "Parquet", reading)


def _unpacked_sizes(parquet: Any, content: bytes) -> Iterator[int]:
    """Numbers of bytes that add up to the file's unpacked size. The caller can stop as soon as that is too large.

    The metadata counts a text only once, however many rows repeat it. So the columns of text are read, in batches and
    with repeats left as indices into a dictionary, and the rest of their size is counted from those.
    """
    about = parquet.read_metadata(io.BytesIO(content))
    groups = list(map(about.row_group, range(about.num_row_groups)))
    columns = [[group.column(place) for group in groups] for place in range(about.num_columns)]
    check_table(sum(chunk.num_values for chunks in columns for chunk in chunks), 1)  # a cell may be a list
    stored = [sum(chunk.total_uncompressed_size for chunk in chunks) for chunks in columns]
    yield sum(stored)
    for place, chunks in enumerate(columns):
        column, counted = about.schema.column(place), stored[place]
        if column.physical_type == "FIXED_LEN_BYTE_ARRAY":
            yield max(0, column.length * sum(chunk.num_values for chunk in chunks) - counted)
        elif column.physical_type == "BYTE_ARRAY" and chunks:
            # Arrow cannot make a dictionary of texts that are stored as differences, so those go a few at a time.
            delta = any(name.startswith("DELTA") for chunk in chunks for name in chunk.encodings)
            file = parquet.ParquetFile(
                io.BytesIO(content), metadata=about, read_dictionary=None if delta else [column.path]
            )
            for batch in file.iter_batches(256 if delta else 2**16, columns=[column.path], use_threads=False):
                size = sum(map(_text_size, batch.columns))
                yield max(0, size - counted)
                counted = max(0, counted - size)


def _text_size(array: Any) -> int:
    """The bytes of text in an Arrow array, with each repeat counted."""
    arrow, compute = imported("Parquet", "pyarrow"), imported("Parquet", "pyarrow.compute")
    if isinstance(array, arrow.ExtensionArray):
        return _text_size(array.storage)
    if isinstance(array, arrow.StructArray):
        return sum(map(_text_size, array.flatten()))
    if isinstance(array, arrow.DictionaryArray):
        return compute.sum(compute.binary_length(array.dictionary).take(array.indices)).as_py() or 0
    return _text_size(array.values) if hasattr(array, "values") else array.nbytes
