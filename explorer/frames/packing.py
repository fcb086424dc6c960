"""Turns frames into JSON and one block of bytes, for the browser. Arrays go in the block, and equal ones only once."""

from dataclasses import is_dataclass
from typing import Any

import numpy as np

_TYPES = {"f": "<f4", "i": "<i4", "b": "i1"}


class _Packer:
    def __init__(self) -> None:
        self.block = bytearray()
        self._by_content: dict[tuple[str, bytes], dict[str, Any]] = {}
        self._by_identity: dict[int, tuple[np.ndarray, dict[str, Any]]] = {}

    def place_of(self, column: np.ndarray) -> dict[str, Any]:
        """Adds the array to the block unless it is there, and returns the JSON that refers to it."""
        if id(column) not in self._by_identity:
            kind = "i1" if column.itemsize == 1 else _TYPES[column.dtype.kind]
            # Weights may lie far outside the range of single precision.
            if kind == "<f4" and not 1e-20 < np.nanmax(np.abs(column), initial=0) < 1e30:
                kind = "<f8"
            content = column.astype(kind).tobytes()
            if (kind, content) not in self._by_content:
                self._by_content[kind, content] = {"$": [kind[-2:], len(self.block), column.size]}
                self.block += content + bytes(-len(content) % 8)
            self._by_identity[id(column)] = column, self._by_content[kind, content]
        return self._by_identity[id(column)][1]

    def plain(self, value: Any) -> Any:
        if isinstance(value, str | int) or value is None:
            return value
        if isinstance(value, np.ndarray):
            return self.place_of(value)
        if isinstance(value, float | np.generic):
            return float(value) if np.isfinite(value) else None
        if is_dataclass(value) or hasattr(value, "_asdict"):
            value = vars(value) if is_dataclass(value) else value._asdict()
        if isinstance(value, dict):
            return {name: self.plain(each) for name, each in value.items()}
        return [self.plain(each) for each in value]


def pack(value: Any) -> tuple[Any, bytes]:
    """The JSON and the block. `views/player/unpack.js` puts them together again.

    Each array is flattened, and in the JSON it becomes `{"$": [type, offset, length]}`. Named tuples and
    dataclasses become objects, and infinite numbers null.
    """
    packer = _Packer()
    return packer.plain(value), bytes(packer.block)
