"""What a figure leaves in its cell's output: the live widget, and an SVG still for wherever no kernel runs."""

from collections.abc import Callable
from typing import Any

from IPython.display import display

from explorer.widgets.freeing import Figure
from explorer.widgets.kernel import front_end
from explorer.widgets.showing import WIDGET


class FigureWithStill(Figure):
    """A live figure that also has a still.

    `still` makes the SVG. `page` makes what the site needs for an interactive figure, as `Page.figure` describes
    it. Without that, the site shows the still.
    """

    def __init__(
        self, children: list[Any], still: Callable[[], str], page: Callable[[], dict[str, Any]] = dict
    ) -> None:
        super().__init__(children)
        self.add_class("spanner-pictured")
        self._still, self._page = still, page

    def _repr_page_(self) -> dict[str, Any]:
        return self._page()

    def _repr_mimebundle_(self, **options: Any) -> Any:
        live = super()._repr_mimebundle_(**options)
        still, shown_in = {"image/svg+xml": self._still(), "text/plain": live["text/plain"]}, front_end()
        # JupyterLab and nbconvert prefer a widget to its still even when its kernel is gone. So nbconvert gets only
        # the still. In JupyterLab it is an output of its own, which outputs.css hides while the widget lives.
        if shown_in == "lab":
            display(still, raw=True)
            return {WIDGET: live[WIDGET], "text/plain": ""}
        return still if shown_in == "batch" else live | still
