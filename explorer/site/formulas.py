"""Typesets mathematics with MathJax, as JupyterLab does, but while the page is built.

A formula becomes an SVG drawing, which needs no font and no script, and so looks the same in every browser. Beside it
stands hidden MathML for screen readers. Typesetting here, and not in the browser, also lets the command name a formula
that is wrong.
"""

import re
from collections.abc import Sequence
from functools import cached_property
from pathlib import Path
from typing import Any, NamedTuple

from dukpy import JSInterpreter

from explorer.views.scripts import bokeh_script, bundled

MATH_STYLES = Path(__file__).with_name("formulas.css")

# The bundle hands its modules to BokehJS, and looks for a browser's window. These stand in for both.
_HOST = """
var typeset, window = { document: {}, DOMParser: class {} };
var Bokeh = new Proxy({}, { get: () => ({ register_plugin: (...bundle) => (typeset = typesetterFrom(...bundle)) }) });
"""
_GLYPH = re.compile(r'<path d="(M[^"]{80,})"((?: transform="[^"]*")?)></path>')


class Formula(NamedTuple):
    tex: str
    display: bool  # on a line of its own


class Typeset(NamedTuple):
    html: str  # empty if the formula only defines macros, or has a mistake
    mistake: str  # in MathJax's words


class Typesetter:
    """For the formulas of one notebook, in reading order. A macro that one defines is known to those after it."""

    @cached_property
    def _engine(self) -> Any:
        engine = JSInterpreter()
        engine.evaljs(bundled(Path(__file__).with_name("typesetting.js")) + _HOST)
        engine.evaljs(bokeh_script("bokeh-mathjax") + ";null")
        return engine

    def typeset(self, formulas: Sequence[Formula]) -> list[Typeset]:
        """Takes many at once, since a call into the engine costs more than a short formula does."""
        if not formulas:
            return []
        results = self._engine.evaljs("dukpy.formulas.map((each) => typeset(...each))", formulas=formulas)
        return [Typeset(result.get("html", ""), result.get("mistake", "")) for result in results]


def with_shared_glyphs(html: str) -> str:
    """The same HTML in fewer bytes: each symbol's outline stands once, at the end, and formulas refer to it."""
    numbers: dict[str, int] = {}

    def reference(glyph: re.Match[str]) -> str:
        return f'<use href="#glyph-{numbers.setdefault(glyph[1], len(numbers))}"{glyph[2]}/>'

    html = re.sub(
        r'<span class="formula\b.*?<span class="spoken">', lambda it: _GLYPH.sub(reference, it[0]), html
    )
    outlines = "".join(f'<path id="glyph-{number}" d="{outline}"/>' for outline, number in numbers.items())
    return f'{html}<svg style="display:none">{outlines}</svg>' if outlines else html
