"""Turns a notebook's Markdown into HTML. Mathematics becomes MathML, which needs no script or web font."""

import mimetypes
import re
from html import unescape
from pathlib import Path
from typing import Any
from urllib.parse import unquote, urlsplit

from latex2mathml.converter import convert
from nbconvert.filters.markdown_mistune import IPythonRenderer, MarkdownWithMath

from explorer.views.words import data_url

MATH_STYLES = Path(__file__).with_name("math.css")

# A browser would break the line between a formula and the comma or full stop after it.
_BEFORE_A_STOP = re.compile(r'<math[^>]*"inline">(?:(?!</math>).)*</math>[,.;:)?!]+')
_STAND_IN = "\ue000"  # a character that no text uses
_LOCAL_IMAGE = re.compile(r'(<img [^>]*?src=")([^":]+)(?=")')


def _mathml(latex: str, display: str) -> str:
    # The converter raises a prime twice, and leaves no space after a function's name.
    mathml = convert(re.sub(r"(?<=[\w}])'(?![^{}]*\s[^{}]*\})", r"\\text{′}", latex), display=display)
    # It also spaces bars and slashes as if they were relations.
    mathml = re.sub(
        r"<mo( [^>]*)?>(&#x0007C;|&#x0002F;)</mo>",
        r'<mo lspace="0" rspace="0" stretchy="false">\2</mo>',
        mathml,
    )
    mathml = mathml.replace("<mo>&#x0002E;</mo>", '<mo lspace="0" rspace="0">.</mo>')
    # As an operator, a name brings its own space. An <mspace> would be taken for the exponent of log².
    return re.sub(r"<mi>(log|ln|min|max)</mi>", r'<mo lspace="0.12em" rspace="0.12em">\1</mo>', mathml)


class _Renderer(IPythonRenderer):
    def inline_math(self, body: str) -> str:
        return _mathml(body, "inline")

    def block_math(self, body: str) -> str:
        body = re.sub(r"\\(begin|end)\{aligned\}", r"\\\1{align*}", body)
        return f'<span class="display">{_mathml(body, "block")}</span>'

    def latex_environment(self, name: str, body: str) -> str:
        return self.block_math(f"\\begin{{{name}}}{body}\\end{{{name}}}")

    def link(self, text: str, url: str, title: str | None = None) -> str:
        return super().link(text, url if urlsplit(url).scheme else url.replace(".ipynb", ".html"), title)


def prose(source: str, attachments: dict[str, Any] | None = None) -> str:
    renderer = _Renderer(escape=False, attachments=attachments, exclude_anchor_links=False)
    html = str(MarkdownWithMath(renderer=renderer).render(source))
    html = _BEFORE_A_STOP.sub(r'<span style="white-space:nowrap">\g<0></span>', html)
    return html.replace("<table>", '<div class="wide"><table>').replace("</table>", "</table></div>")


def with_images(html: str, folder: Path) -> str:
    """Embeds the image files that the HTML names, by paths from the notebook's `folder`."""

    def embedded(found: re.Match[str]) -> str:
        path = folder / unquote(unescape(found[2]))
        kind = mimetypes.guess_type(path)[0] or ""
        if not (kind.startswith("image/") and path.is_file()):
            return found[0]
        return found[1] + data_url(kind, path.read_bytes())

    return _LOCAL_IMAGE.sub(embedded, html)


def heading(markdown: str) -> str:
    """A page's or a slide's heading. It may hold emphasis and mathematics, but an HTML tag in it stays text."""
    html = prose(re.sub(r"<(?=[^\s\d])", _STAND_IN, markdown))
    return re.sub(f"{_STAND_IN}|&#{ord(_STAND_IN)};", "&lt;", html)


def code(source: str) -> str:
    return prose(f"````python\n{source}\n````")
