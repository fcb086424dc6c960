"""Turns a notebook's Markdown into HTML. Its formulas are only marked here; `cells.py` has them typeset."""

import re
from html import escape, unescape
from typing import Any

from nbconvert.filters.markdown_mistune import IPythonRenderer, MarkdownWithMath

# A marked formula holds its source, with the dollar signs. So a heading gets the same anchor as in Jupyter.
FORMULA = re.compile(r"<tex-source>(\$\$?)(.*?)\1</tex-source>", re.DOTALL)

_STAND_IN = "\ue000"  # a character that no text uses
# In HTML: what Jupyter does not search for mathematics, or else a formula that lies between two tags.
_IN_HTML = re.compile(
    r"""(?P<skipped><(?P<tag>code|pre|script|style|svg|textarea)\b.*?</(?P=tag)>|<!--.*?-->
          |</?[a-z](?:"[^"]*"|'[^']*'|[^"'>])*>)
      | (?P<dollar>\\\$)
      | (?P<fence>\$\$?)(?P<tex>(?:\\.|[^$<\\]|<(?![a-z/]))+)(?P=fence)""",
    re.DOTALL | re.IGNORECASE | re.VERBOSE,
)


def _marked(tex: str, fence: str) -> str:
    return f"<tex-source>{fence}{escape(tex)}{fence}</tex-source>"


def with_marked_formulas(html: str) -> str:
    """Marks the mathematics in HTML that a notebook holds, such as a table or the <summary> of a folded remark."""

    def replaced(found: re.Match[str]) -> str:
        if found["tex"]:
            return _marked(unescape(found["tex"]), found["fence"])
        return "$" if found["dollar"] else found[0]

    return _IN_HTML.sub(replaced, html)


class _Renderer(IPythonRenderer):
    def inline_math(self, body: str) -> str:
        return _marked(body, "$")

    def block_math(self, body: str) -> str:
        return _marked(body, "$$")

    def latex_environment(self, name: str, body: str) -> str:
        return self.block_math(f"\\begin{{{name}}}{body}\\end{{{name}}}")

    def block_html(self, html: str) -> str:
        return super().block_html(with_marked_formulas(html))

    def image(self, *parts: Any, **named: Any) -> str:
        # Passes over nbconvert's method, which raises if an attachment is missing. `cells.py` embeds the images.
        return super(IPythonRenderer, self).image(*parts, **named)


def prose(source: str) -> str:
    html = str(MarkdownWithMath(renderer=_Renderer(escape=False)).render(source))
    return html.replace("<table>", '<div class="wide"><table>').replace("</table>", "</table></div>")


def heading(markdown: str) -> str:
    """A page's or a slide's heading. It may hold emphasis and mathematics, but an HTML tag in it stays text."""
    html = prose(re.sub(r"<(?=[^\s\d])", _STAND_IN, markdown))
    return re.sub(f"{_STAND_IN}|&#{ord(_STAND_IN)};", "&lt;", html)


def code(source: str) -> str:
    return prose(f"````python\n{source}\n````")
