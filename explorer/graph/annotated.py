"""Graphs and points that carry their own options, caption and notes, as examples and readers return them."""

from collections.abc import Hashable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

import networkx as nx
import numpy as np

from explorer.graph.arrays import Floats
from explorer.graph.graph import Source


class AnnotatedGraph(nx.Graph):
    """A `networkx.Graph` with `options`, `caption` and `notes`, which mean what they do for `Points`.

    They are attributes and not entries of `G.graph`, so NetworkX's writers still accept the graph.
    Vertices are drawn at their `x` and `y` (or `pos`, or `longitude` and `latitude`) attributes.
    """

    caption: str = ""
    notes: tuple[str, ...] = ()

    @cached_property
    def options(self) -> Mapping[str, Any]:
        return {}

    def copy(self, as_view: bool = False) -> "AnnotatedGraph":
        twin = super().copy(as_view)
        twin.options, twin.caption, twin.notes = dict(self.options), self.caption, self.notes
        return twin


@dataclass(frozen=True, eq=False)
class ArrayGraph:
    """A simple graph as the readers make it. The engine takes it as it is, in a tenth of NetworkX's memory."""

    source: Source
    options: Mapping[str, Any] = field(default_factory=dict)
    caption: str = ""
    notes: tuple[str, ...] = ()

    def __len__(self) -> int:
        return len(self.source.labels)

    def to_networkx(self) -> AnnotatedGraph:
        source, labels = self.source, self.source.labels
        graph = AnnotatedGraph()
        graph.graph.update(source.graph_attributes)
        graph.add_nodes_from(zip(labels, source.vertex_attributes or [{}] * len(labels), strict=True))
        tails, heads = (map(labels.__getitem__, ends.tolist()) for ends in source.ends.T)
        graph.add_edges_from(zip(tails, heads, source.edge_attributes or (), strict=True))
        graph.notes = self.notes
        return graph


@dataclass(frozen=True, eq=False)
class Points:
    """Points in any dimension; `numpy.asarray(points)` is (n, d).

    Attributes
    ----------
    coordinates : (n, d) array
        Distances between rows are Euclidean.
    labels : sequence, optional
        A distinct name for each point. The default is its row number.
    longitude_latitude : (n, 2) array, optional
        Degrees, when the coordinates are places on the globe. They draw as a map.
    options : mapping
        Defaults for `light_spanner` and its kin; arguments override them.
    caption : str
        One line on what the data shows.
    notes : tuple of str
        What the reader decided.
    crs : str, optional
        The projection that the coordinates are in, such as "EPSG:27700". It is written to GeoJSON.
    """

    coordinates: Floats
    labels: Sequence[Hashable] | None = field(default=None, repr=False)
    longitude_latitude: Floats | None = field(default=None, repr=False)
    options: Mapping[str, Any] = field(default_factory=dict)
    caption: str = ""
    notes: tuple[str, ...] = ()
    crs: str | None = field(default=None, repr=False)

    def __array__(self, dtype: Any = None, copy: bool | None = None) -> Floats:
        return np.array(self.coordinates, dtype=dtype, copy=copy)

    def __len__(self) -> int:
        return len(self.coordinates)

    def __getitem__(self, rows: Any) -> Any:
        return self.coordinates[rows]

    @property
    def shape(self) -> tuple[int, ...]:
        return self.coordinates.shape


Annotated = AnnotatedGraph | ArrayGraph | Points
