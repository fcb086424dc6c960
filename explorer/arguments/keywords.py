"""The shared options: as types for editors and type checkers, and in each function's `help()` and Shift + Tab."""

import inspect
from collections.abc import Callable
from typing import Any, Literal

from explorer.engine.constants import Constants
from explorer.engine.options import Options
from explorer.graph.from_networkx import Weight
from explorer.readers.keywords import FileHints, Function, spells_out_keywords


class GraphKeywords(FileHints, total=False):
    """Those that say which graph the data stands for."""

    weight: Weight | int
    family: Literal["general", "euclidean", "unit-disk", "minor-free"] | None
    radius: float


class Keywords(GraphKeywords, total=False):
    """The keywords of `light_spanner`."""

    k: int
    eps: float
    constants: Literal["visible", "certified", "proven"] | Constants
    prune: bool
    ssa: Callable[..., Any] | None
    base: Literal["sparse", "complete"]
    guard: bool | None
    delete_removable: bool
    group_high: bool
    naive: bool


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
        With "certified", sums of potentials and of tree paths confirm them instead, so no search runs.
    weight : str, function of (u, v, attributes), or None for unit weights
        A function hides an edge by returning None. On a multigraph it is called for each parallel edge.
    prune : bool
        Finish with path-greedy over the kept edges. This is no part of the paper.
    ssa : function of (cluster_graph, source), optional
        Your own sparse spanner algorithm. It returns the edges of `cluster_graph` to keep.
    guard, delete_removable, group_high, naive : bool
        Switches that break the proof, to show what each part of it is for.
    kind : {"edges", "points", "matrix"}, optional
        What the rows of a file, a data frame, an array or a list are.
    format, columns, lonlat, header, decimal, encoding, zeros, layer, split, snap : optional
        The other hints of `explorer.read`.
""")


def takes_options(function: Function) -> Function:
    """Spells out `**options: Unpack[...]` in the signature, and fills in a docstring's line `{parameters}`."""
    function.__doc__ = inspect.cleandoc(function.__doc__ or "").replace("{parameters}", _PARAMETERS)
    return spells_out_keywords(vars(Options()))(function)
