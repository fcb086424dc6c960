"""Every export of a spanner, made in memory for the audit to judge."""

from collections.abc import Iterator

from explorer.auditing import Export
from explorer.engine.spanner import Spanner
from explorer.writers import FORMATS, to_bytes

# Vertices and edges together. Writing a file and parsing it costs far more for each edge than the other checks do.
_MOST_IN_A_GRAPH, _MOST_IN_A_FILE, _MOST_WITH_ALL_EDGES = 250_000, 5000, 1000


def exports_of(spanner: Spanner) -> Iterator[Export]:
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
