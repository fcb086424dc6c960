"""What the writers share: a spanner's edges and vertices as columns, and their values in forms that files can hold."""

import json
import math
from collections.abc import Callable, Hashable, Iterator, Mapping, Sequence
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np

from explorer.engine.fates import Fate
from explorer.engine.subgraph import Subgraph
from explorer.graph.arrays import Ints, where
from explorer.graph.attributes import ABSENT, Columns, columns_of, copied, filled, spare_name, taken
from explorer.graph.limits import MOST_DEPTH
from explorer.graph.optional import import_if_installed
from explorer.graph.progress import report
from explorer.readers.cells import as_number

if TYPE_CHECKING:
    import pandas as pd

LEADING = ("source", "target", "weight", "fate")
_ROWS_AT_ONCE = 20_000


class Table(NamedTuple):
    ends: Ints
    columns: Columns


def edge_table(spanner: Subgraph, all_edges: bool) -> Table:
    """The edges with the user's attributes, and with the run's `weight`, `fate` and perhaps `kept`.

    They are in the order in which `spanner.to_networkx()` lists them.
    """
    source = spanner.host.source
    rows = spanner.host.source_rows[spanner.host_rows]
    if all_edges:
        rows = np.concatenate((rows, _dropped_rows(spanner)))
    ends = np.sort(source.ends[rows], axis=1)
    order = np.argsort(ends[:, 0], kind="stable")
    rows = rows[order]
    columns = columns_of(source.edge_attributes, rows)
    _set_column(columns, "weight", source.weights[rows].tolist())
    # A baseline's fates are empty, yet written: a `fate` beside `weight` tells the reader not to ask for the weight.
    words = np.array(list(map(str, Fate)), object)
    fates = [""] * len(rows) if spanner.fates is None else words[spanner.fates[rows]].tolist()
    _set_column(columns, "fate", fates)
    if all_edges:
        _set_column(columns, "kept", (order < len(spanner.edges)).tolist())
    return Table(ends[order], columns)


def _dropped_rows(spanner: Subgraph) -> Ints:
    """The rows of the input's edges that the spanner dropped.

    Of parallel edges only the lightest can be among them, as only it was considered.
    """
    if spanner.fates is None:
        raise ValueError(
            "A baseline records no fates, so it has no dropped edges to write. Leave out all_edges."
        )
    graph, ends = spanner.host, spanner.input_edges
    dropped, loops = np.zeros(len(ends), np.bool_), where(ends[:, 0] == ends[:, 1])
    dropped[loops[np.unique(ends[loops, 0], return_index=True)[1]]] = True
    dropped[np.delete(graph.source_rows, spanner.host_rows)] = True
    return where(dropped)


def _set_column(columns: Columns, name: str, values: list[Any]) -> None:
    """Set a column. If the user's column of that name has any different value, it is kept under a spare name."""
    if name in columns and not all(map(_is_same, columns[name], values)):
        columns[spare_name(name, columns)] = columns[name]
    columns[name] = values


def _is_same(own: Any, value: Any) -> bool:
    if type(own) is type(value):
        return own == value
    return own is ABSENT or (as_number(own) == value if isinstance(value, float) else str(own) == str(value))


def vertex_columns(spanner: Subgraph) -> Columns:
    source = spanner.host.source
    if source.points is not None:
        return {"pos": source.points.tolist()}
    return columns_of(source.vertex_attributes, np.arange(len(source.labels), dtype=np.int32))


def with_own(own: Columns, columns: Columns) -> Columns:
    """The format's own columns, and then the user's, under names that do not clash with those."""
    return own | {spare_name(name, columns) if name in own else name: each for name, each in columns.items()}


def with_ends(edges: Table, names: Sequence[Any]) -> Columns:
    """The edges' columns, after a source and a target column that hold these names of the vertices."""
    return with_own(
        {"source": taken(names, edges.ends[:, 0]), "target": taken(names, edges.ends[:, 1])}, edges.columns
    )


