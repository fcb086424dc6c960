"""The attributes of edges that were made from lines: those of the table's row, and the edge's own shape."""

import sys
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from explorer.graph.arrays import Floats, Ints
from explorer.graph.attributes import ABSENT, Columns, columns_of
from explorer.graph.graph import Attributes


@dataclass(frozen=True, eq=False)
class LineAttributes(Sequence[Attributes]):
    """Each edge's attributes, made when they are asked for.

    An edge that is made of some of the lines gets their shape under `name`, as a Shapely object if its row has one, and
    otherwise as well-known text, which every format can hold. Any other edge keeps what its row has.
    """

    of_rows: Sequence[Attributes] | None
    rows: Ints  # by edge
    name: str
    parts: Ints  # by edge: its first line, and the one after its last
    tips: Ints  # by line: the indices of its first and its last position
    positions: Floats

    def __len__(self) -> int:
        return len(self.rows)

    def __getitem__(self, edge: Any) -> Any:
        row = self.rows.item(edge)
        attributes = dict(self.of_rows[row]) if self.of_rows else {}
        if (shape := self._shape(edge, attributes.get(self.name, ABSENT))) is not ABSENT:
            attributes[self.name] = shape
        return attributes

    def columns_at(self, edges: Ints) -> Columns:
        columns = columns_of(self.of_rows, self.rows[edges])
        own = columns.get(self.name, [ABSENT] * len(edges))
        return columns | {self.name: list(map(self._shape, edges.tolist(), own))}

    def _shape(self, edge: int, own: Any) -> Any:
        tips = self.tips[self.parts.item(edge, 0) : self.parts.item(edge, 1)].tolist()
        if not tips:
            return own
        paths = [self.positions[first : last + 1] for first, last in tips]
        if hasattr(own, "geom_type") and len(paths) == 1 and len(paths[0]) > 1:
            return sys.modules["shapely"].linestrings(paths[0])
        return _well_known_text(paths)


def _well_known_text(paths: list[np.ndarray]) -> str:
    texts = [", ".join([" ".join(map(repr, position)) for position in path.tolist()]) for path in paths]
    kind = "LINESTRING Z" if paths[0].shape[1] == 3 else "LINESTRING"
    return f"{kind} ({texts[0]})" if len(texts) == 1 else f"MULTI{kind} (({'), ('.join(texts)}))"
