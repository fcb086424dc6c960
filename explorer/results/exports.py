"""Makes a spanner's exports in memory, so that the audit (`auditing/rules/exports.py`) can check them."""

from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import partial
from typing import Any

from explorer.auditing import Export
from explorer.engine.subgraph import Subgraph, stretch_sample
from explorer.graph.optional import import_if_installed
from explorer.results.spanner import Spanner, as_spanner
from explorer.writers import FORMATS, to_bytes

# Size limits, in vertices plus edges. They are low for files, because writing a file and parsing it costs far more for
# each edge than the other checks do.
_MOST_IN_A_GRAPH, _MOST_IN_A_FILE, _MOST_WITH_ALL_EDGES = 250_000, 5000, 1000


def _outcome(make: Callable[[], Any]) -> Any:
    """What `make` returns or raises. It is for the audit to say whether an error was called for."""
    try:
        return make()
    except MemoryError:
        raise
    except Exception as error:
        return error


def _has_pandas() -> bool:
    with suppress(ImportError):
        return import_if_installed("pandas") is not None
    return False


def exports_of(subgraph: Subgraph) -> Iterator[Export]:
    """All that the spanner can hand out, within the size limits. Tables come with and without the dropped edges."""
    spanner = as_spanner(subgraph)
    size, input_size = (len(spanner.labels) + len(edges) for edges in (spanner.edges, spanner.input_edges))
    if size <= _MOST_IN_A_GRAPH:
        yield Export("NetworkX", _outcome(spanner.to_networkx), fates=False)
        yield Export("SciPy", _outcome(spanner.to_scipy))
    if input_size <= _MOST_IN_A_GRAPH and stretch_sample(spanner) is None:
        yield Export("stretch", _outcome(spanner.measure_stretch))
    if size <= _MOST_IN_A_FILE:
        yield Export("NetworkX", _outcome(partial(spanner.to_networkx, fates=True)))
        yield from _tables(spanner, all_edges=False)
    if input_size <= _MOST_WITH_ALL_EDGES:
        yield from _tables(spanner, all_edges=True)


def _tables(spanner: Spanner, all_edges: bool) -> Iterator[Export]:
    if _has_pandas():
        yield Export("pandas", _outcome(partial(spanner.to_pandas, all_edges=all_edges)), all_edges)
    for format in FORMATS:
        yield Export(format, _outcome(partial(to_bytes, spanner, format, all_edges=all_edges)), all_edges)
