"""What is to be built: the user's data and options, resolved into a graph, its constants and the stretch to reach."""

import math
from dataclasses import dataclass, replace
from typing import Any

import networkx as nx

from explorer.engine.base import base_spanner, base_stretch_for
from explorer.engine.constants import Constants
from explorer.engine.families import FAMILIES, Family
from explorer.engine.options import Options
from explorer.engine.ssa.contract import Ssa
from explorer.engine.ssa.users import adapted
from explorer.graph.annotated import Annotated, ArrayGraph
from explorer.graph.from_matrix import from_matrix, is_sparse
from explorer.graph.from_networkx import from_networkx
from explorer.graph.graph import Graph, Source, simple_graph
from explorer.graph.points import all_pairs_within, checked_points, from_points


@dataclass(frozen=True, eq=False)
class Problem:
    graph: Graph  # for points, the base spanner
    options: Options
    family: Family
    constants: Constants
    promised_stretch: float  # against the user's input
    base_stretch: float  # the factor of it that the base spanner of points has used; 1 for a graph

    @property
    def edge_stretch(self) -> float:
        """The stretch that each edge of `graph` must get, for the promise to hold against the input."""
        return self.promised_stretch / self.base_stretch

    @property
    def t(self) -> float:
        return self.family.t(self.options.k, self.constants.ratio)

    @property
    def removable_stretch(self) -> float:
        """An edge is removable if its path in the cluster tree is within this factor of its weight."""
        slack = self.constants.removable_slack
        return self.edge_stretch if slack is None else self.t * (1 + slack)

    @property
    def ssa(self) -> Ssa:
        return self.family.ssa if self.options.ssa is None else adapted(self.options.ssa)

    @property
    def proven_edge_stretch(self) -> float | None:
        """Claim 4.30's bound for the edges of `graph`, or None if the proof does not cover these settings."""
        covered = (
            self.constants == Constants.paper(self.constants.ratio)
            and self.constants.ratio <= self.family.largest_ratio()
            and self.options.ssa is None
            and not self.options.breaks_the_proof
        )
        return self.t * (1 + self.family.rho() * self.constants.ratio) if covered else None

    @property
    def certified(self) -> bool:
        return self.options.constants == "certified"

    @property
    def guarded(self) -> bool:
        """Whether the guard runs. By default it does, unless the proof or the certified sums ensure the stretch."""
        if self.options.guard is not None or self.certified:
            return bool(self.options.guard)
        return self.options.constants != "proven" or self.proven_edge_stretch is None

    @property
    def stretch_bound(self) -> float:
        """The stretch to report: the promised one, or the theorem's if that is weaker and nothing else ensures it."""
        proven = self.proven_edge_stretch
        if self.guarded or proven is None or self.options.constants == "proven":
            return self.promised_stretch
        return max(self.promised_stretch, proven * self.base_stretch)


def is_graph(data: Any) -> bool:
    return isinstance(data, nx.Graph | ArrayGraph) or is_sparse(data)


def family_of(data: Any, options: Options) -> Family:
    family = FAMILIES[options.family or ("general" if is_graph(data) else "euclidean")]
    if family.geometric and is_graph(data):
        raise ValueError(
            f"family={family.name!r} needs points, and this is a graph. "
            "Pass an (n, d) array, or use family='general' or 'minor-free'."
        )
    return family


def _radius(options: Options) -> float:
    return options.radius if options.family == "unit-disk" else math.inf


def graph_of(data: Any, options: Options, base_stretch: float | None = None) -> Graph:
    """`data` as a graph. Points become a base spanner of that stretch or, with none given, all their pairs."""
    notes = tuple(data.notes) if isinstance(data, Annotated) else ()
    return simple_graph(replace(_source_of(data, options, base_stretch), notes=notes))


def _source_of(data: Any, options: Options, base_stretch: float | None) -> Source:
    if isinstance(data, ArrayGraph):
        if options.weight == "weight":
            return data.source
        data = data.to_networkx()
    if isinstance(data, nx.Graph):
        return from_networkx(data, options.weight)
    if is_graph(data):
        return from_matrix(data, unit_weights=options.weight is None)
    points = checked_points(data)
    radius = _radius(options)
    if base_stretch is None:
        ends = all_pairs_within(points.coordinates, radius)
    else:
        ends = base_spanner(points.coordinates, base_stretch, radius)
    return from_points(points, ends, radius)


def _constants(options: Options, family: Family, base_stretch: float) -> Constants:
    eps = options.eps
    if isinstance(options.constants, Constants):
        return options.constants
    if options.constants == "proven":
        return Constants.paper(
            family.proven_ratio(eps if base_stretch == 1 else (1 + eps) / base_stretch - 1)
        )
    if options.constants == "visible":
        return Constants.visible(eps)
    # The sums ensure the stretch at any constants. The widest bands make the fewest hierarchies, each of which buys
    # edges. Clusters must be small enough for their potentials to fit in the stretch, but a smaller ratio makes more
    # hierarchies and more light edges. These ratios were chosen by measurement (extras/certificate.py).
    k = options.k if family.uses_k else 1
    return Constants(ratio=k / 24 if k < 5 else 1 / 4, band_width=1.0, high_degree=8)


def _require_sums(options: Options, family: Family) -> None:
    """Refuse the certified constants where the SSA names no path whose length could be added up."""
    if family.geometric:
        raise ValueError(
            f"constants='certified' does not cover family={family.name!r}: the cone SSA names no detour for the "
            "edges that it drops, so there is nothing to add up. Use family='general', which takes all pairs of "
            "the points as a graph, or the visible constants."
        )
    if options.ssa is not None:
        raise ValueError(
            "constants='certified' adds up the detour that the SSA names for each edge it drops, and your own "
            "SSA names none. Leave out ssa=, or use the visible constants."
        )


def problem_of(data: Any, options: Options) -> Problem:
    family = family_of(data, options)
    if options.constants == "certified":
        _require_sums(options, family)
    eps, base_stretch = options.eps, 1.0
    if sparse := family.geometric and options.base == "sparse":
        data = checked_points(data)
        base_stretch = base_stretch_for(data.coordinates, eps, _radius(options), options.prune)
    constants, promised = _constants(options, family, base_stretch), family.promised_stretch(options.k, eps)
    graph = graph_of(data, options, base_stretch if sparse else None)
    return Problem(graph, options, family, constants, promised, base_stretch)
