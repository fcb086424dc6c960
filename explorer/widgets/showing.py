"""What a live figure gives to each program that may show it: ipywidgets 8 or 7, marimo, or one that shows only text.

Google Colab has ipywidgets 7 loaded before any cell runs, so it cannot be upgraded there without a restart.
"""

import base64
from importlib.metadata import distributions
from typing import Any

import ipywidgets as widgets
from IPython.display import display

from explorer.widgets.kernel import front_end

IS_IPYWIDGETS_7 = widgets.__version__.startswith("7.")
WIDGET = "application/vnd.jupyter.widget-view+json"
# Jupyter falls back on this when it does not trust a notebook, since it then shows neither widgets nor SVG.
_AS_TEXT = (
    "A figure belongs here. To draw it, run this cell in a Jupyter notebook.\n"
    "Jupyter hides the saved pictures of a notebook that came from elsewhere.\n"
    'If you trust its author, use the command "Trust Notebook".'
)
_IN_MARIMO = (
    "This is a still picture, because marimo does not run the Jupyter widgets that its controls are made of. "
    "For the live figure, run the same code in JupyterLab, which the command <code>spanner-explorer</code> opens."
)
_IN_JUPYTERLAB_WITH_7 = (
    "The installed jupyterlab_widgets cannot draw the widgets of ipywidgets 7. "
    "For the live figure, run %pip install --upgrade ipywidgets and then restart the kernel."
)


def _jupyterlab_needs_version_8() -> bool:
    """pip pairs ipywidgets 7.7.1 with the newest jupyterlab_widgets, though only its releases 1.x can draw those."""
    return any(not each.version.startswith("1.") for each in distributions(name="jupyterlab_widgets"))


def set_tooltip(control: widgets.Widget, words: str) -> None:
    setattr(control, "description_tooltip" if IS_IPYWIDGETS_7 else "tooltip", words)


class ShownAnywhere(widgets.VBox):
    """A box whose output always comes from `_repr_mimebundle_`, to which a subclass may add an SVG still."""

    def _repr_mimebundle_(self, **_options: Any) -> Any:
        view = {"version_major": 2, "version_minor": 0, "model_id": self.model_id}
        return {WIDGET: view, "text/plain": _AS_TEXT}

    if IS_IPYWIDGETS_7:

        def _ipython_display_(self) -> None:
            """IPython asks this first, and version 7's own would leave out the still."""
            if front_end() in ("lab", "slides") and _jupyterlab_needs_version_8():
                print(_IN_JUPYTERLAB_WITH_7)
            if front_end() != "other":
                raise NotImplementedError  # IPython then goes on to `_repr_mimebundle_`, as with version 8
            # Colab marks an output as needing third-party widgets only if it goes through `display`.
            display(self._repr_mimebundle_(), raw=True)

    def _mime_(self) -> tuple[str, str]:
        """marimo asks this."""
        still = base64.b64encode(self._repr_mimebundle_().get("image/svg+xml", "").encode()).decode()
        picture = f'<img src="data:image/svg+xml;base64,{still}" alt="The figure" style="max-width:100%">'
        return "text/html", f"<div>{picture}<p>{_IN_MARIMO}</p></div>"
