"""The base of the widgets that draw with Bokeh.

The *library* is one large script: BokehJS and our own modules. anywidget would send a copy with every widget. So
each carries only the small loader in `library.js`, and the first on a page fetches the library for all.
"""

import hashlib
from pathlib import Path
from typing import Any

import anywidget
import bokeh
import traitlets

from explorer.views.scripts import bundled, with_bokeh

_HERE = Path(__file__).parent
_OURS = bundled(_HERE / "renderers.js")


class LibraryWidget(anywidget.AnyWidget):
    """`renderer` names the function in `renderers.js` that draws it. `library` is a hash of the script."""

    _esm = (_HERE / "library.js").read_text(encoding="utf-8")
    # A page may outlive an upgrade, or hold the kernels of two installs.
    library = traitlets.Unicode(hashlib.sha256((bokeh.__version__ + _OURS).encode()).hexdigest()[:16]).tag(
        sync=True
    )
    renderer = traitlets.Unicode().tag(sync=True)

    def __init__(self, **traits: Any) -> None:
        super().__init__(**traits)
        self.on_msg(self._dispatch)

    def _dispatch(self, _widget: object, request: dict[str, Any], _buffers: object) -> None:
        if request["kind"] == "library":
            self.send(request, [with_bokeh(_OURS).encode()])
        elif request["kind"] == "ping":
            self.send(request)
        else:
            self.hear(request)

    def hear(self, request: dict[str, Any]) -> None:
        """Handles a message from the browser."""
        raise NotImplementedError
