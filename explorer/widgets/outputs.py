"""What a figure leaves in its cell's output: the widget, and a still for wherever no kernel runs."""

from collections.abc import Callable
from typing import Any

from IPython.display import display

from explorer.widgets.freeing import Figure
from explorer.widgets.kernel import front_end

WIDGET = "application/vnd.jupyter.widget-view+json"


class Pictured(Figure):
    """`still` makes its SVG, and `page` its part of the site: nothing if the still is all that there is to it."""

    def __init__(
        self, children: list[Any], still: Callable[[], str], page: Callable[[], dict[str, Any]] = dict
    ) -> None:
        super().__init__(children)
        self.add_class("spanner-pictured")
        self._still, self._page = still, page

    def _repr_page_(self) -> dict[str, Any]:
        return self._page()

    def _repr_mimebundle_(self, **options: Any) -> Any:
        live = {**super()._repr_mimebundle_(**options), "text/plain": f"<{type(self).__name__}>"}
        still, shown_in = {"image/svg+xml": self._still(), "text/plain": live["text/plain"]}, front_end()
        # These two prefer a widget to its still even when its kernel is gone. In JupyterLab the still is therefore
        # an output of its own, which outputs.css hides for as long as the widget lives.
        if shown_in == "lab":
            display(still, raw=True)
            return {**live, "text/plain": ""}
        return still if shown_in == "batch" else live | still