def data_frame(spanner: Subgraph, all_edges: bool) -> "pd.DataFrame":
    if (pandas := import_if_installed("pandas")) is None:
        raise ImportError("to_pandas needs pandas. Install it with: pip install pandas")
    columns = with_ends(edge_table(spanner, all_edges), spanner.labels)
    names = dict.fromkeys([*LEADING, *columns])
    return pandas.DataFrame(
        {name: [None if each is ABSENT else copied(each) for each in columns[name]] for name in names}
    )


def edge_list(edges: Table, labels: Sequence[Hashable]) -> Table:
    """The edges with their ends' names and flat values, for CSV and GeoJSON, which have no list of vertices."""
    # A vertex with no edges is written as a loop, which the readers drop again.
    lone = where(np.bincount(edges.ends.ravel(), minlength=len(labels)) == 0)
    ends, columns = np.concatenate((edges.ends, np.column_stack((lone, lone)))), flat_columns(edges.columns)
    if len(lone):
        loop = {"weight": 0.0, "fate": "isolated"}
        columns = {
            name: columns.get(name, []) + [loop.get(name, ABSENT)] * len(lone) for name in columns | loop
        }
    return Table(ends, with_ends(Table(ends, columns), names_of(labels)))


def names_of(labels: Sequence[Hashable]) -> list[int | str]:
    """Each vertex as an integer or as text."""
    names = [int(label) if isinstance(label, int | np.integer) else str(label) for label in labels]
    if len(set(map(str, names))) < len(names):
        raise ValueError("Two vertices have the same name as text, as 1 and '1' do. Write JSON instead.")
    return names


def plain(value: Any, depth: int = 4) -> Any:
    """The nearest value that JSON can hold. `depth` is how deep in a document it lies."""
    if isinstance(value, np.generic | np.ndarray):
        value = value.tolist()
    if isinstance(value, float):
        return float(value) if math.isfinite(value) else None
    if isinstance(value, Mapping | list | tuple) and depth > MOST_DEPTH:
        raise ValueError(f"An attribute is nested past the limit of {MOST_DEPTH}. Flatten it, or remove it.")
    if isinstance(value, Mapping):
        return {str(key): plain(each, depth + 1) for key, each in value.items()}
    if isinstance(value, list | tuple):
        return [plain(each, depth + 1) for each in value]
    return value if value is None or value is ABSENT or isinstance(value, int) else str(value)


def plain_columns(columns: Columns) -> Columns:
    return _converted(columns, plain)


def flat_columns(columns: Columns) -> Columns:
    """The columns for a format without lists or nulls: a list becomes its JSON text, and a null is left out."""

    def flat(value: Any) -> Any:
        value = plain(value)
        if isinstance(value, list | dict):
            return json.dumps(value, ensure_ascii=False)
        return ABSENT if value is None else value

    return filled(_converted(columns, flat))


def _converted(columns: Columns, convert: Callable[[Any], Any]) -> Columns:
    """The columns with `convert` applied to their values, and with text for names.

    Most columns hold only text or finite numbers, and are passed on as they are.
    """
    result: Columns = {}
    for name, values in columns.items():
        kinds = set(map(type, values))
        ready = kinds <= {str, int, bool} or (kinds == {float} and math.isfinite(sum(values)))
        text = name if isinstance(name, str) else spare_name(str(name), columns | result)
        result[text] = values if ready else list(map(convert, values))
    return result


def blocks(count: int) -> Iterator[slice]:
    """Slices that cover `count` rows, few enough at a time that their text takes little memory. Reports progress."""
    for first in range(0, count, _ROWS_AT_ONCE):
        report("writing", first, count)
        yield slice(first, first + _ROWS_AT_ONCE)


def spelt(values: list[Any], spell: Callable[[Any], str], before: str = "", after: str = "") -> list[str]:
    """Each value as text between `before` and `after`, or "" if it is absent.

    `spell` gives the text. A column of numbers alone skips it, since every format writes numbers as Python does.
    """
    kinds = set(map(type, values))
    if kinds <= {int, float}:
        return [f"{before}{value!r}{after}" for value in values]
    if kinds == {str}:
        texts = {value: f"{before}{spell(value)}{after}" for value in set(values)}
        return list(map(texts.__getitem__, values))
    return ["" if value is ABSENT else f"{before}{spell(value)}{after}" for value in values]
