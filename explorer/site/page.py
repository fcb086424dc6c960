"""`Page`, which collects the HTML of one page of the site, and the files that its figures need."""

import hashlib
import json
import re
from html import escape
from pathlib import Path
from string import Template
from typing import Any

from explorer.site.formulas import with_shared_glyphs
from explorer.views.scripts import OLD_BROWSERS

_SHELL = Template(Path(__file__).with_suffix(".html").read_text(encoding="utf-8"))
# What a static page lacks of these tabs.
_NEEDS = {"Audit": "Lighting a claim's case on the map", "Draw": "Drawing on the map"}


def _attribute(value: Any) -> str:
    return escape(json.dumps(value, ensure_ascii=False))


class Page:
    """`download` is the address of its notebook, if the site has a copy."""

    def __init__(self, name: str, title: str, binder: str | None = None, download: str | None = None) -> None:
        self.name, self.title, self._binder, self.download = name, title, binder, download
        self.parts: list[str] = []
        self._files: dict[str, str] = {}
        self._scripts: set[str] = set()

    def store(self, suffix: str, content: str) -> str:
        """Adds a file, and returns its name: a hash of the content, so that equal files are stored once."""
        name = f"figures/{hashlib.sha256(content.encode(errors='replace')).hexdigest()[:16]}.{suffix}"
        self._files[name] = content
        return name

    def drawn_by_jupyter(self, output: Any) -> str | None:
        """On a page that has a kernel, the HTML that leaves this output to Jupyter's own renderers."""
        return None

    def script(self, source: str) -> str:
        """A <script> that runs `source`, or nothing if the page runs it already."""
        if source in self._scripts:
            return ""
        self._scripts.add(source)
        return f'<script src="{self.store("js", source)}"></script>'

    def _data(self, interactive: dict[str, Any], *names: str) -> str:
        """Stores these parts of `interactive` for data.js, and gives the attributes that name their files."""
        scripts = {
            name: f"spannerData(document.currentScript,{interactive[name]})"
            for name in names
            if name in interactive
        }
        return "".join(f' data-{name}="{self.store("js", script)}"' for name, script in scripts.items())

    def image(self, svg: str, more: str = "") -> str:
        """An <img> for the SVG, which is stored as a file of its own so that no script in it can run."""
        title = re.search("<title>(.*?)</title>", svg, re.DOTALL)
        size = re.match(r'<svg[^>]*? width="(\d+)" height="(\d+)"', svg)
        sides = f' width="{size[1]}" height="{size[2]}"' if size else ""
        words = title[1].replace('"', "&quot;") if title else "A figure"
        return f'<img src="{self.store("svg", svg)}" alt="{words}"{sides}{more}>'

    def needs_python(self, what: str) -> str:
        notebook = "this lesson's notebook"
        if self.download:
            notebook = f'<a href="{escape(self.download)}" download>{notebook}</a>'
        link = f' <a href="{escape(self._binder)}">Open it on Binder.</a>' if self._binder else ""
        return f'<p class="needs">{escape(what)} needs Python: run {notebook}.{link}</p>'

    def figure(self, svg: str, interactive: dict[str, Any] | None) -> str:
        """A figure's HTML. `svg` is its still. `interactive` is from its `_repr_page_`, and has one of these keys:

        - "frames": an explorer, from `widgets/embedding.py`;
        - "states": a figure with one control, from `course/common/precomputed.py`;
        - "html": a drawing that does not move;
        - "needs": the title of an open tab that needs Python.

        If it is empty, the still is the whole figure. None stands for a widget that has no such method.
        """
        if interactive and "frames" in interactive:
            classes = " ".join(("spanner-explorer", *interactive["classes"]))
            data = self._data(interactive, "frames", "cases", "switches")
            data += f' data-opening="{_attribute(interactive["opening"])}"'
            return f'<figure class="live"><div class="{classes}"{data}>{self.image(svg)}</div></figure>'
        if interactive and "states" in interactive:
            return self._with_control(interactive)
        if interactive and "html" in interactive:
            return f'<figure><div class="drawing">{interactive["html"]}</div></figure>'
        if interactive is None or "needs" in interactive:
            interactive = interactive or {}
            note = self.needs_python(
                f"This is a still. {_NEEDS.get(interactive.get('needs', ''), 'Working the figure')}"
            )
            table = f'<div class="wide">{interactive["table"]}</div>' if "table" in interactive else ""
            return f"<figure>{self.image(svg)}{note}{table}</figure>"
        return f"<figure>{self.image(svg)}</figure>"

    def _with_control(self, interactive: dict[str, Any]) -> str:
        """A figure from `course.precomputed.worked_out`. Its first state is in the page, and needs no script."""
        name, labels, start = (interactive["control"][part] for part in ("name", "labels", "start"))
        if interactive["control"]["is_switch"]:
            kind = "game"
            checked = " checked" if start else ""
            control = f'<label><input type="checkbox" autocomplete="off"{checked}> {escape(name)}</label>'
        else:
            kind = "slides"
            slider = f'<input type="range" autocomplete="off" max="{len(labels) - 1}" value="{start}">'
            play = '<button type="button" aria-label="Play">▶\ufe0e</button>'
            control = play if interactive.get("plays") else ""
            control += f"<label>{escape(name)} {slider} <output>{escape(labels[start])}</output></label>"
        return (
            f'<figure class="{kind}"{self._data(interactive, "states")} data-labels="{_attribute(labels)}">'
            f'<div class="control">{control}</div><div class="drawing">{interactive["html"]}</div></figure>'
        )

    def exercise(self, scheme: dict[str, Any]) -> str:
        """A form that marks an answer. `scheme` is from `course.marking.marking_scheme`."""
        if "right" not in scheme:
            hint = f"<details><summary>Hint</summary><p>{escape(scheme['hint'])}</p></details>"
            return self.needs_python("The answer is code, so marking it") + hint
        example = f"as in {scheme['example']}" if "choices" in scheme else "a number, or a fraction"
        return (
            f'<form class="exercise" data-scheme="{_attribute(scheme)}">'
            f'<input aria-label="Your answer to exercise {escape(scheme["number"])}" placeholder="{escape(example)}" '
            'autocomplete="off" spellcheck="false"><button>Check</button><output></output></form>'
        )

    def files(self, links: str, menu: str = "") -> dict[str, str]:
        """The page and its figures' files, by name. `menu` goes above the page, and `links` under it."""
        if self.download:
            menu += f'<a href="{escape(self.download)}" download>Download the notebook</a>'
        kind = "front" if self.name == "index" else "page"
        body = with_shared_glyphs("\n".join(self.parts))
        html = _SHELL.substitute(
            title=escape(self.title), notice=OLD_BROWSERS, menu=menu, kind=kind, body=body, links=links
        )
        return {**self._files, f"{self.name}.html": html}
