"""Data frames as tables: pandas' and GeoPandas' with their index, and any other through Narwhals."""

import sys
from collections.abc import Hashable
from typing import Any

import numpy as np

from explorer.graph.limits import check_table
from explorer.readers.reading import Reading
from explorer.readers.tables.columns import Column, Table
from explorer.readers.tables.headings import named_ends


def is_frame(data: Any) -> bool:
    if _is_of("pandas", "DataFrame", data) or _is_of("geopandas", "GeoSeries", data):
        return True
    if _is_of("shapely", "Geometry", data):
        return True  # such as the lines that GeoPandas' union_all returns
    if _is_of("pandas", "Series", data):
        return bool(data.index.nlevels == 2)  # weights indexed by both ends, as of a stacked matrix
    if type(data).__module__.partition(".")[0] in ("builtins", "explorer", "networkx", "numpy", "scipy"):
        return False
    import narwhals

    return isinstance(narwhals.from_native(data, pass_through=True), narwhals.DataFrame | narwhals.LazyFrame)


def _is_of(package: str, kind: str, data: Any) -> bool:
    """Whether `data` is of the class `kind` in `package`, found without importing the package."""
    return package in sys.modules and isinstance(data, getattr(sys.modules[package], kind))


def frame_table(frame: Any, reading: Reading) -> Table:
    if _is_of("shapely", "Geometry", frame):
        shapes = list(getattr(frame, "geoms", [frame]))
        return Table(["geometry"], [Column.of(shapes)], range(len(shapes)))
    if _is_of("geopandas", "GeoSeries", frame):
        frame = sys.modules["geopandas"].GeoDataFrame(geometry=frame)
    elif _is_of("pandas", "Series", frame):
        frame = frame.to_frame("weight")
    return _of_pandas(frame, reading) if _is_of("pandas", "DataFrame", frame) else _of_any(frame)


def _of_pandas(frame: Any, reading: Reading) -> Table:
    # Only a GeoDataFrame with an active geometry has a crs. In any other frame, the column of shapes may have one.
    crs = getattr(frame, "crs", None) if hasattr(type(frame), "crs") else None
    if crs is not None:
        others = [name for name in frame.select_dtypes("geometry") if name != frame.geometry.name]
        frame = frame.drop(columns=others)
    elif shapes := [place for place, dtype in enumerate(frame.dtypes) if dtype.name == "geometry"]:
        crs = frame.iloc[:, shapes[0]].array.crs
    # OSMnx keeps the ends of edges in the index.
    levels = [str(name) for name in frame.index.names]
    paired = len(levels) == 2 and (reading.kind == "edges" if reading.kind else frame.shape[1] == 1)
    if (named_ends(levels) or (paired and crs is None)) and not named_ends(list(map(str, frame.columns))):
        frame = frame.reset_index(allow_duplicates=True)
    check_table(*frame.shape)
    size, width = frame.shape
    unnamed = list(frame.columns) == list(range(width))
    counting = np.array_equal(frame.index, np.arange(size))
    index: Any = range(size) if counting else frame.index.tolist()
    labels: list[Hashable] | None = index if frame.index.is_unique and not counting else None
    names = None if unnamed else [str(name).strip() for name in frame.columns]
    columns = [_of_series(frame.iloc[:, place]) for place in range(width)]
    return Table(names, columns, index, labels, crs=None if crs is None else crs.to_string())


def _of_series(series: Any) -> Column:
    if isinstance(series.dtype, np.dtype) and series.dtype.kind in "iuf":
        return Column.of_array(series.to_numpy())
    cells = zip(series.tolist(), series.isna().tolist(), strict=True)
    return Column.of([None if gap else cell for cell, gap in cells])


def _of_any(native: Any) -> Table:
    import narwhals

    frame = narwhals.from_native(native)
    frame = frame.collect() if isinstance(frame, narwhals.LazyFrame) else frame
    check_table(*frame.shape)
    columns = []
    for series in map(frame.get_column, frame.columns):
        plain = series.dtype.is_numeric() and not series.null_count()
        columns.append(Column.of_array(series.to_numpy()) if plain else Column.of(series.to_list()))
    # These are the names that Polars gives to columns that have none.
    unnamed = frame.columns == [f"column_{place}" for place in range(len(columns))]
    return Table(None if unnamed else [name.strip() for name in frame.columns], columns, range(len(frame)))
