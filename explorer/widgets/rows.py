"""A list of rows of HTML, of which one is chosen. The plain Select widget can show neither colours nor columns."""

from pathlib import Path

import anywidget
import traitlets


class Rows(anywidget.AnyWidget):
    _esm = Path(__file__).with_suffix(".js").read_text(encoding="utf-8")
    label = traitlets.Unicode().tag(sync=True)
    rows = traitlets.List(traitlets.Unicode()).tag(sync=True)
    chosen = traitlets.Int(-1).tag(sync=True)
