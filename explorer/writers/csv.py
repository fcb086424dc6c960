"""CSV: a row for each edge."""

from collections.abc import Iterator
from typing import Any

from explorer.engine.subgraph import Subgraph
from explorer.readers.delimited.formulas import escaped
from explorer.writers.table import LEADING, Table, blocks, edge_list, spelt


def csv_text(edges: Table, spanner: Subgraph) -> Iterator[str]:
    ends, columns = edge_list(edges, spanner.labels)
    header = list(dict.fromkeys([*LEADING, *columns]))
    # Without the byte-order mark, Excel reads UTF-8 as a Windows code page.
    yield "\ufeff" + ",".join(map(_cell, header)) + "\r\n"
    for rows in blocks(len(ends)):
        cells = ([text or '""' for text in spelt(columns[name][rows], _cell)] for name in header)
        yield "\r\n".join(map(",".join, zip(*cells, strict=True))) + "\r\n"


def _cell(value: Any) -> str:
    """A value as a CSV cell. All text is quoted, so that no name is taken for a comment, a null or a row's end."""
    return '"' + escaped(value).replace('"', '""') + '"' if isinstance(value, str) else str(value)
