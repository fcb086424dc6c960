"""Section 3.1: around each representative, keep the edge to the nearest neighbour in each cone."""

import math

import numpy as np

from explorer.engine.ssa.contract import Choice, HighGraph
from explorer.graph.arrays import Floats


def sectors(angle: float) -> int:
    """How many equal cones, from angle 0, divide the plane."""
    return math.ceil(math.tau / angle)


def _cones(directions: Floats, angle: float) -> np.ndarray:
    """A row of integers that names each direction's cone, so that only occupied cones take any room."""
    dimension = directions.shape[1]
    if dimension == 2:
        count = sectors(angle)
        return (np.floor(np.arctan2(directions[:, 1], directions[:, 0]) / math.tau * count) % count)[:, None]
    # Cells of diameter `angle` on the surface of a cube, which is nowhere nearer than 1 to its centre.
    longest = np.abs(directions).max(axis=1, keepdims=True)
    return np.floor(directions / np.where(longest > 0, longest, 1) * math.sqrt(dimension) / angle)


def cone_ssa(graph: HighGraph) -> Choice:
    assert graph.points is not None
    tails, heads = np.concatenate((graph.ends, graph.ends[:, ::-1])).T
    at = graph.points[graph.representatives]
    directions = at[heads] - at[tails]
    order = np.argsort(np.square(directions).sum(axis=1), kind="stable")
    cones = np.column_stack((tails, _cones(directions, graph.eps) + 0.0)).take(order, axis=0)
    # As bytes, two rows compare in one step however many axes they have. Adding zero above makes −0 match 0.
    nearest = np.unique(cones.view(f"V{cones.itemsize * cones.shape[1]}"), return_index=True)[1]
    chosen = np.zeros(len(graph.ends), np.bool_)
    chosen[order[nearest] % len(graph.ends)] = True
    return Choice(chosen)
