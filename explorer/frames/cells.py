"""The polygons that show clusters on the map.

The area near the tree is cut into Voronoi cells, once a run. Each cell belongs to one vertex, so a cluster's
*territory* is the union of its vertices' cells, and a new level only groups the cells anew.

Borders are traced through the Delaunay triangles by their indices alone. A geometric union of polygons would be
simpler, but rounding errors can tear its rings.
"""

import numpy as np

from explorer.engine.subdivision import Subdivision
from explorer.frames.frame import Polygons
from explorer.graph.arrays import Floats, Ints, where

MOST_VERTICES_WITH_CELLS = 15_000
_MOST_OTHER_SITES = 2_500
_MOST_ROUNDED = 4_000  # corners
_OUTSIDE = -1  # the owner of the cells that belong to no cluster


class Cells:
    """The Voronoi cells round a set of sites.

    A site is a vertex of the subdivided MST, or an extra point along a long tree edge, which stands for the nearer
    end. By site, `sites` holds its position, `extended` the vertex that it stands for, and `area` the area of its
    cell. `touching` lists the pairs of sites whose cells share a side. `search` finds the site nearest to a point.
    """

    def __init__(self, subdivision: Subdivision, places: Floats) -> None:
        from scipy.spatial import Delaunay, KDTree

        width, height = np.ptp(places, axis=0)
        spots = len(_first_in_each_square(places[subdivision.place], 0.01))
        # How far cells reach from the tree: far enough to close the gaps between evenly spread vertices.
        self.reach = float(np.clip(0.55 * np.sqrt(width * max(height, 0.2) / spots), 0.004, 0.035))
        self.sites, self.extended = _sites(subdivision, places, self.reach)
        self.search = KDTree(self.sites)
        points = np.concatenate((self.sites, self._outer_points()))
        mesh = Delaunay(points)
        # Half-edge 3t + i runs from corner i of triangle t to the next corner, anticlockwise.
        self._tail, self._head = mesh.simplices.ravel(), np.roll(mesh.simplices, -1, axis=1).ravel()
        across = np.roll(mesh.neighbors, 1, axis=1).ravel()
        self._twin = 3 * across + (mesh.simplices[across] == self._head[:, None]).argmax(axis=1)
        self._corner = _circumcentres(points[mesh.simplices])
        self._clearance = np.linalg.norm(self._corner - points[mesh.simplices[:, 0]], axis=1)
        self._points = len(points)

        side = self._corner[np.arange(len(across)) // 3], self._corner[across]
        self._has_length = np.linalg.norm(side[0] - side[1], axis=1) > 1e-9
        inner = (self._tail < self._head) & (self._head < len(self.sites)) & self._has_length
        self.touching: Ints = np.column_stack((self._tail[inner], self._head[inner]))
        fan = _cross(side[1] - points[self._tail], side[0] - points[self._tail]) / 2
        self.area = np.bincount(self._tail, np.nan_to_num(fan), len(points))[: len(self.sites)]

    def _outer_points(self) -> Floats:
        """A ring of extra points, at twice the reach from the nearest site. They close off the outermost cells."""
        step, far = 0.8 * self.reach, 2 * self.reach
        low, high = self.sites.min(axis=0) - 2 * far, self.sites.max(axis=0) + 2 * far
        grid = np.stack(np.meshgrid(*map(np.arange, low, high, (step, step))), axis=-1).reshape(-1, 2)
        distance, nearest = self.search.query(grid, distance_upper_bound=far + 1.2 * step)
        at_rim = (distance >= far) & np.isfinite(distance)
        site = self.sites[nearest[at_rim]]
        outer = site + (grid[at_rim] - site) * (far / distance[at_rim, None])
        corners = [low, high, (low[0], high[1]), (high[0], low[1])]
        return np.concatenate((outer[_first_in_each_square(outer, step / 4)], corners))

    def polygons(self, owner: Ints) -> Polygons:
        """The territories, given the cluster that owns each site."""
        owner = np.append(owner, np.full(self._points - len(owner), _OUTSIDE, np.int32))
        own = owner[self._tail]
        border = where((own != _OUTSIDE) & (own != owner[self._head]))
        border = border[np.argsort(own[border], kind="stable")]
        # A border enters a triangle, and leaves it on one side or the other of the third corner.
        second, third = (border - border % 3 + (border + turn) % 3 for turn in (1, 2))
        onward = self._twin[np.where(owner[self._tail[third]] == own[border], second, third)]
        row = np.empty(len(own), np.int32)
        row[border] = np.arange(len(border))
        order, ring = _cycles(row[onward].tolist())
        border, ring = border[order][keep := self._has_length[border[order]]], ring[keep]

        points, owners = self._corner[border // 3], own[border]
        if len(points) <= _MOST_ROUNDED:
            points = _rounded(points, ring, self._clearance[border // 3])
            ring, owners = (np.repeat(each, len(points) // len(ring)) for each in (ring, owners))
        ends = np.append(np.flatnonzero(np.diff(ring)) + 1, len(ring))
        points, owners = np.insert(points, ends, np.nan, axis=0), np.insert(owners, ends, owners[ends - 1])
        nodes, start = np.unique(owners, return_index=True)
        return Polygons(points[:, 0], points[:, 1], np.append(start, len(owners)).astype(np.int32), nodes)


def _sites(subdivision: Subdivision, places: Floats, reach: float) -> tuple[Floats, Ints]:
    """The sites' positions, and the vertex of the subdivided MST that each stands for. Original vertices come first."""
    originals = subdivision.place
    if len(originals) > MOST_VERTICES_WITH_CELLS:
        originals = originals[_thinned(places[originals], MOST_VERTICES_WITH_CELLS)]
    virtual = np.delete(np.arange(len(places), dtype=np.int32), subdivision.place)
    child = where(subdivision.parent >= 0)
    parent = subdivision.parent[child]
    extra = (np.linalg.norm(places[child] - places[parent], axis=1) / (1.5 * reach)).astype(np.int32)
    # In pairs, so that the border between two clusters falls midway along their piece.
    extra -= extra % 2
    piece = np.repeat(np.arange(len(child)), extra)
    part = (np.arange(len(piece)) - np.repeat(np.cumsum(extra) - extra, extra) + 1) / (extra[piece] + 1)
    along = places[child[piece]] + part[:, None] * (places[parent[piece]] - places[child[piece]])
    others = np.concatenate((places[virtual], along))
    owners = np.concatenate((virtual, np.where(part < 0.5, child[piece], parent[piece])))
    some = _thinned(others, _MOST_OTHER_SITES)
    sites, extended = np.concatenate((places[originals], others[some])), np.append(originals, owners[some])
    distinct = _first_in_each_square(sites, 1e-7)
    return sites[distinct], extended[distinct]


def _first_in_each_square(points: Floats, side: float) -> np.ndarray:
    """The row of one point from each occupied square of a grid."""
    square = np.floor(points / side).astype(np.int64)
    return np.sort(np.unique((square[:, 0] << 32) + square[:, 1], return_index=True)[1])


def _thinned(points: Floats, most: int) -> np.ndarray:
    """The rows of at most `most` points. Those in crowded places are left out first."""
    rows, side = np.arange(len(points)), 1 / 1024
    while len(rows) > most:
        rows, side = rows[_first_in_each_square(points[rows], side)], 1.4 * side
    return rows


def _cross(first: Floats, second: Floats) -> Floats:
    return first[:, 0] * second[:, 1] - first[:, 1] * second[:, 0]


def _circumcentres(triangles: Floats) -> Floats:
    origin = triangles[:, 0]
    b, c = triangles[:, 1] - origin, triangles[:, 2] - origin
    turned = np.square(b).sum(axis=1)[:, None] * c - np.square(c).sum(axis=1)[:, None] * b
    twice = 2 * _cross(b, c)[:, None]
    return origin + turned[:, ::-1] * (1, -1) / np.where(twice == 0, np.inf, twice)


def _cycles(onward: list[int]) -> tuple[np.ndarray, np.ndarray]:
    """The items of the permutation `onward`, cycle after cycle, and for each the first item of its cycle."""
    order, ring = [], []
    for first in range(len(onward)):
        item = first
        while onward[item] >= 0:
            order.append(item)
            ring.append(first)
            onward[item], item = -1, onward[item]
    return np.array(order), np.array(ring)


def _rounded(points: Floats, ring: np.ndarray, clearance: Floats) -> Floats:
    """Replaces each corner of the rings by a short curve.

    A corner's `clearance` is its distance from the nearest site. The curve stays within half of it, so no site ends
    up outside its territory.
    """
    rows = np.arange(len(ring))
    first, last = np.searchsorted(ring, ring), np.searchsorted(ring, ring, side="right") - 1
    back = points[np.where(rows == first, last, rows - 1)] - points
    forth = points[np.where(rows == last, first, rows + 1)] - points
    lengths = np.linalg.norm((back, forth), axis=2).clip(1e-12)
    cut = np.minimum(clearance, lengths.min(axis=0)) / 2
    back, forth = back * (cut / lengths[0])[:, None], forth * (cut / lengths[1])[:, None]
    t = np.linspace(0, 1, 4 if len(points) < _MOST_ROUNDED / 3 else 3)[None, :, None]
    return (points[:, None] + (1 - t) ** 2 * back[:, None] + t**2 * forth[:, None]).reshape(-1, 2)
