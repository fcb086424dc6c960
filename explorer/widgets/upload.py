"""A button that brings files to the kernel in pieces.

ipywidgets' own sends a file as one message, and a Jupyter server drops the connection at 10 MiB.
"""

from collections.abc import Callable
from pathlib import Path
from typing import Any

import anywidget
import traitlets

from explorer.graph.limits import MOST_BYTES

_HERE = Path(__file__)


class Upload(anywidget.AnyWidget):
    _esm = _HERE.with_suffix(".js").read_text(encoding="utf-8")
    _css = _HERE.with_suffix(".css").read_text(encoding="utf-8")
    most_bytes = traitlets.Int(MOST_BYTES).tag(sync=True)
    # Room for a graph and its coordinates.
    most_bytes_together = traitlets.Int(2 * MOST_BYTES).tag(sync=True)

    def __init__(self, on_files: Callable[[dict[str, bytes]], None]) -> None:
        super().__init__()
        self._on_files = on_files
        self._batch: str | None = None
        self._pieces: dict[str, list[bytes]] = {}
        self.on_msg(self._hear)

    def _hear(self, _widget: object, piece: dict[str, Any], buffers: list[memoryview]) -> None:
        """The browser waits for each answer, so pieces never pile up in the server."""
        if piece["number"] == 0:
            self._batch, self._pieces = piece["batch"], {}
        follows = piece["batch"] == self._batch and piece["number"] == sum(map(len, self._pieces.values()))
        self.send({"batch": piece["batch"], "taken": follows})
        if not follows:
            return
        self._pieces.setdefault(piece["name"], []).append(b"".join(buffers))
        if piece["last"]:
            self._on_files({name: b"".join(self._pieces.pop(name)) for name in list(self._pieces)})
