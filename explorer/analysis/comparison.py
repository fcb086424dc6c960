"""Runs the framework and its baselines on one input, at one setting or over a range of ε or k."""

import time
from collections.abc import Callable, Iterator
from dataclasses import replace
from typing import Any, NamedTuple

from explorer.analysis import baselines
from explorer.engine.construction import Construction
from explorer.engine.options import Options
from explorer.engine.problem import family_of, graph_of, problem_of
from explorer.engine.subgraph import Subgraph, stretch_sample

METHODS = ("framework", "pruned", "greedy", "NetworkX", "MST")


class Entry(NamedTuple):
    """One method's result, with its measured stretch and the time that it took to build."""

    method: str
    spanner: Subgraph
    stretch: float
    seconds: float


def compare(data: Any, options: Options) -> Iterator[Entry]:
    """One entry for each of `METHODS`, all at the framework's promised stretch. Times include conversion."""
    stretch = family_of(data, options).promised_stretch(options.k, options.eps)
    builders: tuple[Callable[[], Subgraph], ...] = (
        lambda: Construction(problem_of(data, replace(options, prune=False))).spanner(),
        lambda: Construction(problem_of(data, replace(options, prune=True))).spanner(),
        lambda: baselines.greedy(graph_of(data, options), stretch),
        lambda: baselines.baswana_sen(graph_of(data, options), stretch),
        lambda: baselines.spanning_forest(graph_of(data, options)),
    )
    for method, build in zip(METHODS, builders, strict=True):
        began = time.perf_counter()
        spanner = build()
        seconds = time.perf_counter() - began
        yield Entry(method, spanner, spanner.measure_stretch(stretch_sample(spanner)), seconds)


SWEEPS: dict[str, tuple[Any, ...]] = {"eps": (0.1, 0.25, 0.4, 0.6, 0.75, 0.9), "k": (1, 2, 3, 4, 5)}


def sweep(data: Any, options: Options, name: str) -> Iterator[tuple[float, Entry]]:
    """The entries of `compare` at each value that `SWEEPS` lists for the option `name`."""
    for value in SWEEPS[name]:
        for entry in compare(data, replace(options, **{name: value})):
            yield value, entry
