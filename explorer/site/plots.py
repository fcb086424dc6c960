"""A notebook's own Bokeh plots, on a page that has no network.

In a notebook, `output_notebook` shows a banner and fetches BokehJS from the web. `show` then gives two outputs: an
empty <div>, and a script that draws into it. Here the script is kept, and BokehJS is the copy installed with Bokeh.
"""

import re
from collections.abc import Iterator, Sequence
from typing import Any

from explorer.site.page import Page
from explorer.views.scripts import bokeh_script

EXEC = "application/vnd.bokehjs_exec.v0+json"
_LOAD = "application/vnd.bokehjs_load.v0+json"
_SCRIPT = "application/javascript"


def is_plot(data: dict[str, Any]) -> bool:
    """False for a Bokeh server's application, which has no script of this kind."""
    return EXEC in data and _SCRIPT in data


def joined(outputs: Sequence[Any]) -> list[Any]:
    """The outputs without Bokeh's banner and loader, and with each plot's <div> and script as one."""
    kept: list[Any] = []
    for output in outputs:
        data = output.get("data", {})
        if _LOAD in data or 'class="bk-notebook-logo"' in data.get("text/html", ""):
            continue
        if is_plot(data) and kept and "data-root-id" in kept[-1].get("data", {}).get("text/html", ""):
            output = {**output, "data": kept.pop()["data"] | data}
        kept.append(output)
    return kept


def _bundles(script: str) -> Iterator[str]:
    """The parts of BokehJS that the plot needs. All of them together would be 4 MB."""
    # Slow to load, and most notebooks have no such plot.
    from bokeh import models

    named = (getattr(models, name, None) for name in set(re.findall(r'"name":\s*"(\w+)"', script)))
    modules = " ".join(getattr(model, "__module__", "") for model in named)
    yield "bokeh"
    if '"webgl"' in script:
        yield "bokeh-gl"
    if "bokeh.models.widgets" in modules:
        yield "bokeh-widgets"
    if "bokeh.models.widgets.tables" in modules:
        yield "bokeh-tables"
    if re.search(r'\$\$|\\\\[(\[]|"(TeX|MathML)"', script):
        yield "bokeh-mathjax"


def plot(data: dict[str, Any], page: Page) -> str:
    """The HTML for an output that `joined` gave."""
    libraries = "".join(page.script(bokeh_script(name)) for name in _bundles(data[_SCRIPT]))
    return f'<div class="wide">{data.get("text/html", "")}{libraries}{page.script(data[_SCRIPT])}</div>'
