"""The account of one cluster that `Explanation.cluster` gives: what it is made of, and how its potential adds up."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from explorer.analysis.level_graphs import clusters_in, subgraphs_after, tree_weight_inside
from explorer.engine.construction import Run
from explorer.engine.steps.grouping import Step
from explorer.graph.counting import counted
from explorer.search.diameters import Subgraphs, diameters, links, shortest_path

_MOST_TERMS = 3


@dataclass(frozen=True)
class ClusterStory:
    """One cluster's children, and the sums that give its potential and the potential that it releases.

    Children are clusters of the level below. At level 1 they are vertices of the subdivided MST, of potential 0.

    Attributes
    ----------
    level, sigma, cluster : which cluster.
    formed_in : the `Step` that began it; `Step.NONE` at level 1.
    children, child_potentials : what it is made of.
    path : the children along its augmented-diameter path.
    path_potentials, path_edges : the weights of that path's nodes and edges, which add up to `potential`.
    potential, change, corrective, corrected_change : Φ, Δ, the tree edges taken in, and Δ⁺.
    """

    level: int
    sigma: int
    cluster: int
    formed_in: Step
    children: tuple[int, ...]
    child_potentials: tuple[float, ...]
    path: tuple[int, ...]
    path_potentials: tuple[float, ...]
    path_edges: tuple[float, ...]
    potential: float
    corrective: float

    @property
    def change(self) -> float:
        return sum(self.child_potentials) - self.potential

    @property
    def corrected_change(self) -> float:
        return self.change + self.corrective

    def __repr__(self) -> str:
        name = f"Cluster {self.cluster} of level {self.level}"
        if self.level == 1:
            vertices = counted(len(self.children), "vertex", "vertices")
            return (
                f"{name} is a subtree with {vertices}, virtual ones included.\n"
                f"Φ = its diameter path = {_sum(self.path_edges)} = {self.potential:,.4g}"
            )
        return (
            f"{name} was begun in {self.formed_in}, and has {counted(len(self.children), 'child', 'children')}.\n"
            f"Φ = Adm = nodes {_sum(self.path_potentials)} + edges {_sum(self.path_edges)} = {self.potential:,.4g}\n"
            f"Δ = children {_sum(self.child_potentials)} − Φ = {round(self.change, 12) + 0:,.4g}\n"
            f"Δ⁺ = Δ + tree edges {self.corrective:,.4g} = {round(self.corrected_change, 9) + 0:,.4g}"
        )


def _sum(terms: Sequence[float]) -> str:
    """The terms written out as a sum or, if there are many, only their total."""
    if len(terms) > _MOST_TERMS:
        return f"{sum(terms):,.4g} (sum of {len(terms):,})"
    return f"({' + '.join(f'{term:,.3g}' for term in terms) or 0})"


def cluster_story(run: Run, index: int, sigma: int, cluster: int) -> ClusterStory:
    """The story of a cluster of level `index` in hierarchy `sigma`.

    `index` may be one past the hierarchy's last level, for the clusters that it ends with.
    """
    hierarchy = run.hierarchy(sigma)
    if index != len(hierarchy) + 1 or not hierarchy:
        run.level(index, sigma)
    if index == 1:
        first = hierarchy[0]
        extended = first.extended_cluster_of
        graphs = clusters_in(run.prologue.subdivision, extended, first.band_edges[:0], first.band_weights[:0])
        steps, correctives = np.zeros(graphs.groups, np.int8), graphs.edge_total(graphs.lengths)
    else:
        below = hierarchy[index - 2]
        graphs = subgraphs_after(below, Step.FIVE_B)
        steps, correctives = below.clustering.formed_in, tree_weight_inside(below)
    if not isinstance(cluster, int | np.integer) or not 0 <= cluster < graphs.groups:
        raise ValueError(
            f"There is no cluster {cluster!r}. Level {index} has clusters 0 to {graphs.groups - 1}."
        )

    inside = graphs.group_of == cluster
    alone = Subgraphs.induced(inside.astype(np.int32) - 1, 1, graphs.ends, graphs.lengths, graphs.potential)
    diameter, tips = diameters(alone)
    path = shortest_path(alone.links(), *tips[0].tolist())[0]
    lengths = links(len(inside), alone.ends, alone.lengths)
    return ClusterStory(
        index,
        sigma,
        int(cluster),
        Step(steps[cluster]),
        tuple(np.flatnonzero(inside).tolist()),
        tuple(graphs.potential[inside].tolist()),
        tuple(path),
        tuple(graphs.potential[path].tolist()),
        tuple(float(lengths[a, b]) for a, b in pairwise(path)),
        float(diameter[0]),
        float(correctives[cluster]),
    )
