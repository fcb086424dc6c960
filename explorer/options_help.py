"""The shared options, written into each function's signature and docstring for `help()` and Shift + Tab."""

import inspect
from collections.abc import Callable
from dataclasses import fields
from typing import Any, TypeVar

from explorer.engine.posing.options import Options
from explorer.readers import HINTS

Function = TypeVar("Function", bound=Callable[..., Any])

_PARAMETERS = inspect.cleandoc("""
    Parameters
    ----------
    data
        An undirected NetworkX graph, an (n, d) array of points, a SciPy sparse matrix, a data frame, or a path.
        An example carries options of its own, which take the place of the defaults.
    k : int, default 2
    eps : float in (0, 1), default 0.25
        The slack of the final stretch against `data`.
    family : {"general", "euclidean", "unit-disk", "minor-free"}
        By default "general" for a graph and "euclidean" for points.
    radius : float, default 1
        For "unit-disk".
    base : {"sparse", "complete"}
        The graph on the points that the geometric families start from.
    constants : {"visible", "certified", "proven"} or Constants
        With "proven", the theorem gives the stretch and a bound on lightness, but few edges are dropped from
        small graphs. With "visible", a guard confirms every dropped edge, and lightness is measured, not proven.
        With "certified", sums of potentials confirm them instead: no search runs, and the result is heavier.
    weight : str, function of (u, v, attributes), or None for unit weights
    prune : bool
        Finish with path-greedy over the kept edges. This is no part of the paper.
    ssa : function of (cluster_graph, source), optional
        Your own sparse spanner algorithm. It returns the edges of `cluster_graph` to keep.
    guard, delete_removable, group_high, naive : bool
        Switches that break the proof, to show what each part of it is for.
    kind : {"edges", "points", "matrix"}, optional
        What the rows of a file, a data frame, an array or a list are.
    format, columns, lonlat, header, decimal, encoding, zeros, layer : optional
        The other hints of `explorer.read`.
""")


def takes_options(function: Function) -> Function:
    """For a function of `(data, **options)` whose docstring has a line `{parameters}`."""
    signature = inspect.signature(function)
    defaults = {each.name: each.default for each in fields(Options)}
    defaults |= {name: None for name in HINTS if name not in defaults}
    options = (
        inspect.Parameter(name, inspect.Parameter.KEYWORD_ONLY, default=each)
        for name, each in defaults.items()
    )
    vars(function)["__signature__"] = signature.replace(parameters=[signature.parameters["data"], *options])
    function.__doc__ = inspect.cleandoc(function.__doc__ or "").replace("{parameters}", _PARAMETERS)
    return function
