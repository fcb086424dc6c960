"""What a figure leaves in its cell's output: the widget, and a still for wherever no kernel runs."""

import os
from collections.abc import Callable
from typing import Any

from IPython import get_ipython
from IPython.display import display

from explorer.widgets.freeing import Figure

WIDGET = "application/vnd.jupyter.widget-view+json"
# With this variable set, outputs also carry what the site needs to bring a figure to life, under this type.
FOR_THE_SITE, PAGE = "SPANNER_EXPLORER_SITE", "application/vnd.spanner-explorer.page+json"


def _front_end() -> str:
    """One of: "lab" for JupyterLab and Notebook 7, "batch" for nbconvert and the like, and "other" for the rest."""
    shell = get_ipython()
    request = shell.get_parent() if hasattr(shell, "get_parent") else {}
    metadata = request.get("metadata", {})
    if "deletedCells" in metadata:
        return "lab"
    unattended = request.get("content", {}).get("allow_stdin") is False and "cellId" not in metadata
    # Voilà runs a notebook as nbconvert does, but shows it live.
    return "batch" if unattended and "voila" not in os.environ.get("SERVER_SOFTWARE", "") else "other"


class Pictured(Figure):
    """`still` makes its SVG, and `page` its part of the site: nothing if the still is all that there is to it."""

    def __init__(
        self, children: list[Any], still: Callable[[], str], page: Callable[[], dict[str, Any]] = dict
    ) -> None:
        super().__init__(children)
        self.add_class("spanner-pictured")
        self._still, self._page = still, page

    def _repr_mimebundle_(self, **options: Any) -> Any:
        live = {**super()._repr_mimebundle_(**options), "text/plain": f"<{type(self).__name__}>"}
        still, front_end = {"image/svg+xml": self._still(), "text/plain": live["text/plain"]}, _front_end()
        if FOR_THE_SITE in os.environ:
            return {**still, PAGE: self._page()}
        # These two prefer a widget to its still even when its kernel is gone. In JupyterLab the still is therefore
        # an output of its own, which outputs.css hides for as long as the widget lives.
        if front_end == "lab":
            display(still, raw=True)
            return {**live, "text/plain": ""}
        return still if front_end == "batch" else live | still
