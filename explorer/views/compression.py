"""Compresses frames to short text, to be written into a page that has no kernel. `compression.js` undoes it."""

import base64
import json
import zlib
from typing import Any

import numpy as np

from explorer.frames.packing import pack


def _steps(values: np.ndarray) -> bytes:
    """Delta coding: each 32-bit value less the one before, with the sign moved to the lowest bit (zigzag).

    First comes a byte for each step, which is 255 if the step is large. The large steps follow in full: all their
    lowest bytes, then all their second bytes, and so on, since like bytes deflate better together.
    """
    signed = np.diff(values.astype(np.uint32), prepend=np.uint32(0)).view(np.int32)
    steps = ((signed << 1) ^ (signed >> 31)).astype("<u4")
    large = steps[steps >= 255].view(np.uint8).reshape(-1, 4)
    return np.minimum(steps, 255).astype(np.uint8).tobytes() + large.T.tobytes()


def compressed(value: Any) -> str:
    """A JSON object of base 64 strings. These have no "<", so no label can end a script.

    The territories of every level are drawn through the same corners, too far apart for deflate to notice. So each
    distinct 32-bit word of the arrays is listed once, in order of first use, and the arrays become places in that list.
    Along a border those places mostly differ by one.
    """
    data, block = pack(value)
    words, first, which = np.unique(np.frombuffer(block, "<u4"), return_index=True, return_inverse=True)
    order = np.argsort(first)
    parts = {
        "data": json.dumps(data, separators=(",", ":")).encode(),
        "words": _steps(words[order]),
        "places": _steps(np.argsort(order)[which]),
    }
    return json.dumps({name: base64.b64encode(zlib.compress(part)).decode() for name, part in parts.items()})
