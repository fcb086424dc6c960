"""Seeded point sets that are hard for a base spanner or for the guard, each about a unit across."""

import numpy as np


def _uniform(count, dimension):
    return np.random.default_rng(0).random((count, dimension))


def _round(count, dimension):
    directions = np.random.default_rng(0).normal(size=(count, dimension))
    return directions / np.linalg.norm(directions, axis=1, keepdims=True)


def _facing(count, dimension):
    points = _uniform(count, dimension) / 2
    points[:, -1] = np.arange(count) % 2
    return points


def _with_centre(count, dimension):
    return np.vstack((np.zeros(dimension), _round(count - 1, dimension)))


def _clusters(count, dimension):
    """A hundred points in each, and each a thousandth as wide as the gaps between them."""
    centres = np.random.default_rng(1).random((max(1, count // 100), dimension))
    width = len(centres) ** (-1 / dimension) / 1000
    return centres[np.arange(count) % len(centres)] + width * _uniform(count, dimension)


def _dust(count, dimension):
    """Cantor's: clusters of clusters, at every scale."""
    digits = np.random.default_rng(0).integers(2, size=(count, dimension, 20))
    return digits @ (4 * 5.0 ** -np.arange(1, 21))


def _many_scales(count, dimension):
    return _round(count, dimension) * 10 ** (-12 * np.random.default_rng(1).random((count, 1)))


def _spiral(count, dimension):
    along = _uniform(count, 1)[:, 0]
    x, y = np.cos(10 * np.pi * along), np.sin(10 * np.pi * along)
    return np.column_stack((along * x, along * y) if dimension == 2 else (x / 2, y / 2, along))


def _skew_lines(count):
    along, side = _uniform(count, 1)[:, 0] - 0.5, np.arange(count) % 2
    return np.column_stack((along * side, along * (1 - side), side / 2))


def slanting_rows(count, length, gap=1 + 1e-9):
    """By default just too far apart for unit disks, though their boxes are not."""
    places = (length * _uniform(count, 1)[:, 0] + 1j * gap * (np.arange(count) % 2)) * np.exp(0.25j * np.pi)
    return np.column_stack((places.real, places.imag))


def _grid(count, dimension):
    side = int(np.ceil(count ** (1 / dimension) - 1e-9))
    return np.column_stack(np.unravel_index(np.arange(count), (side,) * dimension)) / side


SHAPES = {
    "square": lambda count: _uniform(count, 2),
    "two rows": lambda count: _facing(count, 2),
    "circle and centre": lambda count: _with_centre(count, 2),
    "spiral": lambda count: _spiral(count, 2),
    "grid": lambda count: _grid(count, 2),
    "clusters": lambda count: _clusters(count, 2),
    "Cantor dust": lambda count: _dust(count, 2),
    "twelve decades": lambda count: _many_scales(count, 2),
    "cube": lambda count: _uniform(count, 3),
    "sphere": lambda count: _round(count, 3),
    "sphere and centre": lambda count: _with_centre(count, 3),
    "two plates": lambda count: _facing(count, 3),
    "skew lines": _skew_lines,
    "helix": lambda count: _spiral(count, 3),
    "clusters in space": lambda count: _clusters(count, 3),
    "Cantor dust in space": lambda count: _dust(count, 3),
}
