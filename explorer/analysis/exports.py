"""Makes a spanner's exports in memory, so that the audit (`auditing/rules/exports.py`) can check them."""

from collections.abc import Iterator

from explorer.auditing import Export
from explorer.engine.spanner import Spanner
from explorer.writers import FORMATS, to_bytes

# Size limits, in vertices plus edges. They are low for files, because writing a file and parsing it costs far more for
# each edge than the other checks do.
_MOST_IN_A_GRAPH, _MOST_IN_A_FILE, _MOST_WITH_ALL_EDGES = 250_000, 5000, 1000


def exports_of(spanner: Spanner) -> Iterator[Export]:
    """The NetworkX graph, and each file format with and without the dropped edges, within the size limits."""
    if len(spanner.labels) + len(spanner.edges) <= _MOST_IN_A_GRAPH:
        yield Export("NetworkX", spanner.to_networkx())
    for all_edges, edges, most in (
        (False, spanner.edges, _MOST_IN_A_FILE),
        (True, spanner.input_edges, _MOST_WITH_ALL_EDGES),
    ):
        if len(spanner.labels) + len(edges) > most:
            continue
        for format in FORMATS:
            try:
                content = to_bytes(spanner, format, all_edges=all_edges)
            except ValueError:
                # The user would get no such file either: GeoJSON needs coordinates, for instance.
                continue
            yield Export(format, content, all_edges)
