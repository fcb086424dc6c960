"""A Bokeh document inside an ipywidget.

BokehJS and the document travel as messages and never as widget state. So a saved notebook stays small,
and a reloaded page asks the kernel for the picture as it is now.
"""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import anywidget
import bokeh
import traitlets
from bokeh.core.json_encoder import serialize_json
from bokeh.core.serialization import Serializer
from bokeh.document import Document

from explorer.views.style import BOKEH_SCRIPT, enlarge


class _Serializer(Serializer):
    def _encode_list(self, obj: list[Any]) -> Any:
        # A column of text needs no encoding, and Bokeh would visit every item.
        return obj if set(map(type, obj)) == {str} else super()._encode_list(obj)


class BokehPane(anywidget.AnyWidget):
    _esm = Path(__file__).with_suffix(".js").read_text(encoding="utf-8")
    _css = Path(__file__).with_name("explorer.css").read_text(encoding="utf-8")
    bokeh_version = traitlets.Unicode(bokeh.__version__).tag(sync=True)

    # A pane that gives way lets the others paint first.
    gives_way = traitlets.Bool().tag(sync=True)

    def __init__(self, root: Any, gives_way: bool = True) -> None:
        super().__init__(gives_way=gives_way, layout={"width": "100%"})
        self._unsent: list[Any] | None = None
        self._gestures: dict[str, Callable[..., None]] = {}
        self.document = Document()
        self.document.add_root(root)
        self.document.on_change(self._changed)
        self.on_msg(self._answer)

    def on_tap(self, plot: Any, handle: Callable[[float, float, float], None]) -> None:
        """`handle` gets the place, and the width of a pixel, in the plot's own units."""
        plot.subscribed_events = {"tap"}
        self._gestures[plot.id] = handle

    def on_drag(self, source: Any, handle: Callable[[list[float], list[float]], None]) -> None:
        """`handle` gets the x and y of all the source's points."""
        self._gestures[source.id] = handle

    def enlarge(self) -> None:
        with self.batch():
            enlarge(self.document.roots[0])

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
            serializer = _Serializer(references=self.document.models.synced_references, deferred=False)
            patch = serialize_json({"events": serializer.encode(changes)})
            self.document.models.flush_synced(lambda model: not serializer.has_ref(model))
            self.send({"kind": "patch", "json": patch})

    def _answer(self, _widget: object, request: dict[str, Any], _buffers: object) -> None:
        if request["kind"] == "library":
            self.send(request, [BOKEH_SCRIPT.read_bytes()])
        elif request["kind"] == "document":
            self.send({**request, "json": serialize_json(self.document.to_json(deferred=False))})
        elif request["kind"] == "gesture" and request["id"] in self._gestures:
            self._gestures[request["id"]](*request["values"])
