"""Every export of a spanner, made in memory for the audit to judge."""

from collections.abc import Iterator

from explorer.analysis.audit import Export
from explorer.engine.spanner import Spanner
from explorer.writers import FORMATS, to_bytes

# Vertices and edges together. Past these, making the exports would take longer than the rest of the audit.
_MOST_IN_A_GRAPH, _MOST_IN_A_FILE = 250_000, 20_000


def exports_of(spanner: Spanner) -> Iterator[Export]:
    if len(spanner.labels) + len(spanner.edges) <= _MOST_IN_A_GRAPH:
        yield Export("NetworkX", spanner.to_networkx())
    for all_edges, edges in ((False, spanner.edges), (True, spanner.input_edges)):
        if len(spanner.labels) + len(edges) > _MOST_IN_A_FILE:
            continue
        for format in FORMATS:
            try:
                content = to_bytes(spanner, format, all_edges=all_edges)
            except ValueError:
                # The user would get no such file either: GeoJSON needs coordinates, for instance.
                continue
            yield Export(format, content, all_edges)
