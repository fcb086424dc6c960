"""`BokehPane`, an ipywidget that shows a Bokeh figure made in Python, and passes on each change to it.

The lessons' small figures and the Compare tab's curves use it. The figure travels in messages and never as widget
state. So a saved notebook stays small, and a reloaded page asks the kernel for the picture as it is now.
"""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from bokeh.core.json_encoder import serialize_json
from bokeh.core.serialization import Serializer
from bokeh.document import Document

from explorer.views.scripts import PLAYER, styles
from explorer.widgets.library import LibraryWidget


class BokehPane(LibraryWidget):
    _css = styles(PLAYER / "saving.css", Path(__file__).with_name("outputs.css"))

    def __init__(self, root: Any) -> None:
        super().__init__(renderer="pane", layout={"width": "100%"})
        self._unsent: list[Any] | None = None
        self.document = Document()
        self.document.add_root(root)
        self.document.on_change(self._changed)

    @contextmanager
    def batch(self) -> Iterator[None]:
        """Send the changes made inside as one message, so that the browser paints once."""
        self._unsent = []
        try:
            yield
        finally:
            changes, self._unsent = self._unsent, None
            self._send_patch(changes)

    def _changed(self, change: Any) -> None:
        if self._unsent is None:
            self._send_patch([change])
        else:
            self._unsent.append(change)

    def _send_patch(self, changes: list[Any]) -> None:
        if changes:
            serializer = Serializer(references=self.document.models.synced_references, deferred=False)
            patch = serialize_json({"events": serializer.encode(changes)})
            self.document.models.flush_synced(lambda model: not serializer.has_ref(model))
            self.send({"kind": "patch", "json": patch})

    def hear(self, request: dict[str, Any]) -> None:
        """A new view asks for the whole document."""
        self.send({**request, "json": serialize_json(self.document.to_json(deferred=False))})
