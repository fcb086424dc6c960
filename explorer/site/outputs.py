"""Decides how each output of a cell is shown: on the site, on static slides and on live slides.

What cannot be shown is said on the page, and to whoever runs the command.
"""

import json
import re
from collections.abc import Callable, Sequence
from html import escape
from typing import Any, NamedTuple

from nbconvert.filters import strip_ansi

from explorer.site import plots
from explorer.site.extension import PAGE
from explorer.site.page import Page
from explorer.site.prose import prose, with_marked_formulas
from explorer.site.running import HELD_OUTPUTS
from explorer.widgets.outputs import WIDGET

_SVG = "image/svg+xml"
_BITMAPS = ("image/png", "image/jpeg", "image/gif", "image/webp")
# Our own drawings hold users' labels, which stay text. The other two classes are how pandas turns MathJax off.
_NO_MATHEMATICS = re.compile(r'class="[^"]*(spanner-|tex2jax_ignore|mathjax_ignore)')
_REMOTE_SCRIPT = re.compile(r"""<script[^>]*\ssrc=["']?(?:https?:)?//([^/"'\s>]+)""", re.IGNORECASE)


class Shown(NamedTuple):
    html: str
    data: dict[str, Any]  # the output in all its forms


def shown_outputs(
    outputs: Sequence[Any], page: Page, finish: Callable[[str], str], say: Callable[[str], None]
) -> list[Shown]:
    """The outputs that have something to show. `finish` and `say` are from `Cells`."""
    choice = _Choice(page, finish, say)
    every = (Shown(choice.html(each), each.get("data", {})) for each in plots.joined(outputs))
    return [shown for shown in every if shown.html.strip()]


def _printed(text: str, classes: str = "printed") -> str:
    return f'<pre class="{classes}">{escape(strip_ansi(text))}</pre>' if text.strip() else ""


class _Choice(NamedTuple):
    page: Page
    finish: Callable[[str], str]
    say: Callable[[str], None]

    def html(self, output: Any) -> str:
        if output["output_type"] == "error":
            # The traceback would give the paths of the machine that ran it.
            return _printed(f"{output['ename']}: {output['evalue']}", "printed error")
        if output["output_type"] != "stream":
            return self._richest(output)
        if output["name"] == "stdout":
            return _printed(output["text"])
        # Standard error has warnings and progress bars, which are for the author and not for readers.
        if text := strip_ansi(output["text"]).strip():
            self.say(f"what it wrote to standard error is left out: {text.splitlines()[0][:200]}")
        return ""

    def _richest(self, output: Any) -> str:
        data, page = output["data"], self.page
        if WIDGET in data and (live := page.drawn_by_jupyter(output)):
            return live
        if "exercise" in data.get(PAGE, {}):
            return page.exercise(data[PAGE]["exercise"])
        if _SVG in data:
            return page.figure(data[_SVG], data.get(PAGE, None if WIDGET in data else {}))
        if WIDGET in data:
            return self._widget(output)
        if plots.is_plot(data):
            return plots.plot(data, page)
        if data.get("text/html", "").strip() and plots.EXEC not in data:
            return self._markup(data["text/html"])
        if text := data.get("text/markdown") or data.get("text/latex"):
            return self.finish(prose(text))
        if kind := next((kind for kind in _BITMAPS if kind in data), None):
            return self._bitmap(kind, data[kind], output.get("metadata", {}).get(kind, {}))
        if "application/json" in data:
            return _printed(json.dumps(data["application/json"], indent=2, ensure_ascii=False))
        if unknown := sorted(data.keys() - {"text/plain", "text/html", PAGE}):
            return page.drawn_by_jupyter(output) or self._not_shown(unknown[-1])
        return "" if "text/html" in data else _printed(data.get("text/plain", ""))

    def _widget(self, output: Any) -> str:
        """Someone else's widget, such as `interact` makes. Its controls need a kernel, but what it showed does not."""
        held = shown_outputs(output.get("metadata", {}).get(HELD_OUTPUTS, ()), *self)
        if held:
            self.say("its widget needs Python, so only what it first showed is on the page.")
            note = self.page.needs_python("This is a still. Working its controls")
            return "".join(each.html for each in held) + note
        self.say("its widget needs Python, and is left out.")
        return self.page.needs_python("This figure")

    def _markup(self, html: str) -> str:
        if remote := _REMOTE_SCRIPT.search(html):
            self.say(f"its output loads a script from {remote[1]}, and so needs the network.")
        marked = html if _NO_MATHEMATICS.search(html) else with_marked_formulas(html)
        return f'<div class="wide">{self.finish(marked)}</div>'

    def _bitmap(self, kind: str, content: str, sizes: dict[str, Any]) -> str:
        source = escape(f"data:{kind};base64,{content.strip()}")
        width = f' width="{escape(str(sizes["width"]))}"' if "width" in sizes else ""
        return f'<figure><img src="{source}" alt="A figure"{width}></figure>'

    def _not_shown(self, kind: str) -> str:
        self.say(f"its output of type {kind} needs Jupyter, and is left out.")
        return self.page.needs_python(f"This output ({kind})")
