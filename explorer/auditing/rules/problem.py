"""Checks that the run solved the problem that was asked: with the options' constants, and on the input's graph."""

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
        return {1: 1 / 24, 3: 1 / 12, 5: 1 / 8, 7: 1 / 6}.get(terms.hops, 1 / 4), 1, 8, G, None
    # The largest ratio x at which t(1 + ρx) is within the stretch allowed to an edge. Outside general graphs,
    # t = 1 + x, so x is the root of a quadratic.
    spare = eps if terms.base_stretch == 1 else terms.edge_stretch - 1
    linear, square = (rho, 0) if terms.family == "general" else (rho + 1, rho)
    ratio = 2 * spare / (linear + math.sqrt(linear**2 + 4 * square * spare))
    return paper_constants(min(ratio, terms.largest_ratio))


def constants(journal: Journal) -> Iterator[Check]:
    pairs = zip(journal.terms.constants, _asked_for(journal.terms), strict=True)
    wrong = np.array(
        [own != asked if None in (own, asked) else weights_differ(own, asked) for own, asked in pairs]
    )
    yield Cases.every(len(wrong)).rule("Constants", {"constants that the options do not give": wrong})


def simple_graph(journal: Journal) -> Iterator[Check]:
    """The run's graph is the input in weight order, less its loops and all but the lightest of parallel edges."""
    graph = journal.terms.graph
    source, rows = graph.source, graph.source_rows
    twin, lightest = first_with_same_ends(source.ends), np.full(len(source.ends), np.inf)
    np.minimum.at(lightest, twin, source.weights)
    best = np.flatnonzero((source.weights == lightest[twin]) & (source.ends[:, 0] != source.ends[:, 1]))
    belongs = group_min(len(twin), twin[best], best)[twin] == np.arange(len(twin))
    heavier, later = np.diff(graph.weights), np.diff(rows)
    altered = arrays_differ(graph.ends, source.ends[rows]) or arrays_differ(
        graph.weights, source.weights[rows]
    )
    yield Cases.every(len(twin)).rule(
        "Input",
        {
            "input edges wrongly kept or left out": mask_of(len(twin), rows) != belongs,
            "edges in a list that differs from the input": altered or graph.size != len(source.labels),
            "edges out of weight order": mask_of(
                len(twin), rows[1:][(heavier < 0) | (heavier == 0) & (later <= 0)]
            ),
        },
    )
