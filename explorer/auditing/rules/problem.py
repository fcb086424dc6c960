"""Checks that the run solved the problem that was asked: with the options' constants, and on the input's graph.

The paper's construction has five constants: the ratio ε between one level's scale and the next; the width of a band
of edge weights; the degree from which a cluster is high; g, which bounds a cluster's diameter; and the slack within
which a tree path makes an edge removable. The option `constants` gives them, or names a set of them. The paper also
assumes a simple graph, so the engine first drops loops and all but the lightest of parallel edges.

Both are worked out again here, from the options and from the input's own list of edges.

- `Journal` (auditing/journal.py) holds what the audit knows of the whole run. Its `Terms` (auditing/terms.py) has the
  options, the run's constants and its `graph`. `graph.source` is the input as given, and `graph.source_rows` is each
  edge's row there.
- `Cases` (auditing/cases.py) are the things that a rule is tested on. `rule(name, {message: mask})` gives a `Check`,
  one row of the report, which fails if any mask marks a case.
"""

import math
from collections.abc import Iterator
from dataclasses import astuple

import numpy as np

from explorer.auditing.cases import Cases, arrays_differ, weights_differ
from explorer.auditing.check import Check
from explorer.auditing.journal import Journal
from explorer.auditing.measures.pairs import first_with_same_ends, group_min, mask_of
from explorer.auditing.terms import G, Terms, paper_constants


def _asked_for(terms: Terms) -> tuple[float | None, ...]:
    """The ratio, band width, high degree, g and removable slack that the options call for.

    docs/paper.md has them in a table for each named setting. They are written out again here, so that a slip in the
    engine's copy is caught.
    """
    eps, named, rho = terms.options.eps, terms.options.constants, terms.rho
    if not isinstance(named, str):
        return astuple(named)
    if named == "visible":
        return min(eps, 1 / 4), eps, math.ceil(2 / eps), G, None
    if named == "certified":
        # The ratio is k/24 up to k = 4, and `hops` is 2k − 1.
        return {1: 1 / 24, 3: 1 / 12, 5: 1 / 8, 7: 1 / 6}.get(terms.hops, 1 / 4), 1, 8, G, None
    # The largest ratio x at which t(1 + ρx) is within the stretch allowed to an edge. Outside general graphs,
    # t = 1 + x, so x is the root of a quadratic.
    spare = eps if terms.base_stretch == 1 else terms.edge_stretch - 1
    linear, square = (rho, 0) if terms.family == "general" else (rho + 1, rho)
    ratio = 2 * spare / (linear + math.sqrt(linear**2 + 4 * square * spare))
    return paper_constants(min(ratio, terms.largest_ratio))


def constants(journal: Journal) -> Iterator[Check]:
    """The run's five constants are those that the options call for. Only the removable slack may be None."""
    pairs = zip(journal.terms.constants, _asked_for(journal.terms), strict=True)
    wrong = np.array(
        [used != asked if None in (used, asked) else weights_differ(used, asked) for used, asked in pairs]
    )
    yield Cases.every(len(wrong)).rule(
        "Constants", {"constants that differ from those of the options": wrong}
    )


def simple_graph(journal: Journal) -> Iterator[Check]:
    """The run's graph is the input in weight order, less its loops and all but the lightest of parallel edges."""
    graph = journal.terms.graph
    source, rows, count = graph.source, graph.source_rows, len(graph.source.ends)
    # Parallel edges form a group, named by its first row. Of its lightest edges, the first should be kept.
    group, min_weight = first_with_same_ends(source.ends), np.full(count, np.inf)
    np.minimum.at(min_weight, group, source.weights)
    is_loop = source.ends[:, 0] == source.ends[:, 1]
    lightest = np.flatnonzero((source.weights == min_weight[group]) & ~is_loop)
    should_keep = group_min(count, group[lightest], lightest)[group] == np.arange(count)

    altered = (
        arrays_differ(graph.ends, source.ends[rows])
        or arrays_differ(graph.weights, source.weights[rows])
        or graph.size != len(source.labels)
    )
    # Edges of equal weight must keep the input's order.
    weight_step, row_step = np.diff(graph.weights), np.diff(rows)
    out_of_order = (weight_step < 0) | ((weight_step == 0) & (row_step <= 0))
    yield Cases.every(count).rule(
        "Input",
        {
            "input edges wrongly kept or left out": mask_of(count, rows) != should_keep,
            "edges in a list that differs from the input": altered,
            "edges out of weight order": mask_of(count, rows[1:][out_of_order]),
        },
    )
