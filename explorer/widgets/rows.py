"""A list of HTML rows in folding sections, for the Audit tab. ipywidgets' Select can show no colours or columns."""

from pathlib import Path

import anywidget
import traitlets


class Rows(anywidget.AnyWidget):
    """Each of `sections` has a `title`, the `count` of its rows, and how many are `shown` until it is unfolded."""

    _esm = Path(__file__).with_suffix(".js").read_text(encoding="utf-8")
    _css = Path(__file__).with_suffix(".css").read_text(encoding="utf-8")
    label = traitlets.Unicode().tag(sync=True)
    rows = traitlets.List(traitlets.Unicode()).tag(sync=True)
    sections = traitlets.List(traitlets.Dict()).tag(sync=True)
    chosen = traitlets.Int(-1).tag(sync=True)
