"""Seeded inputs."""

import networkx as nx
import numpy as np
from scipy.sparse import coo_array


def random_matrix(vertices, edges, lightest):
    """Distinct random edges, with weights between `lightest` and `lightest` + 1."""
    rng = np.random.default_rng(0)
    pairs = np.sort(rng.integers(vertices, size=(2 * edges, 2)), axis=1)
    keys = rng.choice(np.unique(pairs[pairs[:, 0] < pairs[:, 1]] @ (vertices, 1)), edges, replace=False)
    return coo_array(
        (rng.uniform(lightest, lightest + 1, edges), divmod(keys, vertices)), shape=(vertices,) * 2
    )


def heavy_tailed(vertices, edges):
    """Distinct random edges, with weights 1/U for U uniform in (0.001, 1)."""
    matrix = random_matrix(vertices, edges, 0)
    return coo_array((1 / (0.001 + 0.999 * matrix.data), matrix.coords), shape=matrix.shape)


def complete_matrix(points):
    u, v = np.triu_indices(len(points), 1)
    return coo_array((np.linalg.norm(points[u] - points[v], axis=1), (u, v)), shape=(len(points),) * 2)


def planar_matrix(edges):
    """A triangulated square grid, with weights spread over a factor e⁵."""
    side = round((edges / 3) ** 0.5) + 1
    at = np.arange(side * side).reshape(side, side)
    u = np.concatenate((at[1:], at[:, 1:], at[1:, 1:]), axis=None)
    v = np.concatenate((at[:-1], at[:, :-1], at[:-1, :-1]), axis=None)
    return coo_array(
        (np.exp(np.random.default_rng(0).uniform(0, 5, len(u))), (u, v)), shape=(side * side,) * 2
    )


def spread(matrix, power):
    """The same edges, with weights spread over a factor e to that power."""
    weights = np.exp(np.random.default_rng(1).uniform(0, power, matrix.nnz))
    return coo_array((weights, matrix.coords), shape=matrix.shape)


def chorded_path(vertices, edges):
    """The minimum spanning tree is a path, and each chord is a random fraction of its detour."""
    chords = random_matrix(vertices, edges - vertices + 1, 0)
    (u, v), along = chords.coords, np.arange(vertices - 1)
    weights = np.concatenate((np.ones(vertices - 1), 1.5 + (v - u) * chords.data))
    return coo_array((weights, (np.append(along, u), np.append(along + 1, v))), shape=chords.shape)


def in_a_square(count, side=1.0):
    return np.random.default_rng(0).random((count, 2)) * side


def as_networkx(matrix):
    return nx.from_scipy_sparse_array(matrix)
